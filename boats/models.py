"""Boats, their revisions and evidence, and the rating listings that describe them."""

import uuid
from functools import cached_property
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from boats.importers.matching import Identity
from boats.papers import EVIDENCE_KINDS
from reports.immutable import ImmutableModel
from rules.core.units import METRIC, UNIT_SYSTEMS
from rules.document.keys import flatten
from rules.document.order import in_order

LISTING_KINDS = {"orc": "ORC", "irc": "IRC"}
# A kind of evidence that only Keelmark makes, so it is not offered for an upload.
CALCULATION = "calculation"


def evidence_kinds() -> dict[str, str]:
    return EVIDENCE_KINDS | {CALCULATION: "Keelmark’s calculation sheet"}


def upload_path(instance: models.Model, filename: str) -> str:
    """A user's file name never reaches the disk."""
    return f"evidence/{uuid.uuid4().hex}"


class Boat(models.Model):
    # None while a club holds the data for an owner who has not claimed the boat.
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="boats"
    )
    latest = models.OneToOneField("Revision", models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # Its forms open in these, and its results are shown in them. The documents are always metric.
    units = models.CharField(max_length=10, choices=UNIT_SYSTEMS, default=METRIC)

    def __str__(self) -> str:
        return self.current.label

    def get_absolute_url(self) -> str:
        return reverse("boats:detail", args=[self.pk])

    @property
    def current(self) -> "Revision":
        assert self.latest is not None, "A boat is saved together with its first revision."
        return self.latest


class Evidence(models.Model):
    boat = models.ForeignKey(Boat, models.PROTECT, related_name="evidence")
    kind = models.CharField(max_length=20, choices=evidence_kinds)
    file = models.FileField(upload_to=upload_path)
    filename = models.CharField(max_length=255)
    # Told from the bytes, never from the name or the browser's word.
    content_type = models.CharField(max_length=60)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.filename


class Revision(ImmutableModel):
    boat = models.ForeignKey(Boat, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    document = models.JSONField()
    evidence = models.ManyToManyField(Evidence, related_name="revisions")
    note = models.TextField(blank=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["boat", "number"], name="one_revision")]

    def __str__(self) -> str:
        return f"{self.label}, revision {self.number}"

    @classmethod
    def from_db(cls, *args: Any, **kwargs: Any) -> Self:
        """PostgreSQL sorts JSON's keys by length, and pages list the facts as they come."""
        revision = super().from_db(*args, **kwargs)
        if "document" in vars(revision):
            revision.document = in_order(revision.document)
        return revision

    @cached_property
    def facts(self) -> dict[str, Any]:
        return flatten(self.document)

    @property
    def label(self) -> str:
        return str(self.document.get("name") or self.document.get("sail_number") or "Unnamed boat")

    @property
    def identity(self) -> Identity:
        return Identity(*(self.document.get(key, "") for key in ("name", "sail_number", "design")))


class IsoDraft(models.Model):
    """One person's unfinished ISO 12217-2 forms. No assessment or entry reads it."""

    boat = models.ForeignKey(Boat, models.CASCADE, related_name="iso_drafts")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    # The last revision with which the changes made a valid document.
    base = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    # By dotted key: the value that the user saw, and the one given in its place. Null is unknown.
    changes = models.JSONField(default=dict)
    option = models.CharField(max_length=30, blank=True)
    category = models.CharField(max_length=1, blank=True)
    units = models.CharField(max_length=10, default="metric")
    steps_done = models.JSONField(default=list)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["boat", "user"], name="one_iso_draft")]

    def __str__(self) -> str:
        return f"ISO 12217-2 draft for {self.boat}"


class Listing(models.Model):
    kind = models.CharField(max_length=3, choices=LISTING_KINDS)
    filename = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    # Whether any owner may search it. The IRC listing's terms forbid that.
    open_to_owners = models.BooleanField(default=False)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        day = timezone.localdate(self.uploaded_at)
        return f"{self.get_kind_display()} listing {self.filename}, uploaded {day.day} {day:%b %Y}"


class ListedBoat(models.Model):
    """One certificate in a listing."""

    listing = models.ForeignKey(Listing, models.CASCADE, related_name="boats")
    reference = models.TextField(blank=True)
    name = models.TextField(blank=True)
    sail_number = models.TextField(blank=True)
    design = models.TextField(blank=True)
    name_key = models.CharField(max_length=255, db_index=True)
    sail_key = models.CharField(max_length=255, db_index=True)
    issued_on = models.DateField(null=True)
    # The season that the certificate is for, where the listing says.
    year = models.PositiveSmallIntegerField(null=True)
    document = models.JSONField()

    def __str__(self) -> str:
        return f"{self.name} {self.sail_number}".strip()

    @cached_property
    def facts(self) -> dict[str, Any]:
        return flatten(in_order(self.document))

    @property
    def identity(self) -> Identity:
        return Identity(self.name, self.sail_number, self.design)

    @property
    def source(self) -> str:
        day = self.issued_on
        issued = f" of {day.day} {day:%b %Y}" if day else ""
        return f"Certificate {self.reference}{issued}, in the {self.listing}"

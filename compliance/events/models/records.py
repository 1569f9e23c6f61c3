"""Decisions, issued certificates, inspections and the audit log, which are only ever added to."""

from functools import cached_property
from typing import Any

from django.db import models
from django.utils import timezone

from boats.models import Revision
from compliance.accounts.models import User
from compliance.events.models.clubs import Club
from compliance.events.models.entries import Entry
from reports.immutable import ImmutableModel
from reports.models import Certificate
from rules.document.keys import flatten, nest
from rules.document.order import in_order


class Decision(ImmutableModel):
    class Kind(models.TextChoices):
        ACCEPT = "accept"
        REJECT = "reject"
        ASK = "ask"

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="decisions")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    reason = models.TextField(blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.kind} {self.entry}"


class IssuedCertificate(ImmutableModel):
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="issued")
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="issued_for")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.certificate)


class InspectionRecord(ImmutableModel):
    """What a measurer found at an entry's event. The newest record is the one that counts."""

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="inspections")
    # The findings are keyed by the dotted keys of the boat document.
    findings = models.JSONField()
    # Release 0.1.0 wrote findings into the boat's own data. This is the number of that revision.
    written_into_revision = models.PositiveIntegerField(null=True, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Inspection of {self.entry}"

    @cached_property
    def facts(self) -> dict[str, Any]:
        """The findings in the document's order, which PostgreSQL does not keep."""
        return flatten(in_order(nest(self.findings)))


class AuditRecord(ImmutableModel):
    club = models.ForeignKey(Club, models.PROTECT, related_name="audit")
    entry = models.ForeignKey(Entry, models.PROTECT, null=True, blank=True, related_name="history")
    # No user is named where Keelmark itself acted.
    by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    action = models.CharField(max_length=40)
    text = models.TextField()
    at = models.DateTimeField(default=timezone.now)
    # The record's place in the hash chain. Unlike the id, a rollback leaves no gap in it.
    number = models.PositiveBigIntegerField(unique=True)
    previous = models.CharField(max_length=64)
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["-id"]
        # The board looks for a few lines of one kind, and must not read a club's whole log.
        indexes = [models.Index(fields=["club", "action"], name="audit_by_action")]

    def __str__(self) -> str:
        return self.text

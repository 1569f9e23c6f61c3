"""An entry, and the committee's working notes on it."""

import secrets
import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from boats.models import LISTING_KINDS, Boat, ListedBoat, Revision
from boats.ratings.rounding import same_figures
from compliance.accounts.models import User
from compliance.events.models.events import Division, Event
from reports.models import Certificate
from rules.core.corrections import FIRST_REVISION


class Status(models.TextChoices):
    """What people have decided about an entry, apart from its computed verdict."""

    OPEN = "open"
    WAITING = "waiting"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    WITHDRAWN = "withdrawn"


class Stage(models.TextChoices):
    """What has to happen to an entry next."""

    CHASE = "chase", "To chase"
    MATCH = "match", "Match to settle"
    VERIFY = "verify", "To verify"
    READY = "ready", "Ready to accept"
    ACCEPTED = "accepted", "Accepted"
    CERTIFIED = "certified", "Certified"
    REJECTED = "rejected", "Rejected"
    WITHDRAWN = "withdrawn", "Withdrawn"


def new_claim_key() -> str:
    return secrets.token_hex(8)


class Entry(models.Model):
    event = models.ForeignKey(Event, models.PROTECT, related_name="entries")
    division = models.ForeignKey(Division, models.PROTECT, related_name="entries")
    boat = models.ForeignKey(Boat, models.PROTECT, related_name="entries")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    # What has changed since someone last decided.
    changes = models.JSONField(default=list)
    # The ids of the club's own declarations that the owner has given.
    declared = models.JSONField(default=list)
    # The ids of the revisions that the entry pinned before, which the committee could see.
    earlier_revisions = models.JSONField(default=list)
    # The entry's latest certificate, unless that is revoked.
    certificate = models.OneToOneField(
        Certificate, models.PROTECT, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)

    # The entry's row in the last entry list that was imported.
    listed_as = models.JSONField(default=dict)
    # The contact serves until the owner claims the boat.
    contact_name = models.TextField(blank=True)
    contact_email = models.EmailField(blank=True)
    claim_key = models.CharField(max_length=16, default=new_claim_key)

    # Kept up to date by `reassessment.refresh`, so that the board reads one table.
    assessment = models.JSONField(default=dict)
    rules_revision = models.PositiveSmallIntegerField(default=FIRST_REVISION)
    verdict = models.CharField(max_length=20)
    stage = models.CharField(max_length=10, choices=Stage)
    summary = models.TextField()
    name = models.CharField(max_length=120)
    sail_number = models.CharField(max_length=40, blank=True)
    design = models.CharField(max_length=120, blank=True)
    ballast = models.CharField(max_length=30, blank=True)
    search_text = models.TextField(blank=True)
    # Flags are for the committee alone. Read them through `roles.flags_shown`.
    flags = models.JSONField(default=list)
    risk = models.PositiveSmallIntegerField(default=0)

    # This is not stored: `revoke_certificate` leaves it for the refresh that follows.
    just_revoked: Certificate | None = None

    class Meta:
        verbose_name_plural = "entries"
        constraints = [models.UniqueConstraint(fields=["event", "boat"], name="one_entry")]
        # The board's counts read these alone, and not each row with its long assessment.
        indexes = [
            models.Index(fields=["event", "stage", "status", "ballast"], name="board_counts"),
            models.Index(fields=["event", "risk"], name="board_flagged"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("events:entry", args=[self.pk])

    @property
    def review_url(self) -> str:
        return reverse("events:review", args=[self.pk])

    @property
    def owner_name(self) -> str:
        return self.boat.owner.name if self.boat.owner else self.contact_name

    @property
    def owner_email(self) -> str:
        if self.is_given_up:
            return ""
        return self.boat.owner.email if self.boat.owner else self.contact_email

    @property
    def is_given_up(self) -> bool:
        """Whether the owner has removed the boat, or closed their account."""
        return self.boat.owner is not None and not self.boat.owner.is_active

    @property
    def is_live(self) -> bool:
        return self.status != Status.WITHDRAWN and not self.event.is_over

    def belongs_to(self, user: User) -> bool:
        """Whether this is the user's own boat, claimed or not."""
        return self.boat.owner_id == user.pk or self.contact_email.lower() == user.email.lower()


class Match(models.Model):
    """Which certificate in the club's listings of one kind is this entry's."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="matches")
    kind = models.CharField(max_length=3, choices=LISTING_KINDS)
    listed = models.ForeignKey(ListedBoat, models.PROTECT, null=True, blank=True, related_name="+")
    # The certificate matched before, until its figures are taken out of the boat.
    replaced = models.ForeignKey(
        ListedBoat, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # The ids of certificates that a person has to choose between, and why.
    candidates = models.JSONField(default=list)
    reason = models.TextField(blank=True)
    # The certificates that a person has ruled out, by reference.
    ruled_out = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry", "kind"], name="one_match")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} match for {self.entry}"

    @property
    def is_relisted(self) -> bool:
        """Whether the matched certificate has the same figures as the one that it replaced."""
        listed, replaced = self.listed, self.replaced
        return bool(listed and replaced and same_figures(listed.facts, replaced.facts))

    def release(self) -> None:
        """Let go of the certificate and of any candidates. The caller saves the match."""
        self.replaced, self.listed = self.listed or self.replaced, None
        self.candidates, self.reason = [], ""

    def start_again(self) -> None:
        self.release()
        self.ruled_out = []
        self.save()


class Verification(models.Model):
    """An official's word for one value of one fact.

    `basis` is free text, but for the two wordings below, by which logic knows what a verification
    rests on. Rows since release 0.1.0 record that nowhere else, so these words never change.
    """

    COMMITTEES_WORD = "Stated by the committee"
    ON_CERTIFICATE = "On certificate {}"

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="verifications")
    key = models.CharField(max_length=120)
    value = models.JSONField()
    basis = models.TextField()
    # The verification lapses if the owner takes any of these files away.
    evidence_ids = models.JSONField(default=list)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry", "key"], name="one_verification")]

    def __str__(self) -> str:
        return self.key

    @property
    def is_committees_word(self) -> bool:
        return self.basis == self.COMMITTEES_WORD


class CertificateUse(models.Model):
    """A rating certificate that an entry relies on, kept so that a second user of it is found."""

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="+")
    key = models.CharField(max_length=120)
    # The certificate's number, or the hash of its file.
    mark = models.CharField(max_length=255, db_index=True)

    def __str__(self) -> str:
        return self.mark


def letter_path(instance: models.Model, filename: str) -> str:
    return f"dispensations/{uuid.uuid4().hex}"


class Dispensation(models.Model):
    """A national authority's letter that grants the dispensation of the entry's rulebook."""

    entry = models.OneToOneField(Entry, models.CASCADE, related_name="dispensation")
    authority = models.CharField(max_length=120)
    reference = models.CharField(max_length=120)
    letter = models.FileField(upload_to=letter_path)
    letter_name = models.CharField(max_length=255)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.authority}, {self.reference}"

"""A club, its people, and what it holds apart from its events."""

import uuid
from functools import lru_cache

from django.db import models
from django.urls import reverse
from django.utils import timezone

from boats.models import Listing
from compliance.accounts.models import User
from reports.models import SigningKey
from rules import club as club_rules
from rules.core.rulebook import Rulebook


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator", "Administrator"
    OFFICIAL = "official", "Official"
    SECRETARY = "secretary", "Secretary"


class Club(models.Model):
    name = models.CharField(max_length=120)
    # The code starts each serial number, so it never changes.
    code = models.CharField(max_length=10, unique=True)
    contact_email = models.EmailField(blank=True)
    signing_key = models.ForeignKey(SigningKey, models.PROTECT, related_name="+")
    # Earlier keys are kept so that the certificates that they signed still verify offline.
    earlier_keys = models.ManyToManyField(SigningKey, related_name="+", blank=True)
    last_serial = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("events:club", args=[self.pk])


class Membership(models.Model):
    club = models.ForeignKey(Club, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["club", "user", "role"], name="one_role")]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.club}"


class Invitation(models.Model):
    club = models.ForeignKey(Club, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=20, choices=Role)
    token_hash = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.email} as {self.role}"


class ClubListing(models.Model):
    club = models.ForeignKey(Club, models.CASCADE, related_name="listings")
    listing = models.OneToOneField(Listing, models.CASCADE, related_name="holder")

    def __str__(self) -> str:
        return str(self.listing)


class Upload(models.Model):
    """A file held between its preview and its import."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    club = models.ForeignKey(Club, models.CASCADE, related_name="uploads")
    filename = models.CharField(max_length=255)
    data = models.BinaryField()
    uploaded_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.filename


class ClubRules(models.Model):
    """A club's own rulebook, through all of its versions."""

    club = models.ForeignKey(Club, models.CASCADE, related_name="rulebooks")

    def __str__(self) -> str:
        return str(self.versions.first())


@lru_cache(maxsize=64)
def _built(source: str) -> Rulebook:
    return club_rules.build(club_rules.parse_rulebook(source))


class RulesVersion(models.Model):
    rules = models.ForeignKey(ClubRules, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    # The rulebook file itself.
    source = models.TextField()
    # A version is frozen when a division first uses it, and stays so.
    frozen_at = models.DateTimeField(null=True, blank=True)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["rules", "-number"]
        constraints = [models.UniqueConstraint(fields=["rules", "number"], name="one_version")]

    def __str__(self) -> str:
        return f"{self.book.title}, version {self.number}"

    @property
    def book(self) -> club_rules.ClubRulebook:
        return club_rules.parse_rulebook(self.source)

    @property
    def rulebook(self) -> Rulebook:
        """Build the version's rules. Raises RulesError for a template that no one has confirmed."""
        return _built(self.source)

"""Events and their divisions."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from compliance.events.models.clubs import Club, RulesVersion
from rules import get_rulebook
from rules.core.concessions import Dispensation
from rules.core.rulebook import Rulebook
from rules.engine import dispensation_under


class Event(models.Model):
    club = models.ForeignKey(Club, models.PROTECT, related_name="events")
    name = models.CharField(max_length=120)
    starts_on = models.DateField()
    # Certificates are valid until this day, and entries are frozen after it.
    ends_on = models.DateField()
    closes_on = models.DateField(null=True, blank=True)
    publishes_accepted = models.BooleanField(default=False)
    # How the event's entry lists were read: see `setup.list_layout`.
    list_layout = models.JSONField(default=dict)

    class Meta:
        ordering = ["starts_on", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("events:board", args=[self.pk])

    @property
    def is_over(self) -> bool:
        return self.ends_on < timezone.localdate()

    @property
    def takes_entries(self) -> bool:
        return not self.is_over and timezone.localdate() <= (self.closes_on or self.ends_on)

    @property
    def scope(self) -> dict[str, str]:
        """The `subject` and `left_out` of an acceptance for this event, across its divisions."""
        books = [each.rulebook for each in self.divisions.select_related("own_rules")]
        subjects = dict.fromkeys(book.subject for book in books)
        left_out = max((book.left_out for book in books), key=len, default=Rulebook.left_out)
        return {"subject": " or ".join(subjects) or Rulebook.subject, "left_out": left_out}

    @property
    def dates(self) -> str:
        first, last = self.starts_on, self.ends_on
        end = f"{last.day} {last:%b %Y}"
        if first == last:
            return end
        if first.year != last.year:
            return f"{first.day} {first:%b %Y} to {end}"
        return f"{first.day}{'' if first.month == last.month else f' {first:%b}'} to {end}"


class Division(models.Model):
    event = models.ForeignKey(Event, models.CASCADE, related_name="divisions")
    name = models.CharField(max_length=80)
    # One of these two names the rulebook.
    built_in = models.CharField(max_length=60, blank=True)
    own_rules = models.ForeignKey(
        RulesVersion, models.PROTECT, null=True, blank=True, related_name="divisions"
    )
    category = models.CharField(max_length=60)
    accept_screening_value = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["event", "name"], name="one_division")]

    def __str__(self) -> str:
        return self.name

    @property
    def rulebook(self) -> Rulebook:
        return self.own_rules.rulebook if self.own_rules else get_rulebook(self.built_in)

    @property
    def waived(self) -> Dispensation:
        """What a dispensation that is recorded for one of the division's entries is from."""
        return dispensation_under(self.rulebook)

    @property
    def category_label(self) -> str:
        return self.rulebook.categories[self.category]

    @property
    def rules_in_words(self) -> str:
        return f"{self.category_label} of {self.rulebook.title} ({self.rulebook.edition})"

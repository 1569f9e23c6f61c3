"""A boat's ISO 12217-2 result, for the pages that show it."""

from dataclasses import dataclass

from django import template
from django.contrib.auth.base_user import AbstractBaseUser

from boats.models import Boat, IsoDraft
from rules import concerning
from rules.core.results import Grading
from rules.document.radio_yachts import has_radio_facts
from rules.standards.iso_12217_2_2015.report import best_category
from rules.standards.iso_12217_2_2015.rulebook import RULEBOOK

register = template.Library()
register.filter(best_category)


@dataclass(frozen=True)
class IsoSummary:
    grading: Grading | None
    draft: IsoDraft | None
    # Whether this is the boat's main result, as it is for a multihull.
    leads: bool

    @property
    def place(self) -> str:
        """On the boat's page: at the top, or before or after the rulebooks."""
        return "top" if self.leads else "before" if self.grading or self.draft else "after"


@register.simple_tag
def iso_summary(boat: Boat, user: AbstractBaseUser) -> IsoSummary | None:
    revision = boat.current
    if has_radio_facts(revision.facts):
        return None
    draft = boat.iso_drafts.filter(user_id=user.pk).first()
    leads = next(iter(concerning(revision.document))) == RULEBOOK.id
    return IsoSummary(best_category(revision.document), draft, leads)

"""A boat's ISO 12217-2 result, for the pages that show it."""

from dataclasses import dataclass

from django import template
from django.contrib.auth.base_user import AbstractBaseUser

from boats.models import Boat, IsoDraft
from rules.iso_12217_2_2015.papers import best_category
from rules.results import Grading
from rules.scale import has_radio_facts
from rules.sheet import Sheet

register = template.Library()
register.filter(best_category)


@dataclass(frozen=True)
class IsoStanding:
    grading: Grading | None
    draft: IsoDraft | None
    is_multihull: bool

    @property
    def is_begun(self) -> bool:
        """A multihull has no other way into most races, so it counts from the start."""
        return bool(self.grading or self.draft or self.is_multihull)


@register.simple_tag
def iso_standing(boat: Boat, user: AbstractBaseUser) -> IsoStanding | None:
    revision = boat.current
    if has_radio_facts(revision.facts):
        return None
    draft = boat.iso_drafts.filter(user_id=user.pk).first()
    is_multihull = Sheet(revision.facts).is_multihull()
    return IsoStanding(best_category(revision.document), draft, is_multihull)

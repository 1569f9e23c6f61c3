"""Try the options that are open to a boat."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rules.core.alternatives import failed, outcome
from rules.core.checks import Check, Status
from rules.core.contradictions.routes import contradiction_checks
from rules.core.sheet import Sheet
from .edition import EDITION
from .loading.tolerance import warn_of_tolerance
from .options import FORM_STABLE, OPTION_1, OPTION_2, OPTION_8, OPTIONS, Option, in_order
from .scope import is_slender
from .stability import declared_figure_checks

CATEGORIES = tuple(EDITION.categories)
BY_CURVES = (OPTION_1, FORM_STABLE, OPTION_2)
# These serve Appendix D alone.
NOT_EVIDENCE = {"iso.fkr_windward", "iso.fkr_leeward"}


@dataclass(frozen=True)
class Attempt:
    option: Option
    category: str
    # The checks, by the id of their requirement.
    parts: dict[str, list[Check]]
    # What it read and worked out, for a route to adopt.
    sheet: Sheet

    @cached_property
    def checks(self) -> list[Check]:
        return in_order(self.parts)

    @property
    def status(self) -> Status:
        return outcome(self.checks)

    def warn_of_tolerance(self) -> None:
        if self.status == "pass":
            title = f"category {self.category} by {self.option.name}"
            warn_of_tolerance(
                self.sheet,
                title,
                lambda sheet: attempt(sheet, self.option, self.category, rounded=True).checks,
            )


def for_hull(sheet: Sheet, category: str) -> list[Option]:
    """The options of a category, less those for another kind of hull."""
    aside = sheet.scratch()
    clause_7 = aside.is_multihull() and not is_slender(aside)
    return [
        option
        for option in OPTIONS.values()
        if category in option.enclosed and (option.clause_7 == clause_7 or not aside.has("hull"))
    ]


def is_open(sheet: Sheet, option: Option, category: str) -> bool:
    """Whether to try the option. In A and B a wrong deck is tried, as no other option is left."""
    return category in "AB" or option.suits_deck(sheet.scratch(), category)


def first_open(sheet: Sheet, category: str) -> Option:
    return next(o for o in for_hull(sheet, category) if is_open(sheet, o, category))


def with_evidence(sheet: Sheet, options: list[Option], category: str) -> list[Option]:
    """The options that the owner is trying for. Shared facts count towards the usual one."""
    if not sheet.keys_in("iso") - NOT_EVIDENCE:
        return []
    options = [option for option in options if is_open(sheet, option, category)]
    own = [option for option in options if not option.lacks(sheet)]
    usual = [option for option in options if option in (OPTION_1, OPTION_2, OPTION_8)][:1]
    return own or usual


def attempt(sheet: Sheet, option: Option, category: str, *, rounded: bool = False) -> Attempt:
    """Try one option. With `rounded`, a declared STIX or AVS on its limit is let stand."""
    own = sheet.scratch()
    parts = option.parts(own, category)
    if option in BY_CURVES or (own.ballast_moves() and not option.clause_7):
        form_stable = option is FORM_STABLE
        parts["declared"] = declared_figure_checks(
            own, category, form_stable=form_stable, rounded=rounded
        )
    parts["boat"] += contradiction_checks(own, own.facts_read)
    return Attempt(option, category, parts, own)


def attempts(sheet: Sheet, category: str, *, rounded: bool = False) -> Iterator[Attempt]:
    for option in with_evidence(sheet, for_hull(sheet, category), category):
        yield attempt(sheet, option, category, rounded=rounded)


def nearest(tried: list[Attempt]) -> Attempt | None:
    """The attempt that passes, or else has the fewest failures and then the fewest unknowns."""

    def distance(one: Attempt) -> tuple[int, int]:
        return len(failed(one.checks)), sum(check.status == "unknown" for check in one.checks)

    return min(tried, key=distance, default=None)

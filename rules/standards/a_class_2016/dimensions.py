"""The dimensions of the hull, spars and markings, and the checklist."""

from collections.abc import Iterable

from rules.core.bounds import compute
from rules.core.checklist import declared_check
from rules.core.checks import Check, Comparison, compare
from rules.core.limits import Edition
from rules.core.sheet import Sheet
from rules.core.text.working import work
from rules.document.keys import FACTS
from . import formulas
from .checklist import HEADSAIL_ONLY
from .rating import CERTIFIED, length_mm
from .section import Hull, Markings, Spars

EDITION = Edition.of_package("rules.standards.a_class_2016")
LIMITS = EDITION.limits
_ENDS: dict[str, Comparison] = {"least": ">=", "most": "<="}


def limit_checks(sheet: Sheet, key: str, *, rounded: bool = True) -> list[Check]:
    """One measurement against the limit of its own name. H.6.1 lists those that are rounded."""
    spec = FACTS[key]
    limit = sheet.limit(LIMITS[key.rpartition(".")[2].removesuffix("_mm")])
    found = length_mm(sheet, key) if rounded else sheet.number(key)
    note = rounding_note(sheet, key) if rounded else ""
    return [
        compare(limit.clause, spec.label, found, way, limit[end], unit=spec.unit, note=note)
        for end, way in _ENDS.items()
        if end in limit
    ]


def rounding_note(sheet: Sheet, key: str) -> str:
    given = sheet.number(key)
    if given.exact is None or float(given.exact).is_integer():
        return ""
    return f"Measured as {FACTS[key].show(given.exact)}, and rounded up (H.6.1)."


def known(checks: Iterable[Check]) -> list[Check]:
    """Drop the unknown checks, for figures that need not be given but count once they are."""
    return [check for check in checks if check.status != "unknown"]


def qbl_difference_check(sheet: Sheet, section: str, title: str) -> Check:
    limit = sheet.limit(LIMITS["qbl_difference"])
    port, starboard = (length_mm(sheet, f"{section}.qbl_{s}_mm") for s in ("port", "starboard"))
    gap = work(formulas.difference, port, starboard)
    return compare(limit.clause, title, gap, "<=", limit["most"], unit="mm")


def _deck_round_check(sheet: Sheet) -> Check:
    limit, beam = sheet.limit(LIMITS["deck_round"]), sheet.number("a_class.hull.deck_beam_mm")
    most = work(formulas.largest_deck_round, beam, limit["parts_of_beam"])
    found = compute(abs, sheet.number("a_class.hull.deck_round_mm"))
    return compare(limit.clause, "Deck round", found, "<=", most, unit="mm")


def hull_checks(sheet: Sheet) -> list[Check]:
    plain = (name for name in Hull.model_fields if not name.startswith("deck_"))
    return [
        *(c for name in plain for c in limit_checks(sheet, f"a_class.hull.{name}", rounded=False)),
        _deck_round_check(sheet),
    ]


def spar_checks(sheet: Sheet, section: str) -> list[Check]:
    keys = (f"{section}.spars.{name}" for name in Spars.model_fields)
    return [check for key in keys for check in limit_checks(sheet, key)]


def marking_checks(sheet: Sheet) -> list[Check]:
    keys = (f"a_class.markings.{name}" for name in Markings.model_fields)
    return [check for key in keys for check in limit_checks(sheet, key, rounded=False)]


def may_have_headsail(sheet: Sheet, section: str) -> bool:
    """A measured headsail outweighs an answer that there is none."""
    measured = sheet.has(*(f"{place}.headsail_half_width_mm" for place in (section, CERTIFIED)))
    return measured or sheet.flag("a_class.has_headsail") is not False


def _printed(clause: str) -> str:
    stem, _, last = clause.rpartition(".")
    return f"{stem}({last})" if last.islower() else clause


def checklist(sheet: Sheet, clauses: Iterable[str], section: str) -> list[Check]:
    headsail = may_have_headsail(sheet, section)
    return [
        declared_check(sheet, f"a_class.declarations.{clause}", _printed(clause))
        for clause in clauses
        if headsail or clause not in HEADSAIL_ONLY
    ]

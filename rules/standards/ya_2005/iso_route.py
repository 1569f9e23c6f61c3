"""D.4: the ISO category, from a certificate, from the boat's own figures, or both."""

from dataclasses import replace
from functools import lru_cache

from rules.core.alternatives import failed
from rules.core.bounds import Bounds
from rules.core.checks import Check, compare, confirm
from rules.core.contradictions.routes import disproved, unless_disproved
from rules.core.limits import NOTICE_OF_RACE
from rules.core.sheet import Sheet
from rules.document.keys import FACTS
from rules.standards.iso_12217_2_2015.attempts import (
    CATEGORIES,
    NOT_EVIDENCE,
    Attempt,
    attempt,
    attempts,
    first_open,
    for_hull,
    is_open,
    nearest,
)
from rules.standards.iso_12217_2_2015.ceilings import category_disproofs, most_stix, too_long
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS
from rules.standards.iso_12217_2_2015.edition import LIMITS
from rules.standards.iso_12217_2_2015.options import FORM_STABLE, OPTION_1, OPTION_2, OPTIONS
from rules.standards.iso_12217_2_2015.requirements import ANGLE, GENERAL, WATER
from rules.standards.iso_12217_2_2015.scope import decking_checks, is_slender
from rules.standards.iso_12217_2_2015.stability import (
    computed_stix,
    declared_figure_checks,
    least_stix,
)

# Mass, sail plan and GZ at 90° are left out: they may be there only to give FKR.
_OWN_FIGURES = ("gz", "avs_deg", "gz_area_m_deg", "waterline_length_m", "downflooding_deg.any")
REPORT = tuple(f"iso.conditions.{name}.{figure}" for name in CONDITIONS for figure in _OWN_FIGURES)
_TESTS = {key for o in OPTIONS.values() if o not in (OPTION_1, OPTION_2) for key in o.evidence}
_COMPUTED = frozenset((*REPORT, *_TESTS))
_ON_PAPER = frozenset(("iso.category", "iso.stix", "iso.avs_deg"))
EVIDENCE = _ON_PAPER | _COMPUTED
_STIX_INPUTS = frozenset(key for key in FACTS if key.startswith(("iso.stix", "iso.conditions.")))


def outside_iso(sheet: Sheet) -> str:
    lengths = LIMITS["hull_length_m"]
    hull = sheet.number("iso.hull_length_m")
    longest = hull.high if hull.exact is not None else sheet.number("loa_m").high
    too_short = longest < lengths["least"]
    # Clause 1 takes in a habitable multihull of any length.
    if too_short and sheet.is_multihull() and sheet.flag("iso.habitable"):
        return ""
    if hull.low > lengths["most"] or too_short:
        return f"ISO 12217-2 covers hulls of {lengths['least']} m to {lengths['most']} m."
    return ""


def category_checks(sheet: Sheet, clause: str, required: str) -> list[Check]:
    """The checks that show a design category of `required` or higher."""
    declared = sheet.text("iso.category")
    on_paper = _category(clause, declared, required)
    disproofs = _disproofs(sheet, declared, required) if declared else []
    # A boat whose own figures show the category does not need its disproved plate.
    stands_alone = bool(disproofs) and any(one.status == "pass" for one in _tries(sheet, required))
    if stands_alone:
        sheet.warn(disproofs[0].note)
    if sheet.measured_only or stands_alone or (declared is None and sheet.has_any(_COMPUTED)):
        checks = _computed(sheet, required)
        if clause == NOTICE_OF_RACE:
            asked = f"The notice of race asks for ISO category {required}."
            checks[0] = replace(checks[0], note=f"{asked} {checks[0].note}".strip())
        return failed([on_paper]) + checks
    if declared is None:
        return [on_paper]
    objections = _objections(sheet, declared, required)
    objections += [] if failed(objections) else disproofs
    _warn_of_impossible_stix(sheet)
    length = long_boat_checks(sheet, "iso.category")
    return [on_paper, *length, *objections, *failed(adverse_ballast_checks(sheet))]


def stix_check(sheet: Sheet, clause: str, required: float) -> Check:
    if sheet.measured_only or sheet.has_any(_STIX_INPUTS):
        return within_ceiling(sheet, compare(clause, "STIX", least_stix(sheet), ">=", required))
    return _no_stix(clause, required)


def within_ceiling(sheet: Sheet, check: Check) -> Check:
    """A check of STIX, which fails if it rests on a declared STIX that the boat cannot have."""
    if not sheet.has("iso.stix"):
        return check
    proven = computed_stix(sheet.scratch(), both_conditions=False).low
    return unless_disproved(sheet, check, "iso.stix", most_stix(sheet), proven=proven)


# Most boats in a listing have nothing that gives a STIX, and all get this same answer.
@lru_cache(maxsize=64)
def _no_stix(clause: str, required: float) -> Check:
    return compare(clause, "STIX", Bounds(missing=("iso.stix",)), ">=", required)


def _tries(sheet: Sheet, required: str) -> list[Attempt]:
    """The attempts at `required`, and at any higher category that an option gives without it."""
    tried = list(attempts(sheet, required, rounded=True))
    for category in reversed(CATEGORIES[: CATEGORIES.index(required)]):
        if any(one.status == "pass" for one in tried):
            break
        higher = attempts(sheet, category, rounded=True)
        hopeful = (one for one in higher if one.status != "fail")
        tried += [one for one in hopeful if one.status == "pass" or one.option is FORM_STABLE]
    return tried


def _computed(sheet: Sheet, required: str) -> list[Check]:
    best = nearest(_tries(sheet, required))
    if best is None:
        best = attempt(sheet, first_open(sheet, required), required, rounded=True)
    best.warn_of_tolerance()
    sheet.adopt(best.sheet)
    if best.option in (OPTION_1, OPTION_2) and best.category == required:
        return list(best.checks)
    first, *rest = best.checks
    way = f"Category {best.category} is assessed by {best.option.name}."
    return [replace(first, note=f"{way} {first.note}".strip()), *rest]


def _objections(sheet: Sheet, declared: str, required: str) -> list[Check]:
    """What the boat's own figures say against its declared category."""
    if not sheet.keys_in("iso") - _ON_PAPER - NOT_EVIDENCE:
        return [] if sheet.is_multihull() else _objections_on_paper(sheet, declared, required)
    tried = [_allowing_for(declared, one) for one in _tries(sheet, required)]
    best = nearest(tried)
    if best and best.status == "pass":
        sheet.adopt(best.sheet)
        return []
    # These hold whichever option the builder used.
    deck = decking_checks(sheet, True, "ISO Table 2") if declared in "AB" else []
    objections = failed([*deck, *GENERAL.checks(sheet, required), *WATER.checks(sheet, required)])
    for one in tried:
        sheet.adopt(one.sheet)
    if best and any(one.status == "fail" for one in tried):
        # An option that is only begun does not make up for one that fails.
        objections = (failed(best.checks) or best.checks) + objections
    return list(dict.fromkeys(objections))


def _warn_of_impossible_stix(sheet: Sheet) -> None:
    """A category does not rest on the STIX beside it, but that figure should be looked at."""
    if not sheet.has("iso.stix"):
        return
    aside = sheet.scratch()
    claim = compare("", "STIX", least_stix(aside), ">=", 0)
    check = unless_disproved(aside, claim, "iso.stix", most_stix(aside))
    if check.status == "fail":
        sheet.warn(check.note)


def _allowing_for(declared: str, one: Attempt) -> Attempt:
    """A declared B may rest on clause 6.5.2, whatever else is known of the boat."""
    if declared != "B" or not one.parts.get("declared"):
        return one
    objections = _objections_on_paper(one.sheet, declared, one.category)
    return replace(one, parts=one.parts | {"declared": objections})


def _disproofs(boat: Sheet, declared: str, required: str) -> list[Check]:
    """Why the boat cannot have its declared category, which then counts for no lower one."""
    if declared > required or boat.measured_only:
        return []
    # The builder had to meet the standard's limits, and not those of a notice of race.
    sheet = boat.scratch()
    if declared != required:
        sheet = sheet.under_notice({}, measured_only=False)
    has_own_figures = bool(sheet.keys_in("iso") - _ON_PAPER - NOT_EVIDENCE - {"iso.hull_length_m"})
    tried = list(attempts(sheet, declared, rounded=True)) if has_own_figures else []
    form_stable = declared == "B" and FORM_STABLE in for_hull(sheet, "B")
    if tried and form_stable and all(one.option is not FORM_STABLE for one in tried):
        tried.append(attempt(sheet, FORM_STABLE, declared, rounded=True))
    possible = [one for one in tried if one.status != "fail"]
    failures = failed(best.checks) if (best := nearest(tried)) and not possible else []
    if _needs_curves(sheet, declared, possible):
        if found := category_disproofs(sheet, declared, form_stable=form_stable):
            return found
        failures += declared_figure_checks(sheet, declared, form_stable=form_stable, rounded=True)
        failures += failed(ANGLE.checks(sheet, declared)) if has_own_figures else []
    why = f"Category {declared} is disproved, and counts for no lower one."
    return [disproved(sheet, check, "iso.category", (), why) for check in dict.fromkeys(failures)]


def _needs_curves(sheet: Sheet, declared: str, possible: list[Attempt]) -> bool:
    """Whether the category can only have been given by STIX and the vanishing angle."""
    if sheet.is_multihull() and not is_slender(sheet):
        return False
    if declared in "AB" or sheet.ballast_moves():
        return True
    is_tried = sheet.has(*OPTION_2.evidence) and is_open(sheet, OPTION_2, declared)
    return is_tried and all(one.option is OPTION_2 for one in possible)


def _objections_on_paper(sheet: Sheet, declared: str, required: str) -> list[Check]:
    """Check the declared figures. Only B can rest on 6.5.2, and it then meets C and D too."""
    if declared == "B" and required != "A":
        objections = declared_figure_checks(sheet, "B", form_stable=True, rounded=True)
        if required == "B" or not objections:
            return objections
    return declared_figure_checks(sheet, required, form_stable=False, rounded=True)


def _category(clause: str, declared: str | None, required: str) -> Check:
    wanted = required if required == "A" else f"{required} or higher"
    return confirm(
        clause,
        "ISO design category",
        None if declared is None else declared <= required,
        key="iso.category",
        actual=declared,
        required=wanted,
        passes_if=f"the ISO design category is {wanted}",
    )


def long_boat_checks(sheet: Sheet, key: str = "iso.category") -> list[Check]:
    """A boat over 24 m overall has to show that its hull is not. `key` is the declared figure."""
    if disproof := too_long(sheet, key):
        return disproof
    limit = LIMITS["hull_length_m"]
    if sheet.number("loa_m").low <= limit["most"]:
        return []
    length = sheet.number("iso.hull_length_m")
    return [compare(limit.clause, "Hull length", length, "<=", limit["most"], unit="m", places=2)]


def adverse_ballast_checks(sheet: Sheet) -> list[Check]:
    """Whether declared figures are for the worst position of any ballast that moves."""
    if not sheet.ballast_moves():
        return []
    key = "iso.declarations.6.1.4"
    title = "Figures are for the most adverse ballast"
    passes_if = "the figures are for the most adverse ballast"
    return [confirm("ISO 6.1.4", title, sheet.declared(key), key=key, passes_if=passes_if)]

"""The checks of IMS 205. Other rulebooks use the Stability Index with limits of their own."""

from collections.abc import Iterable
from math import inf

from rules.core.bounds import Bounds
from rules.core.checks import Check, Comparison, compare
from rules.core.contradictions.routes import unless_disproved
from rules.core.limits import Edition
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import formulas
from .ceilings import most_blri, most_index

EDITION = Edition.of_package("rules.standards.ims_2004")
INDEX_EVIDENCE = ("ims.stability_index", "ims.lps_deg", "ims.lsm0_m")


def index_checks(
    sheet: Sheet, clause: str, required: float, comparison: Comparison = ">="
) -> list[Check]:
    """The Stability Index, and the LPS where it is known."""
    lps = sheet.number("ims.lps_deg")
    computed, working = _computed_index(sheet, lps)
    index = sheet.declared_or_computed(
        "ims.stability_index", computed, name="The Stability Index", rounding=0.1
    )
    sheet.record("ims.stability_index", index)
    check = compare(
        clause,
        "Stability Index",
        index,
        comparison,
        required,
        formula=working[0] if working else "",
        working=working[1:],
        note=sheet.source_note("ims.stability_index", computed) or _estimate_note(sheet),
    )
    checks = [check]
    if lps.exact is not None:
        if computed.exact is None:
            key = "ims.stability_index"
            declared = sheet.number(key).exact
            checks = [unless_disproved(sheet, check, key, most_index(sheet), declared=declared)]
        limit = sheet.limit(EDITION.limits["lps_deg"])
        title = "Limit of positive stability"
        checks.append(compare(limit.clause, title, lps, ">=", limit["least"], unit="°"))
    return checks


def _estimate_note(sheet: Sheet) -> str:
    if sheet.has("calculated.index_estimate") and not sheet.has(*INDEX_EVIDENCE):
        return "Keelmark's own estimate does not count: IMS 205.2 takes the certificate's index."
    return ""


def _computed_index(sheet: Sheet, lps: Bounds) -> tuple[Bounds, list[str]]:
    if not sheet.has("ims.lps_deg", "ims.lsm0_m"):
        return Bounds(missing=("ims.stability_index",)), []
    beam, length = sheet.number("ims.max_beam_m"), sheet.number("ims.lsm0_m")
    mass = sheet.number("ims.measurement_displacement_kg")
    capsize = work(formulas.capsize_increment, beam, mass)
    size = work(formulas.size_increment, mass, length)
    sheet.record("ims.capsize_increment", capsize.value)
    sheet.record("ims.size_increment", size.value)
    if capsize.value.exact == -formulas.MOST_CAPSIZE_INCREMENT and sheet.has("ims.lps_deg"):
        sheet.warn(
            "This boat is so wide for its mass that the capsize increment is at its floor of −5. "
            "A present-day certificate may have no such floor, and so a lower Stability Index."
        )
    index = work(formulas.stability_index, lps, capsize.value, size.value)
    if index.value.exact is None and sheet.has("ims.stability_index"):
        most = inf if lps.exact is None else most_index(sheet).value
        return Bounds(high=most, missing=index.value.missing), []
    return index.value, [index.line(), capsize.line(), size.line()]


def blri_check(sheet: Sheet, category: str) -> Check:
    """205.3 b), whose minimum grows with length."""
    limit, length = sheet.limit(EDITION.limits["blri"]), sheet.number("ims.lsm1_m")
    minimum = work(formulas.minimum_blri, limit[category], length)
    sheet.record("ims.blri_minimum", minimum.value)
    return blri_against(sheet, limit.clause, minimum.value, working=[minimum.line()])


def blri_against(
    sheet: Sheet,
    clause: str,
    minimum: Bounds | float,
    comparison: Comparison = ">=",
    *,
    working: Iterable[str] = (),
) -> Check:
    names = ("ra90_m", "sailing_displacement_kg", "sail_area_m2", "sail_centre_height_m")
    lever, *others = (sheet.number(f"ims.{name}") for name in names)
    worked = work(formulas.ballast_leeward_recovery_index, lever, *others)
    computed, formula = worked.value, worked.line()
    if lever.exact is None:
        computed, formula = Bounds(missing=("ims.blri",)), ""
    blri = sheet.declared_or_computed("ims.blri", computed, name="BLRI", rounding=0.005)
    check = compare(
        clause,
        "Ballast-leeward recovery index",
        sheet.record("ims.blri", blri),
        comparison,
        minimum,
        places=3,
        formula=formula,
        working=working,
        note=sheet.source_note("ims.blri", computed),
    )
    if computed.exact is not None:
        return check
    return unless_disproved(sheet, check, "ims.blri", most_blri(sheet))

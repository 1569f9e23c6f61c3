"""The checks of IMS 205. Other rulebooks use the Stability Index with limits of their own."""

from collections.abc import Iterable

from rules.bounds import Bounds, compute
from rules.checks import Check, Comparison, compare
from rules.contradictions.routes import unless_disproved
from rules.display import filled
from rules.ims_2004 import formulas
from rules.ims_2004.ceilings import most_blri, most_index
from rules.limits import Edition
from rules.sheet import Sheet

EDITION = Edition.of_package("rules.ims_2004")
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
            checks = [unless_disproved(sheet, check, "ims.stability_index", most_index(sheet))]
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
    capsize = sheet.record("ims.capsize_increment", compute(formulas.capsize_increment, beam, mass))
    if capsize.exact == -formulas.MOST_CAPSIZE_INCREMENT and sheet.has("ims.lps_deg"):
        sheet.warn(
            "This boat is so wide for its mass that the capsize increment is at its floor of −5. "
            "A present-day certificate may have no such floor, and so a lower Stability Index."
        )
    size = sheet.record("ims.size_increment", compute(formulas.size_increment, mass, length))
    index = compute(lambda *terms: sum(terms), lps, capsize, size)
    if index.exact is None and sheet.has("ims.stability_index"):
        return Bounds(missing=index.missing), []
    root = filled("({lb} lb / 64)^0.3333", lb=mass.rising(formulas.pounds))
    return index, [
        filled("LPS + CI + SI = {a} + {b} + {c} = {index}", a=lps, b=capsize, c=size, index=index),
        filled(
            f"CI = 18.75 × (2 − {{beam}} ft / {root}), kept within ±5 = {{ci}}",
            beam=beam.rising(formulas.feet),
            ci=capsize,
        ),
        filled(
            f"SI = ((12 × {root} + {{length}} ft) / 3 − 30) / 3, at most 10 = {{si}}",
            length=length.rising(formulas.feet),
            si=size,
        ),
    ]


def blri_check(sheet: Sheet, category: str) -> Check:
    """205.3 b), whose minimum grows with length."""
    limit, length = sheet.limit(EDITION.limits["blri"]), sheet.number("ims.lsm1_m")
    minimum = compute(lambda lsm1_m: formulas.minimum_blri(limit[category], lsm1_m), length)
    working = filled(
        "Minimum = {base} + 0.007 × ({length} − 5) = {minimum}",
        base=limit[category],
        length=length,
        minimum=sheet.record("ims.blri_minimum", minimum),
    )
    return blri_against(sheet, limit.clause, minimum, working=[working])


def blri_against(
    sheet: Sheet,
    clause: str,
    minimum: Bounds | float,
    comparison: Comparison = ">=",
    *,
    working: Iterable[str] = (),
) -> Check:
    names = ("ra90_m", "sailing_displacement_kg", "sail_area_m2", "sail_centre_height_m")
    lever, mass, area, height = inputs = [sheet.number(f"ims.{name}") for name in names]
    computed = compute(formulas.ballast_leeward_recovery_index, *inputs)
    formula = filled(
        "BLRI = {lever} × {mass} / (2 × {area} × {height}) × 0.333 + 0.5 = {blri}",
        lever=lever,
        mass=mass,
        area=area,
        height=height,
        blri=computed,
    )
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

"""D.5 and D.6: the pull-down tests, and the screening value that says who needs one."""

from rules.bounds import Bounds, compute, missing_from
from rules.checks import Check, compare
from rules.display import filled
from rules.sheet import Sheet
from rules.ya_2005 import formulas
from rules.ya_2005.ballast import EDITION, multiplier

LIMITS = EDITION.limits


def _raised(sheet: Sheet, name: str, category: str, base: Bounds) -> tuple[str, Bounds, list[str]]:
    """The clause, the requirement and its working, after any multiplier of D.7."""
    limit = LIMITS[f"{name}_multiplier"]
    times = multiplier(sheet, limit, category)
    if not sheet.ballast_moves():
        return LIMITS[name].clause, base, []
    required = Bounds(base.low * times.low, base.high * times.high, missing_from((base, times)))
    formula = "For moveable or variable ballast: {base} × {times} = {required}"
    return limit.clause, required, [filled(formula, base=base, times=times, required=required)]


def rmi_check(sheet: Sheet, category: str) -> Check:
    loa, beam = sheet.number("loa_m"), sheet.number("beam_m")
    height = sheet.number("rmi.foretriangle_height_m")
    freeboard, test_mass = sheet.number("rmi.freeboard_mid_m"), sheet.number("rmi.test_mass_kg")
    storm_mass = compute(formulas.storm_mass_kg, loa, beam, height, freeboard)
    sheet.record("ya.storm_mass_kg", storm_mass)
    rmi = compute(lambda test_kg, storm_kg: test_kg / storm_kg, test_mass, storm_mass)
    clause, required, raised = _raised(
        sheet, "rmi", category, Bounds.exactly(LIMITS["rmi"][category])
    )
    return compare(
        clause,
        "Righting Moment Index",
        sheet.record("ya.rmi", rmi),
        ">=",
        required,
        places=3,
        formula=filled("TM / W = {tm} / {w} = {rmi}", tm=test_mass, w=storm_mass, rmi=rmi),
        working=[
            filled(
                "W = 1.7 × (2.79 × {L} × {B}² + 0.05 × {I}³ + 20.13 × {L} × {F}) "
                "/ ({I} + 0.5 × {F}) = {W} kg",
                L=loa,
                B=beam,
                I=height,
                F=freeboard,
                W=storm_mass,
            ),
            *raised,
        ],
        note="Our copy of D.5.1 has lost its fraction bar; W is read as a moment over a lever.",
    )


def hsf_check(sheet: Sheet, category: str) -> Check:
    loa, beam = sheet.number("loa_m"), sheet.number("beam_m")
    hounds = sheet.number("hsf.sheer_to_hounds_m")
    hull_term = compute(formulas.hull_test_mass_kg, loa, beam, hounds)
    buoyant = sheet.flag("hsf.mast_buoyant")
    formula = "Required = (3 × {L} × {B}² + 11 × {L}) / {IM}"
    if buoyant:
        mast, needed = Bounds(), hull_term
        note = "The mast is sealed and buoyant, so 0.2 H² is left out."
    else:
        mast = sheet.number("hsf.mast_length_m")
        mast_term = compute(formulas.flooded_mast_mass_kg, mast)
        needed = compute(lambda hull_kg, mast_kg: hull_kg + mast_kg, hull_term, mast_term)
        formula += " + 0.2 × {H}²"
        note = "A sealed and buoyant mast would leave out 0.2 H²."
    sheet.record("ya.hsf_required_kg", needed)
    formula = filled(formula + " = {TM} kg", L=loa, B=beam, IM=hounds, H=mast, TM=needed)
    if buoyant is None:
        needed = Bounds(hull_term.low, needed.high, (*needed.missing, "hsf.mast_buoyant"))
    share = LIMITS["hsf"][category]
    clause, required, raised = _raised(sheet, "hsf", category, needed.rising(lambda kg: share * kg))
    return compare(
        clause,
        "Test mass at the hounds",
        sheet.number("hsf.test_mass_kg"),
        ">=",
        required,
        unit="kg",
        formula=formula,
        working=raised,
        note=note,
    )


def screening_checks(sheet: Sheet) -> list[Check]:
    """These all pass for a boat that D.5.2 does not send for a test."""
    limit = LIMITS["screening"]
    loa = sheet.number("loa_m")
    tonnes = compute(formulas.displacement_tonnes, sheet.number("displacement_kg"))
    value = sheet.record("ya.screening_value", compute(formulas.screening_value, loa, tonnes))
    most = compute(
        lambda loa_m: float(
            limit["short_value" if loa_m <= limit["short_loa_m"] else "long_value"]
        ),
        loa,
    )
    return [
        compare(
            limit.clause,
            "Screening value",
            value,
            "<=",
            most,
            places=2,
            formula=filled("SV = 2.83 × {L} / {t} t = {SV}", L=loa, t=tonnes, SV=value),
        ),
        compare(
            limit.clause, "Displacement", tonnes, ">", limit["displacement_t"], unit="t", places=2
        ),
        compare(
            limit.clause,
            "Internal ballast",
            sheet.number("internal_ballast_percent"),
            "<=",
            limit["internal_ballast_percent"],
            unit="%",
        ),
    ]

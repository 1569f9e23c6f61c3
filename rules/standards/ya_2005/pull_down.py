"""D.5 and D.6: the pull-down tests, and the screening value that says who needs one."""

from collections.abc import Iterable
from dataclasses import replace

from rules.core.bounds import Bounds, compute, missing_from
from rules.core.checks import Check, Comparison, compare
from rules.core.limits import NOTICE_OF_RACE, Limit
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import formulas
from .ballast import EDITION, multiplier

LIMITS = EDITION.limits
RMI_CHECK, HSF_CHECK = "Righting Moment Index", "Test mass at the hounds"


def _raised(
    sheet: Sheet, limit: Limit, multipliers: str, category: str, base: Bounds
) -> tuple[str, Bounds, list[str]]:
    """The clause, the requirement and its working, after any multiplier of D.7."""
    if not sheet.ballast_moves():
        return limit.clause, base, []
    raising = sheet.limit(LIMITS[multipliers])
    times = multiplier(sheet, raising, category)
    required = Bounds(base.low * times.low, base.high * times.high, missing_from((base, times)))
    working = work(formulas.raised_requirement, base, times, gives=required)
    clause = NOTICE_OF_RACE if limit.clause == NOTICE_OF_RACE else raising.clause
    return clause, required, [f"For moveable or variable ballast: {working}"]


def rmi_check(sheet: Sheet, category: str) -> Check:
    limit = sheet.limit(LIMITS["rmi"])
    base = Bounds.exactly(limit[category])
    clause, required, raised = _raised(sheet, limit, "rmi_multiplier", category, base)
    return rmi_against(sheet, clause, required, working=raised)


def rmi_against(
    sheet: Sheet,
    clause: str,
    required: Bounds | float,
    comparison: Comparison = ">=",
    *,
    working: Iterable[str] = (),
) -> Check:
    loa, beam = sheet.number("loa_m"), sheet.number("beam_m")
    height = sheet.number("rmi.foretriangle_height_m")
    freeboard, test_mass = sheet.number("rmi.freeboard_mid_m"), sheet.number("rmi.test_mass_kg")
    storm_mass = work(formulas.storm_mass_kg, loa, beam, height, freeboard)
    sheet.record("ya.storm_mass_kg", storm_mass.value)
    rmi = work(formulas.righting_moment_index, test_mass, storm_mass.value)
    sheet.record("ya.rmi", rmi.value)
    return compare(
        clause,
        RMI_CHECK,
        rmi,
        comparison,
        required,
        places=3,
        working=[storm_mass.line(), *working],
        note="The layout of the formula for W in D.5.1 is open to interpretation. It is applied as "
        "shown here, a moment divided by a lever, which is not an official reading.",
    )


def hsf_check(sheet: Sheet, category: str) -> Check:
    loa, beam = sheet.number("loa_m"), sheet.number("beam_m")
    hounds = sheet.number("hsf.sheer_to_hounds_m")
    sealed = test_mass = work(formulas.hull_test_mass_kg, loa, beam, hounds)
    buoyant = sheet.flag("hsf.mast_buoyant")
    if buoyant:
        note = "The mast is sealed and buoyant, so the last term of D.6 is left out."
    else:
        mast = sheet.number("hsf.mast_length_m")
        test_mass = work(formulas.full_test_mass_kg, loa, beam, hounds, mast)
        note = "A sealed and buoyant mast would leave out the last term."
    needed = sheet.record("ya.hsf_required_kg", test_mass.value)
    limit = sheet.limit(LIMITS["hsf"])

    def against(needed: Bounds) -> Check:
        base = needed.rising(lambda mass_kg: float(limit[category] * mass_kg))
        clause, required, raised = _raised(sheet, limit, "hsf_multiplier", category, base)
        if limit[category] != 1:
            share = work(
                formulas.raised_requirement, needed, limit[category], gives=base, unit="kg"
            )
            raised.insert(0, f"As the notice of race asks: {share}")
        return compare(
            clause,
            HSF_CHECK,
            sheet.number("hsf.test_mass_kg"),
            ">=",
            required,
            unit="kg",
            formula=test_mass.line(),
            working=raised,
            note=note,
        )

    if buoyant is not None:
        return against(needed)
    either = against(Bounds(sealed.value.low, needed.high, (*needed.missing, "hsf.mast_buoyant")))
    return _for_unknown_mast(either, against(needed))


def _for_unknown_mast(either: Check, unsealed: Check) -> Check:
    """The HSF check with the status of `either`, asking for a mass that serves for any mast."""
    if either.status == "pass":
        return either
    if unsealed.required is None:
        words = either.required_text and f"{either.required_text} even with a sealed mast"
        return replace(either, required_text=words, passes_if="")
    if either.status == "fail":
        return unsealed
    is_tested = unsealed.actual is not None
    return replace(
        either,
        required=unsealed.required,
        required_text=f"{unsealed.required_text}, unless the mast is sealed",
        passes_if="the mast is sealed and floats" if is_tested else unsealed.passes_if,
    )


def screening_figures(sheet: Sheet) -> tuple[Bounds, Bounds, Bounds]:
    """The length, the displacement in tonnes, and the screening value."""
    loa = sheet.number("loa_m")
    tonnes = compute(formulas.displacement_tonnes, sheet.number("displacement_kg"))
    value = compute(formulas.screening_value, loa, tonnes)
    return loa, tonnes, sheet.record("ya.screening_value", value)


def screening_checks(sheet: Sheet) -> list[Check]:
    """The screening checks all pass for a boat that D.5.2 does not send for a test."""
    limit = sheet.limit(LIMITS["screening_value"])
    weight = sheet.limit(LIMITS["screening_displacement_t"])
    inside = sheet.limit(LIMITS["screening_internal_ballast_percent"])
    loa, tonnes, value = screening_figures(sheet)
    most = compute(lambda m: float(limit["short" if m <= limit["short_loa_m"] else "long"]), loa)
    worked = work(formulas.screening_value, loa, tonnes, gives=value)
    internal = sheet.number("internal_ballast_percent")
    return [
        compare(limit.clause, "Screening value", worked, "<=", most, places=2),
        compare(weight.clause, "Displacement", tonnes, ">", weight["above"], unit="t", places=2),
        compare(inside.clause, "Internal ballast", internal, "<=", inside["most"], unit="%"),
    ]

"""STIX, clause 6.6: seven factors, each of which may fall back on its lower limit."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from rules.core.alternatives import failed, missing_in, outcome
from rules.core.bounds import Bounds, compute, least, missing_from, scaled
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, plain
from rules.core.text.working import Working, work
from . import formulas
from .conditions import Condition, Heel
from .edition import EDITION as EDITION
from .flotation.buoyancy import credit_checks

LEAST_FKR: float = EDITION.limits["stix_factors"]["fkr"][0]
FLOODED_BUOYANCY_CREDIT: float = EDITION.limits["flooded_buoyancy_credit"]["fdf"]


@dataclass(frozen=True)
class Factor:
    name: str
    value: Bounds
    # Written only on demand: most boats in a listing have no STIX to show.
    working: Callable[[], str]


@dataclass(frozen=True)
class Stix:
    value: Bounds
    factors: tuple[Factor, ...]
    working: tuple[str, ...]


def _factor(name: str, raw: Working, *steps: Working) -> Factor:
    """One STIX factor within its limits. The working of `steps`, its inputs, follows its own."""
    low, high = EDITION.limits["stix_factors"][name]
    value = raw.value.within(low, high)

    def working() -> str:
        limited = f", limited to {plain(value.low)}" if value.low != raw.value.low else ""
        if value.exact is None and value.low == low:
            limited = f", taken at its lower limit of {plain(low)} (6.6.1)"
        return "; ".join([f"{raw}{limited}", *map(str, steps)])

    return Factor(name, value, working)


def knockdown_recovery(condition: Condition, heel: Heel) -> Factor:
    if heel.avs_deg.high < 90:
        return _capsizes_before_90()
    mass, height = condition.number("mass_kg"), condition.number("sail_centre_height_m")
    area = condition.sheet.number("iso.sail_area_m2")
    return recovery_factor(heel.avs_deg, heel.gz90_m, mass, area, height)


def _capsizes_before_90() -> Factor:
    working = f"FKR = {LEAST_FKR}, as stability ends before 90°"
    return Factor("fkr", Bounds.exactly(LEAST_FKR), lambda: working)


def recovery_factor(
    avs: Bounds, gz90: Bounds, mass: Bounds, area: Bounds, height: Bounds
) -> Factor:
    if avs.high < 90:
        return _capsizes_before_90()
    ratio = work(formulas.recovery_ratio, gz90, mass, area, height)
    raw = ratio.value.rising(formulas.knockdown_recovery_factor)
    if avs.low < 90:
        raw = Bounds(-inf, raw.high, missing_from((raw, avs)))
    return _factor("fkr", work(formulas.knockdown_recovery_factor, ratio, gives=raw))


def _fbd(condition: Condition) -> Factor:
    beam, mass = condition.sheet.number("iso.hull_beam_m"), condition.number("mass_kg")
    waterline = condition.number("waterline_beam_m")
    ratio = work(formulas.beam_ratio, beam, mass)
    return _factor(
        "fbd", work(formulas.beam_displacement_factor, ratio.value, waterline, beam), ratio
    )


def _fwm(condition: Condition, heel: Heel) -> Factor:
    angle = condition.wind_flooding_deg()
    if angle.low >= 90:
        return Factor(
            "fwm", Bounds.exactly(1), lambda: "FWM = 1, as hatch and cockpit stay dry to 90°"
        )
    mass, area = condition.number("mass_kg"), condition.sheet.number("iso.sail_area_m2")
    centres = condition.number("sail_centre_height_m"), condition.number("lateral_centre_depth_m")
    arm = compute(lambda above, below: above + below, *centres)
    lever = heel.gz_downflooding_m
    unknown = Bounds(missing=angle.missing) if angle.exact is None else None
    raw = work(formulas.wind_moment_factor, mass, lever, area, arm, angle, gives=unknown)
    return _factor("fwm", raw)


def _fdf(condition: Condition, heel: Heel) -> Factor:
    angle = least(condition.wind_flooding_deg(), condition.flooding_deg("area"), heel.avs_deg)
    basic = _factor("fdf", work(formulas.downflooding_factor, angle, by=scaled))
    lever = condition.number("flooded_gz90_m")
    if lever.low <= 0:
        return basic
    checks = credit_checks(condition.sheet)
    floats = checks[0]
    if refused := failed(checks):
        return Factor(
            "fdf", basic.value, lambda: f"{basic.working()}. No credit: {refused[0].shortfall}"
        )
    credited = formulas.credited_downflooding_factor
    raised = work(credited, basic.value, FLOODED_BUOYANCY_CREDIT, by=scaled)
    if outcome(checks) == "unknown":
        value = Bounds(basic.value.low, raised.value.high, basic.value.missing + missing_in(checks))
        return Factor(
            "fdf", value, lambda: f"{basic.working()}. No credit until the buoyancy is known"
        )
    reason = (
        f"as GZ at 90° when flooded is {figure_text(lever, 'm')} and {floats.actual_text} floats "
        f"it, where it needs {floats.required_text}"
    )
    return Factor("fdf", raised.value, lambda: f"{basic.working()}; credited {raised}, {reason}")


def stix_of(condition: Condition, heel: Heel) -> Stix:
    return condition.sheet.once(_stix_of, condition.name, heel)


def _stix_of(sheet: Sheet, name: str, heel: Heel) -> Stix:
    condition = Condition(sheet, name)
    waterline = condition.number("waterline_length_m")
    length, mass = sheet.number("iso.hull_length_m"), condition.number("mass_kg")
    size = work(formulas.length_base_size_m, waterline, length)
    base_size = size.value
    factors = (
        _factor("fds", work(formulas.dynamic_stability_factor, heel.area_m_deg, length, by=scaled)),
        _factor("fir", work(formulas.inversion_recovery_factor, heel.avs_deg, mass, by=scaled)),
        knockdown_recovery(condition, heel),
        _factor("fdl", work(formulas.displacement_length_factor, mass, base_size)),
        _fbd(condition),
        _fwm(condition, heel),
        _fdf(condition, heel),
    )
    values = [factor.value for factor in factors]
    missing = missing_from((base_size, mass, *values))
    # Lower limits may stand in for factors, but not for the mass that defines the condition.
    if base_size.exact is None or mass.exact is None or not heel.given:
        return Stix(Bounds(missing=missing), factors, ())
    lowest = formulas.stability_index(base_size.low, (value.low for value in values))
    stix = Bounds(lowest, inf, missing) if missing else Bounds.exactly(lowest)
    index = work(formulas.stability_index_of, base_size, *(v.low for v in values), gives=stix)
    working = (index.line(), size.line(), *(factor.working() for factor in factors))
    return Stix(stix, factors, working)

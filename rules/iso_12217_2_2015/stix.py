"""STIX, clause 6.6: seven factors, each of which may fall back on its lower limit."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from rules.alternatives import failed, missing_in, outcome
from rules.bounds import Bounds, compute, least, missing_from, scaled
from rules.display import filled, plain
from rules.iso_12217_2_2015 import formulas
from rules.iso_12217_2_2015.conditions import Condition, Heel
from rules.iso_12217_2_2015.edition import EDITION as EDITION
from rules.iso_12217_2_2015.flotation.buoyancy import credit_checks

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


def _factor(name: str, raw: Bounds, formula: str, **numbers: Bounds) -> Factor:
    low, high = EDITION.limits["stix_factors"][name]
    value = raw.within(low, high)

    def working() -> str:
        start = f"{name.upper()} = {filled(formula, **numbers)}"
        if value.exact is None and value.low == low:
            return f"{start}, taken at its lower limit of {plain(low)} (6.6.1)"
        limited = f", limited to {plain(value.low)}" if value.low != raw.low else ""
        return start + filled(" = {raw}", raw=raw) + limited

    return Factor(name, value, working)


def _fds(condition: Condition, heel: Heel) -> Factor:
    length = condition.sheet.number("iso.hull_length_m")
    raw = scaled(formulas.dynamic_stability_factor, heel.area_m_deg, length)
    return _factor("fds", raw, "{area} / (15.81 × √{length})", area=heel.area_m_deg, length=length)


def _fir(condition: Condition, heel: Heel) -> Factor:
    mass = condition.number("mass_kg")
    raw = scaled(formulas.inversion_recovery_factor, heel.avs_deg, mass)
    divisor = "100" if mass.low >= formulas.HEAVY_BOAT_KG else "(125 − {mass} / 1600)"
    return _factor("fir", raw, "{avs} / " + divisor, avs=heel.avs_deg, mass=mass)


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
    ratio = compute(formulas.recovery_ratio, gz90, mass, area, height)
    raw = ratio.rising(formulas.knockdown_recovery_factor)
    if avs.low < 90:
        raw = Bounds(-inf, raw.high, missing_from((raw, avs)))
    line = "0.875 + 0.0833" if ratio.low >= formulas.STRONG_RECOVERY_RATIO else "0.5 + 0.333"
    formula = line + " × ({gz90} × {mass} / (2 × {area} × {height}))"
    return _factor("fkr", raw, formula, gz90=gz90, mass=mass, area=area, height=height)


def _fdl(condition: Condition, base_size: Bounds) -> Factor:
    mass = condition.number("mass_kg")
    raw = compute(formulas.displacement_length_factor, mass, base_size)
    formula = "√(0.6 + 15 × {mass} × ({size} / 11)^0.2 / ({size}³ × (333 − 8 × {size})))"
    return _factor("fdl", raw, formula, mass=mass, size=base_size)


def _fbd(condition: Condition) -> Factor:
    beam, mass = condition.sheet.number("iso.hull_beam_m"), condition.number("mass_kg")
    waterline = condition.number("waterline_beam_m")
    ratio = compute(formulas.beam_ratio, beam, mass)
    if ratio.low > formulas.WIDE_BEAM_RATIO:
        formula = "√(13.31 × {waterline} / ({beam} × FB³))"
    elif ratio.high < formulas.NARROW_BEAM_RATIO:
        formula = "√({waterline} × FB² / (1.682 × {beam}))"
    else:
        formula = "1.118 × √({waterline} / {beam})"
    formula += " [FB = 3.3 × {beam} / ∛(0.03 × {mass}) = {ratio}]"
    raw = compute(formulas.beam_displacement_factor, ratio, waterline, beam)
    return _factor("fbd", raw, formula, waterline=waterline, beam=beam, mass=mass, ratio=ratio)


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
    raw = compute(formulas.wind_moment_factor, mass, lever, area, arm, angle)
    formula = "√(13 × {mass} × {lever} / ({area} × {arm} × cos({angle}°)^1.3)) / 17"
    if angle.exact is None:
        raw = Bounds(missing=angle.missing)
    return _factor("fwm", raw, formula, mass=mass, lever=lever, area=area, arm=arm, angle=angle)


def _fdf(condition: Condition, heel: Heel) -> Factor:
    angle = least(condition.wind_flooding_deg(), condition.flooding_deg("area"), heel.avs_deg)
    basic = _factor("fdf", angle.rising(formulas.downflooding_factor), "{angle} / 90", angle=angle)
    lever = condition.number("flooded_gz90_m")
    if lever.low <= 0:
        return basic
    checks = credit_checks(condition.sheet)
    floats = checks[0]
    if refused := failed(checks):
        return Factor(
            "fdf", basic.value, lambda: f"{basic.working()}. No credit: {refused[0].shortfall}"
        )
    raised = basic.value.rising(lambda factor: factor * FLOODED_BUOYANCY_CREDIT)
    if outcome(checks) == "unknown":
        value = Bounds(basic.value.low, raised.high, basic.value.missing + missing_in(checks))
        return Factor("fdf", value, lambda: f"{basic.working()}, until the buoyancy is known")
    credit = filled(
        "; × {credit} = {raised}, as GZ at 90° when flooded is {lever} m",
        credit=FLOODED_BUOYANCY_CREDIT,
        raised=raised,
        lever=lever,
    )
    floating = f" and {floats.actual_text} floats it, where it needs {floats.required_text}"
    return Factor("fdf", raised, lambda: basic.working() + credit + floating)


def stix_of(condition: Condition, heel: Heel) -> Stix:
    waterline = condition.number("waterline_length_m")
    length, mass = condition.sheet.number("iso.hull_length_m"), condition.number("mass_kg")
    base_size = compute(formulas.length_base_size_m, waterline, length)
    factors = (
        _fds(condition, heel),
        _fir(condition, heel),
        knockdown_recovery(condition, heel),
        _fdl(condition, base_size),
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
    product = " × ".join(plain(value.low, 4) for value in values)
    working = (
        filled(
            f"STIX = (7 + 2.25 × {{size}}) × √({product}) = {{stix}}", size=base_size, stix=stix
        ),
        filled("LBS = (2 × {a} + {b}) / 3 = {size}", a=waterline, b=length, size=base_size),
        *(factor.working() for factor in factors),
    )
    return Stix(stix, factors, working)

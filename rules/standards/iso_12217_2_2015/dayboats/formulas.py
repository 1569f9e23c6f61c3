"""The formulas of clause 6.8. Wind is in metres per second, and moments in newton metres."""

from rules.core.text.arithmetic import cos_deg, power, sqrt
from rules.core.text.working import printed
from ..loading.formulas import righting_moment_nm


@printed("Wind", "m/s")
def tested_wind_m_s(
    lever_m: float,
    pull_kg: float,
    hull_beam_m: float,
    sail_area_m2: float,
    heeling_arm_m: float,
    heel_deg: float,
) -> float:
    """Formula 21."""
    heeling = sail_area_m2 * heeling_arm_m * cos_deg(heel_deg) ** 1.3
    return sqrt((13 * lever_m * pull_kg + 390 * hull_beam_m) / heeling)


@printed("Righting moment", "N·m")
def stiffness_nm(lever_m: float, mass_kg: float, hull_beam_m: float, heel_deg: float) -> float:
    """The righting moment with one crew to windward, clause 6.8.3.2."""
    return righting_moment_nm(lever_m, mass_kg) + 294 * hull_beam_m * cos_deg(heel_deg)


def wind_moment_nm(
    wind_m_s: float, sail_area_m2: float, heeling_arm_m: float, heel_deg: float
) -> float:
    """Formula 22."""
    return 0.75 * wind_m_s**2 * sail_area_m2 * heeling_arm_m * power(cos_deg(heel_deg), 1.3)


@printed("Wind", "m/s")
def balanced_wind_m_s(
    righting_nm: float, sail_area_m2: float, heeling_arm_m: float, heel_deg: float
) -> float:
    """The wind in which formula 22 equals a righting moment."""
    return sqrt(max(righting_nm, 0) / wind_moment_nm(1, sail_area_m2, heeling_arm_m, heel_deg))


@printed("Required", "m²")
def least_reefed_area_m2(standard_area_m2: float, parts: float, whole: float) -> float:
    """Clause 6.8.4.2."""
    return standard_area_m2 * parts / whole

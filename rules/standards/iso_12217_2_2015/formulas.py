"""The formulas of clause 6. A factor is returned before the limits in `limits.toml` apply."""

from collections.abc import Iterable
from math import prod

from rules.core.text.arithmetic import at_least, cbrt, cos_deg, sqrt, stated
from rules.core.text.working import printed

HEAVY_BOAT_KG = 40_000
STRONG_RECOVERY_RATIO = 1.5
WIDE_BEAM_RATIO = 2.20
NARROW_BEAM_RATIO = 1.45


@printed("Required", "°")
def required_avs_deg(mass_kg: float, start: float, per_kg: float, floor: float) -> float:
    """Table 5."""
    return at_least(start - per_kg * mass_kg, floor)


@printed(unit="kg·m·deg")
def righting_energy_kg_m_deg(mass_kg: float, gz_area_m_deg: float) -> float:
    """Clause 6.4."""
    return stated(mass_kg, "kg") * stated(gz_area_m_deg, "m·deg")


@printed("FDS")
def dynamic_stability_factor(gz_area_m_deg: float, hull_length_m: float) -> float:
    """FDS, clause 6.6.2."""
    return gz_area_m_deg / (15.81 * sqrt(hull_length_m))


@printed("FIR")
def inversion_recovery_factor(avs_deg: float, mass_kg: float) -> float:
    """FIR, clause 6.6.3."""
    return avs_deg / (100 if mass_kg >= HEAVY_BOAT_KG else 125 - mass_kg / 1600)


def recovery_ratio(
    gz90_m: float, mass_kg: float, sail_area_m2: float, sail_centre_height_m: float
) -> float:
    """FR, formula 8 of clause 6.6.4, from which FKR follows."""
    return gz90_m * mass_kg / (2 * sail_area_m2 * sail_centre_height_m)


@printed("FKR")
def knockdown_recovery_factor(ratio: float) -> float:
    """FKR, clause 6.6.4, for a vanishing angle of 90° or more."""
    return 0.875 + 0.0833 * ratio if ratio >= STRONG_RECOVERY_RATIO else 0.5 + 0.333 * ratio


@printed("LBS")
def length_base_size_m(waterline_length_m: float, hull_length_m: float) -> float:
    """LBS, formula 10."""
    return (2 * waterline_length_m + hull_length_m) / 3


@printed("FDL")
def displacement_length_factor(mass_kg: float, base_size_m: float) -> float:
    """FDL, clause 6.6.5. Past 41 m, far outside the scope, it has no value and gives 0."""
    divisor = base_size_m**3 * (333 - 8 * base_size_m)
    return 0 if divisor <= 0 else sqrt(0.6 + 15 * mass_kg * (base_size_m / 11) ** 0.2 / divisor)


@printed("FB")
def beam_ratio(hull_beam_m: float, mass_kg: float) -> float:
    """FB, formula 12."""
    return 3.3 * hull_beam_m / cbrt(0.03 * mass_kg)


@printed("FBD")
def beam_displacement_factor(ratio: float, waterline_beam_m: float, hull_beam_m: float) -> float:
    """FBD, clause 6.6.6."""
    if ratio > WIDE_BEAM_RATIO:
        return sqrt(13.31 * waterline_beam_m / (hull_beam_m * ratio**3))
    if ratio < NARROW_BEAM_RATIO:
        return sqrt(waterline_beam_m * ratio**2 / (1.682 * hull_beam_m))
    return 1.118 * sqrt(waterline_beam_m / hull_beam_m)


@printed("FWM")
def wind_moment_factor(
    mass_kg: float, lever_m: float, sail_area_m2: float, heeling_arm_m: float, flooding_deg: float
) -> float:
    """FWM, clause 6.6.7, for flooding before 90°. A boat already past vanishing needs no wind."""
    heeling = sail_area_m2 * heeling_arm_m * abs(cos_deg(flooding_deg)) ** 1.3
    return sqrt(13 * mass_kg * max(lever_m, 0) / heeling) / 17


@printed("FDF")
def downflooding_factor(flooding_deg: float) -> float:
    """FDF, clause 6.6.8, without the credit for buoyancy when flooded."""
    return flooding_deg / 90


@printed("FDF")
def credited_downflooding_factor(factor: float, credit: float) -> float:
    """FDF, clause 6.6.8, of a boat that has buoyancy and a positive GZ when flooded."""
    return factor * credit


def stability_index(base_size_m: float, factors: Iterable[float]) -> float:
    """STIX, clause 6.6.9."""
    return (7 + 2.25 * base_size_m) * sqrt(prod(factors))


@printed("STIX")
def stability_index_of(base_size_m: float, *factors: float) -> float:
    """STIX, with each factor as an input of its own."""
    return stability_index(base_size_m, factors)

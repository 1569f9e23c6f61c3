"""The formulas of clauses 6.2 and 6.3, and of Annexes A and B."""

from math import prod

from rules.core.text.arithmetic import (
    at_least,
    at_most,
    atan2_deg,
    cbrt,
    greater_of,
    power,
    sqrt,
    stated,
)
from rules.core.text.working import printed

MM2_PER_CM2 = 100


@printed("Limit", "m³")
def small_recess_volume_m3(hull_length_m: float, hull_beam_m: float, freeboard_m: float) -> float:
    """What the slow recesses of a fully enclosed boat must stay below, clause 3.1.8."""
    return hull_length_m * hull_beam_m * freeboard_m / 40


def flooding_area_cm2(hull_length_m: float, hull_beam_m: float, freeboard_m: float) -> float:
    """The area of openings that defines φDA, clause 3.3.2."""
    return 1.2 * hull_length_m * hull_beam_m * freeboard_m


@printed("Required", "m")
def basic_height_m(hull_length_m: float, divisor: float) -> float:
    """Clause 6.2.2.2 a), before its limits."""
    return hull_length_m / divisor


@printed("required", "m")
def reduced_height_m(height_m: float, share: float) -> float:
    """Clause 6.2.2.2 b) and c)."""
    return height_m * share


@printed("allowed", "mm²")
def small_openings_area_mm2(hull_length_m: float) -> float:
    """Clause 6.2.2.2 b)."""
    return 50 * hull_length_m**2


@printed("required", "m")
def full_method_height_m(hull_length_m: float, *factors: float) -> float:
    """Formula A.1, before the limits of Table A.1."""
    return hull_length_m / 15 * prod(factors)


@printed("F1")
def position_factor(
    from_bow_m: float, from_edge_m: float, hull_length_m: float, hull_beam_m: float
) -> float:
    """F1, formula A.2."""
    from_end_m = stated(at_most(from_bow_m, hull_length_m - from_bow_m))
    return greater_of(1 - from_end_m / hull_length_m, 1 - from_edge_m / hull_beam_m)


@printed("large opening", "mm²")
def large_opening_mm2(hull_length_m: float) -> float:
    """The area from which F2 is 1, formula A.3."""
    return (30 * hull_length_m) ** 2


@printed("F2")
def size_factor(area_mm2: float, from_bow_m: float, hull_length_m: float) -> float:
    """F2, formulas A.3 and A.4."""
    if area_mm2 >= large_opening_mm2(hull_length_m):
        return 1
    return 1 + from_bow_m / hull_length_m * (sqrt(area_mm2) / (75 * hull_length_m) - 0.4)


@printed("F3")
def slow_recess_factor(
    volume_m3: float, hull_length_m: float, hull_beam_m: float, freeboard_m: float
) -> float:
    """F3 of a recess that is not quick-draining, formula A.5, before its upper limit."""
    return 0.7 + sqrt(volume_m3 / (hull_length_m * hull_beam_m * freeboard_m))


@printed("F4")
def displacement_factor(volume_m3: float, hull_length_m: float, beam_m: float) -> float:
    """F4, formula A.6."""
    return cbrt(10 * volume_m3 / (hull_length_m * beam_m**2))


@printed(unit="°")
def approximate_flooding_deg(height_m: float, off_centre_m: float) -> float:
    """Formula B.1."""
    return atan2_deg(height_m, off_centre_m)


@printed("Limit", "m")
def exempt_depth_m(breadth_m: float, share: float) -> float:
    """The depth of a shallow recess or a bulwark that clause 6.3.1 exempts."""
    return share * breadth_m


@printed("Required", "m²")
def exempt_drainage_m2(per_m3: float, volume_m3: float) -> float:
    """Clause 6.3.1."""
    return per_m3 * volume_m3


@printed("FR", "m")
def recess_freeboard_m(aft_m: float, side_m: float, forward_m: float) -> float:
    """FR, clause 6.3.2.1."""
    return (aft_m + 2 * side_m + forward_m) / 4


@printed("Allowed loss", "%")
def allowed_loss_percent(factor: float, freeboard_m: float, hull_length_m: float) -> float:
    """Clause 6.3.2.1."""
    return factor * freeboard_m / hull_length_m


def rectangle_inertia_m4(length_m: float, breadth_m: float) -> float:
    """No surface of this length and breadth has a greater second moment."""
    return length_m * breadth_m**3 / 12


@printed("Loss", "%")
def loss_by_gm_percent(inertia_m4: float, mass_kg: float, gm_m: float) -> float:
    """Formula 1."""
    return 102_500 * inertia_m4 / (mass_kg * gm_m)


@printed("Loss", "%")
def loss_by_waterplane_percent(inertia_m4: float, waterplane_inertia_m4: float) -> float:
    """Formula 2."""
    return 245 * inertia_m4 / waterplane_inertia_m4


@printed("Loss", "%")
def loss_by_size_percent(
    length_m: float, breadth_m: float, hull_length_m: float, hull_beam_m: float
) -> float:
    """Formula 3, for monohulls."""
    return 270 * power(length_m * breadth_m**3 / (hull_length_m * hull_beam_m**3), 0.7)


@printed("Required", "N·m")
def swamped_moment_nm(mass_kg: float, per_kg: float) -> float:
    """Clause 6.3.3."""
    return per_kg * mass_kg


@printed("Fill", "%")
def swamped_fill_percent(least_freeboard_m: float, hull_length_m: float) -> float:
    """Formula 4. A recess cannot be less than empty."""
    return at_least(60 - 240 * least_freeboard_m / hull_length_m, 0)

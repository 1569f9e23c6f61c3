"""The formulas of clauses 6.2 and 6.3, and of Annexes A and B."""

from math import atan2, cbrt, degrees, prod, sqrt

MM2_PER_CM2 = 100


def small_recess_volume_m3(hull_length_m: float, hull_beam_m: float, freeboard_m: float) -> float:
    """What the slow recesses of a fully enclosed boat must stay below, clause 3.1.8."""
    return hull_length_m * hull_beam_m * freeboard_m / 40


def flooding_area_cm2(hull_length_m: float, hull_beam_m: float, freeboard_m: float) -> float:
    """The area of openings that defines φDA, clause 3.3.2."""
    return 1.2 * hull_length_m * hull_beam_m * freeboard_m


def small_openings_area_mm2(hull_length_m: float) -> float:
    """Clause 6.2.2.2 b)."""
    return 50 * hull_length_m**2


def full_method_height_m(hull_length_m: float, *factors: float) -> float:
    """Formula A.1, before the limits of Table A.1."""
    return hull_length_m / 15 * prod(factors)


def position_factor(
    from_bow_m: float, from_edge_m: float, hull_length_m: float, hull_beam_m: float
) -> float:
    """F1, formula A.2."""
    from_end_m = min(from_bow_m, hull_length_m - from_bow_m)
    return max(1 - from_end_m / hull_length_m, 1 - from_edge_m / hull_beam_m)


def size_factor(area_mm2: float, from_bow_m: float, hull_length_m: float) -> float:
    """F2, formulas A.3 and A.4."""
    if area_mm2 >= (30 * hull_length_m) ** 2:
        return 1
    return 1 + from_bow_m / hull_length_m * (sqrt(area_mm2) / (75 * hull_length_m) - 0.4)


def slow_recess_factor(
    volume_m3: float, hull_length_m: float, hull_beam_m: float, freeboard_m: float
) -> float:
    """F3 of a recess that is not quick-draining, formula A.5, before its upper limit."""
    return 0.7 + sqrt(volume_m3 / (hull_length_m * hull_beam_m * freeboard_m))


def displacement_factor(volume_m3: float, hull_length_m: float, beam_m: float) -> float:
    """F4, formula A.6."""
    return cbrt(10 * volume_m3 / (hull_length_m * beam_m**2))


def approximate_flooding_deg(height_m: float, off_centre_m: float) -> float:
    """Formula B.1."""
    return degrees(atan2(height_m, off_centre_m))


def recess_freeboard_m(aft_m: float, side_m: float, forward_m: float) -> float:
    """FR, clause 6.3.2.1."""
    return (aft_m + 2 * side_m + forward_m) / 4


def allowed_loss_percent(factor: float, freeboard_m: float, hull_length_m: float) -> float:
    """Clause 6.3.2.1."""
    return factor * freeboard_m / hull_length_m


def rectangle_inertia_m4(length_m: float, breadth_m: float) -> float:
    """No surface of this length and breadth has a greater second moment."""
    return length_m * breadth_m**3 / 12


def loss_by_gm_percent(inertia_m4: float, mass_kg: float, gm_m: float) -> float:
    """Formula 1."""
    return 102_500 * inertia_m4 / (mass_kg * gm_m)


def loss_by_waterplane_percent(inertia_m4: float, waterplane_inertia_m4: float) -> float:
    """Formula 2."""
    return 245 * inertia_m4 / waterplane_inertia_m4


def loss_by_size_percent(
    length_m: float, breadth_m: float, hull_length_m: float, hull_beam_m: float
) -> float:
    """Formula 3, for monohulls."""
    return float(270 * (length_m * breadth_m**3 / (hull_length_m * hull_beam_m**3)) ** 0.7)


def swamped_fill_percent(least_freeboard_m: float, hull_length_m: float) -> float:
    """Formula 4. A recess cannot be less than empty."""
    return max(0, 60 - 240 * least_freeboard_m / hull_length_m)

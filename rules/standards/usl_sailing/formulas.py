"""The formulas of USL C.12.8 and C.14. Angles are in degrees, and moments in newton metres."""

from collections.abc import Sequence
from itertools import pairwise

from rules.core.curves.gz import Point
from rules.core.text.arithmetic import at_most, cos_deg, sin_deg, stated
from rules.core.text.working import printed

GRAVITY_M_S2 = 9.807
NM_PER_KNM = 1000
TRUNCATION_DEG = 35
MOST_DOWNFLOODING_DEG = 60
LEAST_PLOTTED_DEG = 90
MOST_PLOTTED_DEG = 120


def capped(points: Sequence[Point], most_m: float) -> tuple[Point, ...]:
    """The curve cut off level at a lever, C.12.8.3(3)(a)."""
    cut = [(points[0][0], min(points[0][1], most_m))]
    for (angle, lever), (next_angle, next_lever) in pairwise(points):
        if min(lever, next_lever) < most_m < max(lever, next_lever):
            crossing = angle + (next_angle - angle) * (most_m - lever) / (next_lever - lever)
            if angle < crossing < next_angle:
                cut.append((crossing, most_m))
        cut.append((next_angle, min(next_lever, most_m)))
    return tuple(cut)


def net_area_m_deg(points: Sequence[Point]) -> float:
    """I, C.12.8.3(3)(b). Area below the axis counts against it."""
    return sum((a[1] + b[1]) / 2 * (b[0] - a[0]) for a, b in pairwise(points))


def heeling_arm_m(upright_arm_m: float, heel_deg: float) -> float:
    """HZ at an angle of heel, C.12.8.3(3)(b)."""
    return upright_arm_m * cos_deg(heel_deg) ** 2


@printed("HZ_A", "m")
def static_arm_m(gz_m: float, deck_edge_deg: float) -> float:
    """HZ_A, C.12.8.3(3)(b)(1)."""
    return stated(gz_m, "m") / cos_deg(deck_edge_deg) ** 2


@printed("HZ", "m")
def dynamic_arm_m(area_m_deg: float, angle_deg: float) -> float:
    """HZ_B or HZ_C, by the note to C.12.8.3(3)(b)."""
    angle_deg = stated(at_most(angle_deg, 90))
    return stated(area_m_deg, "m·deg") / (angle_deg / 2 + 14.3 * sin_deg(stated(2 * angle_deg)))


@printed(unit="m³")
def area_moment_m3(area_m2: float, lever_m: float) -> float:
    """C.12.8.3(3)(c)."""
    return stated(area_m2, "m²") * stated(lever_m, "m")


@printed("Pressure", "Pa")
def pressure_pa(arm_m: float, displacement_kg: float, windage_m3: float) -> float:
    """C.12.8.3(3)(e). The windage is its area times its lever."""
    moment_nm = stated(arm_m, "m") * stated(displacement_kg, "kg") * GRAVITY_M_S2
    return moment_nm / stated(windage_m3, "m³")


def largest_windage_m3(arm_m: float, displacement_kg: float, least_pressure_pa: float) -> float:
    """C.12.8.3(3)(e), solved for the area times the lever."""
    return arm_m * displacement_kg * GRAVITY_M_S2 / least_pressure_pa


@printed("Power", "kg/m²")
def sail_carrying_kg_m2(
    displacement_kg: float, hull_spacing_m: float, sail_area_m2: float, mast_height_m: float
) -> float:
    """C.14.2."""
    return 0.6 * displacement_kg * hull_spacing_m / (2 * sail_area_m2 * mast_height_m)


def wind_moment_nm(wind_pa: float, windage_m3: float) -> float:
    """C.14.3.1 and C.14.4.4."""
    return stated(wind_pa, "Pa") * stated(windage_m3, "m³")


@printed("Wind", "kN·m")
def wind_moment_knm(wind_pa: float, windage_m3: float) -> float:
    return wind_moment_nm(wind_pa, windage_m3) / NM_PER_KNM


@printed("Required", "m·deg")
def required_area_m_deg(least_m_deg: float, full_deg: float, angle_deg: float) -> float:
    """C.14.3.3."""
    return least_m_deg * (full_deg / angle_deg)


def heeling_lever_m(moment_nm: float, displacement_kg: float) -> float:
    """The GZ at which the boat balances a moment, C.14.4.5."""
    return moment_nm / (stated(displacement_kg, "kg") * GRAVITY_M_S2)


@printed("Lever", "m")
def crowded_lever_m(passengers_knm: float, wind_knm: float, displacement_kg: float) -> float:
    """C.14.4.5, for passengers and wind together."""
    moment_knm = stated(passengers_knm, "kN·m") + stated(wind_knm, "kN·m")
    return heeling_lever_m(NM_PER_KNM * moment_knm, displacement_kg)


@printed("Allowed", "m")
def allowed_lever_m(greatest_gz_m: float, share_percent: float) -> float:
    """C.14.4.5."""
    return stated(greatest_gz_m, "m") * share_percent / 100

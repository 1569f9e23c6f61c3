"""The statics behind a change. Metres, kilograms and degrees."""

from collections.abc import Iterable, Sequence
from math import copysign, cos, degrees, radians, sin
from typing import NamedTuple

SEA_WATER_KG_M3 = 1025
WATERPLANE_COEFFICIENT = 0.68
PLACES = 5


class Shift(NamedTuple):
    """How far the centre of gravity moves: down, and towards the side that rises."""

    down_m: float
    across_m: float = 0


def shifted_curve(points: Iterable[Sequence[float]], shift: Shift) -> list[list[float]]:
    """Return the GZ curve after a shift of G: GZ' = GZ + down × sin φ + across × cos φ."""

    def gain(heel: float) -> float:
        return shift.down_m * sin(heel) + shift.across_m * cos(heel)

    return [[angle, round(gz + gain(radians(angle)), PLACES) + 0.0] for angle, gz in points]


def swung_keel(offset_m: float, cant_deg: float, new_cant_deg: float) -> Shift:
    """Swing G on a circle, given that the keel at `cant_deg` holds it `offset_m` off centre."""
    if cant_deg == new_cant_deg:
        return Shift(0)
    before, after = radians(cant_deg), radians(new_cant_deg)
    radius = offset_m / sin(before)
    return Shift(abs(radius) * (cos(after) - cos(before)), radius * sin(after) - offset_m)


def bulb_position(depth_m: float, cant_deg: float, side: float) -> Shift:
    cant = radians(cant_deg)
    return Shift(depth_m * cos(cant), copysign(depth_m * sin(cant), side))


def area_gain_m_deg(down_m: float, to_deg: float) -> float:
    """Return the area gained by lowering G: the integral of down × sin φ from upright."""
    return degrees(down_m * (1 - cos(radians(to_deg))))


def vanishing_on_line_deg(avs_deg: float, gz90_m: float, down_m: float) -> float:
    """The new vanishing angle, if the old curve ran straight from 90° through its own."""
    low, high = 90.0, 180.0
    for _ in range(40):
        heel = (low + high) / 2
        lever = gz90_m * (avs_deg - heel) / (avs_deg - 90) + down_m * sin(radians(heel))
        low, high = (heel, high) if lever > 0 else (low, heel)
    return low


def sinkage_m(added_kg: float, waterline_length_m: float, waterline_beam_m: float) -> float:
    waterplane_m2 = WATERPLANE_COEFFICIENT * waterline_length_m * waterline_beam_m
    return added_kg / (SEA_WATER_KG_M3 * waterplane_m2)

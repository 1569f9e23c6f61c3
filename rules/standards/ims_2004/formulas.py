"""The formulas of IMS 205. Arguments are metric; 205.2 itself is written in feet and pounds."""

from rules.core.text.arithmetic import at_most, kept_within, power, stated
from rules.core.text.working import printed
from rules.core.units import FOOT_M, POUND_KG

METRES_PER_FOOT = FOOT_M
KILOGRAMS_PER_POUND = POUND_KG
MOST_CAPSIZE_INCREMENT = 5.0
MOST_SIZE_INCREMENT = 10.0


def feet(metres: float) -> float:
    return stated(metres / METRES_PER_FOOT, "ft")


def pounds(kilograms: float) -> float:
    return stated(kilograms / KILOGRAMS_PER_POUND, "lb")


def _displacement_root_ft(displacement_kg: float) -> float:
    return power(pounds(displacement_kg) / 64, 0.3333)


@printed("CI")
def capsize_increment(max_beam_m: float, displacement_kg: float) -> float:
    """CI, 205.2."""
    increment = 18.75 * (2.0 - feet(max_beam_m) / _displacement_root_ft(displacement_kg))
    return kept_within(increment, -MOST_CAPSIZE_INCREMENT, MOST_CAPSIZE_INCREMENT)


@printed("SI")
def size_increment(displacement_kg: float, lsm0_m: float) -> float:
    """SI, 205.2. It has no lower limit."""
    size_ft = (12.0 * _displacement_root_ft(displacement_kg) + feet(lsm0_m)) / 3.0
    return at_most((size_ft - 30.0) / 3.0, MOST_SIZE_INCREMENT)


@printed("LPS + CI + SI")
def stability_index(lps_deg: float, capsize: float, size: float) -> float:
    """205.2."""
    return sum((lps_deg, capsize, size))


@printed("BLRI")
def ballast_leeward_recovery_index(
    ra90_m: float, displacement_kg: float, sail_area_m2: float, sail_centre_height_m: float
) -> float:
    """BLRI, 205.3 a)."""
    return ra90_m * displacement_kg / (2 * sail_area_m2 * sail_centre_height_m) * 0.333 + 0.5


@printed("Minimum")
def minimum_blri(base: float, lsm1_m: float) -> float:
    """205.3 b)."""
    return base + 0.007 * (lsm1_m - 5)

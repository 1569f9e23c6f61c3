"""The formulas of section H. Lengths are in millimetres, and each result is rounded as H.6 says."""

from math import ceil, floor, inf

from rules.core.text.arithmetic import Binding, at_least, at_most, cbrt, sqrt, stated, written
from rules.core.text.working import printed

CERTIFICATION_STEP_KG = 0.1
INSPECTION_STEP_KG = 0.02
# 0.85 is not exact in binary, so a true half can come out a hair below it.
_HAIR = 1e-9


def measured(length_mm: float) -> int:
    """H.6.1."""
    return ceil(length_mm - _HAIR)


@written("{}, rounded", Binding.WORDS)
def calculated(value: float) -> int:
    """H.6.5. A half goes up."""
    return floor(value + 0.5 + _HAIR)


def weighed_kg(weight_kg: float, step_kg: float) -> float:
    """H.6.3 and H.6.4."""
    return round(calculated(weight_kg / step_kg) * step_kg, 2)


def mean(*lengths_mm: float) -> int:
    """Freeboard, H.5.15, and quarter beam length, H.5.19."""
    return calculated(sum(lengths_mm) / len(lengths_mm))


@printed("S", "mm²")
def sail_area_mm2(a: float, b: float, i: float, j: float) -> int:
    """S, H.4.1."""
    return calculated((100 * a * b + 85 * i * j) / 200)


@printed("√S", "mm")
def sail_root(area_mm2: float) -> int:
    return calculated(sqrt(area_mm2))


@printed("∛D", "mm")
def displacement_root(weight_kg: float) -> int:
    """The actual ∛D, H.5.14."""
    return calculated(cbrt(weight_kg * 1_000_000))


@printed("most that counts", "mm")
def largest_displacement_root(mlwl: float) -> int:
    """H.4.2."""
    return calculated(0.2 * mlwl + 25)


@printed("least without penalty", "mm")
def least_displacement_root(mlwl: float) -> int:
    """The least without penalty, H.4.2."""
    return calculated(0.2 * mlwl + 10)


@printed("as rated", "mm")
def rated_displacement_root(actual: float, mlwl: float) -> float:
    """The ∛D that the rating uses, H.4.2."""
    deficit = at_least(stated(least_displacement_root(mlwl)) - actual, 0)
    return at_least(at_most(actual - deficit, stated(largest_displacement_root(mlwl))), 0)


@printed("free draught", "mm")
def free_draught(mlwl: float) -> int:
    """H.4.3."""
    return calculated(0.16 * mlwl + 89)


@printed("penalty", "mm")
def draught_penalty(draught: float, mlwl: float) -> float:
    """H.4.3."""
    return 3 * at_least(draught - stated(free_draught(mlwl)), 0)


@printed("free freeboard", "mm")
def free_freeboard(actual_displacement_root: float) -> int:
    """H.4.4."""
    return calculated(0.28 * actual_displacement_root + 23)


@printed("penalty", "mm")
def freeboard_penalty(freeboard: float, actual_displacement_root: float) -> float:
    """H.4.4."""
    return at_least(stated(free_freeboard(actual_displacement_root)) - freeboard, 0)


@printed("free QBL", "mm")
def free_qbl(mlwl: float) -> int:
    """H.4.5. The percentage is not rounded."""
    return calculated(mlwl * (100 - sqrt(0.02 * mlwl)) / 100)


@printed("excess", "mm")
def qbl_excess(qbl: float, mlwl: float) -> float:
    """H.4.5."""
    return at_least(qbl - stated(free_qbl(mlwl)), 0)


@printed("L", "mm")
def measured_length(mlwl: float, excess: float) -> int:
    """L, H.5.20."""
    return calculated(mlwl + excess / 2)


@printed("Rating", "mm")
def rating(length: float, root_s: float, root_d: float, penalties: float) -> float:
    """H.1. It is infinite where H.4.2 leaves no displacement."""
    if root_d == 0:
        return inf
    return calculated((length + root_s) / 4 + length * root_s / (12 * root_d) + penalties)


@printed("Allowed", "mm")
def largest_width(share: float, base: float, plus: float) -> int:
    """A sail's width from B or J, G.3.3 and G.4.2."""
    return calculated(share * base + plus)


def least_j(half_width: float) -> float:
    """G.4.2."""
    return 2 * (half_width - 50)


@printed(unit="mm")
def needed_j(half_width: float) -> float:
    """G.4.2. A sail so narrow that it fits any J needs none."""
    return at_least(least_j(half_width), 0)


@printed("Allowed", "mm")
def largest_deck_round(beam: float, parts: float) -> int:
    """D.2.3(e)."""
    return calculated(beam / parts)


@printed(unit="mm")
def difference(first: float, second: float) -> float:
    """Between the two QBLs, or between an inspection and the certificate."""
    return abs(first - second)


@printed("Limit from the certificate", "mm")
def inspection_limit(certified: float, allowance: float) -> float:
    """C.10.1. The allowance is negative where a figure may fall short."""
    return certified + allowance

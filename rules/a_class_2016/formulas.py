"""The formulas of section H. Lengths are in millimetres, and each result is rounded as H.6 says."""

from math import cbrt, ceil, floor, inf, sqrt

CERTIFICATION_STEP_KG = 0.1
INSPECTION_STEP_KG = 0.02
# 0.85 is not exact in binary, so a true half can come out a hair below it.
_HAIR = 1e-9


def measured(length_mm: float) -> int:
    """H.6.1."""
    return ceil(length_mm - _HAIR)


def calculated(value: float) -> int:
    """H.6.5. A half goes up."""
    return floor(value + 0.5 + _HAIR)


def weighed_kg(weight_kg: float, step_kg: float) -> float:
    """H.6.3 and H.6.4."""
    return round(calculated(weight_kg / step_kg) * step_kg, 2)


def mean(*lengths_mm: float) -> int:
    """Freeboard, H.5.15, and quarter beam length, H.5.19."""
    return calculated(sum(lengths_mm) / len(lengths_mm))


def sail_area_mm2(a: float, b: float, i: float, j: float) -> int:
    """S, H.4.1."""
    return calculated((100 * a * b + 85 * i * j) / 200)


def sail_root(area_mm2: float) -> int:
    return calculated(sqrt(area_mm2))


def displacement_root(weight_kg: float) -> int:
    """The actual ∛D, H.5.14."""
    return calculated(cbrt(weight_kg * 1_000_000))


def largest_displacement_root(mlwl: float) -> int:
    """H.4.2."""
    return calculated(0.2 * mlwl + 25)


def least_displacement_root(mlwl: float) -> int:
    """The least without penalty, H.4.2."""
    return calculated(0.2 * mlwl + 10)


def rated_displacement_root(actual: float, mlwl: float) -> float:
    """The ∛D that the rating uses, H.4.2."""
    deficit = max(0, least_displacement_root(mlwl) - actual)
    return max(0, min(actual - deficit, largest_displacement_root(mlwl)))


def free_draught(mlwl: float) -> int:
    """H.4.3."""
    return calculated(0.16 * mlwl + 89)


def draught_penalty(draught: float, mlwl: float) -> float:
    """H.4.3."""
    return 3 * max(0, draught - free_draught(mlwl))


def free_freeboard(actual_displacement_root: float) -> int:
    """H.4.4."""
    return calculated(0.28 * actual_displacement_root + 23)


def freeboard_penalty(freeboard: float, actual_displacement_root: float) -> float:
    """H.4.4."""
    return max(0, free_freeboard(actual_displacement_root) - freeboard)


def free_qbl(mlwl: float) -> int:
    """H.4.5. The percentage is not rounded."""
    return calculated(mlwl * (100 - sqrt(0.02 * mlwl)) / 100)


def qbl_excess(qbl: float, mlwl: float) -> float:
    """H.4.5."""
    return max(0, qbl - free_qbl(mlwl))


def measured_length(mlwl: float, excess: float) -> int:
    """L, H.5.20."""
    return calculated(mlwl + excess / 2)


def rating(length: float, root_s: float, root_d: float, penalties: float) -> float:
    """H.1. It is infinite where H.4.2 leaves no displacement."""
    if root_d == 0:
        return inf
    return calculated((length + root_s) / 4 + length * root_s / (12 * root_d) + penalties)


def largest_width(share: float, base: float, plus: float) -> int:
    """A sail's width from B or J, G.3.3 and G.4.2."""
    return calculated(share * base + plus)


def least_j(half_width: float) -> float:
    """G.4.2."""
    return 2 * (half_width - 50)


def largest_deck_round(beam: float, parts: float) -> int:
    """D.2.3(e)."""
    return calculated(beam / parts)

"""The design estimates of the canting-keel paper. No rulebook reads them."""

from cmath import sqrt as complex_sqrt
from math import cos, isclose, isfinite, pi, radians, sin

from rules.core.bounds import clamp
from rules.core.errors import RulesError

SEA_WATER_KG_M3 = 1025.0
_STATIONS = 2000
# Far beyond any yacht, and near enough that no square overflows or vanishes.
_SMALLEST, _LARGEST = 1e-9, 1e12


def _require(name: str, value: float, least: float = _SMALLEST, most: float = _LARGEST) -> None:
    if not isfinite(value) or abs(value) > _LARGEST:
        raise RulesError(f"The {name} must be a real number of a sensible size.")
    if not least <= value <= most:
        bound = "more than 0" if least == _SMALLEST else f"at least {least:g}"
        upper = "" if most == _LARGEST else f" and at most {most:g}"
        raise RulesError(f"The {name} must be {bound}{upper}.")


def displacement_for_equal_moment_kg(displacement_kg: float, gz_m: float, new_gz_m: float) -> float:
    """The displacement that gives the same righting moment with another arm, section 5."""
    _require("displacement", displacement_kg)
    _require("righting arm", gz_m)
    _require("new righting arm", new_gz_m)
    return displacement_kg * gz_m / new_gz_m


def _dynamic_pressure_pa(speed_m_s: float, density_kg_m3: float) -> float:
    _require("speed", speed_m_s)
    _require("density", density_kg_m3)
    return density_kg_m3 * speed_m_s**2 / 2


def induced_drag_n(
    heeling_force_n: float,
    speed_m_s: float,
    effective_draught_m: float,
    density_kg_m3: float = SEA_WATER_KG_M3,
) -> float:
    """The induced drag of one foil, by equation 1: F² / (π ρ V² T²)."""
    _require("heeling force", heeling_force_n, 0)
    _require("effective draught", effective_draught_m)
    pressure = _dynamic_pressure_pa(speed_m_s, density_kg_m3)
    return heeling_force_n**2 / (2 * pi * pressure * effective_draught_m**2)


def gap_m(stagger_m: float, leeway_deg: float, downwash_deg: float) -> float:
    """How far the aft foil runs from the forward one's wake, on either side of it: section 5.1."""
    _require("distance between the foils", stagger_m, 0)
    _require("leeway", leeway_deg, -90, 90)
    _require("downwash angle", downwash_deg, -90, 90)
    return abs(stagger_m * sin(radians(leeway_deg - downwash_deg)))


def interference_factor(span_ratio: float, gap_ratio: float) -> float:
    """σ of equation 2 for elliptic loading, from b₂/b₁ and g/b₁.

    It is the first foil's far-wake downwash along the second, weighted by the second's load.
    """
    _require("span ratio", span_ratio)
    _require("gap ratio", gap_ratio, 0)
    if span_ratio > 1:
        # Each foil does to the other what is done to it, and this way no tip vortex is crossed.
        span_ratio, gap_ratio = 1 / span_ratio, gap_ratio / span_ratio
    if gap_ratio == 0:
        return span_ratio
    total = 0.0
    for station in range(_STATIONS):
        turn = (station + 0.5) * pi / (2 * _STATIONS)
        # A point on the second foil, in half spans of the first.
        place = complex(span_ratio * cos(turn), 2 * gap_ratio)
        downwash = 1 - (place / (complex_sqrt(place - 1) * complex_sqrt(place + 1))).real
        total += downwash * sin(turn) ** 2
    return span_ratio * total * 2 / _STATIONS


def relative_drag(second_share: float, span_ratio: float, gap_ratio: float) -> float:
    """The drag of equation 2, over the drag with the whole load on the first foil."""
    _require("second foil's share of the load", second_share, 0, 1)
    sigma = interference_factor(span_ratio, gap_ratio)
    first, second = 1 - second_share, second_share / span_ratio
    return first**2 + 2 * sigma * first * second + second**2


def two_foil_drag_n(
    side_force_n: float,
    second_share: float,
    first_span_m: float,
    second_span_m: float,
    gap_m: float,
    speed_m_s: float,
    density_kg_m3: float = SEA_WATER_KG_M3,
) -> float:
    """The drag of two foils, by equation 2: (L₁²/b₁² + 2σ L₁L₂/(b₁b₂) + L₂²/b₂²) / (q π)."""
    _require("side force", side_force_n, 0)
    _require("first foil's span", first_span_m)
    _require("second foil's span", second_span_m)
    _require("gap", gap_m, 0)
    pressure = _dynamic_pressure_pa(speed_m_s, density_kg_m3)
    alone = side_force_n**2 / (pressure * pi * first_span_m**2)
    return alone * relative_drag(second_share, second_span_m / first_span_m, gap_m / first_span_m)


def best_share(span_ratio: float, gap_ratio: float) -> float:
    """The second foil's share of the load at which equation 2 is least."""
    sigma = interference_factor(span_ratio, gap_ratio)
    if isclose(span_ratio, 1, rel_tol=1e-6):
        # With no gap either, any share is as good as a half.
        return 0.5
    share = span_ratio * (span_ratio - sigma) / (1 - 2 * sigma * span_ratio + span_ratio**2)
    return clamp(share, 0, 1)

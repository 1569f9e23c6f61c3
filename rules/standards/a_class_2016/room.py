"""How much sail or length a boat could add within its rating. A negative figure must come off."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from math import inf

from rules.core.bounds import Bounds
from .rating import Rating

# A rating is at least (L + √S) / 4, so no figure that passes comes near these.
_MOST_AREA_MM2 = 25_000_000
_MOST_LENGTH_MM = 5000


def _largest(rating_at: Callable[[int], float], top: int, most: float) -> int | None:
    """The largest passing value of a figure that only ever raises the rating."""
    passing = bisect_right(range(top), most, key=rating_at)
    return passing - 1 if 0 < passing < top else None


def _largest_mlwl(rating: Rating, most: float) -> int | None:
    """The longest passing MLWL. Length moves H.4's limits either way, so each is tried."""

    def passes(mlwl: int) -> bool:
        return replace(rating, mlwl=Bounds.exactly(mlwl)).value.low <= most

    now = int(rating.mlwl.low)
    if passes(now):
        return next(mlwl for mlwl in range(now, _MOST_LENGTH_MM) if not passes(mlwl + 1))
    # A waterline no longer than the quarter beam length would be another hull.
    return next((mlwl for mlwl in range(now, int(rating.qbl.low), -1) if passes(mlwl)), None)


def room(rating: Rating, most: float) -> dict[str, float]:
    """What each figure could gain with all the others unchanged, where a change in it can pass."""
    if rating.value.exact in (None, inf):
        return {}

    def with_b(b: int) -> float:
        return replace(rating, b=Bounds.exactly(b)).value.low

    def with_j(j: int) -> float:
        return replace(rating, j=Bounds.exactly(j)).value.low

    found = {
        "sail_area_mm2": (_largest(rating.with_sail_area, _MOST_AREA_MM2, most), rating.sail_area),
        "b_mm": (_largest(with_b, _MOST_LENGTH_MM, most), rating.b),
        "j_mm": (_largest(with_j, _MOST_LENGTH_MM, most), rating.j),
        "mlwl_mm": (_largest_mlwl(rating, most), rating.mlwl),
    }
    return {name: best - now.low for name, (best, now) in found.items() if best is not None}

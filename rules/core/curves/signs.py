"""Two-sided GZ tables whose signs follow another convention than ours.

In ours, a righting lever is positive at positive heel and negative at negative heel, and any
ballast is to windward at positive heel.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from rules.core.bounds import clamp

Points = Sequence[Sequence[float]]
# Levers on one side by rising heel, without the upright one. A righting lever is positive.
_Side = list[tuple[float, float]]

# A boat with its ballast to leeward may lie over this far before its lever turns to right it.
_MOST_LIST_DEG = 45
_LONG_STEP_DEG = 20
# A boat in loll has a shallow dip beside upright, of up to this share of its greatest lever.
_LOLL_SHARE = 0.15


@dataclass(frozen=True)
class CorrectedSigns:
    """A table in our convention, and what had to be done to it."""

    points: tuple[tuple[float, float], ...]
    turned_over: bool
    mirrored: bool

    @property
    def findings(self) -> list[str]:
        found = []
        if self.turned_over:
            found.append(
                "The levers on one side or both seem to have the wrong sign, as when leeward "
                "levers are given as positive. Taken as they are, they capsize the boat."
            )
        if self.mirrored:
            found.append(
                "The table seems to be mirrored: the lever is negative when upright, which puts "
                "the ballast to leeward at positive heel."
            )
        return found


def correct_signs(points: Points, noise: float) -> CorrectedSigns | None:
    """Correct a table of levers or moments, in the unit of `noise`. None if it looks right."""
    positive = [(angle, lever) for angle, lever in points if angle > 0]
    negative = [(-angle, -lever) for angle, lever in reversed(points) if angle < 0]
    if not (positive and negative):
        return None
    given = next((lever for angle, lever in points if angle == 0), None)
    upright = _between(positive, negative) if given is None else given
    wrong = _is_upside_down(positive, upright, noise), _is_upside_down(negative, -upright, noise)
    if turned_over := any(wrong):
        positive, negative = _righted(
            _negated(positive) if wrong[0] else positive,
            _negated(negative) if wrong[1] else negative,
            noise,
        )
        # The one upright figure may have been written by the convention of either side.
        between = _between(positive, negative)
        upright = between if given is None else min(given, -given, key=lambda g: abs(g - between))
    if mirrored := upright < -noise:
        positive, negative, upright = negative, positive, -upright
    if not (turned_over or mirrored):
        return None
    whole = [
        *((-angle, 0.0 - lever) for angle, lever in reversed(negative)),
        *([] if given is None else [(0.0, upright + 0.0)]),
        *((angle, lever + 0.0) for angle, lever in positive),
    ]
    return CorrectedSigns(tuple(whole), turned_over, mirrored)


def _between(positive: _Side, negative: _Side) -> float:
    """The upright lever, on the line between the nearest points of the two sides."""
    (right, up), (left, down) = positive[0], negative[0]
    return (up * left - down * right) / (left + right)


def _is_upside_down(side: _Side, upright: float, noise: float) -> bool:
    """Whether heel first pushes the boat further over, or nothing ever starts to right it."""
    early = _levers_to(side, _MOST_LIST_DEG)
    if early and max(early) <= 0 and min(early) < -noise:
        return True
    # After a long first step, a righting lever may already be past its peak.
    if side[0][0] > _LONG_STEP_DEG and side[0][1] > 0:
        return False
    levers = [lever for angle, lever in side if angle <= 90] or [side[0][1]]
    clear = max(noise, _LOLL_SHARE * max(map(abs, levers)))
    # The upright lever's own sign is in doubt, so only its size is used.
    start = clamp(levers[0], -abs(upright), abs(upright))
    return next((lever < start for lever in levers if abs(lever - start) > clear), False)


def _levers_to(side: _Side, angle_deg: float) -> list[float]:
    """The levers up to an angle, ending with the one at it. Empty if the side stops sooner."""
    before = [point for point in side if point[0] < angle_deg]
    if len(before) == len(side):
        return []
    next_deg, last = side[len(before)]
    if before:
        angle, lever = before[-1]
        last = lever + (last - lever) * (angle_deg - angle) / (next_deg - angle)
    return [*(lever for _, lever in before), last]


def _negated(side: _Side) -> _Side:
    return [(angle, -lever) for angle, lever in side]


def _righted(positive: _Side, negative: _Side, noise: float) -> tuple[_Side, _Side]:
    """The sides, with the signs of any that gives bare sizes, as far as they then still meet."""
    readings = product((_with_signs(positive), positive), (_with_signs(negative), negative))
    return next((pair for pair in readings if _meet_inverted(*pair, noise)), (positive, negative))


def _meet_inverted(positive: _Side, negative: _Side, noise: float) -> bool:
    """Whether the two sides agree at 180°, which is the same position from either."""
    (right, up), (left, down) = positive[-1], negative[-1]
    return min(right, left) < 180 or abs(up + down) <= 2 * noise


def _with_signs(turned: _Side) -> _Side:
    """Restore the signs of a side that gives bare sizes, taking its dips to zero as crossings."""
    if any(lever < 0 for _, lever in turned):
        return turned
    sizes = [lever for _, lever in turned]
    peak = max(range(len(sizes)), key=lambda index: (turned[index][0] <= 90, sizes[index]))
    before, after = _crossing_dips(sizes[peak::-1]), _crossing_dips(sizes[peak:])
    levers = [*reversed(before), *after[1:]]
    return [(angle, lever) for (angle, _), lever in zip(turned, levers, strict=True)]


def _crossing_dips(sizes: list[float]) -> list[float]:
    """Sizes from the peak outward, with the sign changing at each sharp dip to zero."""
    levers, sign = sizes[:1], 1
    for index in range(1, len(sizes)):
        inner, size, outer = sizes[index - 1], sizes[index], sizes[min(index + 1, len(sizes) - 1)]
        crosses = inner >= size < outer and 2 * size < max(inner, outer)
        # The zero lies on the side of the dip whose neighbour is the smaller.
        levers.append(size * (-sign if crosses and inner < outer else sign))
        sign = -sign if crosses else sign
    return levers

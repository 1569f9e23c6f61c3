"""GZ curves: straight between their points, and never extrapolated."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf, isfinite
from typing import Any

from rules.core.bounds import Bounds, least
from rules.core.curves.signs import CorrectedSigns, correct_signs
from rules.core.errors import CurveError

Point = tuple[float, float]

MAX_POINTS = 5000
MAX_LEVER_M = 20.0
COARSE_STEP_DEG = 10
# Stability programs print a little noise where a symmetric hull gives exact zeros and mirrors.
NOISE_M = 0.005
NOISE_SHARE_OF_PEAK = 0.02


def _lever_at(points: Sequence[Point], angle_deg: float) -> float | None:
    if not points[0][0] <= angle_deg <= points[-1][0]:
        return None
    index = bisect_left(points, angle_deg, key=lambda point: point[0])
    angle, lever = points[index]
    if angle == angle_deg:
        return lever
    before, lever_before = points[index - 1]
    return lever_before + (lever - lever_before) * (angle_deg - before) / (angle - before)


def _zero_between(first: Point, second: Point) -> float:
    return first[0] + (second[0] - first[0]) * first[1] / (first[1] - second[1])


def _mirrored(points: Iterable[Point]) -> list[Point]:
    return sorted((0.0 - angle, 0.0 - lever) for angle, lever in points)


@dataclass(frozen=True)
class Side:
    """Heel one way from upright, turned so that angles and righting levers are positive."""

    points: tuple[Point, ...]
    # A boat that lists this way is stable only from its angle of list onward.
    may_list: bool = False

    def lever_at(self, angle_deg: float) -> float | None:
        return _lever_at(self.points, angle_deg)

    @cached_property
    def vanishing_deg(self) -> Bounds:
        """The angle of vanishing stability. A curve that stops while positive gives a bound."""
        last_deg = self.points[-1][0]
        first_positive = next((i for i, p in enumerate(self.points) if p[1] > 0), None)
        if first_positive is None:
            return Bounds(0, 180) if last_deg < 90 and self._lists else Bounds.exactly(0)
        if first_positive > 0:
            before = self.points[:first_positive]
            rises_deg = _zero_between(before[-1], self.points[first_positive])
            if rises_deg >= 90:
                return Bounds.exactly(0)
            # ISO 3.4.10 takes the zero nearest upright, which for a boat in loll is that angle.
            lolls = rises_deg > COARSE_STEP_DEG or any(lever < before[0][1] for _, lever in before)
            if lolls and not self._lists:
                return Bounds.exactly(rises_deg)
        for first, second in pairwise(self.points[first_positive:]):
            if second[1] <= 0:
                return Bounds.exactly(_zero_between(first, second))
        return Bounds(last_deg, 180)

    @property
    def _lists(self) -> bool:
        return self.may_list and self.points[0][1] < 0

    def positive_area(self, to_deg: float) -> Bounds:
        """The area above the axis from upright to an angle, in metre degrees."""
        end_lever = self.lever_at(to_deg)
        points = [point for point in self.points if point[0] < to_deg]
        if end_lever is not None:
            points.append((to_deg, end_lever))
        area = 0.0
        for first, second in pairwise(points):
            if first[1] < 0 < second[1]:
                first = (_zero_between(first, second), 0.0)
            elif second[1] < 0 < first[1]:
                second = (_zero_between(first, second), 0.0)
            area += max(0.0, (first[1] + second[1]) / 2 * (second[0] - first[0]))
        return Bounds(area, inf) if end_lever is None else Bounds.exactly(area)

    def area_to(self, angle_deg: Bounds) -> Bounds:
        """The positive area up to an angle that may itself be known only in part."""
        lower = self.positive_area(angle_deg.low)
        upper = lower if angle_deg.exact is not None else self.positive_area(angle_deg.high)
        return Bounds(lower.low, upper.high)

    @property
    def maximum(self) -> Point:
        return max(self.points, key=lambda point: point[1])

    @property
    def inverted_area_m_deg(self) -> float | None:
        """The area below the axis from the vanishing angle to 180°, as a positive number."""
        return None if self.points[-1][0] < 180 else self.inverted_area_shown_m_deg

    @property
    def inverted_area_shown_m_deg(self) -> float:
        """The part of the inverted area that the curve shows, if it stops short of 180°."""
        upturned = Side(tuple((angle, -lever) for angle, lever in self.points))
        return upturned.positive_area(180).low - upturned.positive_area(self.vanishing_deg.low).low

    def to_dict(self) -> dict[str, Any]:
        return {
            "avs_deg": self.vanishing_deg.exact,
            "avs_at_least_deg": self.vanishing_deg.low,
            "gz_area_m_deg": self.area_to(self.vanishing_deg).exact,
            "gz_area_to_90_m_deg": self.positive_area(90).exact,
            "inverted_area_m_deg": self.inverted_area_m_deg,
            "max_gz_m": self.maximum[1],
            "max_gz_deg": self.maximum[0],
            "gz90_m": self.lever_at(90),
        }


class GzCurve:
    """Righting lever against heel. If asymmetric, positive heel has the ballast to windward."""

    def __init__(self, points: Iterable[Sequence[float]]) -> None:
        self.points: tuple[Point, ...] = _checked(points)

    def lever_at(self, angle_deg: float) -> float | None:
        return _lever_at(self.points, angle_deg)

    @cached_property
    def symmetric(self) -> bool:
        """Whether the lever is zero upright, and mirrored wherever both sides are given."""
        noise = self.noise_m
        return abs(self._upright_lever) <= noise and all(
            abs(lever + opposite) <= 2 * noise
            for angle, lever in self.points
            if angle < 0 and (opposite := self.lever_at(-angle)) is not None
        )

    @property
    def noise_m(self) -> float:
        return max(NOISE_M, NOISE_SHARE_OF_PEAK * max(lever for _, lever in self.points))

    @cached_property
    def corrected(self) -> CorrectedSigns | None:
        """The curve as it was probably meant, if its signs seem to follow another convention."""
        return correct_signs(self.points, self.noise_m)

    @property
    def has_doubtful_signs(self) -> bool:
        return self.corrected is not None and self.corrected.turned_over

    @property
    def sides_by_ballast(self) -> dict[str, Side | None]:
        """The sides, by where the ballast is. To windward it rights an upright boat."""
        sides = [self.positive_side, self.negative_side]
        if self._upright_lever < -self.noise_m:
            sides.reverse()
        return dict(zip(("windward", "leeward"), sides, strict=True))

    @property
    def _upright_lever(self) -> float:
        lever = self.lever_at(0)
        assert lever is not None
        return lever

    def _side(self, points: Iterable[Point], upright_lever: float) -> Side:
        heeled = (point for point in points if point[0] > 0)
        # A side with the wrong sign would pass for a long list, followed by a good recovery.
        may_list = not (self.symmetric or self.has_doubtful_signs)
        return Side(((0.0, upright_lever), *heeled), may_list)

    @cached_property
    def positive_side(self) -> Side:
        return self._side(self.points, self._upright_lever)

    @cached_property
    def negative_side(self) -> Side | None:
        """The side of negative heel. It is None if it is neither given nor a mirror image."""
        if self.points[0][0] == 0:
            return self.positive_side if self.symmetric else None
        side = self._side(_mirrored(self.points), -self._upright_lever)
        # A symmetric table often starts a little way to port, only to show the mirror image.
        if self.symmetric and side.vanishing_deg.exact is None:
            return self.positive_side
        return side

    @property
    def vanishing_deg(self) -> Bounds:
        """The vanishing angle of the worse side."""
        other = self.negative_side
        return least(self.positive_side.vanishing_deg, other.vanishing_deg if other else Bounds(0))

    @cached_property
    def _both_ways(self) -> list[Point]:
        if not self.symmetric:
            return list(self.points)
        heeled = [(a, 0.0 if a == 180 else lever) for a, lever in self.positive_side.points[1:]]
        return [*_mirrored(heeled), (0.0, 0.0), *heeled]

    @property
    def full_circle(self) -> bool:
        return self._both_ways[0][0] == -180 and self._both_ways[-1][0] == 180

    def _crossings(self, *, rising: bool) -> list[float]:
        points = self._both_ways
        if self.full_circle:
            # The curve goes twice round, so that a crossing at 180° is seen from both sides.
            points = points[1:] + [(angle + 360, lever) for angle, lever in points[1:]]
        heeling = [index for index, (_, lever) in enumerate(points) if lever != 0]
        found = set()
        for here, there in pairwise(heeling):
            if (points[here][1] < 0, points[there][1] > 0) == (rising, rising):
                angle = _zero_between(points[here], points[here + 1])
                found.add(round(angle - 360 if angle > 180 else angle, 9) + 0.0)
        return sorted(found)

    @property
    def list_deg(self) -> float | None:
        """The angle at which the boat rests the right way up, if the curve shows one."""
        upright = [angle for angle in self._crossings(rising=True) if abs(angle) < 90]
        return min(upright, key=abs, default=None)

    @property
    def capsize_points_deg(self) -> list[float]:
        return self._crossings(rising=False)

    @property
    def inverted_equilibria_deg(self) -> list[float]:
        return [angle for angle in self._crossings(rising=True) if abs(angle) >= 90]

    @property
    def self_righting(self) -> bool | None:
        if self.inverted_equilibria_deg:
            return False
        return self.list_deg is not None if self.full_circle else None

    @property
    def warnings(self) -> list[str]:
        found = []
        step = max(second[0] - first[0] for first, second in pairwise(self.points))
        if step > COARSE_STEP_DEG + 1e-9:
            found.append(
                f"The GZ curve has steps of up to {step:g}°. Steps above {COARSE_STEP_DEG}° "
                "make its area and vanishing angle rough."
            )
        if self.corrected and self.corrected.turned_over:
            found.append(
                f"{self.corrected.findings[0]} Check its signs: a righting lever is positive at "
                "positive heel, and negative at negative heel."
            )
        elif self.corrected:
            found.append(f"{self.corrected.findings[0]} Its sides are taken as swapped.")
        if self.negative_side is None:
            found.append(
                f"GZ is {self._upright_lever:g} m when upright, so the curve is not symmetric, "
                "but it gives heel to one side only. Give it from −180° to 180°."
            )
        elif self.vanishing_deg.exact is None:
            found.append(
                "The GZ curve stops before stability vanishes, so the vanishing angle is known "
                f"only to be at least {self.vanishing_deg.low:g}°."
            )
        elif self.vanishing_deg.exact == 0 and not self.has_doubtful_signs:
            found.append(
                "The GZ curve shows no positive stability on one side or both. Check its signs: "
                "a righting lever is positive at positive heel, and negative at negative heel."
            )
        return found

    def to_dict(self) -> dict[str, Any]:
        """The figures of the worse side at the top level, and each side's own under `sides`."""
        positive = self.positive_side.to_dict()
        negative = self.negative_side.to_dict() if self.negative_side else None

        def worse(name: str) -> float | None:
            pair = [positive[name], negative[name] if negative else None]
            return None if None in pair else min(value for value in pair if value is not None)

        gz_minus_90 = negative["gz90_m"] if negative else None
        return {
            "gz": [list(point) for point in self.points],
            "symmetric": self.symmetric,
            "avs_deg": self.vanishing_deg.exact,
            "avs_at_least_deg": self.vanishing_deg.low,
            "gz_area_m_deg": worse("gz_area_m_deg"),
            "max_gz_m": positive["max_gz_m"],
            "max_gz_deg": positive["max_gz_deg"],
            "gz90_m": positive["gz90_m"],
            "gz_minus_90_m": None if gz_minus_90 is None else -gz_minus_90,
            "list_deg": self.list_deg,
            "capsize_points_deg": self.capsize_points_deg,
            "inverted_equilibria_deg": self.inverted_equilibria_deg,
            "self_righting": self.self_righting,
            "sides": {"positive": positive, "negative": negative},
            "warnings": self.warnings,
        }


def _checked(points: Iterable[Sequence[float]]) -> tuple[Point, ...]:
    levers: dict[float, float] = {}
    for angle, lever in points:
        if not (isfinite(angle) and isfinite(lever)):
            raise CurveError("Every angle and lever of a GZ curve must be a finite number.")
        if abs(angle) > 180:
            raise CurveError(f"Heel angles run from −180° to 180°, but one is {angle:g}°.")
        if abs(lever) > MAX_LEVER_M:
            raise CurveError(
                f"GZ is {lever:g} m at {angle:g}°, which no boat has. Levers must be in metres."
            )
        if levers.setdefault(float(angle), float(lever)) != lever:
            raise CurveError(f"The GZ curve gives two different levers at {angle:g}°.")
    if not 3 <= len(levers) <= MAX_POINTS:
        raise CurveError(f"A GZ curve needs 3 to {MAX_POINTS} points; this has {len(levers)}.")
    if not min(levers) <= 0 < max(levers):
        raise CurveError(
            f"The GZ curve runs from {min(levers):g}° to {max(levers):g}°. It must include "
            "upright (0°) and positive heel."
        )
    return tuple(sorted(levers.items()))

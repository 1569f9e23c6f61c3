"""One GZ curve of the boat document, read on whichever side is worse."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from rules.core.bounds import Bounds, least
from rules.core.curves.gz import GzCurve, Point, Side
from rules.core.sheet import Sheet
from rules.document.keys import FACTS


@dataclass(frozen=True)
class Sides:
    key: str
    given: tuple[Side, ...] = ()
    # The sides are not complete if the boat can heel in a way that the curve does not show.
    complete: bool = False

    def least(self, figure: Callable[[Side], Bounds]) -> Bounds:
        """The figure on its worse side. A side that is not given could be any amount worse."""
        found = [figure(side) for side in self.given]
        worst = least(*found, *([] if self.complete else [Bounds()]))
        if worst.exact is not None or (self.complete and worst.missing):
            return worst
        return worst._replace(missing=tuple(dict.fromkeys((self.key, *worst.missing))))

    def worse(self, figure: Callable[[Side], Any]) -> Side | None:
        """The given side on which the figure is less, to show in the working or a chart."""
        return min(self.given, key=figure, default=None)


def sides_of(sheet: Sheet, key: str, *, may_be_symmetric: bool = True) -> Sides:
    curve = sheet.curve(key)
    if curve is None:
        return Sides(key)
    name = f"{FACTS[key].section}, {FACTS[key].label}"
    for warning in curve.warnings:
        sheet.warn(f"{name}: {warning}")
    other = curve.negative_side
    given = (curve.positive_side, *([other] if other and other != curve.positive_side else []))
    if curve.symmetric and not may_be_symmetric:
        sheet.warn(
            f"{name}: The curve is symmetric, so it does not show the ballast to one side. Give "
            "it from −180° to 180°, with the ballast in its worst position."
        )
        return Sides(key, given)
    return Sides(key, given, complete=other is not None)


def worst_condition(sheet: Sheet, section: str) -> Sides:
    """The sides of a section's `gz`, which must show moving ballast in its worst position."""
    key = f"{section}.gz"
    if not sheet.ballast_moves():
        return sides_of(sheet, key)
    # Only water in a centreline tank can leave the worst curve symmetric.
    centreline_tank = sheet.text("ballast") == "variable" and sheet.flag(f"{section}.worst_ballast")
    return sides_of(sheet, key, may_be_symmetric=bool(centreline_tank))


def list_deg(curve: GzCurve) -> Bounds:
    """How far the boat heels at rest. A curve that stops sooner gives a lower bound."""
    for side in (curve.positive_side, curve.negative_side):
        if side and side.points[0][1] < 0:
            for (angle, lever), (next_angle, next_lever) in pairwise(side.points):
                if next_lever >= 0:
                    share = lever / (lever - next_lever)
                    return Bounds.exactly(angle + (next_angle - angle) * share)
            return Bounds(side.points[-1][0], 180)
    return Bounds.exactly(0) if curve.lever_at(0) == 0 else Bounds(0, 180)


def points_to(side: Side, angle_deg: float) -> tuple[Point, ...]:
    """The curve from upright to an angle, or to its own end if that comes first."""
    before = tuple(point for point in side.points if point[0] < angle_deg)
    lever = side.lever_at(angle_deg)
    return before if lever is None else (*before, (angle_deg, lever))

"""The chart of a boat's GZ curves."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reports.charts.axes import Axis, round_step
from reports.charts.lines import LEFT, LEGEND_ROW_HEIGHT, PENS, RIGHT, TOP, Line, legend_y, polyline
from rules import GzCurve
from rules.core.calculated.provenance import calculated_keys
from rules.core.curves.gz import Point, Side
from rules.core.text.display import plain_apart, round_down
from rules.document.keys import FACTS, flatten

LEAST_PEAK_M = 0.05


@dataclass(frozen=True)
class GzLine(Line):
    vanishing_marks: list[Point]
    flooding_marks: list[Point]


@dataclass(frozen=True)
class GzChart:
    width: int
    height: int
    heel: Axis
    lever: Axis
    lines: list[GzLine]
    heel_title: str
    key_y: int

    @property
    def description(self) -> str:
        return " ".join(["Righting lever against heel.", *(f"{x.label}." for x in self.lines)])

    @property
    def centre(self) -> Point:
        return (self.heel.start + self.heel.end) / 2, (self.lever.start + self.lever.end) / 2

    @property
    def marks_vanishing(self) -> bool:
        return any(line.vanishing_marks for line in self.lines)

    @property
    def marks_flooding(self) -> bool:
        return any(line.flooding_marks for line in self.lines)


@dataclass(frozen=True)
class _Series:
    name: str
    curve: GzCurve
    flooding_deg: float | None

    @property
    def sides(self) -> dict[int, Side]:
        """The sides to draw, by the sign of their heel. A mirror image adds nothing."""
        other = self.curve.negative_side
        if other is None or other.points == self.curve.positive_side.points:
            return {1: self.curve.positive_side}
        return {1: self.curve.positive_side, -1: other}

    @property
    def points(self) -> list[Point]:
        return [point for point in self.curve.points if point[0] >= 0 or -1 in self.sides]

    @property
    def vanishing_points(self) -> list[Point]:
        angles = ((sign, side.vanishing_deg.exact) for sign, side in self.sides.items())
        # At 180° nothing vanishes: the curve only ends.
        return [(sign * angle, 0) for sign, angle in angles if angle is not None and angle < 180]

    @property
    def flooding_points(self) -> list[Point]:
        if self.flooding_deg is None:
            return []
        angles = [sign * self.flooding_deg for sign in self.sides]
        return [(a, lever) for a in angles if (lever := self.curve.lever_at(a)) is not None]

    @property
    def label(self) -> str:
        vanishing = self.curve.vanishing_deg
        if self.curve.negative_side is None:
            avs = "AVS unknown"
        else:
            more = " or more" if vanishing.exact is None else ""
            avs = f"AVS {plain_apart(vanishing.low, 1, None, round_down if more else round)}°{more}"
        flooding = self.flooding_deg
        floods = "" if flooding is None else f", floods at {plain_apart(flooding, 1)}°"
        return f"{self.name}: {avs}{floods}"


def _series_in(document: Mapping[str, Any]) -> list[_Series]:
    facts = flatten(document)
    found = []
    for key, spec in FACTS.items():
        if spec.kind == "curve" and key in facts:
            flooding = f"{key.rpartition('.')[0]}.downflooding_deg."
            angles = [angle for name, angle in facts.items() if name.startswith(flooding)]
            name = spec.section or spec.label
            if key in calculated_keys(facts):
                name = f"{name.removesuffix(' condition')}, calculated"
            found.append(_Series(name, GzCurve(facts[key]), min(angles, default=None)))
    return found


def gz_axes(points: list[Point], width: int, plot_height: int) -> tuple[Axis, Axis]:
    angles, levers = zip(*points, strict=True)
    heel_step = 60 if max(angles) - min(angles) > 240 else 30
    heel = Axis.covering(min(0, *angles), max(90, *angles), heel_step, LEFT, width - RIGHT)
    low, high = min(0, *levers), max(LEAST_PEAK_M, *levers)
    return heel, Axis.covering(low, high, round_step(high - low, 7), TOP + plot_height, TOP)


def gz_chart_of(document: Mapping[str, Any], width: int, plot_height: int) -> GzChart | None:
    all_series = _series_in(document)
    if not all_series:
        return None
    points = [point for series in all_series for point in series.points]
    heel, lever = gz_axes(points, width, plot_height)

    def placed(points: list[Point]) -> list[Point]:
        return [(heel.place(angle), lever.place(gz)) for angle, gz in points]

    lines = [
        GzLine(
            series.label,
            *PENS[index % len(PENS)],
            points=polyline(series.points, heel, lever),
            vanishing_marks=placed(series.vanishing_points),
            flooding_marks=placed(series.flooding_points),
            legend_y=legend_y(plot_height, index),
        )
        for index, series in enumerate(all_series)
    ]
    key_y = legend_y(plot_height, len(lines))
    lopsided = any(not series.curve.symmetric for series in all_series)
    heel_title = "Heel (positive with the ballast to windward)" if lopsided else "Heel"
    return GzChart(width, key_y + LEGEND_ROW_HEIGHT // 2, heel, lever, lines, heel_title, key_y)

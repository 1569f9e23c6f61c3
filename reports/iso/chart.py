"""The chart of righting and heeling moments for wind stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass

from reports.charts.axes import Axis, round_step
from reports.charts.lines import PENS, RIGHT, TOP, Line, legend_y, polyline
from rules.standards.iso_12217_2_2015.report.tables import Curve

WIDTH, LEFT, PLOT_HEIGHT = 760, 70, 230


@dataclass(frozen=True)
class MomentChart:
    heel: Axis
    moment: Axis
    unit: str
    lines: list[Line]
    height: int
    width: int = WIDTH


def moment_chart(curves: Sequence[Curve]) -> MomentChart | None:
    points = [point for curve in curves for point in curve.points]
    if not points:
        return None
    angles, moments = zip(*points, strict=True)
    low, high = min(0, *moments), max(1, *moments)
    heel = Axis.covering(0, max(5, *angles), 5, LEFT, WIDTH - RIGHT)
    moment = Axis.covering(low, high, round_step(high - low, 7), TOP + PLOT_HEIGHT, TOP)
    lines = [
        Line(
            curve.name,
            *PENS[index % len(PENS)],
            points=polyline(curve.points, heel, moment),
            legend_y=legend_y(PLOT_HEIGHT, index),
        )
        for index, curve in enumerate(curves)
    ]
    return MomentChart(heel, moment, curves[0].unit, lines, legend_y(PLOT_HEIGHT, len(lines)))

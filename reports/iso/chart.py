"""The chart of righting and heeling moments for wind stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass

from reports.charts.axes import Axis, round_step
from rules.iso_12217_2_2015.papers.tables import Curve

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 760, 70, 18, 10, 240
LEGEND_TOP, LEGEND_ROW = BOTTOM + 56, 20
# Dashes as well as colours, for a black and white printer.
_PENS = (("#0f3554", "none"), ("#b3852f", "7 4"), ("#1d6f8b", "2 3"))


@dataclass(frozen=True)
class Line:
    label: str
    colour: str
    dashes: str
    points: str
    legend_y: int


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
    moment = Axis.covering(low, high, round_step(high - low, 7), BOTTOM, TOP)
    lines = [
        Line(
            curve.name,
            *_PENS[index % len(_PENS)],
            points=" ".join(f"{heel.place(x)},{moment.place(y)}" for x, y in curve.points),
            legend_y=LEGEND_TOP + index * LEGEND_ROW,
        )
        for index, curve in enumerate(curves)
    ]
    return MomentChart(heel, moment, curves[0].unit, lines, LEGEND_TOP + len(lines) * LEGEND_ROW)

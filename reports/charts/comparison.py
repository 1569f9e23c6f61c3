"""One GZ curve before and after a change."""

from collections.abc import Sequence

from reports.charts.axes import Axis, round_step
from reports.charts.gz import (
    AXIS_LABELS_HEIGHT,
    LEAST_PEAK_M,
    LEFT,
    LEGEND_ROW_HEIGHT,
    RIGHT,
    TOP,
    GzChart,
    Line,
)
from rules import GzCurve
from rules.display import plain

Points = Sequence[Sequence[float]]

WIDTH, PLOT_HEIGHT = 480, 200
_PENS = {"As it is": ("#b3852f", "7 4"), "With the change": ("#0f3554", "")}


def _label(name: str, curve: GzCurve) -> str:
    avs = curve.vanishing_deg
    return name if avs.exact is None else f"{name}: AVS {plain(avs.exact, 1)}°"


def comparison_chart(before: Points, after: Points) -> GzChart:
    curves = GzCurve(before), GzCurve(after)
    angles, levers = zip(*(point for curve in curves for point in curve.points), strict=True)
    heel_step = 60 if max(angles) - min(angles) > 240 else 30
    heel = Axis.covering(min(angles), max(90, *angles), heel_step, LEFT, WIDTH - RIGHT)
    low, high = min(0, *levers), max(LEAST_PEAK_M, *levers)
    lever = Axis.covering(low, high, round_step(high - low, 7), TOP + PLOT_HEIGHT, TOP)
    legend_y = TOP + PLOT_HEIGHT + AXIS_LABELS_HEIGHT + LEGEND_ROW_HEIGHT // 2
    lines = [
        Line(
            _label(name, curve),
            *_PENS[name],
            points=" ".join(f"{heel.place(angle)},{lever.place(gz)}" for angle, gz in curve.points),
            vanishing_marks=[],
            flooding_marks=[],
            legend_y=legend_y + row * LEGEND_ROW_HEIGHT,
        )
        for row, (name, curve) in enumerate(zip(_PENS, curves, strict=True))
    ]
    end_y = legend_y + len(lines) * LEGEND_ROW_HEIGHT
    title = "Heel" if curves[0].symmetric else "Heel (positive with the ballast to windward)"
    return GzChart(WIDTH, end_y - LEGEND_ROW_HEIGHT // 2, heel, lever, lines, title, end_y)

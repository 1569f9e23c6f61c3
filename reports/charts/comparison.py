"""One GZ curve before and after a change."""

from collections.abc import Sequence

from reports.charts.gz import GzChart, GzLine, gz_axes
from reports.charts.lines import BRASS, LEGEND_ROW_HEIGHT, NAVY, legend_y, polyline
from rules import GzCurve
from rules.core.text.display import plain_apart

Points = Sequence[Sequence[float]]

WIDTH, PLOT_HEIGHT = 480, 200
_PENS = {"As it is": BRASS, "With the change": NAVY}


def _label(name: str, curve: GzCurve) -> str:
    avs = curve.vanishing_deg
    return name if avs.exact is None else f"{name}: AVS {plain_apart(avs.exact, 1)}°"


def comparison_chart(before: Points, after: Points) -> GzChart:
    curves = GzCurve(before), GzCurve(after)
    heel, lever = gz_axes([*curves[0].points, *curves[1].points], WIDTH, PLOT_HEIGHT)
    lines = [
        GzLine(
            _label(name, curve),
            *_PENS[name],
            points=polyline(curve.points, heel, lever),
            vanishing_marks=[],
            flooding_marks=[],
            legend_y=legend_y(PLOT_HEIGHT, row),
        )
        for row, (name, curve) in enumerate(zip(_PENS, curves, strict=True))
    ]
    end_y = legend_y(PLOT_HEIGHT, len(lines))
    title = "Heel" if curves[0].symmetric else "Heel (positive with the ballast to windward)"
    return GzChart(WIDTH, end_y - LEGEND_ROW_HEIGHT // 2, heel, lever, lines, title, end_y)

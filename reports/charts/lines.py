"""The margins, pens and labelled lines that charts share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reports.charts.axes import Axis

LEFT, RIGHT, TOP = 54, 18, 10
AXIS_LABELS_HEIGHT = 46
LEGEND_ROW_HEIGHT = 20
# Dashes as well as colours, for a black and white printer.
PENS = NAVY, BRASS, SEA = ("#0f3554", "none"), ("#b3852f", "7 4"), ("#1d6f8b", "2 3")


@dataclass(frozen=True)
class Line:
    label: str
    colour: str
    dashes: str
    points: str
    legend_y: int


def polyline(points: Iterable[Sequence[float]], across: Axis, up: Axis) -> str:
    return " ".join(f"{across.place(x)},{up.place(y)}" for x, y in points)


def legend_y(plot_height: int, row: int) -> int:
    """The middle of a row of the legend, which stands below the axis's labels."""
    return TOP + plot_height + AXIS_LABELS_HEIGHT + LEGEND_ROW_HEIGHT // 2 + row * LEGEND_ROW_HEIGHT

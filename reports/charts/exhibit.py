"""Any chart that a rulebook describes as data."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle, pairwise

from reports.charts.axes import Axis, round_step
from reports.charts.lines import AXIS_LABELS_HEIGHT, LEFT, LEGEND_ROW_HEIGHT, RIGHT, TOP, polyline
from rules.core.curves.gz import Point
from rules.core.exhibits import Chart, Series

# Colour, dashes and thickness. The dashes are for a black and white printer.
_PENS = {
    "boat": (("#0f3554", "", 2.2), ("#b3852f", "7 4", 2.2), ("#1d6f8b", "2 3", 2.2)),
    "against": (("#b3852f", "7 4", 2.2), ("#1d6f8b", "2 3", 2.2)),
    "limit": (("#a8322a", "9 3 2 3", 1.5),),
    "background": (("#8996a0", "2 3", 1.5),),
}
_SAMPLE_WIDTH, _LETTER_WIDTH, _KEY_GAP = 37, 6.6, 18
_UNITS_A_TICK = 55


@dataclass(frozen=True)
class Line:
    label: str
    colour: str
    dashes: str
    thickness: float
    points: str
    shaded: str
    key_at: Point


@dataclass(frozen=True)
class Spot:
    label: str
    at: Point
    key_at: Point


@dataclass(frozen=True)
class Drawing:
    chart: Chart
    width: int
    height: int
    x: Axis
    y: Axis
    lines: list[Line]
    spots: list[Spot]

    @property
    def description(self) -> str:
        labels = [line.label for line in self.lines] + [spot.label for spot in self.spots]
        return f"{'. '.join([self.chart.title, *labels])}."

    @property
    def centre(self) -> Point:
        return (self.x.start + self.x.end) / 2, (self.y.start + self.y.end) / 2

    @property
    def origin(self) -> Point:
        """Where the axes cross: at zero, or at the edge of a scale that starts above it."""
        return self.x.place(max(0, self.x.low)), self.y.place(max(0, self.y.low))


def _axis(values: Sequence[float], unit: str, steps: int, start: float, end: float) -> Axis:
    low, high = min(values), max(values)
    if high - low < 1e-3:
        high = low + (abs(low) / 10 or 0.05)
    step = round_step(high - low, steps)
    if unit == "°":
        step = next((each for each in (5, 10, 15, 30, 60) if each * steps >= high - low), 90)
    return Axis.covering(low, high, step, start, end)


def _shaded(series: Series) -> list[Point]:
    """The outline of the area between a line and the axis."""
    if (end := series.shaded_to) is None or end <= series.points[0][0]:
        return []
    top = [point for point in series.points if point[0] <= end]
    top += [
        (end, y + (next_y - y) * (end - x) / (next_x - x))
        for (x, y), (next_x, next_y) in pairwise(series.points)
        if x < end < next_x
    ]
    return [(top[0][0], 0), *top, (top[-1][0], 0)]


def _key_places(labels: Iterable[str], width: int, top: int) -> Iterator[Point]:
    """Place the key's entries, which run on in a row while they fit."""
    x, y = LEFT, top
    for label in labels:
        length = round(_SAMPLE_WIDTH + _LETTER_WIDTH * len(label))
        if x > LEFT and x + length > width:
            x, y = LEFT, y + LEGEND_ROW_HEIGHT
        yield x, y
        x += length + _KEY_GAP


def drawing_of(chart: Chart, width: int, plot_height: int) -> Drawing:
    shown = [series for series in chart.series if series.points]
    points = [point for series in shown for point in series.points]
    points += [mark.at for mark in chart.marks]
    if chart.x_unit == "°" or not points:
        # A lever is read against zero, from upright.
        points.append((0, 0))
    across, up = zip(*points, strict=True)
    x = _axis(across, chart.x_unit, (width - LEFT) // _UNITS_A_TICK, LEFT, width - RIGHT)
    y = _axis(up, chart.y_unit, min(7, plot_height // 28), TOP + plot_height, TOP)
    path = partial(polyline, across=x, up=y)
    key_top = TOP + plot_height + AXIS_LABELS_HEIGHT + LEGEND_ROW_HEIGHT // 2
    labels = [series.label for series in shown] + [mark.label for mark in chart.marks]
    keys = list(_key_places(labels, width, key_top))
    pens = {role: cycle(each) for role, each in _PENS.items()}
    lines = [
        Line(series.label, *next(pens[series.role]), path(series.points), path(_shaded(series)), at)
        for series, at in zip(shown, keys, strict=False)
    ]
    spots = [
        Spot(mark.label, (x.place(mark.at[0]), y.place(mark.at[1])), at)
        for mark, at in zip(chart.marks, keys[len(shown) :], strict=True)
    ]
    height = int(keys[-1][1] if keys else key_top) + LEGEND_ROW_HEIGHT // 2
    return Drawing(chart, width, height, x, y, lines, spots)

"""Curves as CSV, and as SVG that stands alone."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from io import StringIO
from math import ceil, floor, log10
from typing import Any

from rules.core.text.display import plain

Points = Sequence[Sequence[float]]

WIDTH, PLOT_HEIGHT = 720, 320
LEFT, RIGHT, TOP = 70, 24, 40
AXIS_LABELS_HEIGHT, LEGEND_ROW_HEIGHT = 52, 20
COLOURS = ("#0f3554", "#b3852f", "#1d6f8b", "#9b3d2e")
# Dashes as well as colours, for a black and white printer.
DASHES = ("none", "7 4", "2 3", "10 3 2 3", "14 4")


def gz_csv(curves: Mapping[str, Points]) -> str:
    """Write GZ curves as CSV, with a column for each. They must share their angles."""
    text = StringIO()
    writer = csv.writer(text, lineterminator="\n")
    names = ["GZ (m)"] if len(curves) == 1 else [f"GZ (m), {name}" for name in curves]
    writer.writerow(["Heel (deg)", *names])
    for points in zip(*curves.values(), strict=True):
        writer.writerow([f"{points[0][0]:.9g}", *(f"{lever:z.6f}" for _, lever in points)])
    return text.getvalue()


@dataclass(frozen=True)
class Plot:
    title: str
    across_title: str
    up_title: str
    lines: Mapping[str, Points]
    dots: Points = ()
    across_step: float | None = None


def gz_plot(title: str, curves: Mapping[str, Points]) -> Plot:
    angles = [angle for points in curves.values() for angle, _ in points]
    span = max(angles) - min(angles)
    return Plot(title, "Heel (°)", "GZ (m)", curves, across_step=30 if span >= 90 else None)


def inclining_plot(inclining: Mapping[str, Any]) -> Plot:
    """Plot an inclining experiment, from the `inclining` part of a study's result."""
    moments = [moment for moment, _ in inclining["points"]]
    line = [
        (moment, inclining["intercept"] + inclining["slope_per_kg_m"] * moment)
        for moment in (min(moments), max(moments))
    ]
    fit = (
        f"GM {inclining['gm_m']:.3f} ± {inclining['gm_standard_error_m']:.3f} m, "
        f"scatter {inclining['scatter_deg']:.3f}°"
    )
    titles = "Inclining experiment", "Heeling moment (kg·m)", "Tangent of heel"
    return Plot(*titles, {fit: line}, inclining["points"])


def svg(plots: Sequence[Plot]) -> str:
    """Draw the plots in one SVG, one under another."""
    parts, height = [], 0
    for plot in plots:
        parts.append(f'<g transform="translate(0 {height})">{"".join(_marks(plot))}</g>')
        height += TOP + PLOT_HEIGHT + AXIS_LABELS_HEIGHT + LEGEND_ROW_HEIGHT * len(plot.lines) + 8
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" role="img" '
        'font-family="Source Sans Pro, sans-serif" font-size="14" fill="#10283c">'
        f"<title>{escape(', '.join(plot.title for plot in plots))}</title>"
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(parts)}</svg>\n'
    )


def _ticks(values: Sequence[float], step: float | None) -> list[float]:
    low, high = min(0, *values), max(0, *values)
    span = max(high - low, 1e-3)
    power = 10.0 ** floor(log10(span / 8))
    step = step or next(power * n for n in (1, 2, 5, 10, 20) if power * n * 8 >= span)
    first = floor(low / step)
    return [n * step for n in range(first, max(ceil(high / step), first + 1) + 1)]


def _marks(plot: Plot) -> list[str]:
    points = [*plot.dots, *(point for line in plot.lines.values() for point in line)]
    across = _ticks([point[0] for point in points], plot.across_step)
    up = _ticks([point[1] for point in points], None)
    right, bottom = WIDTH - RIGHT, TOP + PLOT_HEIGHT

    def x(value: float) -> float:
        return round(LEFT + (right - LEFT) * (value - across[0]) / (across[-1] - across[0]), 1)

    def y(value: float) -> float:
        return round(bottom - PLOT_HEIGHT * (value - up[0]) / (up[-1] - up[0]), 1)

    def text(at_x: float, at_y: float, words: str, anchor: str = "middle", more: str = "") -> str:
        return f'<text x="{at_x}" y="{at_y}" text-anchor="{anchor}"{more}>{escape(words)}</text>'

    grid = [f"M{x(tick)} {TOP}V{bottom}" for tick in across]
    grid += [f"M{LEFT} {y(tick)}H{right}" for tick in up]
    marks = [
        text(LEFT, 24, plot.title, "start", ' font-weight="bold"'),
        f'<path d="{"".join(grid)}" stroke="#dcd8cd"/>',
        f'<path d="M{x(0)} {TOP}V{bottom}M{LEFT} {y(0)}H{right}" stroke="#566573"/>',
        *(text(x(tick), bottom + 18, plain(tick, 6)) for tick in across),
        *(text(LEFT - 7, y(tick) + 4.5, plain(tick, 6), "end") for tick in up),
        text((LEFT + right) / 2, bottom + 38, plot.across_title),
        text(-(TOP + bottom) / 2, 16, plot.up_title, more=' transform="rotate(-90)"'),
    ]
    for index, (label, line) in enumerate(plot.lines.items()):
        legend_y = bottom + AXIS_LABELS_HEIGHT + LEGEND_ROW_HEIGHT * index + 8
        path = " ".join(f"{x(a)},{y(b)}" for a, b in sorted(map(tuple, line)))
        marks += [
            f'<g fill="none" stroke="{COLOURS[index % len(COLOURS)]}" stroke-width="2.2" '
            f'stroke-dasharray="{DASHES[index % len(DASHES)]}"><polyline points="{path}"/>'
            f'<path d="M{LEFT} {legend_y}h29"/></g>',
            text(LEFT + 37, legend_y + 4, label, "start"),
        ]
    return marks + [f'<circle cx="{x(a)}" cy="{y(b)}" r="4" fill="#b3852f"/>' for a, b in plot.dots]

"""A study's curves: for the page, the calculation sheet and the downloads."""

import csv
from collections.abc import Mapping
from io import StringIO
from typing import Any

from boats.hydrostatics import export
from boats.hydrostatics.export import Plot, Points
from boats.hydrostatics.floating import MIRROR_TOLERANCE_M
from compliance.hulls.tables import CONDITION_NAMES
from reports.charts.axes import Axis, round_step
from reports.charts.lines import RIGHT, TOP, Line, legend_y, polyline

Result = Mapping[str, Any]

LEFT = 62


def is_lopsided(curve: Result) -> bool:
    pairs = zip(curve["gz"], curve["gz"][::-1], strict=True)
    return any(abs(lever + other) >= MIRROR_TOLERANCE_M for (_, lever), (_, other) in pairs)


def curve_label(key: str, condition: Result, curve: Result) -> str:
    if len(condition["curves"]) == 1:
        return str(condition["label"])
    return f"{CONDITION_NAMES[key]}: {curve['label'].lower()}"


def gz_plot(result: Result, *, main_only: bool = False) -> Plot:
    """Plot GZ, one side only if all is symmetric. A main curve has any ballast to windward."""
    curves = {
        curve_label(key, condition, curve): curve
        for key, condition in result["conditions"].items()
        for id, curve in condition["curves"].items()
        if id == condition["main_curve"] or not main_only
    }
    both = any(map(is_lopsided, curves.values()))
    lines = {name: [p for p in c["gz"] if both or p[0] >= 0] for name, c in curves.items()}
    return export.gz_plot("Righting lever", lines)


def plots_of(result: Result) -> dict[str, Plot]:
    """A study's plots, by the name of their download."""
    kn = {f"{curve['mass_kg']:,.0f} kg": curve["kn"] for curve in result["kn"]["curves"]}
    plots = {
        "gz": gz_plot(result),
        "kn": Plot("Cross curves", "Heel (°)", "KN (m)", kn, across_step=30),
    }
    if trimming := {
        condition["label"]: [(trim, moment) for trim, _, moment, _ in found["curve"]]
        for condition in result["conditions"].values()
        if (found := condition["longitudinal"])
    }:
        titles = "Longitudinal righting moment", "Trim, bow down (°)", "Moment (kN·m)"
        plots["longitudinal"] = Plot(*titles, trimming)
    if result["inclining"]:
        plots["inclining"] = export.inclining_plot(result["inclining"])
    return plots


def downloads_of(result: Result) -> list[str]:
    return [f"{name}.{kind}" for name in plots_of(result) for kind in ("csv", "svg")]


def download(result: Result, filename: str) -> str:
    name, _, kind = filename.partition(".")
    plot = plots_of(result)[name]
    if kind == "svg":
        return export.svg([plot])
    if name == "gz":
        return export.gz_csv(plot.lines)
    lines = {"": plot.dots} if plot.dots else plot.lines
    text = StringIO()
    writer = csv.writer(text, lineterminator="\n")
    headings = [plot.across_title, *(f"{plot.up_title}, {n}".removesuffix(", ") for n in lines)]
    # Plain ASCII, which every spreadsheet opens alike.
    writer.writerow(heading.replace("°", "deg").replace("·", " ") for heading in headings)
    for points in zip(*lines.values(), strict=True):
        writer.writerow([f"{points[0][0]:.9g}", *(f"{value:z.6f}" for _, value in points)])
    return text.getvalue()


class Chart:
    """A plot laid out to a width, so that its text can be read on a phone as well."""

    def __init__(self, plot: Plot, width: int, plot_height: int) -> None:
        self.plot, self.width = plot, width
        us, vs = zip(*plot.dots, *(p for line in plot.lines.values() for p in line), strict=True)
        span = max(0, *us) - min(0, *us)
        step = plot.across_step or round_step(span, width // 70)
        step *= 3 if span / step > width / 50 else 1
        self.across = Axis.covering(min(0, *us), max(0, *us), step, LEFT, width - RIGHT)
        low, high = min(0, round(min(vs), 4)), max(1e-3, *vs)
        self.up = Axis.covering(low, high, round_step(high - low, 7), TOP + plot_height, TOP)
        self.lines = [
            Line(
                label,
                export.COLOURS[index % len(export.COLOURS)],
                export.DASHES[index % len(export.DASHES)],
                polyline(points, self.across, self.up),
                legend_y(plot_height, index),
            )
            for index, (label, points) in enumerate(plot.lines.items())
        ]
        self.dots = self.placed(plot.dots)
        self.height = legend_y(plot_height, len(self.lines))
        self.centre = (self.across.start + self.across.end) / 2, TOP + plot_height / 2

    def placed(self, points: Points) -> list[tuple[float, float]]:
        return [(self.across.place(u), self.up.place(v)) for u, v in points]

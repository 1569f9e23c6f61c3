"""A light end view of the hull, and where it floats at each angle, for drawing."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.floating import Afloat, RightingCurve, Waterplane
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.slicing import loops

Outline = dict[str, Any]

STATION_SHARES = (0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95)
# Detail smaller than this share of the beam is left out.
DETAIL_SHARE = 0.002


def outline_of(shape: Shape, more_stations_m: Iterable[float] = ()) -> Outline:
    """Cross-sections, each as closed lines of [y, z]. One passes through the deepest point."""
    depth = shape.high[2] - shape.low[2]
    deepest = shape.points[shape.points[:, 2] <= shape.low[2] + 0.02 * depth, 0]
    stations = [shape.low[0] + share * shape.length_m for share in STATION_SHARES]
    stations += [(deepest.min() + deepest.max()) / 2, *more_stations_m]
    sections = []
    for x_m in sorted({round(float(x_m), 4) for x_m in stations}):
        lines = [
            _simplified(line[:, 1:], DETAIL_SHARE * shape.beam_m)
            for line in loops(shape.section(x_m))
        ]
        if kept := [line.round(4).tolist() for line in lines if len(line) > 2]:
            sections.append({"x_m": x_m, "lines": kept})
    return {"sections": sections, "low_m": shape.low.tolist(), "high_m": shape.high.tolist()}


def _simplified(line: Floats, tolerance: float) -> Floats:
    """Simplify a closed line by Douglas and Peucker's method."""
    points = np.append(line[:, 0], line[0, 0]) + 1j * np.append(line[:, 1], line[0, 1])
    keep, spans = [0], [(0, len(line))]
    while spans:
        start, end = spans.pop()
        offsets, chord = points[start:end] - points[start], points[end] - points[start]
        along = np.clip((offsets / chord).real, 0, 1) if chord else 0
        gaps = np.abs(offsets - along * chord)
        if gaps.max() > tolerance:
            keep.append(furthest := start + int(gaps.argmax()))
            spans += [(start, furthest), (furthest, end)]
    return line[sorted(keep)]


def positions_along(afloat: Afloat, curve: RightingCurve) -> list[dict[str, Any]]:
    """Say how the hull floats at each heel. At the station of the centre of gravity, the water is
    where y sin(heel) + z cos(heel) equals `water_m`."""
    axes, trims = curve.axes, np.radians(curve.trims_deg)
    wet = afloat.immersion([Waterplane(*pair) for pair in zip(axes, curve.levels_m, strict=True)])
    on_water_axes = np.array([wet.volume_u, wet.volume_v, wet.volume_w]) / wet.volume
    centres = afloat.solid.centre + np.einsum("ap,pax->px", on_water_axes, axes)
    water = (curve.levels_m + curve.weight.lcg_m * np.sin(trims)) / np.cos(trims)
    columns = [curve.angles_deg, curve.trims_deg, curve.levers_m, water, centres]
    return [
        {"heel_deg": heel, "trim_deg": trim, "gz_m": gz, "water_m": level, "buoyancy_m": centre}
        for heel, trim, gz, level, *centre in (np.column_stack(columns).round(4) + 0.0).tolist()
    ]

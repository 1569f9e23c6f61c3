"""The stations of an ORC offsets file, in either of its forms. X runs aft from the stem."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats
from boats.hydrostatics.geometry.notes import Notes, counted, figure
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE, Drawing
from boats.hydrostatics.geometry.readers.loft import Section, check_counts, loft, mean_section
from boats.importers.numbers import parse_number

_SHEER, _GAP = 1, 2
_PORT_AND_STARBOARD = {1, 2}
_MILLIMETRE, _HUNDREDTH_OF_A_FOOT = 0.001, 0.003048
# Offsets to one unit of LOA, and their unit. An imperial file may give LOA in metres or in feet.
_SYSTEMS = ((1000, _MILLIMETRE), (328, _HUNDREDTH_OF_A_FOOT), (100, _HUNDREDTH_OF_A_FOOT))
# A measured point may miss the centreplane by this much without marking a gap.
_SCATTER_M = 0.01
# Two sections at one place that differ in depth by more than this are a step in the hull.
_STEP_M = 0.05


@dataclass(frozen=True)
class Station:
    x: float
    side: float
    # Y, Z and code.
    points: list[tuple[float, float, float]]


def read_number(text: str, where: str) -> float:
    if not text.strip():
        raise HullError(f"{where}: a number is missing.")
    try:
        value = parse_number(text.strip(), thousands=False)
    except ValueError as error:
        raise HullError(f"{where}: {error}") from None
    if abs(value) > LARGEST_COORDINATE:
        raise HullError(f"{where}: {value:g} is too large.")
    return value


def drawing_from(stations: list[Station], loa: float, notes: Notes) -> Drawing:
    stations = sorted((s for s in stations if s.points), key=lambda station: station.x)
    if not stations:
        raise HullError("The file holds no stations.")
    check_counts([len(station.points) for station in stations])
    unit = _unit(stations[-1].x - stations[0].x, loa, notes)
    sections: list[Section] = []
    averaged = 0
    for before, station in zip([None, *stations], stations, strict=False):
        points = _outline(station, unit)
        if before and before.x == station.x and {before.side, station.side} == _PORT_AND_STARBOARD:
            other = sections[-1].points
            if abs(other[:, 1].min() - points[:, 1].min()) * unit <= _STEP_M:
                points = mean_section(sections.pop().points, points)
                averaged += 1
        sections.append(Section(station.x, points))
    if averaged:
        notes.repairs.append(
            f"Took the mean of port and starboard at {counted(averaged, 'station')} measured on "
            "both sides."
        )
    return Drawing(loft(sections, notes), lofted=True, metres_per_unit=unit, bow="-x")


def _unit(span: float, loa: float, notes: Notes) -> float:
    """Tell the file's unit from its LOA, since it does not say whether it is metric."""
    if loa <= 0:
        notes.warnings.append("The file gives no LOA, so its offsets are taken as millimetres.")
        return _MILLIMETRE
    for ratio, unit in _SYSTEMS:
        if 0.8 <= span / loa / ratio <= 1.1:
            if unit != _MILLIMETRE:
                notes.warnings.append("The offsets are read as hundredths of a foot, to fit LOA.")
            return unit
    raise HullError(
        f"The stations span {figure(span)}, which fits the LOA of {loa:g} neither as millimetres "
        "nor as hundredths of a foot. Stations may be missing, or one X may be wrong."
    )


def _outline(station: Station, unit: float) -> Floats:
    points = station.points
    if sheers := [k for k, (_, _, code) in enumerate(points) if code == _SHEER]:
        points = points[: sheers[-1] + 1]
    parts: list[list[tuple[float, float]]] = [[]]
    for y, z, code in points:
        if code == _GAP or y * unit < -_SCATTER_M:
            parts.append([])
        else:
            parts[-1].append((max(y, 0.0), z))
    parts = [part for part in parts if part]
    if not parts:
        raise HullError(f"The station at X = {station.x:g} has no point on the hull.")
    outline: list[tuple[float, float]] = []
    for part in parts[:-1]:
        # A lone point below a gap marks a propeller or the tip of a bulb, and has no area.
        outline += [(0.0, part[0][1]), *(part if len(part) > 1 else ()), (0.0, part[-1][1])]
    outline += [(0.0, parts[-1][0][1]), *parts[-1]]
    if (outline[0][1] - outline[-1][1]) * unit > _STEP_M:
        raise HullError(f"The station at X = {station.x:g} does not run from keel to sheer.")
    return np.array(outline)

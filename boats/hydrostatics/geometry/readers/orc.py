"""ORC offsets files (.off), as text and as XML. X runs aft from the stem."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats
from boats.hydrostatics.geometry.notes import Notes, counted, figure
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE, Drawing
from boats.hydrostatics.geometry.readers.loft import Section, check_counts, loft, mean_section
from boats.hydrostatics.geometry.readers.text import wide_encoding
from boats.importers.cells import Row
from boats.importers.delimited import split_rows
from boats.importers.numbers import is_number, parse_number
from boats.importers.tables import open_file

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
class _Station:
    x: float
    side: float
    # Y, Z and code.
    points: list[tuple[float, float, float]]


def read_text(data: bytes, notes: Notes) -> Drawing:
    contents = open_file(data, "")
    rows = contents.workbook[0].rows if contents.workbook else split_rows(contents.text.content, "")
    # The first line is free text, and the next three are numbers.
    first = next((k for k, row in enumerate(rows) if _is_numeric(row)), len(rows))
    if len(rows) < first + 3:
        raise HullError("This is not an ORC offsets file, or it is cut short in its heading.")
    heading, position = rows[first + 2], first + 3
    count = _count(heading, 0, "stations")
    stations: list[_Station] = []
    while len(stations) < count:
        size = _count(rows[position], 1, "points") if position < len(rows) else 0
        if position + size >= len(rows):
            raise HullError(
                f"The file is cut short: it ends in station {len(stations) + 1} of {count}."
            )
        stations.append(_station(rows[position], rows[position + 1 : position + 1 + size]))
        position += 1 + size
    if sum(row.width >= 3 and _is_numeric(row) for row in rows[position:]) > 1:
        raise HullError(
            f"Line {rows[position].line}: the offsets go on after the {count} stations that the "
            "heading gives."
        )
    return _drawing(stations, _cell(heading, 1), notes)


def _is_numeric(row: Row) -> bool:
    return row.width > 1 and all(map(is_number, row.cells[: row.width]))


def _station(heading: Row, rows: list[Row]) -> _Station:
    if heading.width < 4:
        raise HullError(
            f"Line {heading.line}: a station should start here, with X, the number of points, the "
            "side and a code. The station before may have more points than it says."
        )
    for row in rows:
        if row.width != 3:
            raise HullError(
                f"Line {row.line}: a point should be here, with Z, Y and a code. The station at "
                f"line {heading.line} may have fewer points than it says, or be cut short."
            )
    points = [(_cell(row, 1), _cell(row, 0), _cell(row, 2)) for row in rows]
    return _Station(_cell(heading, 0), _cell(heading, 2), points)


def _cell(row: Row, column: int) -> float:
    return _number(row.cell(column), f"Line {row.line}")


def _count(row: Row, column: int, what: str) -> int:
    if (count := _cell(row, column)) < 0 or count % 1:
        raise HullError(f"Line {row.line}: {count:g} cannot be the number of {what}.")
    return int(count)


def _number(text: str, where: str) -> float:
    if not text.strip():
        raise HullError(f"{where}: a number is missing.")
    try:
        value = parse_number(text.strip(), thousands=False)
    except ValueError as error:
        raise HullError(f"{where}: {error}") from None
    if abs(value) > LARGEST_COORDINATE:
        raise HullError(f"{where}: {value:g} is too large.")
    return value


def read_xml(data: bytes, notes: Notes) -> Drawing:
    offsets = [element for element in _parsed(data).iter() if element.tag == "offset"]
    if len(offsets) != 1:
        raise HullError("This XML file is not ORC offsets: it needs one <offset> element.")
    stations = []
    for number, station in enumerate(offsets[0].iterfind("station"), 1):
        where = f"Station {number}"
        points = [
            (
                _number(point.get("y", ""), where),
                _number(point.get("z", ""), where),
                _number(point.get("code") or "0", where),
            )
            for point in station.iterfind("point")
        ]
        x, side = _number(station.get("x", ""), where), _number(station.get("id") or "3", where)
        stations.append(_Station(x, side, points))
    if appendages := offsets[0].findall(".//appendage"):
        notes.warnings.append(
            f"The file describes {counted(len(appendages), 'appendage')} apart from the stations, "
            "such as a rudder or a board. It is left out of the volume, draught and wetted area."
        )
    return _drawing(stations, _number(offsets[0].get("loa") or "0", "LOA"), notes)


def _parsed(data: bytes) -> Element:
    # Editors save in another encoding and leave the declaration as it was. Only numbers are read.
    text = data.decode(wide_encoding(data) or "utf-8", "replace").replace("\u00a0", " ")
    text = re.sub(r"<\?xml[^>]*>", "", text.strip("\ufeff\x00\x1a"), count=1)
    try:
        root: Element = fromstring(text)
    except DefusedXmlException:
        raise HullError("The XML defines entities, which ORC offsets never do.") from None
    except ParseError as error:
        raise HullError(f"The XML is cut short or damaged at line {error.position[0]}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {name.lower(): value for name, value in element.attrib.items()}
    return root


def _drawing(stations: list[_Station], loa: float, notes: Notes) -> Drawing:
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
    """The file does not say whether it is metric, so its LOA has to."""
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


def _outline(station: _Station, unit: float) -> Floats:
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

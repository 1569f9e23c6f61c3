"""ORC offsets (.off) as text."""

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.readers.drawing import Drawing
from boats.hydrostatics.geometry.readers.orc_stations import Station, drawing_from, read_number
from boats.importers.cells import Row
from boats.importers.delimited import split_rows
from boats.importers.numbers import is_number
from boats.importers.tables import open_file


def read_text(data: bytes, notes: Notes) -> Drawing:
    contents = open_file(data, "")
    rows = contents.workbook[0].rows if contents.workbook else split_rows(contents.text.content, "")
    # The first line is free text, and the next three are numbers.
    first = next((k for k, row in enumerate(rows) if _is_numeric(row)), len(rows))
    if len(rows) < first + 3:
        raise HullError("This is not an ORC offsets file, or it is cut short in its heading.")
    heading, position = rows[first + 2], first + 3
    count = _count(heading, 0, "stations")
    stations: list[Station] = []
    while len(stations) < count:
        size = _point_count(rows[position]) if position + 1 < len(rows) else 0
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
    return drawing_from(stations, _cell(heading, 1), notes)


def _is_numeric(row: Row) -> bool:
    return row.width > 1 and all(map(is_number, row.cells[: row.width]))


def _point_count(heading: Row) -> int:
    if heading.width < 4:
        raise HullError(
            f"Line {heading.line}: a station should start here, with X, the number of points, the "
            "side and a code. The station before may have more points than it says."
        )
    return _count(heading, 1, "points")


def _station(heading: Row, rows: list[Row]) -> Station:
    for row in rows:
        if row.width != 3:
            raise HullError(
                f"Line {row.line}: a point should be here, with Z, Y and a code. The station at "
                f"line {heading.line} may have fewer points than it says, or be cut short."
            )
    points = [(_cell(row, 1), _cell(row, 0), _cell(row, 2)) for row in rows]
    return Station(_cell(heading, 0), _cell(heading, 2), points)


def _cell(row: Row, column: int) -> float:
    return read_number(row.cell(column), f"Line {row.line}")


def _count(row: Row, column: int, what: str) -> int:
    if (count := _cell(row, column)) < 0 or count % 1:
        raise HullError(f"Line {row.line}: {count:g} cannot be the number of {what}.")
    return int(count)

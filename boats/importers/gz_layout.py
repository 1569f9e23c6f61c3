"""Find the heel angles, and the figures that go with them, however a GZ table is laid out."""

import re
from dataclasses import dataclass, replace

from boats.importers.cells import HEADING_SEARCH_ROWS, Row, Sheet
from boats.importers.decoding import Text
from boats.importers.errors import ReadError, quoted
from boats.importers.gz_units import (
    is_angle,
    is_lever,
    is_moment,
    side_named,
    unit_named,
    units_in,
    words,
)
from boats.importers.numbers import is_blank, is_number
from boats.importers.tables import Contents, sheet_names

_DEGREES = re.compile(r" ?(?:[°º]|deg(?:rees?|s)?\.?)$", re.IGNORECASE)
_CURVE_HEADING = re.compile(r" (?=(?:gz|righting|rm)\b)", re.IGNORECASE)
_SIDE_HEADING = re.compile(r" (?=(?:windward|leeward)\b)", re.IGNORECASE)
# Each row that looks like angles costs a search of all the rows below it.
_MOST_ROWS_OF_ANGLES = 5


@dataclass(frozen=True)
class Reading:
    """One point of a GZ table, as it is written."""

    place: str
    angle: str
    value: str


@dataclass(frozen=True)
class Series:
    readings: list[Reading]
    angle_heading: str = ""
    value_heading: str = ""
    titles: str = ""
    # Where the table gives the two sides apart, this series is the windward one.
    leeward: "Series | None" = None


def find_series(contents: Contents, sheet_name: str | None) -> Series:
    filename = contents.filename
    if not contents.workbook:
        contents = replace(contents, text=Text(_with_delimiters(contents.text.content)))
    sheets = contents.sheets(lambda cells: int(_heads_columns(cells)), sheet_name)
    for find in (_headed, _bare):
        found = [(sheet, series) for sheet in sheets if (series := find(sheet, filename))]
        if len(found) > 1:
            raise ReadError(
                filename,
                f"There are GZ tables on the sheets {sheet_names([sheet for sheet, _ in found])}. "
                "Give one curve at a time: paste its cells, or save its sheet alone.",
            )
        if found:
            return found[0][1]
    raise ReadError(
        filename,
        "No GZ table was found. Give two columns with at least three points: the heel in "
        "degrees and the righting lever, headed “Heel” and “GZ (m)”.",
    )


def _with_delimiters(text: str) -> str:
    if "\n" in text:
        text = "\n".join(map(_rejoin_units, text.split("\n")))
    lines = [" ".join(line.split()) for line in text.splitlines()]
    spaced = sum(" " in line and all(map(_is_spaced_figure, line.split())) for line in lines)
    if "\t" in text or spaced < 3:
        return text
    return "\n".join(map(_tabbed, text.splitlines()))


def _rejoin_units(line: str) -> str:
    """Maxsurf's bare carriage return starts either a row of units or one heading's unit."""
    pieces = line.rstrip("\r").split("\r")
    if any(unit_named(piece.split("\t")[0]) for piece in pieces[1:]) or (
        len(pieces) == 2 and "\t" not in pieces[0] and pieces[1].lower().startswith("deg\t")
    ):
        return " ".join(pieces)
    return line


def _is_spaced_figure(word: str) -> bool:
    return not word.endswith(",") and is_number(_DEGREES.sub("", word))


def _tabbed(line: str) -> str:
    """Put tabs in a line that has only spaces, as in a table printed or copied from a PDF."""
    parts = line.split()
    if parts and (_is_spaced_figure(parts[0]) or (len(parts) == 2 and unit_named(parts[1]))):
        return "\t".join(parts)
    figures = next((i for i, part in enumerate(parts) if _is_spaced_figure(part)), len(parts))
    if len(parts) - figures >= 3 and all(map(_is_spaced_figure, parts[figures:])):
        return "\t".join([" ".join(parts[:figures]), *parts[figures:]])
    cells = re.split(r"\s{2,}", line.strip())
    return "\t".join(cells if len(cells) > 1 else _split_headings(cells[0]))


def _split_headings(line: str) -> list[str]:
    """Split headings that have single spaces between them. Those of two sides begin alike."""
    curve, sides = _CURVE_HEADING.search(line), list(_SIDE_HEADING.finditer(line))
    if len(sides) != 2:
        return _CURVE_HEADING.split(line, maxsplit=1)
    begins_with_curve = curve is not None and curve.start() < sides[0].start()
    return (_CURVE_HEADING if begins_with_curve else _SIDE_HEADING).split(line)


def _heads_columns(cells: list[str]) -> bool:
    labels = [cell for cell in cells if cell and not is_number(cell)]
    has_curve = any(is_lever(cell) or is_moment(cell) for cell in labels) or _two_sides(labels)
    return any(map(is_angle, labels)) and bool(has_curve)


def _two_sides(headings: list[str]) -> list[int]:
    """The places of the windward and the leeward figures, if there is just one of each."""
    for is_figure in (is_lever, is_moment, lambda heading: not is_angle(heading)):
        sides = [side_named(heading) if is_figure(heading) else "" for heading in headings]
        if sides.count("windward") == sides.count("leeward") == 1:
            return [sides.index("windward"), sides.index("leeward")]
    return []


def _angle(cell: str) -> str:
    number = _DEGREES.sub("", cell)
    return number if is_number(number) else cell


def _headed(sheet: Sheet, filename: str) -> Series | None:
    searches = 0
    for index, row in enumerate(sheet.rows[:HEADING_SEARCH_ROWS]):
        found: list[Series] = []
        across = is_angle(_label(row)) and len(_figure_columns(row)) >= 3
        if _heads_columns(row.cells) and _follows_directly(sheet.rows[index + 1 :], row):
            found = _down_columns(row, sheet.rows[index + 1 :], filename)
        elif across and searches < _MOST_ROWS_OF_ANGLES:
            searches += 1
            found = _along_rows(row, sheet.rows[index + 1 :], filename)
        if found:
            titles = " ".join(cell for above in sheet.rows[:index] for cell in above.cells)
            return replace(found[0], titles=titles, leeward=found[1] if found[1:] else None)
    return None


def _follows_directly(below: list[Row], heading: Row) -> bool:
    """Whether angles follow this row, which tells headings from a title such as "GZ and heel"."""
    for row in below[:4]:
        if _heads_columns(row.cells):
            return False
        if any(is_number(_angle(row.cell(i))) for i, c in enumerate(heading.cells) if is_angle(c)):
            return True
    return False


def _down_columns(heading: Row, below: list[Row], filename: str) -> list[Series]:
    angles = [column for column, cell in enumerate(heading.cells) if is_angle(cell)]
    start = next(
        index
        for index, row in enumerate(below)
        if any(is_number(_angle(row.cell(column))) for column in angles)
    )
    # A row with a figure in it is a point whose angle is mistyped, not a row of units.
    units = [row for row in below[:start] if not any(map(is_number, row.cells))]
    headings = [
        " ".join(row.cell(column) for row in (heading, *units)).strip()
        for column in range(heading.width)
    ]
    # An editor that turns Maxsurf's carriage returns into line ends strands the last unit.
    stranded = [row.cells[0] for row in units if row.width == 1 and unit_named(row.cells[0])]
    rows = [row for row in below if row not in units and not _heads_columns(row.cells)]
    found = []
    for value in _curves_among(headings, filename, heading.place):
        angle = max((column for column in angles if column < value), default=angles[0])
        if "heel" not in words(headings[angle]):
            angle = next((column for column in angles if "heel" in words(headings[column])), angle)
        readings = [Reading(row.place, _angle(row.cell(angle)), row.cell(value)) for row in rows]
        for row, reading in zip(rows, readings, strict=True):
            if is_number(reading.angle) and any(map(is_number, row.cells[heading.width :])):
                raise ReadError(
                    filename,
                    "The row has more figures than there are headings. If the numbers have decimal "
                    "commas, put semicolons or tabs between the columns.",
                    row.place,
                )
        found.append(Series(readings, headings[angle], " ".join([headings[value], *stranded])))
    return found


def _along_rows(angles: Row, below: list[Row], filename: str) -> list[Series]:
    first = _figure_columns(angles)[0]
    labels = [" ".join(row.cells[:first]).strip() for row in below]
    curves = [
        label if _figure_columns(row) else "" for label, row in zip(labels, below, strict=True)
    ]
    if not (any(is_lever(label) or is_moment(label) for label in curves) or _two_sides(curves)):
        return []
    return [
        Series(_paired(angles, below[index], first, filename), _label(angles), labels[index])
        for index in _curves_among(curves, filename, angles.place)
    ]


def _paired(angles: Row, values: Row, first: int, filename: str) -> list[Reading]:
    if any(map(is_number, values.cells[angles.width :])):
        raise ReadError(filename, "The row has more figures than there are angles.", values.place)
    return [
        Reading(f"{values.place}, column {column + 1}", _angle(cell), values.cell(column))
        for column, cell in enumerate(angles.cells[first:], first)
    ]


def _curves_among(headings: list[str], filename: str, place: str) -> list[int]:
    """Find the windward and leeward columns, or else the one column of levers or of moments."""
    if sides := _two_sides(headings):
        return sides
    found = [index for index, heading in enumerate(headings) if is_lever(heading)]
    found = found or [index for index, heading in enumerate(headings) if is_moment(heading)]
    if not found:
        raise ReadError(filename, "No column holds the righting lever or moment.", place)
    units = {frozenset(units_in(headings[index])) for index in found}
    names = {_without_unit(headings[index]) for index in found}
    # Only the user may choose among several curves.
    if len(units) < len(found) or len(names) > 1:
        listed = ", ".join(quoted(headings[index]) for index in found[:6])
        cause = (
            f"There are several curves: {listed}. Keep one, and delete the others. If two are the "
            "sides of one curve, head them “GZ windward” and “GZ leeward”."
        )
        raise ReadError(filename, cause, place)
    return [next((index for index in found if units_in(headings[index]) == {"m"}), found[0])]


def _without_unit(heading: str) -> str:
    return " ".join(word for word in words(heading).split() if not unit_named(word))


def _bare(sheet: Sheet, filename: str) -> Series | None:
    """Read two columns or two rows of figures that have no headings that we know."""
    figures = [row for row in sheet.rows if len(_figure_columns(row)) >= 2]
    if not figures:
        return None
    start = sheet.rows.index(figures[0])
    above, columns = sheet.rows[:start], _figure_columns(figures[0])
    titles = " ".join(cell for row in above for cell in row.cells)
    if len(figures) == 2 and len(columns) >= 3:
        readings = _paired(figures[0], figures[1], columns[0], filename)
        return Series(readings, _label(figures[0]), _label(figures[1]), titles)
    if len(figures) < 3:
        return None
    for row in figures:
        if len(_figure_columns(row)) > 2:
            raise ReadError(
                filename,
                "There are more than two columns of figures, and no headings that say which is "
                "which. Head two of them “Heel” and “GZ (m)”.",
                row.place,
            )
    angle, value = columns
    readings = [
        Reading(row.place, _angle(row.cell(angle)), row.cell(value)) for row in sheet.rows[start:]
    ]
    headings = [row for row in above[-2:] if row.cell(angle) and not is_blank(row.cell(value))]
    return Series(
        readings,
        " ".join(row.cell(angle) for row in headings),
        " ".join(row.cell(value) for row in headings),
        titles,
    )


def _figure_columns(row: Row) -> list[int]:
    return [
        column for column, cell in enumerate(row.cells) if is_number(split_unit(_angle(cell))[0])
    ]


def _label(row: Row) -> str:
    figures = _figure_columns(row)
    return " ".join(row.cells[: figures[0] if figures else None]).strip()


def split_unit(cell: str) -> tuple[str, str | None]:
    """The figure and the unit of a cell such as "0.25 m"."""
    match = re.fullmatch(r"(.{0,30}\d) ?([A-Za-z][^\d]{0,20})", cell)
    unit = unit_named(match[2]) if match else None
    return (match[1], unit) if match and unit else (cell, None)

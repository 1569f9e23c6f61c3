"""The classic table of offsets: a half-breadth for each station at each waterline."""

import re
from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import METRES_PER_UNIT
from boats.hydrostatics.geometry.mesh import Floats
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.readers.cells import (
    Numbers,
    is_feet_inches_eighths,
    meaning,
    without_unit,
)
from boats.hydrostatics.geometry.readers.loft import Section
from boats.importers.errors import quoted
from boats.importers.numbers import is_blank, is_number
from boats.importers.tables import Table

_LABEL = re.compile(r"(?:(x|z|wl|waterline|station|stn|sta|st)[ _.]*[=:@]? ?)?(.*?)( ?wl)?")
_EDGES = ("keel z", "sheer z", "sheer y")
_MAX_CELLS = 100_000


@dataclass(frozen=True)
class _Cell:
    text: str
    line: int


@dataclass(frozen=True)
class _Position:
    """A heading such as `0.5`, `WL 500 mm` or `x=2`."""

    number: str
    word: str
    unit: float | None


def _position(heading: str) -> _Position | None:
    text, unit = without_unit(heading)
    label = _LABEL.fullmatch(text)
    if not label or not (is_number(label[2]) or is_feet_inches_eighths(label[2])):
        return None
    return _Position(label[2], label[1] or (label[3] or "").strip(), unit)


def is_grid_heading(cells: list[str]) -> bool:
    positions = sum(bool(_position(cell)) for cell in cells[1:50])
    return positions >= 2 and not _position(cells[0])


def grid_sections(table: Table, notes: Notes) -> tuple[list[Section], float | None]:
    cells = _cells(table)
    labels = (_position(cell.text) for cell in (*cells[0], *(row[0] for row in cells)))
    numbers = Numbers([*(at.number for at in labels if at), *(c.text for r in cells for c in r)])
    heading, *rows = _stations_down(cells, numbers)
    meanings = [meaning(cell.text) for cell in heading]
    x_column = meanings.index("x") if "x" in meanings else 0
    waterlines = {k: at for k, cell in enumerate(heading) if k and (at := _position(cell.text))}
    for k, cell in enumerate(heading):
        if k not in (0, x_column, *waterlines) and meanings[k] not in (*_EDGES, "station"):
            raise HullError(
                f"Row {cell.line}: the heading {quoted(cell.text)} is not the height of a "
                "waterline, nor x, keel height, sheer height or sheer half-breadth."
            )
    if ("sheer z" in meanings) != ("sheer y" in meanings):
        raise HullError("The sheer needs both a height and a half-breadth.")
    stations = [_station(row[x_column]) for row in rows]
    unit = _unit([heading, *rows])
    xs = _distances(stations, [row[x_column] for row in rows], numbers, "stations")
    zs = _distances([*waterlines.values()], [heading[k] for k in waterlines], numbers, "waterlines")
    if meanings[x_column] == "station" and set(np.diff(sorted(xs))) == {1} and not unit:
        notes.warnings.append("The stations are read as distances along the boat, not as numbers.")
    for k in waterlines:
        if all(is_blank(row[k].text) for row in rows):
            notes.warnings.append(f"The waterline {quoted(heading[k].text)} has no half-breadths.")
    sections, cut_off = [], False
    for x, row in zip(xs, rows, strict=True):
        edges = {
            name: numbers.read(cell.text, cell.line)
            for name, cell in zip(meanings, row, strict=True)
            if name in _EDGES and not is_blank(cell.text)
        }
        levels = sorted(zip(zs, (row[k] for k in waterlines), strict=True), key=lambda c: c[0])
        if len(points := _points(levels, edges, numbers)):
            sections.append(Section(x, points))
            cut_off |= points[0, 0] > 0 and points[0, 1] > min(zs) and "keel z" not in edges
    if cut_off:
        notes.warnings.append(
            "Some stations are cut off flat at their lowest waterline. Add a keel height column."
        )
    return sections, unit


def _cells(table: Table) -> list[list[_Cell]]:
    width = table.heading.width
    # Notes and subheadings have one cell.
    rows = [row for row in table.rows if row.width > 1 or _position(row.cells[0])]
    if width * len(rows) > _MAX_CELLS:
        raise HullError(f"The table has more than the limit of {_MAX_CELLS:,} cells.")
    for row in rows:
        if not table.lines_up(row):
            raise HullError(f"Row {row.line} has more or fewer cells than there are headings.")
    columns = [k for k in range(width) if any(row.cell(k) for row in (table.heading, *rows))]
    return [[_Cell(row.cell(k), row.line) for k in columns] for row in (table.heading, *rows)]


def _stations_down(cells: list[list[_Cell]], numbers: Numbers) -> list[list[_Cell]]:
    """Turn the grid if need be, so that each row is a station. A boat is longer than it is deep."""
    turned = [list(column) for column in zip(*cells, strict=True)]
    for grid in (cells, turned):
        if any(meaning(cell.text) == "x" for cell in grid[0][1:]):
            return grid
    return turned if _span(cells[0], numbers) > _span(turned[0], numbers) else cells


def _span(headings: list[_Cell], numbers: Numbers) -> float:
    positions = [at for cell in headings[1:] if (at := _position(cell.text))]
    words = {at.word for at in positions} - {""}
    if words:
        return -np.inf if words <= {"z", "wl", "waterline"} else np.inf
    values = [numbers.read(at.number, headings[0].line) for at in positions]
    return max(values, default=0) - min(values, default=0)


def _station(cell: _Cell) -> _Position:
    if not (position := _position(cell.text)):
        raise HullError(f"Row {cell.line}: {quoted(cell.text)} is not a distance along the boat.")
    return position


def _unit(grid: list[list[_Cell]]) -> float | None:
    labels = [*grid[0], *(row[0] for row in grid)]
    units = {unit for cell in labels if (unit := without_unit(cell.text)[1])}
    if any(is_feet_inches_eighths(cell.text) for row in grid for cell in row):
        units.add(METRES_PER_UNIT["ft"])
    if len(units) > 1:
        raise HullError("The table mixes units. Use one for stations, waterlines and breadths.")
    return units.pop() if units else None


def _distances(
    positions: list[_Position], cells: list[_Cell], numbers: Numbers, what: str
) -> list[float]:
    values = [numbers.read(at.number, c.line) for at, c in zip(positions, cells, strict=True)]
    if len(set(values)) < len(values):
        twice = next(cell for k, cell in enumerate(cells) if values[k] in values[:k])
        raise HullError(f"Row {twice.line}: two {what} are at {quoted(twice.text)}.")
    named = all(at.word not in ("", "x", "z") and not at.unit for at in positions)
    if named and set(np.diff(sorted(values))) == {1}:
        raise HullError(
            f"The {what} are numbered, as in {quoted(cells[0].text)}, so their spacing is "
            "unknown. Head each with its distance from the origin."
        )
    return values


def _points(levels: list[tuple[float, _Cell]], edges: dict[str, float], numbers: Numbers) -> Floats:
    """The points of one station. An empty cell is below the keel or above the sheer."""
    filled = [k for k, (_, cell) in enumerate(levels) if not is_blank(cell.text)]
    levels = levels[filled[0] : filled[-1] + 1] if filled else []
    points = [(numbers.read(cell.text, cell.line), z) for z, cell in levels]
    for (y, _), (_, cell) in zip(points, levels, strict=True):
        if y < 0:
            raise HullError(f"Row {cell.line}: the half-breadth {quoted(cell.text)} is negative.")
    if "keel z" in edges:
        points = [(0.0, edges["keel z"]), *(p for p in points if p[1] >= edges["keel z"])]
    if "sheer z" in edges and "sheer y" in edges:
        sheer = (abs(edges["sheer y"]), edges["sheer z"])
        points = [*(p for p in points if p[1] < sheer[1]), sheer]
    return np.array(points)

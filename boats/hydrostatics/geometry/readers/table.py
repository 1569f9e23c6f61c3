"""A table of offsets, with a row for each point or as a grid of stations and waterlines."""

from collections import defaultdict

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import METRES_PER_UNIT
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.readers.cells import (
    Numbers,
    is_feet_inches_eighths,
    meaning,
    without_unit,
)
from boats.hydrostatics.geometry.readers.drawing import Drawing
from boats.hydrostatics.geometry.readers.grid import grid_sections, is_grid_heading
from boats.hydrostatics.geometry.readers.loft import Section, check_counts, loft
from boats.hydrostatics.geometry.readers.ordering import ordered_sections
from boats.importers.numbers import is_blank
from boats.importers.tables import Table, find_table, open_file

_POINT_LIST, _GRID = 2, 1


def read_table(data: bytes, notes: Notes) -> Drawing:
    table = find_table(open_file(data, "").sheets(_score), _score)
    if not table or not table.rows:
        raise HullError(
            "No hull is found. Use STL, OBJ, ORC offsets, or a table of offsets: either columns "
            "headed x, y and z, or a row for each station under a heading of x and the heights of "
            "the waterlines."
        )
    notes.warnings += table.warnings
    if _score(table.heading.cells) == _POINT_LIST:
        sections, unit = _listed_sections(table, notes)
    else:
        sections, unit = grid_sections(table, notes)
    check_counts([len(section.points) for section in sections])
    if sections and all(section.points[:, 0].min() > 0 for section in sections):
        notes.warnings.append(
            "No station reaches the centreplane, so each has a flat bottom at its lowest point."
        )
    return Drawing(loft(sections, notes), lofted=True, metres_per_unit=unit)


def _score(cells: list[str]) -> int:
    if _columns(cells):
        return _POINT_LIST
    return _GRID if is_grid_heading(cells) else 0


def _columns(cells: list[str]) -> list[int]:
    meanings = [meaning(cell) for cell in cells[:100]]
    wanted = ["x" if "x" in meanings else "station", "y", "z"]
    return [meanings.index(name) for name in wanted] if set(wanted) <= set(meanings) else []


def _listed_sections(table: Table, notes: Notes) -> tuple[list[Section], float | None]:
    columns = _columns(table.heading.cells)
    headings, rows = [table.heading.cell(column) for column in columns], table.rows
    meanings = [meaning(cell) for cell in table.heading.cells]
    if repeated := [cell for cell in headings if meanings.count(meaning(cell)) > 1]:
        raise HullError(f"More than one column could be “{repeated[0]}”. Keep only one.")
    units = [without_unit(heading)[1] for heading in headings]
    if all(below := [without_unit(rows[0].cell(column))[1] for column in columns]):
        units, rows = below, rows[1:]
    for k, column in enumerate(columns):
        if any(is_feet_inches_eighths(row.cell(column)) for row in rows):
            units[k] = METRES_PER_UNIT["ft"]
    stated = {unit for unit in units if unit}
    if len(stated) > 1 and not all(units):
        raise HullError("The columns are in different units, and one does not say which.")
    unit = min(stated, default=None)
    factors = [own / unit if own and unit else 1.0 for own in units]
    numbers = Numbers(row.cell(column) for row in rows for column in columns)
    stations: dict[float, list[tuple[float, float]]] = defaultdict(list)
    for row in rows:
        if row.width > table.heading.width:
            raise HullError(f"Row {row.line} has more cells than there are headings.")
        # A note under the table has one cell, and starts with a word.
        if (row.width == 1 and row.cells[0][0].isalpha()) or all(map(is_blank, row.cells)):
            continue
        x, y, z = (numbers.read(row.cell(c), row.line) * factors[k] for k, c in enumerate(columns))
        stations[x].append((y, z))
    check_counts([len(points) for points in stations.values()])
    if sum(len(points) == 1 for points in stations.values()) > max(2, len(stations) / 2):
        raise HullError("The points are not in stations: those of one station must share one x.")
    if meaning(headings[0]) == "station" and not units[0]:
        notes.warnings.append("The stations are read as distances along the boat, not as numbers.")
    return ordered_sections({x: np.array(points) for x, points in stations.items()}, notes), unit

"""Sailwave's .blw series file: rows of key, value, competitor and race."""

import re

from boats.importers.cells import Row
from boats.importers.delimited import split_rows
from boats.importers.errors import ReadError
from boats.importers.tables import Table

# A series has a row for each field of each result, so it is far longer than its entry list.
_MAX_ROWS = 500_000
_COMPETITOR_ROW = re.compile(r'(?:^|[\r\n])"?comp(?:alias|sailno|boat)"? ?[,;\t]', re.IGNORECASE)
_HEADINGS = {
    "compboat": "Boat name",
    "compsailno": "Sail number",
    "compnat": "Nation",
    "compclass": "Class",
    "compownername": "Owner",
    "comphelmname": "Helm",
    "compowneremail": "Owner email",
    "comphelmemail": "Helm email",
    "compfleet": "Fleet",
    "compdivision": "Division",
    "compclub": "Club",
}


def read_series(text: str, filename: str) -> Table | None:
    """Read a row for each boat, numbered by its first line. None if this is no Sailwave series."""
    if not _COMPETITOR_ROW.search(text):
        if filename.lower().endswith(".blw"):
            raise ReadError(filename, "This Sailwave file has no competitors in it.")
        return None
    competitors: dict[str, dict[str, str]] = {}
    lines: dict[str, int] = {}
    for row in split_rows(text, filename, limit=_MAX_ROWS):
        key, id = row.cell(0).lower(), row.cell(2)
        if key not in _HEADINGS and key != "compalias":
            continue
        if not id.isdigit():
            cause = "The row does not say which competitor it is about. Save it again in Sailwave."
            raise ReadError(filename, cause, row.place)
        competitors.setdefault(id, {})[key] = row.cell(1)
        lines.setdefault(id, row.line)
    boats = _without_aliases(competitors)
    keys = [key for key in _HEADINGS if any(boat.get(key) for boat in boats.values())]
    rows = [Row(lines[id], [boat.get(key, "") for key in keys]) for id, boat in boats.items()]
    warnings = []
    if copies := len(competitors) - len(boats):
        warnings.append(f"Aliases, which score a boat in a second fleet, are left out: {copies}.")
    return Table(Row(0, [_HEADINGS[key] for key in keys]), rows, warnings)


def _without_aliases(competitors: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    def identity(boat: dict[str, str]) -> tuple[str, str]:
        return boat.get("compboat", "").casefold(), boat.get("compsailno", "").casefold()

    kept = {id: boat for id, boat in competitors.items() if boat.get("compalias", "") in ("", "0")}
    present = {identity(boat) for boat in kept.values()}
    for id, boat in competitors.items():
        # An alias whose original was deleted, and not entered again, is all there is of its boat.
        if id not in kept and boat["compalias"] not in kept and identity(boat) not in present:
            kept[id] = boat
            present.add(identity(boat))
    return {id: boat for id, boat in competitors.items() if id in kept}

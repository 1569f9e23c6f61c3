"""Entry lists: CSV, XLSX, Sailwave files and pasted cells."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from boats.importers.cells import Row, Sheet, check_row_count, identifier, is_total
from boats.importers.decoding import check_size
from boats.importers.entry_columns import FIELDS as FIELDS
from boats.importers.entry_columns import guess_columns as guess_columns
from boats.importers.errors import ReadError, quoted
from boats.importers.keels import ballast_of, keel_columns, keel_words
from boats.importers.numbers import is_blank
from boats.importers.sailwave import read_series
from boats.importers.structured import is_json
from boats.importers.tables import Table, find_table, open_file, sheet_names

MAX_MEGABYTES = 10
MAX_ENTRIES = 10_000
MAX_COLUMNS = 300
# The first three are the boat document's own limits.
_LONGEST = {"name": 120, "sail_number": 40, "design": 120, "owner_name": 120, "division": 120}
_EMAIL = re.compile(
    r"[a-z0-9_%+'&=-]+(?:\.[a-z0-9_%+'&=-]+)*@(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}"
)
_LONGEST_EMAIL = 254
_LONGEST_KEEL = 120
# What Excel makes of a sail number such as 12E10 or 3-12.
_MANGLED = re.compile(r"\d[.,]\d+E\+\d+|\d+e\+\d+|\d{4}-\d\d-\d\d", re.IGNORECASE)


@dataclass(frozen=True)
class EntryTable:
    """An entry list as text, in which every row has a cell for each heading."""

    headings: list[str]
    rows: list[Row]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "EntryTable":
        rows = [Row(row["line"], list(row["cells"])) for row in data["rows"]]
        return cls(list(data["headings"]), rows, list(data["warnings"]))


@dataclass(frozen=True)
class EntryRow:
    line: int
    name: str
    sail_number: str
    design: str
    owner_name: str
    email: str
    division: str
    # Why the row cannot be imported; "" if it can.
    problem: str = ""
    # What was dropped or is doubtful in a row that can be.
    note: str = ""
    # The list's own words for the keel, and the kind of ballast if they leave no doubt.
    keel: str = ""
    ballast: str = ""


def read_entry_table(data: bytes, filename: str, *, sheet: str | None = None) -> EntryTable:
    """Read an entry list, or raise ReadError. A column with no heading is "Column 3" or so."""
    check_size(data, filename, MAX_MEGABYTES)
    contents = open_file(data, filename)
    if is_json(contents.text.content):
        raise ReadError(filename, "This is JSON. An entry list is CSV, .xlsx or a Sailwave file.")
    table = read_series(contents.text.content, filename)
    if table is None:
        sheets = contents.sheets(_score, sheet)
        table = find_table(sheets, _score) or _unrecognised(sheets)
    if not table.rows:
        raise ReadError(filename, "There are no entries in it.")
    check_row_count(len(table.rows), filename, MAX_ENTRIES)
    width = max(row.width for row in (table.heading, *table.rows))
    if width > MAX_COLUMNS:
        raise ReadError(filename, f"The file has more than the limit of {MAX_COLUMNS} columns.")
    return EntryTable(
        [table.heading.cell(column) or f"Column {column + 1}" for column in range(width)],
        [Row(row.line, [row.cell(column) for column in range(width)]) for row in table.rows],
        [*contents.text.warnings, *table.warnings, *_overflow(table)],
    )


def _score(cells: list[str]) -> int:
    columns = guess_columns(cells[:MAX_COLUMNS])
    return len(columns) if {"name", "sail_number"} & columns.keys() else 0


def _unrecognised(sheets: list[Sheet]) -> Table:
    """Take the longest sheet. Its first full row is the headings if it alone has no digits."""
    sheet = max(sheets, key=lambda sheet: len(sheet.rows))
    warnings = ["No heading says which column is the boat or its sail number. Choose them."]
    if others := [other for other in sheets if other is not sheet]:
        warnings.append(f"Only the sheet {quoted(sheet.name)} is read, not {sheet_names(others)}.")
    if sheet.rows:
        usual = Counter(row.width for row in sheet.rows).most_common(1)[0][0]
        start = next(index for index, row in enumerate(sheet.rows) if row.width >= min(usual, 2))
        first, *below = sheet.rows[start:]
        if below and not _has_digits(first) and all(map(_has_digits, below[:5])):
            return Table(first, below, warnings)
    return Table(Row(0, []), sheet.rows, warnings)


def _has_digits(row: Row) -> bool:
    return any(re.search(r"\d", cell) for cell in row.cells)


def _overflow(table: Table) -> list[str]:
    lines = [str(row.line) for row in table.rows if row.width > table.heading.width > 0]
    if not lines:
        return []
    rows = f"row {lines[0]}" if len(lines) == 1 else f"rows {', '.join(lines[:10])}"
    more = " and others" if len(lines) > 10 else ""
    return [f"There are more cells than headings in {rows}{more}. Check that the cells line up."]


def entry_rows(table: EntryTable, columns: Mapping[str, int]) -> list[EntryRow]:
    """Make an entry of each row of the table, usable or not."""
    about_keel = keel_columns(table.headings, columns.get("ballast"))
    return [_entry(row, columns, keel_words(row, about_keel)) for row in table.rows]


def _entry(row: Row, columns: Mapping[str, int], keel: str) -> EntryRow:
    cells = {field: row.cell(columns.get(field)) for field in FIELDS}
    # "Unknown" or "None" may be a boat's name, so there only marks count as no value.
    given = {
        field: "" if is_blank(cell) and not (field == "name" and cell.isalpha()) else cell
        for field, cell in cells.items()
    }
    given["sail_number"] = _sail_number(given["sail_number"], given["nation"])
    given["owner_name"] = (
        given["owner_name"] or f"{cells['owner_first_name']} {cells['owner_last_name']}".strip()
    )
    email, note = _email(given["email"])
    if _MANGLED.fullmatch(cells["sail_number"]):
        note += f" A spreadsheet may have changed the sail number to {cells['sail_number']}."
    if len(row.cells) > 2 and sum(map(bool, row.cells)) == 1:
        note += " Only one cell is filled. Check that this is a boat, and not a subheading."
    keel = keel[:_LONGEST_KEEL]
    ballast = ballast_of(keel) if len(keel) < _LONGEST_KEEL else ""
    if keel and not ballast:
        note += f" {quoted(keel)} is not a kind of keel that Keelmark knows, and is left out."
    return EntryRow(
        line=row.line,
        **{field: given[field] for field in _LONGEST},
        email=email,
        problem=_problem(given),
        note=note.strip(),
        keel=keel,
        ballast=ballast,
    )


def _problem(given: Mapping[str, str]) -> str:
    if not re.search(r"\w", given["name"] + given["sail_number"]):
        return "The row has neither a boat name nor a sail number."
    if is_total(given["name"], given["sail_number"]):
        return "The row is a total, not a boat."
    for field, longest in _LONGEST.items():
        if len(given[field]) > longest:
            return f"{FIELDS[field]} is longer than {longest} characters. Is it the right column?"
    return ""


def _sail_number(number: str, nation: str) -> str:
    # People type an apostrophe to keep the zeros of '0038.
    number = identifier(number.removeprefix("'"))
    if number[:1].isdigit() and re.fullmatch(r"[A-Za-z]{3}", nation):
        return f"{nation.upper()} {number}"
    return number


def _email(cell: str) -> tuple[str, str]:
    """The email address in a cell, and a note if anything is dropped."""
    if not cell:
        return "", ""
    # Mail programs copy an address as "Ann Lee <ann@example.org>".
    bracketed = re.findall(r"<([^<>]+)>", cell)
    parts = bracketed or re.split(r" ?[,;/] ?", cell.strip(",; "))
    if len(parts) == 1 and all("@" in word for word in parts[0].split()):
        parts = parts[0].split() or [""]
    address = parts[0].lower().removeprefix("mailto:")
    if len(address) > _LONGEST_EMAIL or not _EMAIL.fullmatch(address):
        return "", f"{quoted(cell)} is not an email address, and is left out."
    return address, "Only the first email address is kept." if len(parts) > 1 else ""

"""Tables for download, in which text stays text."""

import csv
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from io import BytesIO, StringIO
from math import isfinite

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

Cell = str | int | float | date | None

# XML cannot hold these control characters, and no one types them on purpose.
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# Text that already starts with apostrophes gets one more, so that a reader can take one off.
_FORMULA = re.compile(r"'*[=+@-]")
_NOT_IN_SHEET_NAMES = re.compile(r"[\\/?*\[\]:\s]+")
_LONGEST_SHEET_NAME = 31
_COLUMN_WIDTHS = (10, 60)


def csv_bytes(headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """Write a table as UTF-8, with the byte-order mark by which Excel knows that encoding."""
    text = StringIO(newline="")
    writer = csv.writer(text)
    for row in (headings, *rows):
        writer.writerow(map(_csv_cell, row))
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(headings: Sequence[str], rows: Iterable[Sequence[Cell]], *, title: str) -> bytes:
    """Write a table as one sheet, with its headings fixed at the top and ready to filter."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _sheet_name(title)
    book.properties.title, book.properties.creator = _text(title), "Keelmark"
    widths: dict[int, int] = {}
    bold = Font(bold=True)
    for line, row in enumerate((headings, *rows), 1):
        for column, value in enumerate(map(_writable, row), 1):
            if value is None:
                continue
            cell = sheet.cell(line, column, value)
            assert isinstance(cell, SheetCell)
            if isinstance(value, str):
                # Left alone, openpyxl takes "=1+1" for a formula and "#N/A" for an error.
                cell.data_type, cell.number_format = "s", "@"
            if line == 1:
                cell.font = bold
            widths[column] = max(widths.get(column, 0), len(str(value)) + 3)
    least, most = _COLUMN_WIDTHS
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(max(width, least), most)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _text(text: str) -> str:
    return _CONTROL.sub(" ", text).strip()


def _writable(value: Cell) -> Cell:
    if isinstance(value, str):
        return _text(value) or None
    if isinstance(value, float) and not isfinite(value):
        return None
    if isinstance(value, datetime):
        # Spreadsheets have no time zones, so the caller's clock time stands.
        return value.replace(tzinfo=None, microsecond=0)
    return value


def _csv_cell(value: Cell) -> Cell:
    value = _writable(value)
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    return f"{value:.15g}" if isinstance(value, float) else value


def _sheet_name(title: str) -> str:
    name = _NOT_IN_SHEET_NAMES.sub(" ", _text(title))[:_LONGEST_SHEET_NAME].strip("' ")
    # Excel keeps the name History for itself.
    return "Sheet" if name.lower() in ("", "history") else name

"""Excel workbooks (.xlsx), read as the text that their cells stand for."""

import re
import warnings
from datetime import date, datetime, time
from typing import IO, Any

from boats.importers.archive import past_limit, too_many_cells, unpack
from boats.importers.cells import Row, Sheet, check_row_count, clean_cell
from boats.importers.decoding import MEGABYTE
from boats.importers.errors import ReadError
from boats.importers.limits import USUAL, Limits

# A format such as 0000 or "AUS "000, which shows a sail number that the cell does not hold.
_PADDED = re.compile(r'(?:"([A-Za-z ]{0,20})"|((?:\\[A-Za-z ]){0,20}))(0{1,20})')


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_sheets(data: bytes, filename: str, limits: Limits = USUAL) -> list[Sheet]:
    """Read a workbook's visible sheets that hold anything."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns about styles and extensions, which are not read here.
            warnings.simplefilter("ignore")
            sheets = _sheets(unpack(data, filename, limits), filename, limits)
    except ReadError:
        raise
    except Exception as error:
        # A damaged workbook can raise nearly anything from zipfile, the XML parser or openpyxl.
        cause = "The workbook is damaged or cut short. Open it and save it again as .xlsx or CSV."
        raise ReadError(filename, cause) from error
    if not sheets:
        raise ReadError(filename, "The workbook is empty.")
    return sheets


def _sheets(archive: IO[bytes], filename: str, limits: Limits) -> list[Sheet]:
    # Imported late: it takes longer to load than most text files take to read.
    from openpyxl import load_workbook

    book: Any = load_workbook(archive, read_only=True, data_only=True, keep_links=False)
    sheets, cell_count, squared_count, characters = [], 0, 0, 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # The size that a sheet declares is often wrong, either way.
        sheet.reset_dimensions()
        rows: list[Row] = []
        for line, cells in enumerate(sheet.iter_rows(), 1):
            cell_count += len(cells) or 1
            if cell_count > limits.workbook_cells:
                raise too_many_cells(filename, limits)
            # One long text is stored once, however many cells show it.
            characters += sum(len(cell.value) for cell in cells if isinstance(cell.value, str))
            if characters > limits.unpacked_megabytes * MEGABYTE:
                raise past_limit(filename, f"{limits.unpacked_megabytes} MB of text")
            if any(texts := [_text(cell) for cell in cells]):
                rows.append(Row(line, texts))
                check_row_count(len(rows), filename)
        if rows:
            width = max(row.width for row in rows)
            squared_count += width * len(rows)
            if squared_count > limits.workbook_cells:
                raise too_many_cells(filename, limits)
            sheets.append(Sheet(clean_cell(sheet.title), _squared(rows, width)))
    book.close()
    return sheets


def _squared(rows: list[Row], width: int) -> list[Row]:
    """Pad the rows to one width. A workbook leaves out empty cells, so a short row is no damage."""
    return [Row(row.line, (row.cells + [""] * width)[:width]) for row in rows]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return _number_text(value, cell.number_format or "")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, date | time):
        return value.isoformat()
    return clean_cell(str(value).replace("_x000D_", " "))


def _number_text(value: float, number_format: str) -> str:
    if value >= 0 and value % 1 == 0 and (padded := _PADDED.fullmatch(number_format)):
        prefix = padded[1] or (padded[2] or "").replace("\\", "")
        return f"{prefix}{int(value):0{len(padded[3])}d}".strip()
    # Excel keeps 15 digits; any more are the noise of binary fractions.
    return f"{value:.15g}"

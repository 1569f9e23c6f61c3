"""Excel workbooks (.xlsx), read as the text that their cells stand for."""

import re
import warnings
from datetime import date, datetime, time
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from boats.importers.cells import Row, Sheet, check_row_count, clean_cell
from boats.importers.decoding import MEGABYTE
from boats.importers.errors import ReadError

MAX_UNPACKED_MEGABYTES = 50
MAX_CELLS = 2_000_000
_MAX_PARTS = 2000

_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document",
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers or Pages file",
}
# A format such as 0000 or "AUS "000, which shows a sail number that the cell does not hold.
_PADDED = re.compile(r'(?:"([A-Za-z ]*)"|((?:\\[A-Za-z ])*))(0{1,20})')


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_sheets(data: bytes, filename: str) -> list[Sheet]:
    """The visible sheets that hold anything."""
    try:
        _check_archive(data, filename)
        with warnings.catch_warnings():
            # openpyxl warns about styles and extensions, which are not read here.
            warnings.simplefilter("ignore")
            sheets = _sheets(data, filename)
    except ReadError:
        raise
    except Exception as error:
        # A damaged workbook can raise nearly anything from zipfile, the XML parser or openpyxl.
        cause = "The workbook is damaged or cut short. Open it and save it again as .xlsx or CSV."
        raise ReadError(filename, cause) from error
    if not sheets:
        raise ReadError(filename, "The workbook is empty.")
    return sheets


def _check_archive(data: bytes, filename: str) -> None:
    with ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
    # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
    unpacked = sum(part.file_size for part in parts)
    if unpacked > MAX_UNPACKED_MEGABYTES * MEGABYTE or len(parts) > _MAX_PARTS:
        raise ReadError(
            filename,
            f"The file unpacks to more than the limit of {MAX_UNPACKED_MEGABYTES} MB or "
            f"{_MAX_PARTS:,} parts. Save the one sheet as CSV.",
        )
    names = {part.filename for part in parts}
    for name, kind in _OTHER_ARCHIVES.items():
        if name in names:
            raise ReadError(filename, f"This is {kind}. Save the table as .xlsx or CSV.")
    if "[Content_Types].xml" not in names:
        raise ReadError(filename, "This is a ZIP archive. Unpack it, and use the file inside.")


def _sheets(data: bytes, filename: str) -> list[Sheet]:
    # Imported late: it takes longer to load than most text files take to read.
    from openpyxl import load_workbook

    book: Any = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheets, cell_count = [], 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # The size that a sheet declares is often wrong, either way.
        sheet.reset_dimensions()
        rows: list[Row] = []
        for line, cells in enumerate(sheet.iter_rows(), 1):
            cell_count += len(cells) or 1
            if cell_count > MAX_CELLS:
                cause = f"The workbook has more than the limit of {MAX_CELLS:,} cells."
                raise ReadError(filename, f"{cause} Save the one sheet as CSV.")
            if any(texts := [_text(cell) for cell in cells]):
                rows.append(Row(line, texts))
                check_row_count(len(rows), filename)
        if rows:
            sheets.append(Sheet(clean_cell(sheet.title), _squared(rows, filename)))
    book.close()
    return sheets


def _squared(rows: list[Row], filename: str) -> list[Row]:
    """A workbook leaves out empty cells, so a short row is not a sign of damage."""
    width = max(row.width for row in rows)
    if width * len(rows) > MAX_CELLS:
        raise ReadError(filename, f"The workbook has more than the limit of {MAX_CELLS:,} cells.")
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

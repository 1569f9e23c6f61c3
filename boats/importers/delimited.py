"""Text with commas, semicolons or tabs between its cells."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice
from unicodedata import is_normalized

from boats.importers.cells import HEADING_SEARCH_ROWS, MAX_ROWS, Row, check_row_count, clean_cell
from boats.importers.errors import ReadError
from boats.importers.limits import MAX_COLUMNS, USUAL

# How well a row serves as the headings of the table that is wanted; 0 if not at all.
HeadingScore = Callable[[list[str]], int]

# The comma is last because it is also a decimal mark, and common in names.
_DELIMITERS = "\t;|,"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
# Two ways to keep a spreadsheet from taking text for a number or a formula.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_TEXT_APOSTROPHE = re.compile(r"'+[=+@-]")
_MAX_LINES = 1_100_000
_SAMPLE_CHARACTERS = 500_000


def split_lines(text: str, filename: str) -> list[str]:
    """Split text into lines with their endings. Unlike str.splitlines, only CR and LF end one."""
    text = text.replace("\r\r\n", "\r\n")
    # Counted first, because StringIO takes four bytes for each character.
    if (count := max(text.count("\n"), text.count("\r"))) > _MAX_LINES:
        check_row_count(count, filename)
    return list(StringIO(text, newline=""))


def split_rows(
    text: str,
    filename: str,
    score: HeadingScore = lambda cells: 0,
    *,
    limit: int = MAX_ROWS,
    cells: int = USUAL.text_cells,
) -> list[Row]:
    sample = text[:_SAMPLE_CHARACTERS]
    declared = _DECLARED_DELIMITER.fullmatch(re.split("[\r\n]", sample, maxsplit=1)[0])
    stated = declared[1] if declared and declared[1] in _DELIMITERS else ""
    delimiter = stated or _likeliest_delimiter(sample, filename, score)
    if text.count(delimiter) > cells:
        raise ReadError(filename, f"The file has more than the limit of {cells:,} cells.")
    lines = split_lines(text, filename)
    if stated:
        lines[0] = "\n"
    if any(line.count(delimiter) > MAX_COLUMNS for line in lines):
        raise ReadError(filename, f"The file has more than the limit of {MAX_COLUMNS:,} columns.")
    rows: list[Row] = []
    for row in _rows(lines, delimiter, filename):
        rows.append(row)
        check_row_count(len(rows), filename, limit)
    return rows


def _likeliest_delimiter(sample: str, filename: str, score: HeadingScore) -> str:
    """Choose the delimiter that reveals the headings, or else the first that splits most rows."""
    lines = split_lines(sample, filename)
    scores, split = {}, {}
    for delimiter in _DELIMITERS:
        rows: list[Row] = []
        if delimiter in sample:
            with suppress(ReadError):
                rows.extend(islice(_rows(lines, delimiter, filename), HEADING_SEARCH_ROWS))
        rows = [row for row in rows if len(row.cells) > 1]
        scores[delimiter] = max((score(row.cells) for row in rows), default=0)
        split[delimiter] = len(rows)
    most = max(split.values())
    return max(_DELIMITERS, key=lambda mark: (scores[mark], split[mark] > most / 2))


def _rows(lines: list[str], delimiter: str, filename: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            record = lines[start : reader.line_num]
            if len(record) > 1:
                # A quotation mark left open would swallow the rows below it without a word.
                next(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
            if not _is_clean(cells):
                cells = [_as_text(cell) for cell in cells]
            if any(cells):
                yield Row(start + 1, cells)
            start = reader.line_num
    except csv.Error:
        cause = 'A quotation mark (") is never closed, or a cell is far too long.'
        raise ReadError(filename, cause, f"row {start + 1}") from None


def _is_clean(cells: list[str]) -> bool:
    """Whether no cell needs cleaning. One look at the row is far quicker than one at each cell."""
    row = f"|{'|'.join(cells)}|"
    untidy = ("  ", "| ", " |", "|'", "|=")
    return row.isprintable() and is_normalized("NFC", row) and not any(u in row for u in untidy)


def _as_text(cell: str) -> str:
    cell = clean_cell(cell)
    if formula := _TEXT_FORMULA.fullmatch(cell):
        return formula[1].strip()
    return cell[1:] if _TEXT_APOSTROPHE.match(cell) else cell

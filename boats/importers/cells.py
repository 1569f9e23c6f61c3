"""Rows of text cells: what every kind of table is read into."""

import re
import unicodedata
from dataclasses import dataclass

from boats.importers.errors import ReadError

MAX_ROWS = 50_000
# Headings are looked for this far down, below any titles and notes.
HEADING_SEARCH_ROWS = 100

_UNPRINTED = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\u200b\u200e\u200f\u2060\u00ad]")


@dataclass(frozen=True)
class Row:
    # Where the row starts, as an editor or a spreadsheet numbers it.
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and 0 <= column < len(self.cells) else ""

    @property
    def width(self) -> int:
        """The number of cells, less the empty ones at the end."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    @property
    def place(self) -> str:
        return f"row {self.line}"


@dataclass(frozen=True)
class Sheet:
    """A sheet's rows, less the empty ones. A text file is one sheet with no name."""

    name: str
    rows: list[Row]


def clean_cell(text: str) -> str:
    """Put a cell's text on one line, with plain single spaces and nothing invisible."""
    text = " ".join(text.split())
    if not text.isprintable():
        text = " ".join(_UNPRINTED.sub("", text).split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def identifier(cell: str) -> str:
    """A sail or certificate number, less the ".0" of a program that took it for a quantity."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", cell)


def is_total(name: str, sail_number: str) -> bool:
    """Whether this is the row of sums that a spreadsheet has below its boats."""
    return not sail_number and heading_key(name) in ("total", "totals", "grandtotal", "sum")


def folded(text: str) -> str:
    """Put text in lower case, and take off its accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def heading_key(text: str) -> str:
    """Reduce a heading to one form for `Sail No.`, `SAIL_NO` and `sailno`."""
    return re.sub(r"[\W_]+", "", folded(text[:200]))


def check_row_count(count: int, filename: str, limit: int = MAX_ROWS) -> None:
    if count > limit:
        raise ReadError(filename, f"The file has more than the limit of {limit:,} rows.")

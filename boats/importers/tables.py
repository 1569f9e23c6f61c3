"""Find a table, by its headings, in a text file or a workbook."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from boats.importers.cells import HEADING_SEARCH_ROWS, Row, Sheet, heading_key
from boats.importers.decoding import Text, decode
from boats.importers.delimited import HeadingScore, split_rows
from boats.importers.errors import ReadError, quoted
from boats.importers.limits import USUAL, Limits
from boats.importers.workbook import is_workbook, read_sheets


@dataclass(frozen=True)
class Contents:
    """A file that is opened, but not yet understood: a workbook's sheets, or else text."""

    filename: str
    workbook: list[Sheet]
    text: Text
    limits: Limits = USUAL

    def sheets(self, score: HeadingScore, name: str | None = None) -> list[Sheet]:
        """Every sheet of the file, or only the one that the user named."""
        if not self.workbook:
            most = self.limits.text_cells
            return [Sheet("", split_rows(self.text.content, self.filename, score, cells=most))]
        if not name:
            return self.workbook
        if named := [sheet for sheet in self.workbook if sheet.name.lower() == name.lower()]:
            return named
        cause = f"There is no sheet {quoted(name)}. The sheets are {sheet_names(self.workbook)}."
        raise ReadError(self.filename, cause)


@dataclass(frozen=True)
class Table:
    heading: Row
    rows: list[Row]
    warnings: list[str]

    @cached_property
    def _usual_lengths(self) -> set[int]:
        commonest = Counter(len(row.cells) for row in self.rows).most_common(1)
        return {self.heading.width, len(self.heading.cells), *(length for length, _ in commonest)}

    def lines_up(self, row: Row) -> bool:
        """Whether a row fits the headings. A delimiter too many or too few moves its cells."""
        length = len(row.cells)
        return row.width <= self.heading.width <= length and length in self._usual_lengths


def open_file(data: bytes, filename: str, limits: Limits = USUAL) -> Contents:
    if is_workbook(data):
        return Contents(filename, read_sheets(data, filename, limits), Text(""), limits)
    return Contents(filename, [], decode(data, filename), limits)


def find_table(sheets: list[Sheet], score: HeadingScore) -> Table | None:
    """Find the table under the best headings, on the first sheet that has any as good."""
    tables = {sheet.name: table for sheet in sheets if (table := table_in(sheet.rows, score))}
    if not tables:
        return None
    name = max(
        tables, key=lambda name: (bool(tables[name].rows), score(tables[name].heading.cells))
    )
    if others := [sheet for sheet in sheets if sheet.name in tables and sheet.name != name]:
        tables[name].warnings.append(
            f"Only the sheet {quoted(name)} is read, and not {sheet_names(others)}."
        )
    return tables[name]


def table_in(rows: list[Row], score: HeadingScore) -> Table | None:
    scores = [score(row.cells) for row in rows[:HEADING_SEARCH_ROWS]]
    if not any(scores):
        return None
    heading, *below = rows[scores.index(max(scores)) :]
    return Table(heading, [row for row in below if not _repeats(row, heading)], [])


def sheet_names(sheets: list[Sheet]) -> str:
    return ", ".join(quoted(sheet.name) for sheet in sheets)


def _repeats(row: Row, heading: Row) -> bool:
    """Whether a row repeats the headings, as at a page break or where two exports were joined."""
    return row.width == heading.width and all(
        heading_key(cell) == heading_key(title)
        for cell, title in zip(row.cells, heading.cells, strict=False)
    )

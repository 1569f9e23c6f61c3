"""ORC's fixed-width .rms listing, whose columns move from year to year."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from boats.importers.cells import HEADING_SEARCH_ROWS, Row, check_row_count, clean_cell
from boats.importers.delimited import split_lines
from boats.importers.errors import ReadError
from boats.importers.limits import USUAL
from boats.importers.tables import Table

_HEADING_LINE = re.compile(r"\s*NAT ?CERTN\. ?FILE_ID +SAILNUMB .* DD_MM_YYYY ", re.IGNORECASE)
# The first three headings touch, and the date's heading has a space in it.
_HEADING = re.compile(r"NAT(?= ?CERTN)|CERTN\.|DD_MM_YYYY HH:MM:SS|\S+", re.IGNORECASE)
_TIMESTAMP = re.compile(r"[ \d]\d \d\d \d{4} [ \d]\d:\d\d:\d\d")
# How far accented letters, or their mis-decoding, can move the rest of a row.
_MOST_DRIFT = 20
# In an East Asian code page, that is all but ASCII and half-width katakana.
_DOUBLE_BYTE = re.compile(r"[^\x00-\x7f\uff61-\uff9f]")

Span = tuple[int, int]


@dataclass(frozen=True)
class _Layout:
    """A row's layout. Text is cut at its headings, but figures may start left of theirs."""

    text_starts: list[int]
    date: Span
    figures: list[Span]


def read_rms(text: str, filename: str) -> Table | None:
    """Read an .rms listing, or give None if it is not one. A row that fits no layout is short."""
    start = split_lines(text[:200_000], filename)[:HEADING_SEARCH_ROWS]
    first = next((i for i, line in enumerate(start) if _HEADING_LINE.match(_spaced(line))), None)
    if first is None:
        return None
    lines = [_spaced(line) for line in split_lines(text, filename)]
    headings = list(_HEADING.finditer(lines[first]))
    if len(headings) * sum(map(bool, lines)) > USUAL.text_cells:
        cause = f"Its rows and columns make more than the limit of {USUAL.text_cells:,} cells."
        raise ReadError(filename, cause)
    date = next(i for i, heading in enumerate(headings) if heading[0].upper().startswith("DD_MM"))
    layout = _Layout(
        [heading.start() for heading in headings[:date]],
        headings[date].span(),
        [heading.span() for heading in headings[date + 1 :]],
    )
    rows: list[Row] = []
    for number, line in enumerate(lines[first + 1 :], first + 2):
        if _HEADING_LINE.match(line):
            # Rows under other headings are laid out otherwise, and must not be read as these are.
            if line.upper() != lines[first].upper():
                layout = _Layout(layout.text_starts, layout.date, [])
        elif line:
            rows.append(Row(number, _cells(line, layout)))
            check_row_count(len(rows), filename)
    return Table(Row(first + 1, [heading[0] for heading in headings]), rows, [])


def _spaced(line: str) -> str:
    return line.replace("\xa0", " ").rstrip()


def _aligned(line: str, date_start: int) -> str:
    """Realign a row padded by bytes: each second byte becomes a zero, which cleaning drops."""
    if line.isascii() or _TIMESTAMP.match(line, date_start):
        return line
    widened = _DOUBLE_BYTE.sub("\\g<0>\x00", line[:date_start])[:date_start]
    widened += line[date_start - widened.count("\x00") :]
    return widened if _TIMESTAMP.match(widened, date_start) else line


def _cells(line: str, layout: _Layout) -> list[str]:
    start, end = layout.date
    line = _aligned(line, start)
    stamp = _TIMESTAMP.search(line, max(0, start - _MOST_DRIFT), end + _MOST_DRIFT)
    drift = stamp.start() - start if stamp else 0
    cells = _text_cells(line[: start + drift], layout, drift)
    cells.append(clean_cell(line[start + drift : end + drift]))
    figures = line[end + drift :].split()
    if len(figures) == len(layout.figures):
        return cells + figures
    if not stamp or not layout.figures or len(line) - drift <= layout.figures[-1][0]:
        return cells
    return cells + list(_under_headings(line, layout, drift))


def _text_cells(text: str, layout: _Layout, drift: int) -> list[str]:
    spans = list(zip(layout.text_starts, [*layout.text_starts[1:], layout.date[0]], strict=True))
    if drift:
        # Some writers pad by bytes, so that each accented letter takes two columns.
        encoded = text.encode()
        if len(encoded) == layout.date[0]:
            return [clean_cell(encoded[a:b].decode(errors="ignore")) for a, b in spans]
        # Otherwise the last three (kind, division and crew) keep their distance from the date.
        spans[-3:] = [(max(0, a + drift), max(0, b + drift)) for a, b in spans[-3:]]
    return [clean_cell(text[a:b]) for a, b in spans]


def _under_headings(line: str, layout: _Layout, drift: int) -> Iterator[str]:
    """Take whatever stands under each heading, for a row with a blank figure or two that touch."""
    words = list(re.compile(r"\S+").finditer(line, layout.date[1] + drift))
    spans = [(start + drift, end + drift) for start, end in layout.figures]
    first = 0
    for index, (start, end) in enumerate(spans):
        while first < len(words) and words[first].end() <= start:
            first += 1
        under = [word for word in words[first : first + 2] if word.start() < end]
        shared = under and (
            (index > 0 and under[0].start() < spans[index - 1][1])
            or (index + 1 < len(spans) and under[-1].end() > spans[index + 1][0])
        )
        text = "/".join(word[0] for word in under)
        # The dots keep two figures that touch from being read as one.
        yield f"…{text}…" if shared else text

"""The entry register: a table for the race office's wall."""

from datetime import date

from reports.pdf import render_pdf
from rules.core.rulebook import Rulebook

MANY_COLUMNS = 9


def render_register(
    *,
    club_name: str,
    event_name: str,
    dates: str,
    printed_on: date,
    headings: list[str],
    rows: list[list[str]],
    specimen: bool,
    subject: str = Rulebook.subject,
    left_out: str = Rulebook.left_out,
) -> bytes:
    context = {
        "club_name": club_name,
        "event_name": event_name,
        "dates": dates,
        "printed_on": printed_on,
        "columns": list(zip(headings, _widths_percent(headings, rows), strict=True)),
        "rows": rows,
        "specimen": specimen,
        "subject": subject,
        "left_out": left_out,
        "dense": len(headings) > MANY_COLUMNS,
    }
    return render_pdf("reports/print/register.html", context)


def _widths_percent(headings: list[str], rows: list[list[str]]) -> list[str]:
    """Fixed widths keep every column on the page, whatever one cell holds."""
    needs = [_need(heading, cells) for heading, *cells in zip(headings, *rows, strict=True)]
    return [f"{100 * need / sum(needs):.2f}" for need in needs]


def _need(heading: str, cells: list[str]) -> float:
    """Give a column's width in characters. One long cell wraps, and does not widen it."""
    lengths = sorted(map(len, cells)) or [0]
    usual = lengths[len(lengths) * 9 // 10]
    words = [len(word) for text in (heading, *cells) for word in text.split()]
    unbroken = min(max(words, default=0), 16)
    return 3 + max(unbroken, min(usual, 20) + min(max(usual - 20, 0), 60) / 2)

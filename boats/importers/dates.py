"""Dates in listings: day first or ISO, and what spreadsheets turn them into."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from boats.importers.errors import quoted

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_TIME = r"(?:[T ,]+\d\d?[:.]\d\d.*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/. ](\d\d?)[-/. ](\d\d?){_TIME}")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_DAY_FIRST = re.compile(
    rf"(\d\d?)(?:st|nd|rd|th)?[-/. ]+(\d\d?|[A-Za-z]{{3,9}})[-/., ]+(\d{{4}}|\d\d){_TIME}"
)
_NAME_FIRST = re.compile(rf"([A-Za-z]{{3,9}})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{{4}}){_TIME}")
_SERIAL = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def parse_date(text: str, *, month_first: bool = False) -> date:
    """Parse a listing's date, or raise ValueError with a message for the user."""
    try:
        return _date(text, month_first)
    except ValueError:
        raise ValueError(f"{quoted(text)} is not a date.") from None


def written_month_first(column: Iterable[str]) -> bool:
    """Whether some date in a column can only be month first, and none can only be day first."""
    matches = filter(None, map(_DAY_FIRST.fullmatch, set(column)))
    pairs = [(int(match[1]), int(match[2])) for match in matches if match[2].isdigit()]
    return any(12 < second <= 31 for _, second in pairs) and all(first <= 12 for first, _ in pairs)


def _date(text: str, month_first: bool) -> date:
    if match := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, day = match.groups()
    elif match := _DAY_FIRST.fullmatch(text):
        day, month, year = match.groups()
        if month_first and month.isdigit():
            day, month = month, day
    elif match := _NAME_FIRST.fullmatch(text):
        month, day, year = match.groups()
    elif match := _SERIAL.fullmatch(text):
        return _SPREADSHEET_EPOCH + timedelta(days=int(match[1]))
    else:
        raise ValueError
    full_year = int(year) if len(year) == 4 else int(year) + (1900 if int(year) >= 69 else 2000)
    if not 1900 <= full_year < 2100:
        raise ValueError
    return date(full_year, _month_number(month), int(day))


def _month_number(month: str) -> int:
    if month.isdigit():
        return int(month)
    return [name.startswith(month.lower()) for name in _MONTHS].index(True) + 1

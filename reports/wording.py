"""Dates and fingerprints as the certificate, its page and the command all print them."""

from datetime import date
from textwrap import wrap


def long_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def date_range(first: date, last: date) -> str:
    if first == last:
        return long_date(last)
    if first.year != last.year:
        return f"{long_date(first)} to {long_date(last)}"
    month = "" if first.month == last.month else f" {first:%B}"
    return f"{first.day}{month} to {long_date(last)}"


def spaced_fingerprint(fingerprint: str) -> str:
    return " ".join(wrap(fingerprint.upper(), 4))

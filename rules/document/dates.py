"""The dates of a boat's rating certificates, and the warnings that they draw."""

from collections.abc import Iterator
from datetime import date

from rules.core.errors import Problem
from rules.document.keys import FACTS, Facts

# The sections of the boat document that each hold one rating certificate.
CERTIFICATES = {"ims": "ORC or IMS certificate", "irc": "IRC certificate"}
# An IRC certificate may print these, and so may a builder's plate or a designer's report.
ISO_SUMMARY = ("iso.category", "iso.stix", "iso.avs_deg")
GIVES_ISO_SUMMARY = "irc.gives_iso_figures"

# A certificate lasts for one season, so a longer life than this is a mistyped year.
_LONGEST_LIFE_DAYS = 731
_EARLIEST_YEAR = 1900


def read_day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def show_day(day: date) -> str:
    return FACTS["ims.expires_on"].show(day.isoformat())


def date_warnings(facts: Facts) -> Iterator[Problem]:
    for section in CERTIFICATES:
        key = f"{section}.expires_on"
        if (expires := read_day(facts.get(key))) is None:
            continue
        issued = read_day(facts.get(f"{section}.issued_on"))
        if expires.year < _EARLIEST_YEAR:
            yield Problem(key, "Write the year in full, such as 2026.")
        elif issued and not 0 <= (expires - issued).days <= _LONGEST_LIFE_DAYS:
            when = "before" if expires < issued else "more than two years after"
            dates = f"{show_day(expires)} is {when} the date of issue, {show_day(issued)}."
            yield Problem(key, f"{dates} Check both dates.")

"""Whether a rating certificate is out of date on an event's last day.

IRC's certificates end on 31 December, or on 31 May in some regions. ORC's day differs by country,
so nothing but a recorded date is certain of one. No date that is inferred here is ever stored.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from boats.flags import screening
from boats.flags.certificates import is_another_certificate
from boats.flags.flag import Facts
from rules.document.dates import CERTIFICATES, read_day, show_day
from rules.document.parse import read_facts

_MAY, _DECEMBER = 5, 12
_SEASONS = {
    "ims": "ORC certificates last one season, whose end differs by country",
    "irc": "IRC certificates end on 31 December, or on 31 May in some regions",
}


@dataclass(frozen=True)
class Expiry:
    """One certificate that has expired by the event's last day, or probably has."""

    section: str
    last_day: date
    is_certain: bool
    # The recorded expiry. Without one, the date of issue or the year is the evidence.
    expires_on: date | None = None
    issued_on: date | None = None
    year: int | None = None

    @property
    def name(self) -> str:
        return CERTIFICATES[self.section]

    @property
    def key(self) -> str:
        return f"{self.section}.{'expires_on' if self.expires_on else 'issued_on'}"

    @property
    def reason(self) -> str:
        verdict = "Expired" if self.is_certain else "Probably expired"
        verdict += f" by the event’s last day, {show_day(self.last_day)}."
        if self.expires_on:
            return f"{verdict} Its recorded expiry is {show_day(self.expires_on)}."
        known = [f"is for {self.year}"] if self.year else []
        known += [f"was issued on {show_day(self.issued_on)}"] if self.issued_on else []
        evidence = f"No expiry is recorded, but it {' and '.join(known)}."
        return f"{verdict} {evidence} {_SEASONS[self.section]}."


def find_expiries(
    facts: Facts,
    last_day: date,
    *,
    listed: Iterable[Facts] = (),
    years: Mapping[str, int] | None = None,
    most_days: int | None = None,
) -> Iterator[Expiry]:
    """Find the boat's rating certificates that have expired by `last_day`, or probably have.

    `listed` are the boat's certificates in the club's listings, and `years` theirs by section.
    `most_days` is the age that the notice of race allows. One that allows more than a year takes
    an earlier season's certificate on purpose, so only a recorded expiry is news to its committee.
    """
    listed = list(listed)
    takes_old_ones = (most_days or 0) > screening.OLDEST_CERTIFICATE_DAYS
    for section in CERTIFICATES:
        # A listing fills the boat's gaps only if it is of the certificate that the boat holds.
        same = [one for one in listed if not is_another_certificate(facts, one, section)]
        known = {key: value for one in (*same, facts) for key, value in one.items()}
        year = (years or {}).get(section) if len(same) == len(listed) else None
        issued_on = read_day(known.get(f"{section}.issued_on"))
        if expires_on := read_day(known.get(f"{section}.expires_on")):
            if expires_on < last_day:
                yield Expiry(section, last_day, True, expires_on)
        elif not takes_old_ones and (ends := _possible_ends(issued_on, year)):
            is_past_all = max(ends) < last_day
            # December is IRC's usual end. For ORC no end is usual enough to go by.
            is_past_usual = section == "irc" and ends[0] < last_day
            if is_past_all or is_past_usual:
                is_certain = is_past_all and section == "irc"
                yield Expiry(section, last_day, is_certain, issued_on=issued_on, year=year)


def expiry_warnings(document: Mapping[str, Any], last_day: date | None) -> list[str]:
    """Word the expiries of a boat that has no entry, and so no flags. Raises DocumentError."""
    expiries = find_expiries(read_facts(document), last_day) if last_day else ()
    return [f"{expiry.name}: {expiry.reason}" for expiry in expiries]


def _possible_ends(issued_on: date | None, year: int | None) -> list[date]:
    """The certificate's last day if its season ends in December, then if it ends in May."""
    if issued_on is None:
        return [date(year, _DECEMBER, 31), date(year + 1, _MAY, 31)] if year else []
    december, may = (_season_end(issued_on, month) for month in (_DECEMBER, _MAY))
    if year is None:
        return [december, may]
    ends = (date(year, _DECEMBER, 31), min(may, date(year + 1, _MAY, 31)))
    # A year that was over before the date of issue is a slip, and the date alone then counts.
    return [end for end in ends if end >= issued_on] or [december, may]


def _season_end(issued_on: date, last_month: int) -> date:
    """A certificate that is issued in a season's last month may be for the next season."""
    year = issued_on.year + (issued_on.month >= last_month)
    return date(min(year, date.max.year), last_month, 31)

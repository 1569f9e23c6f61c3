"""Flags about whose a rating certificate is, and how old."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import islice
from typing import NamedTuple

from boats.flags import screening
from boats.flags.disagreements import differs, number_key
from boats.flags.flag import Facts, Flag, Kind
from boats.importers.identity import name_key, sail_key
from rules.document.dates import CERTIFICATES
from rules.document.keys import FACTS

SECTIONS = tuple(CERTIFICATES)
_NO_NUMBER = {"", "na", "no", "none", "nil", "tba", "tbc", "pending", "unknown"}
_MOST_NAMED = 3


class Boat(NamedTuple):
    label: str
    name_key: str
    sail_key: str

    @classmethod
    def named(cls, name: str, sail_number: str) -> "Boat":
        has_both = name and sail_number not in ("", name)
        label = f"{name} ({sail_number})" if has_both else name or sail_number
        return cls(label, name_key(name), sail_key(sail_number))

    @classmethod
    def of(cls, facts: Facts) -> "Boat":
        return cls.named(facts.get("name", ""), facts.get("sail_number", ""))

    def __str__(self) -> str:
        return self.label

    def is_among(self, boats: Iterable["Boat"]) -> bool:
        """Whether any boat has this name or number. Sponsors change one, countries the other."""
        return any(
            "" != self.name_key == boat.name_key or "" != self.sail_key == boat.sail_key
            for boat in boats
        )


class Use(NamedTuple):
    """A certificate in use by one entry."""

    entry: int
    boat: Boat
    event: int
    event_name: str
    starts_on: date


def numbers_of(facts: Facts) -> Iterator[tuple[str, str]]:
    """The key of each certificate number that is given, and the number in its plain form."""
    for section in SECTIONS:
        key = f"{section}.certificate_number"
        if (number := number_key(facts.get(key, ""))).strip("0") not in _NO_NUMBER:
            yield key, number


def is_another_certificate(one: Facts, other: Facts, section: str) -> bool:
    """Whether the number or date of issue differs. An IRC number alone stays with the hull."""
    keys = (f"{section}.certificate_number", f"{section}.issued_on")
    return any(key in one and key in other and differs(key, one[key], other[key]) for key in keys)


def too_old(facts: Facts, starts_on: date, most_days: int | None) -> Iterator[Flag]:
    """Flag old certificates. `most_days` is the notice of race's limit, which replaces ours."""
    limit = screening.OLDEST_CERTIFICATE_DAYS if most_days is None else most_days
    rule = "Keelmark flags any over" if most_days is None else "The notice of race allows"
    for section in SECTIONS:
        key = f"{section}.issued_on"
        if key in facts and (days := (starts_on - date.fromisoformat(facts[key])).days) > limit:
            reason = f"{FACTS[key].show(facts[key])} is {days} days before the event."
            yield Flag(Kind.AGE, key, f"{reason} {rule} {limit} days.")


def shared(key: str, use: Use, uses: Sequence[Use], *, as_file: bool) -> Flag | None:
    """Flag a certificate that other boats use. `uses` are all those of it in one club."""

    def is_another_boat(other: Use) -> bool:
        if other.event == use.event:
            return other.entry != use.entry
        days = abs((other.starts_on - use.starts_on).days)
        return days <= screening.SHARED_WITHIN_DAYS and not other.boat.is_among([use.boat])

    others = [
        f"{other.boat}{'' if other.event == use.event else f' in {other.event_name}'}"
        for other in islice(filter(is_another_boat, uses), _MOST_NAMED + 1)
    ]
    if not others:
        return None
    named = ", ".join(others[:_MOST_NAMED]) + (" and others" if others[_MOST_NAMED:] else "")
    what = "The same file is attached for" if as_file else "The same certificate is used by"
    return Flag(Kind.SHARED, key, f"{what} {named}.")

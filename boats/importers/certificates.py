"""One row of a rating listing, turned into a boat document."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from boats.importers.dates import parse_date
from boats.importers.numbers import doubtful_mark, is_blank, is_number, parse_number
from rules import DocumentError, clean_document
from rules.document.keys import FACTS, nest

# ORC's list of active certificates has the first. Certificates print "Expires" or "Valid until".
EXPIRY_HEADINGS = ("expiry", "expirydate", "expires", "expireson", "validuntil", "validto")
_NAMES = ("name", "sail_number", "design")
# A spreadsheet may write a year as a number, with thousands or decimals.
_YEAR = re.compile(r"([12])[., ']?(\d{3})(?:[.,]0*)?")
# Listings write 0 or -1 for a figure that they do not have.
_NO_FIGURE = re.compile(r"(?:[-−–]?0+|[-−–]1)(?:[.,]0*)?")
# An unreadable one of these might have failed the boat, so the rest cannot stand without it.
_STAND_TOGETHER = {"iso.category", "iso.stix", "iso.avs_deg"}
_NEEDED_BY_THEM = {*_STAND_TOGETHER, "iso.hull_length_m", "loa_m"}


@dataclass(frozen=True)
class ListedCertificate:
    reference: str
    name: str
    sail_number: str
    design: str
    issued_on: date | None
    place: str
    document: dict[str, Any]
    # What was left out of this certificate and why. The listing's warnings repeat these.
    warnings: tuple[str, ...] = ()
    # The season that it is for, which need not be the year of its issue.
    year: int | None = None


@dataclass(frozen=True)
class Record:
    """A certificate's cells, under our own names for the columns that the listing has."""

    place: str
    cells: Mapping[str, str]
    # Why its figures cannot be trusted, if they cannot.
    damage: str = ""

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")


@dataclass
class Draft:
    """The facts read so far from one record. An odd fact is left unknown, with a warning."""

    record: Record
    month_first: bool
    facts: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    refused: set[str] = field(default_factory=set)
    expiry_month_first: bool = False

    def state(self, key: str, value: Any) -> None:
        if value is not None and value != "":
            self.facts[key] = value

    def read(self, column: str, parse: Callable[[str], Any], *keys: str) -> None:
        text = self.record[column]
        if _NO_FIGURE.fullmatch(text) or is_blank(text):
            return
        try:
            self.facts |= dict.fromkeys(keys, parse(text))
        except ValueError as error:
            for key in keys:
                self._refuse(key, str(error), quietly=key != keys[0])

    def read_date(self, column: str, key: str) -> None:
        month_first = self.expiry_month_first if column == "expires_on" else self.month_first
        self.read(column, lambda text: parse_date(text, month_first=month_first), key)

    def finish(self, reference: str, section: str) -> ListedCertificate:
        if self.record.damage:
            self.warnings = [f"{self.record.damage} Its figures are left unknown."]
            self.facts = {key: self.facts[key] for key in _NAMES if key in self.facts}
        document = self._document()
        season = _YEAR.fullmatch(self.record["certificate_year"])
        names = {key: self.record[key] if key in document else "" for key in _NAMES}
        return ListedCertificate(
            reference=(reference or f"{names['sail_number']} {names['name']}".strip())[:60],
            **names,
            issued_on=self.facts.get(f"{section}.issued_on"),
            place=self.record.place,
            document=document,
            warnings=tuple(self.warnings),
            year=int(season[1] + season[2]) if season and not self.record.damage else None,
        )

    def _document(self) -> dict[str, Any]:
        while True:
            if self.refused & _NEEDED_BY_THEM and _STAND_TOGETHER & self.facts.keys():
                self.facts = {k: v for k, v in self.facts.items() if k not in _STAND_TOGETHER}
                self.warnings.append("Its ISO category, STIX and AVS are left unknown with it.")
            try:
                return clean_document(nest(self.facts))
            except DocumentError as error:
                if not any(problem.key in self.facts for problem in error.problems):
                    raise
                told = set()
                for problem in error.problems:
                    # One cell fills two keys, and is worth one warning.
                    cause = (self.facts.get(problem.key), problem.message)
                    self._refuse(problem.key, problem.message, quietly=cause in told)
                    told.add(cause)

    def _refuse(self, key: str, cause: str, *, quietly: bool) -> None:
        value = self.facts.pop(key, None)
        self.refused.add(key)
        if not quietly:
            shown = f" ({value:g})" if isinstance(value, float) else ""
            self.warnings.append(f"{FACTS[key].label}{shown} is left unknown. {cause}")


def figure(text: str) -> float:
    """Parse a length or an index, which is never in the thousands."""
    return parse_number(text, thousands=False)


def kilograms(text: str) -> float:
    # No listed boat weighs 4.327 kg: as thousands or as tonnes, it is 4327.
    mark = doubtful_mark(text)
    return parse_number(text.replace(mark, "") if mark else text)


def year(text: str) -> str:
    return f"{kilograms(text):g}" if is_number(text) else text

"""What a standard lets someone grant to a boat that would not otherwise pass.

A rulebook declares each concession, and its routes ask `Terms.grants` whether it was granted.
"""

from collections.abc import Callable
from dataclasses import dataclass

from rules.core.sheet import Sheet


@dataclass(frozen=True, kw_only=True)
class Concession:
    id: str
    # The advice to an owner whose boat would pass with it.
    advice_title: str
    advice: str


@dataclass(frozen=True, kw_only=True)
class Dispensation(Concession):
    """An authority's waiver of the checks of one clause, which an official records for an entry."""

    clause: str
    # Completes "The authority waives ...", on the certificate.
    waives: str
    # Shown to the official who records it.
    help: str
    # Completes "A dispensation needs ...". `may_hold` tests it.
    needs: str
    may_hold: Callable[[Sheet], bool]


@dataclass(frozen=True, kw_only=True)
class Screening(Concession):
    """A screening value, which an organiser may accept from every boat in place of a test."""

    id: str = "accept_screening_value"
    # Help beside the tick in a division's form, and in the editor of a club's rulebook.
    division_help: str
    rulebook_help: str
    # What a club's rulebook says of itself when it accepts the value.
    description: str
    # Why a club's rulebook on another base cannot accept it.
    wrong_base: str

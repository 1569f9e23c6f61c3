"""All the flags that one boat raises without a look at the other entries."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from boats.flags import certificates, disagreements, shape
from boats.flags.certificates import Boat
from boats.flags.expiry import find_expiries
from boats.flags.flag import Facts, Flag, Kind
from boats.flags.fleet import Fleet
from rules.document.dates import GIVES_ISO_SUMMARY, ISO_SUMMARY

# A listing fills both keys from one cell, which is worth one flag.
_ONE_CELL = {"ims.max_beam_m": "beam_m", "ims.measurement_displacement_kg": "displacement_kg"}


@dataclass(frozen=True)
class Case:
    facts: Facts
    starts_on: date
    # The notice of race's limit on the age of a certificate, if it has one.
    most_days: int | None = None
    # The assessment's warnings, and the keys that its passing route rests on.
    warnings: Sequence[str] = ()
    passes_on: Collection[str] = ()
    # The boat's own certificates in the club's listings, by the name of the listing.
    listed: Mapping[str, Facts] = field(default_factory=dict)
    # The keys that an official has checked, and those that a listing verifies.
    checked: Collection[str] = ()
    in_listing: Collection[str] = ()
    # Earlier revisions by number, the newest first: those that were entered, and the rest.
    entered: Sequence[tuple[int, Facts]] = ()
    private: Sequence[tuple[int, Facts]] = ()
    # The event's last day, if it has more than one.
    ends_on: date | None = None
    # The season of each of the boat's listed certificates, by its section of the document.
    listed_years: Mapping[str, int] = field(default_factory=dict)


def judge(case: Case, fleet: Fleet) -> list[Flag]:
    """A boat's flags, heaviest first. `fleet` must hold one club's listings and no other's."""
    sections = {key.partition(".")[0] for key in case.passes_on}
    if case.facts.get(GIVES_ISO_SUMMARY, True) and not set(ISO_SUMMARY).isdisjoint(case.passes_on):
        sections.add("irc")
    bearing = {*case.passes_on} | {
        f"{section}.{name}" for section in sections for name in ("issued_on", "expires_on")
    }
    by_figure: dict[tuple[Kind, str], Flag] = {}
    for flag in _raised(case, fleet):
        # What is wrong with a curve is said once.
        if flag.kind != Kind.UNUSUAL or (Kind.CURVE, flag.key) not in by_figure:
            bears = flag.key in bearing and flag.key not in case.checked
            by_figure.setdefault((flag.kind, flag.key), replace(flag, bears_on_pass=bears))
    by_reason: dict[tuple[str, str], Flag] = {}
    for flag in sorted(by_figure.values(), key=lambda flag: -flag.weight):
        by_reason.setdefault((_ONE_CELL.get(flag.key, flag.key), flag.reason), flag)
    return list(by_reason.values())


def _raised(case: Case, fleet: Fleet) -> Iterator[Flag]:
    facts = case.facts
    names = [Boat.of(one) for one in (facts, *case.listed.values())]
    yield from fleet.borrowed(facts, names)
    yield from disagreements.with_listing(facts, case.listed)
    yield from disagreements.with_computed(facts, case.warnings)
    yield from shape.curves(facts)
    yield from fleet.against_sisters(facts, names)
    # Verifying a figure settles which revision was right.
    unverified = [key for key in facts if key not in case.checked and key not in case.in_listing]
    yield from disagreements.with_earlier(facts, unverified, case.entered, quote=True)
    deciding = [key for key in unverified if key in case.passes_on]
    yield from disagreements.with_earlier(facts, deciding, case.private, quote=False)
    yield from shape.unusual(facts)
    yield from disagreements.between_twins(facts)
    yield from _out_of_date(case)


def _out_of_date(case: Case) -> Iterator[Flag]:
    """Flag old and expired certificates, only once where one date of issue shows both."""
    facts = case.facts
    # A date that the owner leaves out is the listed certificate's.
    dated = {key: value for one in (*case.listed.values(), facts) for key, value in one.items()}
    old = {flag.key: flag for flag in certificates.too_old(dated, case.starts_on, case.most_days)}
    for expiry in find_expiries(
        facts,
        case.ends_on or case.starts_on,
        listed=case.listed.values(),
        years=case.listed_years,
        most_days=case.most_days,
    ):
        if aged := old.pop(expiry.key, None):
            yield replace(aged, reason=f"{aged.reason} {expiry.reason}")
        else:
            yield Flag(Kind.EXPIRED, expiry.key, expiry.reason)
    yield from old.values()

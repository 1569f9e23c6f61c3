"""Keeping each entry's stored flags true. `boats.flags` does the judging."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from boats.flags import Case, Flag, Fleet, judge, risk
from boats.flags.expiry import Expiry, find_expiries
from boats.flags.flag import Facts
from boats.models import Listing, Revision
from boats.ratings.listings import OWN_SECTION
from boats.revisions import full_label
from compliance.events.entries.readiness import Readiness
from compliance.events.fleet.listing_index import current_certificates
from compliance.events.models import Entry, Status
from rules.club import parse_rulebook
from rules.document.dates import CERTIFICATES
from rules.document.keys import flatten

StoredFlag = dict[str, Any]
# The id, number and facts of each of a boat's earlier revisions, the newest first.
Earlier = list[tuple[int, int, Facts]]

# Two papers can each have these facts, so a flag's label names the paper.
_WORDS = {"certificate_number": "", "issued_on": "’s date", "expires_on": "’s expiry"}
_LABELS = {
    f"{section}.{name}": f"{paper}{words}"
    for section, paper in CERTIFICATES.items()
    for name, words in _WORDS.items()
}


def stored(flag: Flag) -> StoredFlag:
    label = _LABELS.get(flag.key) or full_label(flag.key)
    return {
        "kind": flag.kind.value,
        "key": flag.key,
        "label": label,
        "reason": flag.reason,
        "weight": flag.weight,
    }


def set_flags(entry: Entry, flags: Iterable[StoredFlag]) -> None:
    entry.flags = sorted(flags, key=lambda flag: -flag["weight"])
    entry.risk = risk(flag["weight"] for flag in entry.flags)


def flag_each(club_id: int, assessed: Sequence[Readiness]) -> None:
    """Set all the flags of these entries but those of `flag_shared`. The caller saves them."""
    listings = Listing.objects.filter(holder__club=club_id).values_list("pk", "sha256")
    fleet = _fleet(club_id, tuple(listings))
    earlier = _earlier_revisions([readiness.entry for readiness in assessed])
    for readiness in assessed:
        entry = readiness.entry
        withdrawn = entry.status == Status.WITHDRAWN
        flags = [] if withdrawn else judge(_case(readiness, earlier[entry.pk]), fleet)
        set_flags(entry, map(stored, flags))


@lru_cache(maxsize=8)
def _fleet(club_id: int, listings: tuple[tuple[int, str], ...]) -> Fleet:
    """Cache the fleet by its listings' ids and hashes, as a preview's id can be used again."""
    return Fleet(listed.facts for listed in current_certificates(club_id)) if listings else Fleet()


@lru_cache(maxsize=64)
def _most_days(source: str) -> int | None:
    return parse_rulebook(source).max_certificate_age_days


def find_entry_expiries(readiness: Readiness) -> list[Expiry]:
    """Find the expiries that are flagged. The owner is told of them, since only they can renew."""
    entry, rules = readiness.entry, readiness.entry.division.own_rules
    found = find_expiries(
        readiness.facts,
        entry.event.ends_on,
        listed=readiness.listed_facts.values(),
        years=_listed_years(readiness),
        most_days=_most_days(rules.source) if rules else None,
    )
    return list(found)


def _listed_years(readiness: Readiness) -> dict[str, int]:
    return {
        OWN_SECTION[match.kind].rstrip("."): match.listed.year
        for match in readiness.matches
        if match.listed and match.listed.year
    }


def _case(readiness: Readiness, earlier: Earlier) -> Case:
    entry, verified = readiness.entry, readiness.verified_facts
    rules = entry.division.own_rules
    seen = set(entry.earlier_revisions)
    return Case(
        facts=readiness.facts,
        starts_on=entry.event.starts_on,
        ends_on=entry.event.ends_on,
        listed_years=_listed_years(readiness),
        most_days=_most_days(rules.source) if rules else None,
        warnings=readiness.assessment["warnings"],
        passes_on=readiness.route["facts"] if readiness.route else (),
        listed=readiness.listed_facts,
        checked={key for key, fact in verified.items() if not fact.listed},
        in_listing={key for key, fact in verified.items() if fact.listed},
        entered=[(number, facts) for pk, number, facts in earlier if pk in seen],
        # Revisions that the entry never pinned may hold figures from another club's listing.
        private=[(number, facts) for pk, number, facts in earlier if pk not in seen],
    )


def _earlier_revisions(entries: list[Entry]) -> defaultdict[int, Earlier]:
    """Give the revisions of each entry's boat before the pinned one, by the entry's id."""
    revised = [entry for entry in entries if entry.revision.number > 1]
    revisions = Revision.objects.filter(boat__in=[entry.boat_id for entry in revised])
    of_boat: defaultdict[int, Earlier] = defaultdict(list)
    for boat, pk, number, document in revisions.values_list("boat", "pk", "number", "document"):
        of_boat[boat].append((pk, number, flatten(document)))
    found: defaultdict[int, Earlier] = defaultdict(list)
    for entry in revised:
        found[entry.pk] = [row for row in of_boat[entry.boat_id] if row[1] < entry.revision.number]
    return found

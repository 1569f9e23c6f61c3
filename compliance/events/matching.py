"""Matching entries to the certificates in their club's listings."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet

from boats import listings
from boats.errors import Refused
from boats.importers.matching import Identity, Matcher, name_key, sail_key
from boats.models import LISTING_KINDS, ListedBoat
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.events.access import OFFICIALS, require
from compliance.events.assessing import locked_live, refresh
from compliance.events.audit import log
from compliance.events.models import Entry, Match
from rules import DocumentError
from rules.document.keys import nest


def listed_boats(club_id: int) -> QuerySet[ListedBoat]:
    held = ListedBoat.objects.filter(listing__holder__club_id=club_id)
    return held.select_related("listing__uploaded_by")


class Register:
    """A club's current certificates of one kind: each boat's, from its newest listing."""

    def __init__(self, club_id: int, kind: str, near: Identity | None = None) -> None:
        """`near` loads only what could match that one boat."""
        self.kind = kind
        certificates = listed_boats(club_id).filter(listing__kind=kind)
        if near:
            digits = "".join(filter(str.isdigit, near.sail_number)).lstrip("0")
            certificates = certificates.filter(
                Q(name_key=name_key(near.name))
                | (
                    Q(sail_key__contains=digits)
                    if digits
                    else Q(sail_key=sail_key(near.sail_number))
                )
            )
        self.current = {listed.pk: listed for listed in _newest(certificates)}
        self._matcher = Matcher((pk, listed.identity) for pk, listed in self.current.items())

    def find(
        self, identity: Identity, reference: str | None, ruled_out: Iterable[str] = ()
    ) -> Match:
        """An unsaved match. `reference` is a certificate number that the boat is known to hold."""
        result = self._matcher.match(identity)
        found = [self.current[pk] for pk in result.candidates]
        found = [listed for listed in found if listed.reference not in ruled_out]
        keys = (name_key(identity.name), sail_key(identity.sail_number))
        named = [
            listed
            for listed in found
            if listed.reference == reference and (listed.name_key, listed.sail_key) == keys
        ]
        certain = named or (found if result.kind == "certain" else [])
        if len(certain) == 1:
            return Match(kind=self.kind, listed=certain[0])
        candidates = [listed.pk for listed in found]
        return Match(kind=self.kind, candidates=candidates, reason=result.reason if found else "")


def _newest(certificates: Iterable[ListedBoat]) -> list[ListedBoat]:
    boats: dict[tuple[str, str], list[ListedBoat]] = {}
    for listed in certificates:
        boats.setdefault((listed.name_key, listed.sail_key), []).append(listed)
    current = []
    for held in boats.values():
        # By date of issue, so that uploading an old file brings back no old certificate.
        newest = max(held, key=lambda listed: (listed.issued_on or date.min, listed.listing_id))
        current += [listed for listed in held if listed.listing_id == newest.listing_id]
    return current


def registers(club_id: int, near: Identity | None = None) -> list[Register]:
    return [Register(club_id, kind, near) for kind in LISTING_KINDS]


def rematch(entry: Entry, register: Register, by: User | None) -> bool:
    """Look the entry up again, and say whether its match changed. Refresh it next."""
    match = entry.matches.filter(kind=register.kind).first() or Match(
        entry=entry, kind=register.kind
    )
    if match.listed_id in register.current:
        return False
    if match.listed:
        found = register.find(match.listed.identity, match.listed.reference, match.ruled_out)
    else:
        reference = entry.revision.facts.get(_key(register.kind, "certificate_number"))
        found = register.find(entry.revision.identity, reference, match.ruled_out)
    if found.listed:
        _link(entry, match, found.listed, by)
        return True
    if found.candidates == match.candidates:
        return False
    match.candidates, match.reason = found.candidates, found.reason
    match.save()
    return True


def match_afresh(entry: Entry, by: User | None) -> None:
    """For one entry that is new, or may have a new name. It keeps the matches that it has."""
    matched = set(entry.matches.exclude(listed=None).values_list("kind", flat=True))
    for kind in LISTING_KINDS.keys() - matched:
        rematch(entry, Register(entry.event.club_id, kind, entry.revision.identity), by)


@transaction.atomic
def settle(entry: Entry, kind: str, listed: ListedBoat | None, *, by: User) -> None:
    """A person's choice of certificate. None rules out those that were matched or offered."""
    require(by, entry.event.club_id, OFFICIALS)
    entry = locked_live(entry)
    if entry.belongs_to(by):
        raise Refused("This is your own boat. Another official must settle its match.")
    held = listed_boats(entry.event.club_id).filter(listing__kind=kind)
    if listed and not held.filter(pk=listed.pk).exists():
        raise Refused("That certificate is not in the club’s listings.")
    match, _ = Match.objects.get_or_create(entry=entry, kind=kind)
    if listed is None:
        offered = held.filter(pk__in=match.candidates or [match.listed_id])
        match.ruled_out = sorted({*match.ruled_out, *(other.reference for other in offered)})
        # Turning down a newer listing's candidates leaves the earlier match as it was.
        listed = match.listed if match.candidates else None
    _link(entry, match, listed, by)
    if entry.boat.owner_id is None:
        entry = take_figures(entry, by)
    refresh(entry, by)


def _key(kind: str, name: str) -> str:
    return listings.OWN_SECTION[kind] + name


def _link(entry: Entry, match: Match, listed: ListedBoat | None, by: User | None) -> None:
    earlier = match.listed
    match.listed, match.candidates, match.reason = listed, [], ""
    if earlier and earlier != listed:
        match.replaced = earlier
    match.save()
    if listed is None or listed == earlier:
        log(
            entry,
            by,
            "matched",
            f"No {match.get_kind_display()} certificate offered is this boat’s.",
        )
        return
    log(entry, by, "matched", f"Matched to {listed}. {listed.source}.")
    facts = entry.revision.facts
    held_since = facts.get(_key(match.kind, "issued_on"), "")
    if listed.issued_on is None or listed.issued_on.isoformat() >= held_since:
        contradicted = [
            key
            for key, value in listed.facts.items()
            if key not in listings.FILLED_ONLY and facts.get(key) != value
        ]
        entry.verifications.filter(key__in=contradicted).delete()


def facts_with_listed_figures(entry: Entry) -> dict[str, Any]:
    """The boat's facts as they would be, if it took those of its matched certificates."""
    facts = entry.revision.facts
    matches = list(entry.matches.select_related("listed__listing", "replaced").order_by("-kind"))
    for match in matches:
        if match.replaced and entry.boat.owner_id is None:
            facts = listings.without_certificate(facts, match.replaced)
    for match in matches:
        if match.listed:
            facts = listings.with_certificate(facts, match.listed)
    return facts


def take_figures(entry: Entry, by: User) -> Entry:
    """Make those facts a new revision, and give the entry as it then is."""
    document = nest(facts_with_listed_figures(entry))
    entry.matches.update(replaced=None)
    if document == entry.revision.document:
        return entry
    try:
        revise(entry.boat, by=by, document=document, note="Figures from the club’s listing")
    except DocumentError as error:
        raise Refused(
            f"The listed figures do not fit with the others for {entry}. {error}"
        ) from None
    return locked_live(entry)

"""A club's listed certificates: which are current, and which of them is a given boat's."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import groupby

from django.db.models import Q, QuerySet

from boats.importers.identity import design_words, same_design
from boats.importers.matching import MAX_CANDIDATES, Identity, Matcher, name_key, sail_key
from boats.models import LISTING_KINDS, ListedBoat
from boats.ratings.rounding import only_drops_decimals
from compliance.events.models import Match

_LATER = "A certificate issued later may also be this boat’s."


def listed_boats(club_id: int) -> QuerySet[ListedBoat]:
    held = ListedBoat.objects.filter(listing__holder__club_id=club_id)
    return held.select_related("listing__uploaded_by")


def agreement(one: Identity, other: Identity) -> dict[str, bool]:
    """For each of name, sail number and design that both give, whether they agree on it."""
    names, sails = zip(*map(_keys, (one, other)), strict=True)
    designs = design_words(one.design), design_words(other.design)
    parts = (
        ("name", names, names[0] == names[1]),
        ("sail_number", sails, sails[0] == sails[1]),
        ("design", designs, same_design(*designs)),
    )
    return {part: agrees for part, given, agrees in parts if all(given)}


class ListingIndex:
    """A club's current certificates of one kind: each boat's, from its newest listing."""

    def __init__(
        self, club_id: int, kind: str, near: Identity | None = None, reference: str = ""
    ) -> None:
        """With `near`, load only the certificates that could be that boat's or have `reference`."""
        self.kind = kind
        certificates = listed_boats(club_id).filter(listing__kind=kind)
        if near:
            digits = "".join(filter(str.isdigit, near.sail_number)).lstrip("0")
            sail = Q(sail_key__contains=digits) if digits else Q(sail_key=_keys(near)[1])
            certificates = certificates.filter(
                Q(name_key=_keys(near)[0]) | sail | Q(reference=reference)
            )
        self.current = {listed.pk: listed for listed in _newest(certificates)}
        self._matcher = Matcher((pk, listed.identity) for pk, listed in self.current.items())

    def find(
        self, identity: Identity, reference: str | None, ruled_out: Collection[str] = ()
    ) -> Match:
        """Give an unsaved match for a boat, which may be known to hold certificate `reference`."""
        result = self._matcher.match(identity)
        found = [self.current[pk] for pk in result.candidates]
        found = [listed for listed in found if listed.reference not in ruled_out]
        named = [
            listed
            for listed in found
            if listed.reference == reference and _is_named(listed, identity)
        ]
        certain = named or (found if result.kind == "certain" else [])
        if len(certain) != 1:
            return self._question(found, result.reason)
        if later := self.later_than(certain[0], ruled_out):
            return self._question([*certain, *later], _LATER)
        return Match(kind=self.kind, listed=certain[0])

    def follow(self, held: ListedBoat, ruled_out: Collection[str] = ()) -> Match:
        """Give an unsaved match to whatever may have taken this certificate's place."""
        if held.pk in self.current:
            return self._question(self.later_than(held, ruled_out), _LATER)
        return self.find(held.identity, held.reference, ruled_out)

    def _question(self, candidates: list[ListedBoat], reason: str) -> Match:
        ids = [listed.pk for listed in candidates[:MAX_CANDIDATES]]
        return Match(kind=self.kind, candidates=ids, reason=reason if ids else "")

    def later_than(self, held: ListedBoat, ruled_out: Collection[str] = ()) -> list[ListedBoat]:
        """Later certificates that may be the same boat's, under a new name or sail number too."""
        return [
            listed
            for listed in self._resembling(held)
            if listed.reference not in ruled_out
            and _is_later(listed, held)
            and (
                listed.reference == held.reference
                or sum(agreement(held.identity, listed.identity).values()) > 1
            )
        ]

    def replacement(self, listed: ListedBoat) -> ListedBoat | None:
        """The same boat's certificate in a newer listing, if there is one."""
        if listed.pk in self.current:
            return None
        return next(
            (new for new in self._resembling(listed) if _is_named(new, listed.identity)), None
        )

    def _resembling(self, listed: ListedBoat) -> list[ListedBoat]:
        alike = (self._by_identifier[identifier] for identifier in _identifiers(listed))
        return list(dict.fromkeys(one for group in alike for one in group))

    @cached_property
    def _by_identifier(self) -> defaultdict[tuple[str, str], list[ListedBoat]]:
        index = defaultdict(list)
        for listed in self.current.values():
            for identifier in _identifiers(listed):
                index[identifier].append(listed)
        return index


def listing_indexes(club_id: int, near: Identity | None = None) -> list[ListingIndex]:
    return [ListingIndex(club_id, kind, near) for kind in LISTING_KINDS]


def current_certificates(club_id: int) -> list[ListedBoat]:
    held = ListedBoat.objects.filter(listing__holder__club_id=club_id)
    return [listed for kind in LISTING_KINDS for listed in _newest(held.filter(listing__kind=kind))]


def _keys(identity: Identity) -> tuple[str, str]:
    return name_key(identity.name), sail_key(identity.sail_number)


def _identifiers(listed: ListedBoat) -> Iterator[tuple[str, str]]:
    for column in ("reference", "sail_key", "name_key"):
        if value := getattr(listed, column):
            yield column, value


def _is_named(listed: ListedBoat, identity: Identity) -> bool:
    """Whether name, sail number and design agree. Owners take the first two to their next boat."""
    return (listed.name_key, listed.sail_key) == _keys(identity) and all(
        agreement(listed.identity, identity).values()
    )


def _is_later(one: ListedBoat, other: ListedBoat) -> bool:
    """Compare two certificates by date of issue, so that an old file brings back no old one.

    A certificate that IRC has withdrawn is read without its date. Then the later upload counts.
    """
    if one.issued_on and other.issued_on and one.issued_on != other.issued_on:
        return one.issued_on > other.issued_on
    return one.listing_id > other.listing_id


def _newest(certificates: QuerySet[ListedBoat]) -> list[ListedBoat]:
    boats: dict[tuple[str, str], list[ListedBoat]] = {}
    for listed in certificates.order_by("listing_id", "pk"):
        boats.setdefault((listed.name_key, listed.sail_key), []).append(listed)
    current = []
    for held in boats.values():
        newest: list[ListedBoat] = []
        for _, rows in groupby(held, lambda listed: listed.listing_id):
            offered = list(rows)
            if any(all(_is_later(one, old) for old in newest) for one in offered):
                newest = [_most_exact(one, newest) for one in offered]
        current += newest
    return current


def _most_exact(offered: ListedBoat, held: list[ListedBoat]) -> ListedBoat:
    """Prefer a held certificate to an offered one that only rounds it, as ORC's CSV does."""
    return next((old for old in held if only_drops_decimals(offered.facts, old.facts)), offered)

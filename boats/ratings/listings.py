"""Stored rating listings: saving one, searching them, and taking a certificate's figures."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser as User
from django.db.models import Case, F, Q, QuerySet, When

from boats.importers import listings as importer
from boats.importers.matching import name_key, sail_key
from boats.models import ListedBoat, Listing
from boats.ratings.rounding import is_rounding, same_figure

MAX_FOUND = 20
# Rating offices measure these in their own ways, so a figure already held stays.
FILLED_ONLY = ("name", "sail_number", "design", "age_date", "loa_m", "beam_m", "displacement_kg")
OWN_SECTION = {"orc": "ims.", "irc": "irc."}


def store_listing(
    read: importer.Listing, filename: str, sha256: str, *, by: User, open_to_owners: bool
) -> Listing:
    listing = Listing.objects.create(
        kind=read.kind,
        filename=filename[-255:],
        sha256=sha256,
        open_to_owners=open_to_owners and read.kind == "orc",
        uploaded_by_id=by.pk,
    )
    ListedBoat.objects.bulk_create(
        ListedBoat(
            listing=listing,
            reference=certificate.reference,
            name=certificate.name,
            sail_number=certificate.sail_number,
            design=certificate.design,
            name_key=name_key(certificate.name)[:255],
            sail_key=sail_key(certificate.sail_number)[:255],
            issued_on=certificate.issued_on,
            year=certificate.year,
            document=certificate.document,
        )
        for certificate in read.certificates
    )
    return listing


def open_to_owners() -> QuerySet[ListedBoat]:
    return ListedBoat.objects.filter(listing__open_to_owners=True)


def search(among: QuerySet[ListedBoat], words: str) -> list[ListedBoat]:
    """Find certificates by part of a name or sail number: exact ones first, then the newest."""
    words = words.strip()
    if not words:
        return []
    wanted = Q(name__icontains=words) | Q(sail_number__icontains=words) | Q(reference__iexact=words)
    exact = Q(name__iexact=words) | Q(sail_number__iexact=words)
    for column, key in (("name_key", name_key(words)), ("sail_key", sail_key(words))):
        if key:
            wanted |= Q(**{f"{column}__contains": key})
            exact |= Q(**{column: key})
    order = (Case(When(exact, then=0), default=1), F("issued_on").desc(nulls_last=True), "-id")
    found: dict[tuple[str, ...], ListedBoat] = {}
    for boat in among.filter(wanted).select_related("listing").order_by(*order)[:500]:
        found.setdefault((boat.reference, boat.name_key, boat.sail_key), boat)
    return list(found.values())[:MAX_FOUND]


def without_certificate(facts: Mapping[str, Any], listed: ListedBoat) -> dict[str, Any]:
    """The facts, less those that this certificate gave. The boat keeps its name."""
    return {
        key: value
        for key, value in facts.items()
        if key in ("name", "sail_number") or not same_figure(key, value, listed.facts.get(key))
    }


def with_certificate(facts: Mapping[str, Any], listed: ListedBoat) -> dict[str, Any]:
    """The facts, once this certificate's figures are taken. Other decimals are no other figure."""
    section = OWN_SECTION[listed.listing.kind]
    number = f"{section}certificate_number"
    merged = dict(facts)
    # Figures from another certificate must not pass as this one's.
    if facts.get(number) not in (None, listed.facts.get(number)):
        merged = {key: value for key, value in facts.items() if not key.startswith(section)}
    for key, value in listed.facts.items():
        # Whichever of the two says that there is more than one hull is believed.
        keep = key in FILLED_ONLY or (key == "hull" and facts.get(key) != "monohull")
        if key not in merged or not (keep or same_figure(key, merged[key], value)):
            merged[key] = value
    return merged


def holds_later(facts: Mapping[str, Any], listed: ListedBoat) -> bool:
    """Whether the boat's data comes from a later certificate than this one."""
    held_since = facts.get(f"{OWN_SECTION[listed.listing.kind]}issued_on", "")
    return listed.issued_on is not None and listed.issued_on.isoformat() < held_since


def more_exact(facts: Mapping[str, Any], certificates: Iterable[ListedBoat]) -> dict[str, Any]:
    """The listed figures that the boat's data holds with fewer decimals."""
    return {
        key: value
        for listed in certificates
        if not holds_later(facts, listed)
        for key, value in listed.facts.items()
        if is_rounding(key, facts.get(key), value)
    }

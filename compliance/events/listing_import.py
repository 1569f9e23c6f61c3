"""Adding a rating listing to a club, and bringing its entries up to date with it."""

import hashlib
from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet

from boats.errors import Refused
from boats.importers import listings as importer
from boats.listings import store_listing
from boats.models import Listing
from boats.revisions import describe_changes
from compliance.accounts.models import User
from compliance.events import matching
from compliance.events.access import OFFICIALS, all_entries, require
from compliance.events.assessing import live, refresh
from compliance.events.audit import log
from compliance.events.models import Club, Entry, Match
from compliance.events.register import Register


def entries_of(club: Club) -> QuerySet[Entry]:
    return all_entries().filter(event__club=club)


def already_held(club: Club, data: bytes) -> Listing | None:
    sha256 = hashlib.sha256(data).hexdigest()
    return Listing.objects.filter(holder__club=club, sha256=sha256).first()


@transaction.atomic
def import_listing(
    club: Club, data: bytes, filename: str, *, by: User, open_to_owners: bool = True
) -> Listing:
    """Raises ReadError. The same file a second time changes nothing."""
    require(by, club.pk, OFFICIALS)
    Club.objects.select_for_update().get(pk=club.pk)
    if held := already_held(club, data):
        return held
    read = importer.read_listing(data, filename)
    sha256 = hashlib.sha256(data).hexdigest()
    listing = store_listing(read, filename, sha256, by=by, open_to_owners=open_to_owners)
    club.listings.create(listing=listing)
    log(club, by, "listing", f"Added the {listing}: {len(read.certificates)} certificates.")
    register = Register(club.pk, listing.kind)
    for entry in live(entries_of(club)):
        before = matching.matched(entry)
        if matching.rematch(entry, register, by):
            _bring_up_to_date(entry, before, by)
    return listing


def _bring_up_to_date(entry: Entry, before: Mapping[str, int | None], by: User) -> None:
    """A club changes only the boats that it keeps. An owner is offered the figures instead."""
    if entry.boat.owner_id is None:
        try:
            if matching.follow_matches(entry, before, by).revision_id != entry.revision_id:
                # The new revision has refreshed it.
                return
        except Refused as refusal:
            log(entry, by, "revised", str(refusal))
    elif changes := describe_changes(
        entry.revision.facts, matching.facts_with_listed_figures(entry)
    ):
        log(entry, by, "revised", f"The club’s listing has other figures. {'. '.join(changes)}.")
    refresh(entry, by)


@transaction.atomic
def remove_listing(listing: Listing, *, by: User) -> None:
    """For a file uploaded in error. Its figures stop counting, and earlier listings serve again."""
    club = listing.holder.club
    require(by, club.pk, OFFICIALS)
    touched = {}
    held = set(listing.boats.values_list("pk", flat=True))
    for match in Match.objects.filter(entry__event__club=club, kind=listing.kind):
        if match.listed_id in held or held.intersection(match.candidates):
            touched[match.entry_id] = match.listed_id
            if match.listed_id in held:
                match.release()
            match.candidates = []
            match.save()
    listing.holder.delete()
    log(club, by, "listing", f"Removed the {listing}.")
    register = Register(club.pk, listing.kind)
    for entry in live(entries_of(club).filter(pk__in=touched)):
        before = matching.matched(entry) | {listing.kind: touched[entry.pk]}
        matching.rematch(entry, register, by)
        _bring_up_to_date(entry, before, by)
    Match.objects.filter(replaced__listing=listing).update(replaced=None)
    listing.boats.all().delete()
    Listing.objects.filter(pk=listing.pk).delete()

"""Adding a rating listing to a club, and bringing its entries up to date with it."""

import hashlib
from collections.abc import Mapping
from functools import cache, partial

from django.db import transaction
from django.db.models import QuerySet

from boats.importers import listings as importer
from boats.models import LISTING_KINDS, Boat, Listing, Revision
from boats.ratings.listings import store_listing
from boats.revisions import describe_changes, revise_unclaimed_boats, revisions_added
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries import matching
from compliance.events.entries.locking import live_batches
from compliance.events.entries.reassessment import refresh_each, reopen
from compliance.events.fleet.listing_index import ListingIndex
from compliance.events.models import Club, Entry, Match
from compliance.events.models.bulk import matches_of, save_all, verifications_of
from compliance.events.roles import OFFICIALS, all_entries, require
from rules import DocumentError, clean_document
from rules.document.keys import nest


def entries_of(club: Club) -> QuerySet[Entry]:
    return all_entries().filter(event__club=club)


def already_held(club: Club, data: bytes) -> Listing | None:
    sha256 = hashlib.sha256(data).hexdigest()
    return Listing.objects.filter(holder__club=club, sha256=sha256).first()


@transaction.atomic
def import_listing(
    club: Club, data: bytes, filename: str, *, by: User, open_to_owners: bool = True
) -> Listing:
    """Add a listing to the club, unless it has the same file already. Raises ReadError."""
    require(by, club.pk, OFFICIALS)
    Club.objects.select_for_update().get(pk=club.pk)
    if held := already_held(club, data):
        return held
    read = importer.read_listing(data, filename)
    sha256 = hashlib.sha256(data).hexdigest()
    listing = store_listing(read, filename, sha256, by=by, open_to_owners=open_to_owners)
    club.listings.create(listing=listing)
    log(club, by, "listing", f"Added the {listing}: {len(read.certificates)} certificates.")
    _bring_up_to_date(club, listing.kind, {}, by)
    return listing


def _bring_up_to_date(club: Club, kind: str, released: Mapping[int, bool], by: User) -> None:
    """Match and refresh the club's live entries after a listing is added or removed.

    `released` holds the entries that a removal touched, and whether each lost its certificate.
    Every entry is refreshed, since any of them may have gained or lost a sister ship.
    """
    index_of = cache(partial(ListingIndex, club.pk))
    for entries in live_batches(entries_of(club)):
        changed = matching.rematch(entries, index_of(kind), by)
        touched = [entry for entry in entries if entry.pk in changed or entry.pk in released]
        matches = matches_of(touched)
        # A club changes only the boats that it keeps. An owner is offered the figures instead.
        kept = []
        for entry in touched:
            if entry.boat.owner_id:
                _offer_figures(entry, matches[entry.pk], by)
            elif released.get(entry.pk) or changed.get(entry.pk):
                kept.append(entry)
        revisions = _take_figures(kept, kind, matches, by)
        if adrift := _reopen_at(revisions, kept, matches, by):
            for each in LISTING_KINDS:
                matching.rematch(adrift, index_of(each), None)
        refresh_each(entries, by)
        # The entries pin their new revisions by now, so none has to be read and assessed again.
        revisions_added.send(Boat, revisions=revisions)


def _offer_figures(entry: Entry, matches: list[Match], by: User) -> None:
    if changes := matching.listed_changes(entry, matches):
        log(entry, by, "revised", f"The club’s listing has other figures. {'. '.join(changes)}.")


def _take_figures(
    entries: list[Entry], kind: str, matches: Mapping[int, list[Match]], by: User
) -> list[Revision]:
    """Revise a batch of unclaimed boats to the figures of their matched certificates."""
    documents = {}
    for entry in entries:
        document = nest(matching.facts_with_listed_figures(entry, kind, matches[entry.pk]))
        if document != entry.revision.document:
            try:
                documents[entry.boat_id] = clean_document(document)
            except DocumentError as error:
                log(entry, by, "revised", matching.misfit(entry, error))
    Match.objects.filter(entry__in=entries).update(replaced=None)
    return revise_unclaimed_boats(documents, by=by, note=matching.FROM_LISTING)


def _reopen_at(
    revisions: list[Revision], entries: list[Entry], matches: Mapping[int, list[Match]], by: User
) -> list[Entry]:
    """Move the entries to their boats' new revisions. Gives those to be looked up again."""
    of_boat = {entry.boat_id: entry for entry in entries}
    verifications, adrift = verifications_of(entries), []
    for revision in revisions:
        entry = of_boat[revision.boat_id]
        entry.boat, before = revision.boat, entry.revision
        changes = describe_changes(before.facts, revision.facts) or [matching.FROM_LISTING]
        reopen(entry, changes, by, revision, verifications[entry.pk])
        is_matched = any(match.listed for match in matches[entry.pk])
        if entry.revision.identity != before.identity or not is_matched:
            adrift.append(entry)
    return adrift


@transaction.atomic
def delete_listing(listing: Listing, *, by: User) -> None:
    """Delete a listing uploaded in error. Its figures stop counting, and earlier ones serve."""
    club = listing.holder.club
    require(by, club.pk, OFFICIALS)
    released, touched = {}, []
    held = set(listing.boats.values_list("pk", flat=True))
    matches = Match.objects.filter(entry__event__club=club, kind=listing.kind)
    for match in matches.select_related("listed"):
        if match.listed_id in held or held.intersection(match.candidates):
            released[match.entry_id] = match.listed_id in held
            if match.listed_id in held:
                match.release()
            match.candidates = []
            touched.append(match)
    save_all(touched)
    listing.holder.delete()
    log(club, by, "listing", f"Removed the {listing}.")
    _bring_up_to_date(club, listing.kind, released, by)
    Match.objects.filter(replaced__listing=listing).update(replaced=None)
    listing.boats.all().delete()
    Listing.objects.filter(pk=listing.pk).delete()

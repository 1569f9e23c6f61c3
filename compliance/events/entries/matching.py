"""Matching entries to the certificates in their club's listings."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction

from boats.errors import Refused
from boats.models import LISTING_KINDS, ListedBoat
from boats.ratings import listings
from boats.ratings.renewals import drop_carried_expiries
from boats.ratings.rounding import only_drops_decimals, same_figure
from boats.revisions import describe_changes, revise
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries.locking import lock_live_entry
from compliance.events.entries.page_stamps import check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.entries.reassessment import refresh
from compliance.events.fleet.listing_index import ListingIndex, listed_boats
from compliance.events.models import Entry, Match, Verification
from compliance.events.models.bulk import matches_of, save_all, verifications_of
from compliance.events.roles import OFFICIALS, require
from rules import DocumentError
from rules.document.keys import nest

FROM_LISTING = "Figures from the club’s listing"


def rematch(entries: Sequence[Entry], index: ListingIndex, by: User | None) -> dict[int, bool]:
    """Look a batch of entries up in a listing again. The caller refreshes them.

    Gives each entry whose match changed, by id, and whether it now has another certificate.
    """
    held, verifications = matches_of(entries), verifications_of(entries)
    changed, unsaved, lapsed = {}, [], []
    for entry in entries:
        of_kind = (match for match in held[entry.pk] if match.kind == index.kind)
        match = next(of_kind, None) or Match(entry=entry, kind=index.kind)
        found, before = _look_up(entry, match, index), match.listed_id
        if found.listed:
            lapsed += _link(entry, match, found.listed, by, verifications[entry.pk])
        elif found.candidates != match.candidates:
            match.candidates, match.reason = found.candidates, found.reason
        else:
            continue
        changed[entry.pk] = match.listed_id != before
        unsaved.append(match)
    save_all(unsaved)
    if lapsed:
        Verification.objects.filter(pk__in=lapsed).delete()
    return changed


def _look_up(entry: Entry, match: Match, index: ListingIndex) -> Match:
    if match.listed:
        return index.follow(match.listed, match.ruled_out)
    reference = entry.revision.facts.get(_key(index.kind, "certificate_number"))
    found = index.find(entry.revision.identity, reference, match.ruled_out)
    if found.listed and match.ruled_out:
        # It may be the boat that was ruled out, with its next certificate.
        reason = "It fits, but an official has ruled out another certificate for this boat."
        return Match(candidates=[found.listed.pk], reason=reason)
    return found


def match_afresh(entry: Entry, by: User | None) -> None:
    """Look up an entry that is new, may have a new name, or missed a listing while withdrawn."""
    held = {match.kind: match.listed for match in entry.matches.select_related("listed")}
    for kind in LISTING_KINDS:
        if listed := held.get(kind):
            index = ListingIndex(entry.event.club_id, kind, listed.identity, listed.reference)
        else:
            index = ListingIndex(entry.event.club_id, kind, entry.revision.identity)
        rematch([entry], index, by)


def _lock_match(entry: Entry, kind: str, by: User, opened: str | None) -> Entry:
    require(by, entry.event.club_id, OFFICIALS)
    entry = lock_live_entry(entry)
    if entry.belongs_to(by):
        raise Refused("This is your own boat. Another official must settle its match.")
    check_entry(entry, opened, f"match_{kind}")
    return entry


@transaction.atomic
def settle(
    entry: Entry, kind: str, listed: ListedBoat | None, *, by: User, opened: str | None = None
) -> None:
    """Match the chosen certificate. None rules out the candidates, or else the one matched."""
    entry = _lock_match(entry, kind, by, opened)
    before = matched(entry)
    match, _ = Match.objects.get_or_create(entry=entry, kind=kind)
    held = listed_boats(entry.event.club_id).filter(listing__kind=kind)
    if listed:
        if not held.filter(pk=listed.pk).exists():
            raise Refused("That certificate is not in the club’s listings.")
        index = ListingIndex(entry.event.club_id, kind, listed.identity, listed.reference)
        newer = index.replacement(listed)
        if newer and not only_drops_decimals(listed.facts, newer.facts):
            raise Refused(f"That certificate has been replaced. Use the newer one: {newer.source}.")
        listed = newer or listed
        # The candidates passed over are ruled out, or the next listing would offer them again.
        passed_over = [one for one in index.later_than(listed) if one.pk in match.candidates]
        ruled_out = {*match.ruled_out, *(other.reference for other in passed_over)}
        match.ruled_out = sorted(ruled_out - {listed.reference})
        lapsed = _link(entry, match, listed, by, list(entry.verifications.all()))
        entry.verifications.filter(pk__in=lapsed).delete()
        match.save()
    elif match.candidates:
        # Turning down a newer listing's candidates leaves the earlier match as it was.
        _rule_out(match, list(held.filter(pk__in=match.candidates)), by)
    elif match.listed:
        _rule_out(match, [match.listed], by)
    refresh(follow_matches(entry, before, by), by)


@transaction.atomic
def unmatch(entry: Entry, kind: str, *, by: User, opened: str | None = None) -> None:
    """Rule out the matched certificate, whether or not others are offered beside it."""
    entry = _lock_match(entry, kind, by, opened)
    if (match := entry.matches.filter(kind=kind).first()) and match.listed:
        before = matched(entry)
        _rule_out(match, [match.listed], by)
        refresh(follow_matches(entry, before, by), by)


def _rule_out(match: Match, certificates: list[ListedBoat], by: User) -> None:
    match.ruled_out = sorted({*match.ruled_out, *(listed.reference for listed in certificates)})
    match.candidates, match.reason = [], ""
    if match.listed in certificates:
        match.release()
    match.save()
    names = "; ".join(f"{listed}, certificate {listed.reference}" for listed in certificates)
    text = f"Ruled out in the {match.get_kind_display()} listing: {names}."
    log(match.entry, by, "matched", text)


def _key(kind: str, name: str) -> str:
    return listings.OWN_SECTION[kind] + name


def _link(
    entry: Entry, match: Match, listed: ListedBoat, by: User | None, held: list[Verification]
) -> list[int]:
    """Link a certificate. The caller saves the match, and deletes the verifications given by id."""
    match.release()
    earlier = match.replaced
    match.listed = listed
    log(entry, by, "matched", f"Matched to {listed}. {listed.source}.")
    verified = {verification.key: verification.pk for verification in held}
    # The owner's own word for the date of their certificate does not outrank a listing.
    facts = entry.revision.facts
    if _key(match.kind, "issued_on") in verified and listings.holds_later(facts, listed):
        return []
    # An official who has verified a figure against what was listed before need not do so again.
    known = earlier.facts if earlier else {}
    contradicted = {
        key
        for key, value in listed.facts.items()
        if key not in listings.FILLED_ONLY
        and value != facts.get(key)
        and not same_figure(key, value, known.get(key))
    }
    if contradicted & verified.keys():
        contradicted -= Readiness(entry).agreeing_with(listed)
    return [verified[key] for key in contradicted & verified.keys()]


def facts_with_listed_figures(
    entry: Entry, kind: str | None = None, matches: list[Match] | None = None
) -> dict[str, Any]:
    """The boat's facts as they would be, if it took those of its matched certificates.

    With `kind`, only that listing's figures take the place of any that the boat has.
    """
    facts = entry.revision.facts
    matches = matches_of([entry])[entry.pk] if matches is None else matches
    matches = sorted(matches, key=lambda match: match.kind, reverse=True)
    for match in matches:
        if match.replaced and entry.boat.owner_id is None:
            facts = listings.without_certificate(facts, match.replaced) | _restated(facts, match)
            # The design is the entry list's, or a correction of it, and not the certificate's.
            if design := entry.listed_as.get("design"):
                facts["design"] = entry.revision.facts.get("design", design)
    for match in matches:
        listed = match.listed
        if listed is None:
            continue
        taken = listings.with_certificate(facts, listed)
        is_news = kind is None or (kind == match.kind and not match.is_relisted)
        if is_news and not listings.holds_later(facts, listed):
            facts = taken
        else:
            # Someone may have corrected the listed figures, so only the unchanged ones are kept.
            before = entry.revision.facts
            unchanged = (key for key in taken if same_figure(key, before.get(key), taken[key]))
            facts = {key: before[key] for key in unchanged} | facts
    listed_facts = (match.listed.facts for match in matches if match.listed)
    facts = drop_carried_expiries(entry.revision.facts, facts, listed_facts)
    exact = listings.more_exact(facts, (match.listed for match in matches if match.listed))
    if exact and Readiness(entry).would_decide_otherwise(facts, exact):
        return facts | exact
    return facts


def listed_changes(entry: Entry, matches: list[Match] | None = None) -> list[str]:
    """One line for each figure that would change, if the boat took its listed figures."""
    return describe_changes(entry.revision.facts, facts_with_listed_figures(entry, matches=matches))


def _restated(facts: dict[str, Any], match: Match) -> dict[str, Any]:
    """The facts that a new listing of the same certificate gives again, to whatever decimals."""
    listed, replaced = match.listed, match.replaced
    if not (listed and replaced and listed.reference == replaced.reference):
        return {}
    return {
        key: held for key, held in facts.items() if same_figure(key, held, listed.facts.get(key))
    }


def matched(entry: Entry) -> dict[str, int | None]:
    """The id of the entry's certificate of each kind."""
    return dict.fromkeys(LISTING_KINDS) | dict(entry.matches.values_list("kind", "listed"))


def follow_matches(entry: Entry, before: Mapping[str, int | None], by: User) -> Entry:
    """An unclaimed boat takes the figures of each match that is not as it was `before`."""
    if entry.boat.owner_id is None:
        for kind, listed in matched(entry).items():
            if listed != before[kind]:
                entry = take_figures(entry, by, kind)
    return entry


def take_figures(entry: Entry, by: User, kind: str | None = None) -> Entry:
    """Revise the boat to the figures of its matched certificates, and read the entry again."""
    document = nest(facts_with_listed_figures(entry, kind))
    entry.matches.update(replaced=None)
    if document == entry.revision.document:
        return entry
    try:
        revise(entry.boat, by=by, document=document, note=FROM_LISTING)
    except DocumentError as error:
        raise Refused(misfit(entry, error)) from None
    return lock_live_entry(entry)


def misfit(entry: Entry, error: DocumentError) -> str:
    return f"The listed figures do not fit with the others for {entry}. {error}"

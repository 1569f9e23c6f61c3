"""Keeping an entry's stored assessment true, and reopening it when its grounds are gone."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from django.db.models import QuerySet

import rules
from boats.importers.matching import Identity, name_key, sail_key
from boats.models import Revision
from boats.ratings.renewals import carried_expiries
from boats.revisions import changed_keys
from compliance.accounts.models import User
from compliance.events.audit.trail import REOPENED, log
from compliance.events.emails import notifications
from compliance.events.entries.ballast import dispute_with_list
from compliance.events.entries.certificate_content import (
    is_up_to_date,
    keeps_its_grounds,
    why_outdated,
)
from compliance.events.entries.decisions import status_unless_accepted
from compliance.events.entries.flags import flag_each
from compliance.events.entries.inspection_findings import facts_for
from compliance.events.entries.locking import live_batches, lock_live_entries
from compliance.events.entries.readiness import Readiness, readiness_of
from compliance.events.entries.shared_certificates import flag_shared
from compliance.events.fleet.listing_index import agreement
from compliance.events.models import Dispensation, Division, Entry, Stage, Status, Verification
from compliance.events.models.bulk import save_all
from compliance.events.roles import all_entries
from reports.certificates import issuing
from reports.models import Certificate, Outdated


def refresh(entry: Entry, by: User | None = None) -> Readiness:
    """Assess the entry and save it. An acceptance that no longer has its grounds is undone."""
    return refresh_each([entry], by)[0]


def refresh_each(entries: Sequence[Entry], by: User | None) -> list[Readiness]:
    """Assess and save a batch of entries. Flags are set last, so no earlier step may read one."""
    assessed = [_apply_readiness(readiness, by) for readiness in readiness_of(entries)]
    for club_id, group in groupby(assessed, lambda readiness: readiness.entry.event.club_id):
        of_club = list(group)
        flag_each(club_id, of_club)
        flag_shared(club_id, of_club)
        save_all([readiness.entry for readiness in of_club])
    # This changes other entries, so it waits until no copy of one is left to be saved over it.
    for entry in entries:
        _unverify_inspections(entry, by)
    return assessed


def refresh_all(entries: QuerySet[Entry], by: User | None) -> None:
    for batch in live_batches(entries):
        refresh_each(batch, by)


def _apply_readiness(readiness: Readiness, by: User | None) -> Readiness:
    entry = readiness.entry
    if entry.status == Status.ACCEPTED and not readiness.is_ready:
        reopen(entry, readiness.blockers, by)
        return _apply_readiness(Readiness(entry), by)
    if entry.certificate and not keeps_its_grounds(readiness, entry.certificate.content):
        reason = "The route that it shows no longer holds. The boat now qualifies by another."
        revoke_certificate(entry, reason, by, action="lapsed")
        notifications.revoked(entry, reason)
    facts = readiness.facts
    entry.assessment = readiness.assessment
    entry.rules_revision = rules.REVISION
    entry.verdict = readiness.assessment["verdict"]
    was_certified = entry.stage == Stage.CERTIFIED
    entry.stage = _stage(entry, readiness)
    entry.summary = " ".join(readiness.blockers) or readiness.assessment["summary"]
    if entry.stage == Stage.CHASE and readiness.is_ready:
        entry.summary = "The committee’s question is not answered yet."
    if entry.certificate and not (was_certified and entry.stage == Stage.CERTIFIED):
        _record_if_outdated(readiness, entry.certificate)
    if entry.stage == Stage.ACCEPTED and entry.certificate:
        fault = "signed with a leaked key" if entry.certificate.key.leaked_at else "out of date"
        entry.summary += f" The certificate is {fault}: reissue it."
    entry.name = entry.revision.label
    entry.sail_number = facts.get("sail_number", "")
    entry.design = facts.get("design", "")
    entry.ballast = facts.get("ballast", "")
    if dispute := dispute_with_list(entry):
        entry.summary += f" {dispute}"
    words = (entry.name, entry.sail_number, entry.design, entry.owner_name, entry.owner_email)
    entry.search_text = " ".join(
        [*map(str.casefold, words), name_key(entry.name), sail_key(entry.sail_number)]
    ).casefold()
    return readiness


def _record_if_outdated(readiness: Readiness, certificate: Certificate) -> None:
    """Record on the certificate whether it is out of date, as the public page reads no entry."""
    if reason := why_outdated(readiness, certificate.content):
        Outdated.objects.update_or_create(certificate=certificate, defaults={"reason": reason})
    else:
        Outdated.objects.filter(certificate=certificate).delete()
    certificate._state.fields_cache.pop("outdated", None)


def _stage(entry: Entry, readiness: Readiness) -> Stage:
    if entry.status == Status.ACCEPTED:
        return Stage.CERTIFIED if is_up_to_date(readiness) else Stage.ACCEPTED
    if entry.status in (Status.REJECTED, Status.WITHDRAWN):
        return Stage(entry.status)
    if entry.status == Status.WAITING:
        return Stage.CHASE
    if readiness.is_ready:
        return Stage.READY
    if readiness.unsettled:
        return Stage.MATCH
    return Stage.CHASE if readiness.needs_owner else Stage.VERIFY


def reopen(
    entry: Entry,
    reasons: Iterable[str],
    by: User | None,
    newest: Revision | None = None,
    verifications: list[Verification] | None = None,
) -> None:
    """Hand the entry back to the committee, at the boat's newest revision. Refresh it next.

    An acceptance ends. A question or a rejection stands, unless the owner has answered it.
    A batch passes that revision and the entry's verifications, which it has already read.
    """
    reasons = list(reasons)
    was = entry.status
    is_clear = was in (Status.OPEN, Status.ACCEPTED)
    entry.status = Status.OPEN if is_clear else status_unless_accepted(entry)
    pin_revision(entry, newest or entry.boat.revisions.latest("number"), verifications)
    entry.changes = [*entry.changes, *reasons]
    text = " ".join(f"{reason.rstrip('.')}." for reason in reasons)
    if was == entry.status:
        log(entry, by, "revised", text)
    else:
        log(entry, by, "reopened", REOPENED + text if entry.status == Status.OPEN else text)
        revoke_certificate(entry, f"The entry was reopened. {text}", by)
    if was == Status.ACCEPTED:
        notifications.reopened(entry, reasons)


def pin_revision(
    entry: Entry, revision: Revision, verifications: list[Verification] | None = None
) -> None:
    """Move the entry to this revision, dropping whatever vouched for the old one alone."""
    if revision.pk == entry.revision_id:
        return
    old, entry.revision = entry.revision, revision
    entry.earlier_revisions = [*entry.earlier_revisions, old.pk]
    if old.identity != revision.identity:
        _follow_identity(entry, old.identity, revision.identity)
    if verifications := list(entry.verifications.all()) if verifications is None else verifications:
        before, after = facts_for(entry, old), facts_for(entry)
        changed = {*changed_keys(before, after), *_freed_by_removal(entry, before, after)}
        # An official saw the expiry date on the earlier certificate, and not on this one.
        changed.update(carried_expiries(before, after))
        on_files = any(verification.evidence_ids for verification in verifications)
        held = set(revision.evidence.values_list("pk", flat=True) if on_files else ())
        for verification in verifications:
            if verification.key in changed or not held.issuperset(verification.evidence_ids):
                verification.delete()


def _follow_identity(entry: Entry, old: Identity, new: Identity) -> None:
    matches = list(entry.matches.select_related("listed"))
    views = {match: agreement(match.listed.identity, new) for match in matches if match.listed}
    confirmed = {part for view in views.values() for part, agrees in view.items() if agrees}
    redesigned = agreement(old, new).get("design") is False and "design" not in confirmed
    if redesigned or _is_renamed(old, new):
        entry.verifications.all().delete()
        drop_dispensation(entry)
        entry.declared = []
        for match in matches:
            match.start_again()
        return
    # What is filled in now was not there to compare when the match was made.
    filled = agreement(new, new).keys() - agreement(old, old).keys() - confirmed
    for match, view in views.items():
        if filled & view.keys():
            match.start_again()


def _is_renamed(old: Identity, new: Identity) -> bool:
    """Whether the name or sail number has changed, beyond being filled in or tidied."""
    return any(
        before not in ("", after)
        for before, after in (
            (name_key(old.name), name_key(new.name)),
            (sail_key(old.sail_number), sail_key(new.sail_number)),
        )
    )


def _freed_by_removal(entry: Entry, before: dict[str, Any], after: dict[str, Any]) -> set[str]:
    """The facts to verify again: those of each route that a figure now removed would fail."""
    removed = {key: value for key, value in before.items() if key not in after}
    if not removed:
        return set()
    readiness = Readiness(entry)
    with_them = readiness.routes_with(removed)
    return {
        key
        for route in readiness.assessment["routes"]
        if route["status"] in ("pass", "incomplete")
        and with_them.get(route["id"]) not in ("pass", route["status"])
        for key in route["facts"]
    }


def drop_dispensation(entry: Entry) -> None:
    Dispensation.objects.filter(entry=entry).delete()
    entry._state.fields_cache.pop("dispensation", None)


def lapse_dispensations(entries: Iterable[Entry], old: Division, new: Division, by: User) -> None:
    """Drop each dispensation that the entries' new rules would take for one from another clause."""
    for entry in entries:
        if hasattr(entry, "dispensation") and old.waived.id != new.waived.id:
            log(entry, by, "undispensed", f"Dispensation lapsed: {entry.dispensation}.")
            drop_dispensation(entry)


def revoke_certificate(entry: Entry, reason: str, by: User | None, action: str = "revoked") -> None:
    """Revoke any certificate that the entry holds. Refreshing it then undoes what that verified.

    `action` is for the log, where a batch looks to see whether it may issue another.
    """
    if certificate := entry.certificate:
        issuing.revoke(certificate, reason=reason, revoked_by=by.name if by else "Keelmark")
        entry.certificate, entry.just_revoked = None, certificate
        log(entry, by, action, f"Certificate {certificate} revoked: {reason}")


def _unverify_inspections(entry: Entry, by: User | None) -> None:
    """Take back what the entry's just revoked certificate verified at the boat's inspections."""
    held, entry.just_revoked = entry.just_revoked, None
    book = rules.RULEBOOKS.get(held.content.rulebook) if held else None
    if not (book and book.inspection):
        return
    # An inspection may name a certificate that this one had replaced.
    issued = entry.issued.select_related("certificate")
    bases = [Verification.ON_CERTIFICATE.format(each.certificate) for each in issued]
    verifications = Verification.objects.filter(entry__boat=entry.boat_id, basis__in=bases)
    relying = all_entries().filter(pk__in=list(verifications.values_list("entry", flat=True)))
    # A withdrawn entry may come back, so it loses them too. A finished event keeps its record.
    verifications.filter(entry__in=relying.filter(status=Status.WITHDRAWN)).delete()
    reason = f"Its measurement certificate, {held}, was revoked, and no longer verifies its figures"
    for other in lock_live_entries(relying):
        verifications.filter(entry=other).delete()
        log(other, by, "unverified", f"{reason}.")
        if other.status == Status.ACCEPTED:
            reopen(other, [reason], by)
        refresh(other, by)

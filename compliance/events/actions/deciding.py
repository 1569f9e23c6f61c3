"""What officials do with an entry.

`revision` is always the id of the revision that they saw, and `opened` the entry's stamp then.
"""

from collections.abc import Iterable
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from boats.errors import Refused
from boats.evidence import check_size
from boats.models import Evidence
from boats.papers import SECTIONS, section_of
from boats.revisions import full_label, revise
from compliance.accounts.models import User
from compliance.events.audit.trail import DIVISION_CHANGED, log
from compliance.events.emails import notifications
from compliance.events.entries import matching
from compliance.events.entries.ballast import (
    CHOICES,
    UNKNOWN,
    dispute_with_list,
    why_not_correctable,
)
from compliance.events.entries.conflicts_of_interest import undo_owners_work
from compliance.events.entries.decisions import question_without_reply, status_unless_accepted
from compliance.events.entries.declarations import lapse_reworded
from compliance.events.entries.inspection_findings import facts_for
from compliance.events.entries.page_stamps import ENTRY, check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.entries.reassessment import (
    drop_dispensation,
    lapse_dispensations,
    lock_entry,
    lock_for_official,
    lock_live_entry,
    pin_revision,
    refresh,
    reload_division,
    reopen,
    revoke_certificate,
)
from compliance.events.fleet.other_races import other_races_of
from compliance.events.models import (
    Decision,
    Dispensation,
    Division,
    Entry,
    Stage,
    Status,
    Verification,
)
from compliance.events.models.entries import new_claim_key
from compliance.events.roles import OFFICIALS, STAFF, require
from compliance.site.stale_pages import Stale
from rules.core.calculated.provenance import marked
from rules.core.sheet import Sheet
from rules.document.keys import spec_of
from rules.document.model import BALLASTS

_OUTCOMES = {
    Decision.Kind.ACCEPT: (Status.ACCEPTED, "Accepted"),
    Decision.Kind.REJECT: (Status.REJECTED, "Rejected"),
    Decision.Kind.ASK: (Status.WAITING, "Asked the owner"),
}


def supporting(evidence: Iterable[Evidence], section: str) -> list[Evidence]:
    return [item for item in evidence if item.kind in SECTIONS[section][1]]


@transaction.atomic
def verify(
    entry: Entry,
    keys: Iterable[str],
    *,
    by: User,
    revision: int,
    note: str = "",
    opened: str | None = None,
) -> None:
    """Verify figures. Each needs attached evidence of its kind, or a note of what was seen."""
    entry = lock_for_official(entry, by, revision, opened, "verify")
    keys, note, facts = list(dict.fromkeys(keys)), note.strip(), facts_for(entry)
    if not keys:
        raise Refused("Choose at least one figure to verify.")
    # Colleagues may verify different figures at once, but neither replaces the other's word unseen.
    others = entry.verifications.filter(key__in=keys).exclude(by=by)
    if ENTRY.changed(entry, opened, ["verified"]) and (verification := others.first()):
        raise Stale(
            f"{verification.by} has verified “{full_label(verification.key)}” since you last saw "
            f"{entry}. Nothing was recorded. Look again first."
        )
    evidence = list(entry.revision.evidence.all())
    for key in keys:
        if key not in facts:
            raise Refused(f"The boat’s data has no figure {key}.")
        files = supporting(evidence, section_of(key, marked(facts)))
        if not (files or note):
            raise Refused(
                f"No evidence is attached for “{full_label(key)}”. Ask the owner for it, or say "
                "in the note what you checked it against."
            )
        basis = note or f"Checked against {', '.join(map(str, files))}"
        _record(entry, key, facts[key], basis, [] if note else files, by)
    figures = "; ".join(f"{full_label(key)}: {spec_of(key).show(facts[key])}" for key in keys)
    log(entry, by, "verified", f"Verified {figures}.{f' Note: {note}' if note else ''}")
    refresh(entry, by)


def _record(
    entry: Entry, key: str, value: Any, basis: str, files: list[Evidence], by: User
) -> None:
    """Store one verification, which lapses if any of these files is taken away."""
    fields = {"value": value, "basis": basis, "evidence_ids": [item.pk for item in files]}
    entry.verifications.update_or_create(
        key=key, defaults=fields | {"by": by, "at": timezone.now()}
    )


@transaction.atomic
def unverify(
    entry: Entry, keys: Iterable[str], *, by: User, revision: int, opened: str | None = None
) -> None:
    entry = lock_for_official(entry, by, revision, opened, "unverify")
    verifications = entry.verifications.filter(key__in=list(keys))
    if names := [full_label(verification.key) for verification in verifications]:
        verifications.delete()
        log(entry, by, "unverified", f"No longer verified: {'; '.join(names)}.")
        refresh(entry, by)


@transaction.atomic
def decide(
    entry: Entry,
    kind: str,
    *,
    by: User,
    revision: int,
    reason: str = "",
    after: int | None = None,
    opened: str | None = None,
) -> Decision:
    """Accept, reject or ask. `after` is the id of the last decision that was seen, or else 0."""
    entry = lock_for_official(entry, by, revision)
    last = entry.decisions.first()
    if last and after not in (None, last.pk):
        raise Refused(
            f"{last.by} has decided on {entry} since you last saw it. Nothing was recorded. "
            "Look again, then decide."
        )
    check_entry(entry, opened, "decide")
    kind, reason = Decision.Kind(kind), reason.strip()
    status, verb = _OUTCOMES[kind]
    if kind == Decision.Kind.ACCEPT:
        if entry.status == Status.ACCEPTED:
            raise Refused(f"{entry} is already accepted.")
        if blockers := Readiness(entry).blockers:
            raise Refused(f"{entry} cannot be accepted yet. {' '.join(blockers)}")
    elif not reason:
        wanted = "what you need" if kind == Decision.Kind.ASK else "why the entry is rejected"
        raise Refused(f"Tell the owner {wanted}.")
    decision = entry.decisions.create(revision=entry.revision, kind=kind, reason=reason, by=by)
    entry.status, entry.changes = status, []
    log(entry, by, kind.value, f"{verb}: {reason}" if reason else f"{verb}.")
    revoke_certificate(entry, f"The entry is no longer accepted. {reason}", by)
    if status != Status.ACCEPTED:
        # While it was accepted, the entry did not follow changes to its evidence.
        pin_revision(entry, entry.boat.current)
    refresh(entry, by)
    notifications.decided(entry, decision)
    return decision


@transaction.atomic
def accept_among_many(
    entry: Entry, *, by: User, revision: int, opened: str | None = None
) -> Decision:
    """Accept from the board, where "select all" must pass over no rejection or open question."""
    entry = lock_for_official(entry, by, revision)
    last = entry.decisions.first()
    if last and last.kind == Decision.Kind.REJECT:
        raise Refused(f"{last.by} rejected it. It can now be accepted only on its own.")
    if status_unless_accepted(entry) == Status.WAITING:
        raise Refused("The committee’s question is not answered yet.")
    if question_without_reply(entry) and other_races_of(entry):
        raise Refused(
            "The owner has not replied to the committee’s question, and their change to the boat "
            "may have been for another race. It can be accepted only on its own."
        )
    if dispute := dispute_with_list(entry):
        raise Refused(f"{dispute} It can be accepted only on its own.")
    return decide(entry, Decision.Kind.ACCEPT, by=by, revision=revision, opened=opened)


def may_hold_dispensation(entry: Entry) -> bool:
    """Whether a dispensation could count, because the clause that it waives is checked here."""
    offered = entry.division.rulebook.dispensation
    clauses = {check["clause"] for route in entry.assessment["routes"] for check in route["checks"]}
    return offered is not None and offered.clause in clauses


@transaction.atomic
def dispense(
    entry: Entry,
    *,
    authority: str,
    reference: str,
    letter: bytes,
    letter_name: str,
    by: User,
    revision: int,
    opened: str | None = None,
) -> None:
    entry = lock_for_official(entry, by, revision, opened, "dispense")
    if hasattr(entry, "dispensation"):
        raise Refused("A dispensation is already recorded.")
    waived = entry.division.waived
    if not may_hold_dispensation(entry):
        raise Refused(
            f"{waived.clause} does not apply to this entry, so there is nothing to waive."
        )
    if not waived.may_hold(Sheet(entry.revision.facts)):
        raise Refused(f"A dispensation needs {waived.needs}.")
    check_size(letter_name, len(letter))
    waiver = Dispensation.objects.create(
        entry=entry,
        authority=authority,
        reference=reference,
        letter=ContentFile(letter, name="upload"),
        letter_name=letter_name[-255:],
        recorded_by=by,
    )
    log(entry, by, "dispensed", f"Dispensation from {waived.clause} recorded: {waiver}.")
    refresh(entry, by)


@transaction.atomic
def cancel_dispensation(
    entry: Entry, *, by: User, revision: int, opened: str | None = None
) -> None:
    entry = lock_for_official(entry, by, revision, opened, "cancel_dispensation")
    if hasattr(entry, "dispensation"):
        log(entry, by, "undispensed", f"Dispensation cancelled: {entry.dispensation}.")
        drop_dispensation(entry)
        if entry.status == Status.ACCEPTED:
            reopen(entry, ["The dispensation was cancelled"], by)
        refresh(entry, by)


@transaction.atomic
def set_ballast(
    entry: Entry,
    ballast: str,
    *,
    by: User,
    revision: int,
    correct: bool = False,
    opened: str | None = None,
) -> None:
    """Give the kind of ballast on the committee's word, which is enough to accept the boat on.

    With `correct`, it replaces a kind that the committee or an entry list gave.
    """
    entry = lock_for_official(entry, by, revision, opened, "ballast")
    if ballast not in CHOICES:
        raise Refused("Choose the kind of ballast.")
    wanted = "" if ballast == UNKNOWN else ballast
    if entry.ballast != wanted:
        if refusal := why_not_correctable(entry):
            raise Refused(refusal)
        if entry.ballast and not correct:
            # A careless "select all" must not turn a canting keel into a fixed one.
            raise Refused(f"Its ballast is already given as “{BALLASTS[entry.ballast]}”.")
        document = entry.revision.document | {"ballast": wanted or None}
        revise(entry.boat, by=by, document=document, note=f"Ballast set by {entry.event.club}")
        entry = lock_entry(entry)
    # A kind that was checked against a paper stays so.
    if wanted and not entry.verifications.filter(key="ballast").exists():
        _record(entry, "ballast", wanted, Verification.COMMITTEES_WORD, [], by)
        log(entry, by, "verified", f"Ballast, on the committee’s word: {BALLASTS[wanted]}.")
        refresh(entry, by)


@transaction.atomic
def move(entry: Entry, division: Division, *, by: User, opened: str | None = None) -> None:
    entry = lock_for_official(entry, by, None, opened, "move")
    change_division(entry, reload_division(division), by)
    refresh(entry, by)


def change_division(entry: Entry, division: Division, by: User) -> None:
    """Put the entry in another division, and reopen it under that division's rules."""
    if division.event_id != entry.event_id:
        raise Refused("That division belongs to another event.")
    if division != entry.division:
        change = f"{DIVISION_CHANGED}{entry.division} → {division}"
        lapse_reworded([entry], entry.division.own_rules, division.own_rules, by)
        lapse_dispensations([entry], entry.division, division, by)
        entry.division = division
        reopen(entry, [change], by)


@transaction.atomic
def reinstate(entry: Entry, *, by: User, opened: str | None = None) -> None:
    require(by, entry.event.club_id, OFFICIALS)
    entry = lock_entry(entry)
    check_entry(entry, opened, "reinstate")
    if entry.status != Status.WITHDRAWN or entry.event.is_over:
        raise Refused("Only a withdrawn entry can be reinstated, and only until the event is over.")
    if entry.is_given_up:
        raise Refused("Its owner has removed the boat, so it has to be entered anew.")
    reopen(entry, ["Reinstated after withdrawing"], by)
    before = matching.matched(entry)
    undo_owners_work(entry, by)
    matching.match_afresh(entry, None)
    refresh(entry, by)
    matching.follow_matches(entry, before, by)


@transaction.atomic
def set_contact(
    entry: Entry, name: str, email: str, *, by: User, opened: str | None = None
) -> None:
    require(by, entry.event.club_id, STAFF)
    entry = lock_live_entry(entry)
    check_entry(entry, opened, "contact")
    change_contact(entry, name, email, by)
    refresh(entry, by)


def change_contact(entry: Entry, name: str, email: str, by: User) -> None:
    if (name, email) == (entry.contact_name, entry.contact_email):
        return
    moved = email.lower() != entry.contact_email.lower()
    if moved and entry.contact_email:
        if entry.belongs_to(by):
            raise Refused(f"{entry} is your own boat. Someone else must change its contact.")
        # The link that went to the old address must stop working.
        entry.claim_key = new_claim_key()
    entry.contact_name, entry.contact_email = name, email
    log(entry, by, "contact", f"Contact set to {name or 'no name'} ({email or 'no address'}).")
    if moved:
        undo_owners_work(entry, by)


@transaction.atomic
def remind(entry: Entry, *, by: User, note: str = "", opened: str | None = None) -> bool:
    """Remind the owner, and say whether an email went. If not, someone must pass their link on."""
    require(by, entry.event.club_id, STAFF)
    entry = lock_live_entry(entry)
    check_entry(entry, opened, "remind")
    if entry.status == Status.ACCEPTED:
        raise Refused("It is accepted, so the owner has nothing to supply.")
    if entry.status == Status.REJECTED:
        raise Refused("It is rejected, so the committee is not waiting for its owner.")
    if entry.stage == Stage.READY and entry.boat.owner_id and not note.strip():
        raise Refused("It is ready to accept, so the owner has nothing to supply.")
    sent = notifications.reminder(entry, note.strip())
    if sent:
        log(entry, by, "reminded", f"Reminder sent to {entry.owner_email}.")
    return sent

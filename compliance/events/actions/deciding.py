"""What officials decide about an entry: its acceptance, its dispensation and its division.

`revision` is always the id of the revision that they saw, and `opened` the entry's stamp then.
"""

from django.core.files.base import ContentFile
from django.db import transaction

from boats.errors import Refused
from boats.evidence import check_size
from compliance.accounts.models import User
from compliance.events.audit.trail import DIVISION_CHANGED, log
from compliance.events.emails import notifications
from compliance.events.entries import matching, reassessment
from compliance.events.entries.ballast import dispute_with_list
from compliance.events.entries.conflicts_of_interest import undo_owners_work
from compliance.events.entries.decisions import question_without_reply, status_unless_accepted
from compliance.events.entries.declarations import lapse_reworded
from compliance.events.entries.locking import lock_entry, lock_for_official, reload_division
from compliance.events.entries.page_stamps import check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.fleet.other_races import other_races_of
from compliance.events.models import Decision, Dispensation, Division, Entry, Status
from compliance.events.roles import OFFICIALS, require
from rules.core.sheet import Sheet

_OUTCOMES = {
    Decision.Kind.ACCEPT: (Status.ACCEPTED, "Accepted"),
    Decision.Kind.REJECT: (Status.REJECTED, "Rejected"),
    Decision.Kind.ASK: (Status.WAITING, "Asked the owner"),
}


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
    reassessment.revoke_certificate(entry, f"The entry is no longer accepted. {reason}", by)
    if status != Status.ACCEPTED:
        # While it was accepted, the entry did not follow changes to its evidence.
        reassessment.pin_revision(entry, entry.boat.current)
    reassessment.refresh(entry, by)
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
    reassessment.refresh(entry, by)


@transaction.atomic
def cancel_dispensation(
    entry: Entry, *, by: User, revision: int, opened: str | None = None
) -> None:
    entry = lock_for_official(entry, by, revision, opened, "cancel_dispensation")
    if hasattr(entry, "dispensation"):
        log(entry, by, "undispensed", f"Dispensation cancelled: {entry.dispensation}.")
        reassessment.drop_dispensation(entry)
        if entry.status == Status.ACCEPTED:
            reassessment.reopen(entry, ["The dispensation was cancelled"], by)
        reassessment.refresh(entry, by)


@transaction.atomic
def move(entry: Entry, division: Division, *, by: User, opened: str | None = None) -> None:
    entry = lock_for_official(entry, by, None, opened, "move")
    change_division(entry, reload_division(division), by)
    reassessment.refresh(entry, by)


def change_division(entry: Entry, division: Division, by: User) -> None:
    """Put the entry in another division, and reopen it under that division's rules."""
    if division.event_id != entry.event_id:
        raise Refused("That division belongs to another event.")
    if division != entry.division:
        change = f"{DIVISION_CHANGED}{entry.division} → {division}"
        lapse_reworded([entry], entry.division.own_rules, division.own_rules, by)
        reassessment.lapse_dispensations([entry], entry.division, division, by)
        entry.division = division
        reassessment.reopen(entry, [change], by)


@transaction.atomic
def reinstate(entry: Entry, *, by: User, opened: str | None = None) -> None:
    require(by, entry.event.club_id, OFFICIALS)
    entry = lock_entry(entry)
    check_entry(entry, opened, "reinstate")
    if entry.status != Status.WITHDRAWN or entry.event.is_over:
        raise Refused("Only a withdrawn entry can be reinstated, and only until the event is over.")
    if entry.is_given_up:
        raise Refused("Its owner has removed the boat, so it has to be entered anew.")
    reassessment.reopen(entry, ["Reinstated after withdrawing"], by)
    before = matching.matched(entry)
    undo_owners_work(entry, by)
    matching.match_afresh(entry, None)
    reassessment.refresh(entry, by)
    matching.follow_matches(entry, before, by)

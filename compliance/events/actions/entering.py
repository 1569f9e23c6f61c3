"""What owners do with entries: enter, claim, answer, declare and withdraw."""

from collections.abc import Iterable

from django.db import transaction
from django.http import Http404

from boats.errors import Refused
from boats.models import Boat
from boats.revisions import describe_changes, revise
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.entries import matching, reassessment
from compliance.events.entries.conflicts_of_interest import undo_owners_work
from compliance.events.entries.decisions import status_unless_accepted
from compliance.events.entries.declarations import lapse_reworded
from compliance.events.entries.locking import lock_entry, lock_live_entry, reload_division
from compliance.events.entries.page_stamps import check_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Decision, Division, Entry, Status
from compliance.events.roles import OFFICIALS, all_entries, require
from rules.document.keys import FACTS, nest


def require_keeper(entry: Entry, user: User) -> None:
    """Refuse all but the boat's owner, or an official while no one has claimed the boat."""
    if entry.boat.owner_id == user.pk:
        return
    require(user, entry.event.club_id, OFFICIALS)
    if entry.boat.owner_id:
        raise Refused(f"{entry.owner_name} has claimed this boat, and now keeps its data.")
    if not entry.is_live:
        raise Refused(f"{entry} has withdrawn or its event is over, so it no longer changes.")


@transaction.atomic
def enter(boat: Boat, division: Division, *, by: User) -> Entry:
    boat = Boat.objects.select_for_update().get(pk=boat.pk)
    if boat.owner_id != by.pk:
        raise Http404
    division = reload_division(division)
    event = division.event
    if not event.takes_entries:
        raise Refused(f"Entries for {event} have closed. Ask {event.club} to add yours.")
    entry = all_entries().filter(event=event, boat=boat).first()
    if entry is None:
        entry = Entry.objects.create(
            event=event, division=division, boat=boat, revision=boat.current
        )
    elif entry.status == Status.WITHDRAWN:
        entry.status = status_unless_accepted(entry)
        lapse_reworded([entry], entry.division.own_rules, division.own_rules, by)
        reassessment.lapse_dispensations([entry], entry.division, division, by)
        entry.division = division
        entry.changes += describe_changes(entry.revision.facts, boat.current.facts)
        reassessment.pin_revision(entry, boat.current)
        undo_owners_work(entry, by)
    else:
        raise Refused(f"{boat} is already entered in {event}.")
    log(entry, by, "entered", f"Entered in {division}, at revision {entry.revision.number}.")
    matching.match_afresh(entry, None)
    reassessment.refresh(entry, by)
    return entry


@transaction.atomic
def claim(
    entry: Entry, *, by: User, as_boat: Boat | None = None, opened: str | None = None
) -> Entry:
    """Make the user the boat's owner, or enter `as_boat`, which they keep already, in its place."""
    entry = lock_entry(entry)
    if entry.boat.owner_id:
        raise Refused("This boat has already been claimed.")
    if as_boat is None:
        entry.boat.owner = by
        entry.boat.save(update_fields=["owner"])
    else:
        check_entry(entry, opened, "swap_boat")
    log(entry, by, "claimed", f"Claimed by {by.name} ({by.email}).")
    if as_boat:
        _swap_boat(entry, as_boat, by)
    if entry.is_live:
        undo_owners_work(entry, by)
        reassessment.refresh(entry, by)
    return entry


def _swap_boat(entry: Entry, boat: Boat, by: User) -> None:
    if boat.owner_id != by.pk:
        raise Http404
    if not entry.is_live or entry.event.entries.filter(boat=boat).exists():
        raise Refused(f"{boat} cannot take this entry’s place in {entry.event}.")
    changes = describe_changes(entry.revision.facts, boat.current.facts)
    entry.boat = boat
    reassessment.reopen(entry, ["The owner entered a boat that they already keep", *changes], by)
    matching.match_afresh(entry, None)


@transaction.atomic
def answer(entry: Entry, text: str, *, by: User, opened: str | None = None) -> None:
    entry = lock_live_entry(entry)
    require_keeper(entry, by)
    check_entry(entry, opened, "answer")
    if not text.strip():
        raise Refused("The answer is empty.")
    log(entry, by, "answered", f"Wrote to the committee: {text.strip()}")
    question = entry.decisions.first()
    if question and question.kind != Decision.Kind.ACCEPT and entry.status != Status.ACCEPTED:
        notifications.answered(entry, question, text.strip())
    if entry.status == Status.WAITING:
        entry.status = Status.OPEN
    reassessment.refresh(entry, by)


@transaction.atomic
def declare(entry: Entry, clauses: Iterable[str], *, by: User, opened: str | None = None) -> None:
    """Give some of the declarations that the division's rulebook asks for."""
    entry = lock_live_entry(entry)
    require_keeper(entry, by)
    check_entry(entry, opened, "declare")
    asked = {item["clause"]: item["text"] for item in Readiness(entry).undeclared}
    given = [clause for clause in asked if clause in set(clauses)]
    if not given:
        raise Refused("Choose at least one of the declarations that are still to be made.")
    for clause in given:
        log(entry, by, "declared", f"Declared: {asked[clause]}")
    # Declarations about how the boat is built belong to the boat, and serve all its entries.
    of_boat = [clause for clause in given if f"declarations.{clause}" in FACTS]
    entry.declared = sorted({*entry.declared, *given} - set(of_boat))
    reassessment.refresh(entry, by)
    if of_boat:
        facts = entry.boat.current.facts | {f"declarations.{clause}": True for clause in of_boat}
        revise(entry.boat, by=by, document=nest(facts), note="Declarations made")


@transaction.atomic
def take_listed_figures(entry: Entry, *, by: User, opened: str | None = None) -> None:
    entry = lock_live_entry(entry)
    require_keeper(entry, by)
    check_entry(entry, opened, "take_figures")
    matching.take_figures(entry, by)


@transaction.atomic
def withdraw(entry: Entry, *, by: User, opened: str | None = None) -> None:
    entry = lock_live_entry(entry)
    if entry.boat.owner_id != by.pk:
        require(by, entry.event.club_id, OFFICIALS)
    check_entry(entry, opened, "withdraw")
    entry.status = Status.WITHDRAWN
    log(entry, by, "withdrawn", "Withdrawn.")
    reassessment.revoke_certificate(entry, "The entry was withdrawn.", by)
    reassessment.refresh(entry, by)
    if not entry.belongs_to(by):
        notifications.withdrawn(entry)

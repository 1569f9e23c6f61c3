"""Importing an entry list: first a plan of what it would do, then all of that or none."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, cast

from django.db import transaction

from boats.errors import Refused
from boats.importers.entries import EntryRow
from boats.importers.matching import Identity, name_key, sail_key
from boats.listings import with_certificate
from boats.revisions import revise
from compliance.accounts.models import User
from compliance.events import deciding, matching
from compliance.events.access import STAFF, all_entries, require
from compliance.events.assessing import as_it_stands, locked, refresh, refresh_each
from compliance.events.audit import log
from compliance.events.batches import batches
from compliance.events.club_copies import create_copies
from compliance.events.models import Division, Entry, Event, Match, Status
from compliance.events.register import registers
from rules import DocumentError, clean_document
from rules.document.keys import FACTS, nest

Action = Literal["create", "change", "same", "skip"]
Key = tuple[str, str]

_OF_BOAT = ("name", "sail_number", "design")
_LABELS = {key: FACTS[key].label for key in _OF_BOAT} | {"owner_name": "Owner", "email": "Email"}


@dataclass
class Step:
    row: EntryRow
    action: Action
    division: Division | None = None
    entry: Entry | None = None
    # For a change: each field's old and new value.
    changes: dict[str, tuple[str, str]] = field(default_factory=dict)
    note: str = ""
    # An entry that this row may be, under another name or sail number.
    resembles: Entry | None = None
    matches: list[Match] = field(default_factory=list)

    @property
    def changes_in_words(self) -> list[str]:
        return [
            f"{_LABELS.get(name, 'Division')}: {old or 'none'} → {new}"
            for name, (old, new) in self.changes.items()
        ]


@dataclass(frozen=True)
class Plan:
    steps: list[Step]

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(step.action for step in self.steps)
        return {action: counted[action] for action in ("create", "change", "same", "skip")}

    @property
    def fingerprint(self) -> str:
        """Ties the import to the very preview that was shown."""
        told = [
            (step.row, step.action, step.division and step.division.pk, step.changes, step.note)
            for step in self.steps
        ]
        return hashlib.sha256(repr(told).encode()).hexdigest()[:20]


def _key(name: str, sail_number: str) -> Key:
    return name_key(name), sail_key(sail_number)


def plan_import(
    event: Event,
    rows: Iterable[EntryRow],
    divisions: Mapping[str, Division | None],
    same_boat: Iterable[int] = (),
) -> Plan:
    """`divisions` is by the list's own words. `same_boat`: lines that are what they resemble."""
    entries = list(all_entries().filter(event=event).defer("assessment").order_by("pk"))
    known = {_key(e.revision.identity.name, e.sail_number): e for e in entries}
    known |= {
        _key(e.listed_as["name"], e.listed_as["sail_number"]): e for e in entries if e.listed_as
    }
    rows, same_boat = list(rows), set(same_boat)
    listed = {known.get(_key(row.name, row.sail_number)) for row in rows}
    by_part: dict[tuple[int, str], Entry] = {
        (place, part): entry
        for key, entry in known.items()
        for place, part in enumerate(key)
        # National letters alone are no sail number.
        if entry not in listed and part and (place == 0 or any(map(str.isdigit, part)))
    }
    listings = registers(event.club_id)
    first_lines: dict[Key | Entry, int] = {}
    steps = []
    for row in rows:
        key = _key(row.name, row.sail_number)
        step = Step(row, "skip", divisions.get(row.division), known.get(key), note=row.note)
        if step.entry is None:
            step.resembles = by_part.get((1, key[1])) or by_part.get((0, key[0]))
            step.entry = step.resembles if row.line in same_boat else None
        if problem := row.problem or _document_problem(row):
            step.note = problem
        elif step.entry is None and step.division is None:
            step.note = "Choose its division above."
        elif (first := first_lines.setdefault(step.entry or key, row.line)) != row.line:
            step.note = f"The same boat as row {first}."
        elif step.entry and step.entry.status == Status.WITHDRAWN:
            step.note = "It has withdrawn."
        elif step.entry:
            step.changes = _changes(step.entry, row, step.division)
            step.action = "change" if step.changes else "same"
            step.note = f"{step.note} {_consequence(step.entry, step.changes)}".strip()
        else:
            step.action = "create"
            identity = Identity(row.name, row.sail_number, row.design)
            step.matches = [register.find(identity, None) for register in listings]
        steps.append(step)
    return Plan(steps)


def _boat_facts(row: EntryRow) -> dict[str, Any]:
    return {key: getattr(row, key) for key in _OF_BOAT if getattr(row, key)}


def _document_problem(row: EntryRow) -> str:
    try:
        clean_document(_boat_facts(row))
    except DocumentError as error:
        return " ".join(f"{FACTS[one.key].label}: {one.message}" for one in error.problems)
    return ""


def _as_listed(row: EntryRow, division: Division | None) -> dict[str, str]:
    cells = {name: getattr(row, name) for name in _LABELS}
    return cells | {"division": str(division.pk) if division else ""}


def _changes(entry: Entry, row: EntryRow, division: Division | None) -> dict[str, tuple[str, str]]:
    """Only what the list itself has changed, so that it does not undo a correction made here."""
    held = {"owner_name": entry.contact_name, "email": entry.contact_email}
    held = {} if entry.boat.owner_id else held | dict.fromkeys(_OF_BOAT, "") | entry.revision.facts
    changes = {
        name: (held[name], new)
        for name, new in _as_listed(row, division).items()
        if name in held and new and new not in (held[name], entry.listed_as.get(name))
    }
    if (
        division
        # A list that names no division does not overrule the one that the owner chose.
        and (row.division or entry.listed_as.get("division"))
        and division != entry.division
        and str(division.pk) != entry.listed_as.get("division")
    ):
        changes["division"] = (entry.division.name, division.name)
    return changes


def _consequence(entry: Entry, changes: Mapping[str, Any]) -> str:
    if entry.status != Status.ACCEPTED or changes.keys().isdisjoint((*_OF_BOAT, "division")):
        return ""
    revoked = f", and revokes certificate {entry.certificate}" if entry.certificate else ""
    return f"This reopens an entry that is {entry.status}{revoked}."


@transaction.atomic
def import_entries(
    event: Event,
    rows: Iterable[EntryRow],
    divisions: Mapping[str, Division | None],
    *,
    by: User,
    source: str,
    same_boat: Iterable[int] = (),
    fingerprint: str | None = None,
) -> Plan:
    require(by, event.club_id, STAFF)
    event = Event.objects.select_for_update(of=["self"]).select_related("club").get(pk=event.pk)
    if event.is_over:
        raise Refused(f"{event} is over, so its entries no longer change.")
    divisions = {
        words: division and as_it_stands(division) for words, division in divisions.items()
    }
    plan = plan_import(event, rows, divisions, same_boat)
    if fingerprint not in (None, plan.fingerprint):
        raise Refused("This is not quite what the last preview showed. Look again, then import.")
    for step in plan.steps:
        if step.entry and step.action in ("change", "same"):
            _update(step.entry, step, by, source)
    for steps in batches(step for step in plan.steps if step.action == "create"):
        _create(event, steps, by, source)
    if plan.counts["create"] or plan.counts["change"]:
        done = "{create} entries created, {change} changed".format_map(plan.counts)
        log(event.club, by, "imported", f"{event}: {done}, from {source}.")
    return plan


def _create(event: Event, steps: list[Step], by: User, source: str) -> None:
    boats = create_copies(list(map(_document, steps)), by=by, note=f"From {source}")
    entries = Entry.objects.bulk_create(
        Entry(
            event=event,
            division=cast(Division, step.division),
            boat=boat,
            revision=boat.current,
            listed_as=_as_listed(step.row, step.division),
            contact_name=step.row.owner_name,
            contact_email=step.row.email,
        )
        for step, boat in zip(steps, boats, strict=True)
    )
    matches = []
    for step, entry in zip(steps, entries, strict=True):
        log(entry, by, "entered", f"Entered in {step.division}, from {source}.")
        for match in step.matches:
            if match.listed or match.candidates:
                matches.append(match)
                match.entry_id = entry.pk
            if match.listed:
                log(entry, None, "matched", f"Matched to {match.listed}. {match.listed.source}.")
    Match.objects.bulk_create(matches)
    refresh_each(entries, by)


def _document(step: Step) -> dict[str, Any]:
    facts = _boat_facts(step.row)
    for match in step.matches:
        if match.listed:
            facts = with_certificate(facts, match.listed)
    try:
        return clean_document(nest(facts))
    except DocumentError as error:
        raise Refused(
            f"Row {step.row.line}: its listed certificates do not fit together. {error}"
        ) from None


def _update(entry: Entry, step: Step, by: User, source: str) -> None:
    new = {name: value for name, (_, value) in step.changes.items()}
    listed_as = _as_listed(step.row, step.division)
    # A list without the design does not take back the one that an earlier list gave.
    listed_as["design"] = listed_as["design"] or entry.listed_as.get("design", "")
    if listed_as != entry.listed_as:
        Entry.objects.filter(pk=entry.pk).update(listed_as=listed_as)
    if not new:
        return
    before = matching.matched(entry)
    if of_boat := {key: new[key] for key in _OF_BOAT if key in new}:
        revise(entry.boat, by=by, document=entry.revision.document | of_boat, note=f"From {source}")
    entry = matching.follow_matches(locked(entry), before, by)
    name, email = new.get("owner_name", entry.contact_name), new.get("email", entry.contact_email)
    deciding.change_contact(entry, name, email, by)
    if "division" in new and step.division:
        deciding.change_division(entry, step.division, by)
    refresh(entry, by)

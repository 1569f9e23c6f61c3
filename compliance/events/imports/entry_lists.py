"""Importing an entry list: first a plan of what it would do, then all of that or none."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, cast

from django.db import transaction

from boats.errors import Refused
from boats.importers.entries import EntryRow
from boats.importers.matching import Identity, name_key, sail_key
from boats.ratings.listings import with_certificate
from boats.revisions import create_unclaimed_boats, revise
from compliance.accounts.models import User
from compliance.events.actions import contacting, deciding
from compliance.events.audit.trail import log
from compliance.events.entries import matching, previews
from compliance.events.entries.locking import lock_entry, reload_division
from compliance.events.entries.reassessment import refresh, refresh_each
from compliance.events.fleet.listing_index import listing_indexes
from compliance.events.imports import list_changes
from compliance.events.imports.list_changes import OF_BOAT, Comparer, Comparison, in_words
from compliance.events.models import Division, Entry, Event, Match, Status
from compliance.events.models.bulk import batches
from compliance.events.roles import OFFICIALS, STAFF, all_entries, require
from compliance.events.setup.list_layout import remember_divisions
from rules import DocumentError, clean_document
from rules.document.keys import FACTS, nest

Action = Literal["create", "change", "same", "skip"]
Key = tuple[str, str]

_CHOOSE_DIVISION = "Choose its division above."
_STATUS_WORDS: dict[str, str] = {
    Status.WITHDRAWN: "has withdrawn",
    Status.REJECTED: "is rejected",
    Status.WAITING: "has a question to answer",
}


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
    # Where the entry differs from the row and stays as it is: its value, and the list's.
    kept: dict[str, tuple[str, str]] = field(default_factory=dict)
    # Whether an official has asked for the list's values in place of the kept ones.
    overrules: bool = False

    @property
    def changes_in_words(self) -> list[str]:
        return ["{}: {} → {}".format(*in_words(name, *pair)) for name, pair in self.changes.items()]

    @property
    def ballast_in_words(self) -> str:
        return in_words("ballast", self.row.ballast)[1]

    @property
    def kept_in_words(self) -> list[str]:
        return [
            "{}: stays “{}”, as it was set here, though the list has “{}”.".format(
                *in_words(name, *pair)
            )
            for name, pair in self.kept.items()
        ]


@dataclass(frozen=True)
class Plan:
    steps: list[Step]

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(step.action for step in self.steps)
        return {action: counted[action] for action in ("create", "change", "same", "skip")}

    @property
    def conflicts(self) -> int:
        return sum(bool(step.kept) for step in self.steps)

    @property
    def fingerprint(self) -> str:
        """Hash the plan, to tie the import to the very preview that was shown."""
        told = [
            (one.row, one.action, one.division and one.division.pk, one.changes, one.kept, one.note)
            for one in self.steps
        ]
        return previews.fingerprint(told)


def _key(name: str, sail_number: str) -> Key:
    return name_key(name), sail_key(sail_number)


def plan_import(
    event: Event,
    rows: Iterable[EntryRow],
    divisions: Mapping[str, Division | None],
    same_boat: Iterable[int] = (),
    overrule: Iterable[int] = (),
) -> Plan:
    """Work out what each row would do. `divisions` is keyed by the list's own words.

    `same_boat` holds the lines that are the entries which they resemble, and `overrule` those whose
    values are to replace what was set here.
    """
    entries = list(all_entries().filter(event=event).defer("assessment").order_by("pk"))
    known = {_key(e.revision.identity.name, e.sail_number): e for e in entries}
    known |= {
        _key(e.listed_as["name"], e.listed_as["sail_number"]): e for e in entries if e.listed_as
    }
    rows, same_boat, overrule = list(rows), set(same_boat), set(overrule)
    listed = {known.get(_key(row.name, row.sail_number)) for row in rows}
    by_part: dict[tuple[int, str], Entry] = {
        (place, part): entry
        for key, entry in known.items()
        for place, part in enumerate(key)
        # National letters alone are no sail number.
        if entry not in listed and part and (place == 0 or any(map(str.isdigit, part)))
    }
    listings, comparer = listing_indexes(event.club_id), Comparer(event)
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
            step.note = _CHOOSE_DIVISION
        elif (first := first_lines.setdefault(step.entry or key, row.line)) != row.line:
            step.note = f"The same boat as row {first}."
        elif step.entry and step.entry.status == Status.WITHDRAWN:
            step.note = "It has withdrawn."
        elif step.entry:
            found = comparer.compare(step.entry, row, step.division)
            _plan_update(step, step.entry, found, row.line in overrule)
        else:
            step.action = "create"
            identity = Identity(row.name, row.sail_number, row.design)
            step.matches = [index.find(identity, None) for index in listings]
            if step.resembles and (words := _STATUS_WORDS.get(step.resembles.status)):
                step.note = f"{step.note} {step.resembles}, which it resembles, {words}.".strip()
        steps.append(step)
    return Plan(steps)


def _boat_facts(row: EntryRow) -> dict[str, Any]:
    return {key: getattr(row, key) for key in OF_BOAT if getattr(row, key)}


def _document_problem(row: EntryRow) -> str:
    try:
        clean_document(_boat_facts(row))
    except DocumentError as error:
        return " ".join(f"{FACTS[one.key].label}: {one.message}" for one in error.problems)
    return ""


def _plan_update(step: Step, entry: Entry, found: Comparison, overrule: bool) -> None:
    if found.needs_division:
        step.note = f"It is in {entry.division}. {_CHOOSE_DIVISION}"
        return
    step.changes, step.kept = found.changes, found.kept
    if overrule and step.kept:
        step.changes, step.kept, step.overrules = step.changes | step.kept, {}, True
    step.action = "change" if step.changes else "same"
    notes = [step.note, _consequence(entry, step.changes)]
    if entry.boat.owner_id and step.row.ballast not in ("", entry.ballast):
        notes.append(f"The list gives its keel as “{step.row.keel}”, but its owner keeps its data.")
    step.note = " ".join(filter(None, notes))


def _consequence(entry: Entry, changes: Mapping[str, Any]) -> str:
    if entry.status != Status.ACCEPTED or changes.keys().isdisjoint((*OF_BOAT, "division")):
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
    overrule: Iterable[int] = (),
) -> Plan:
    require(by, event.club_id, STAFF)
    event = Event.objects.select_for_update(of=["self"]).select_related("club").get(pk=event.pk)
    if event.is_over:
        raise Refused(f"{event} is over, so its entries no longer change.")
    divisions = {
        words: division and reload_division(division) for words, division in divisions.items()
    }
    plan = plan_import(event, rows, divisions, same_boat, overrule)
    if fingerprint not in (None, plan.fingerprint):
        raise Refused(
            "This is not quite what the last preview showed: your choices or the event’s entries "
            "have changed. It would now create {create}, change {change} and skip {skip}. Nothing "
            "was imported. Look again, then import.".format_map(plan.counts)
        )
    for entry in (step.entry for step in plan.steps if step.entry and step.overrules):
        require(by, event.club_id, OFFICIALS)
        if entry.belongs_to(by):
            raise Refused(f"{entry} is your own boat. Another official must deal with it.")
    remember_divisions(event, divisions)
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
    boats = create_unclaimed_boats(list(map(_document, steps)), by=by, note=f"From {source}")
    entries = Entry.objects.bulk_create(
        Entry(
            event=event,
            division=cast(Division, step.division),
            boat=boat,
            revision=boat.current,
            listed_as=list_changes.as_listed(step.row, step.division),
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
    listed_as = list_changes.as_listed(step.row, step.division, entry, step.changes)
    if listed_as != entry.listed_as:
        Entry.objects.filter(pk=entry.pk).update(listed_as=listed_as)
    # The list's word for the keel can dispute the committee's, though it changes nothing else.
    if not new and listed_as.get("keel", "") == entry.listed_as.get("keel", ""):
        return
    before = matching.matched(entry)
    if of_boat := {key: new[key] for key in OF_BOAT if key in new}:
        revise(entry.boat, by=by, document=entry.revision.document | of_boat, note=f"From {source}")
    entry = matching.follow_matches(lock_entry(entry), before, by)
    name, email = new.get("owner_name", entry.contact_name), new.get("email", entry.contact_email)
    contacting.change_contact(entry, name, email, by)
    if "division" in new and step.division:
        deciding.change_division(entry, step.division, by)
    refresh(entry, by)

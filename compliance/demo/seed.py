"""Fills the demo's database, through the same functions as the pages."""

import json
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from boats.evidence import attach
from boats.importers.entries import entry_rows, guess_columns, read_entry_table
from boats.papers import EVIDENCE_KINDS, papers_giving
from boats.revisions import create_boat
from boats.templatetags.assessment import facts_by_section
from compliance.accounts.demo_logins import LOGINS, PASSWORD
from compliance.accounts.models import User
from compliance.demo import class_boats, fleet
from compliance.demo.hull import add_studied_boat
from compliance.demo.iso_boats import ISO_BOATS
from compliance.events.actions import certifying, deciding, entering, inspecting, verifying
from compliance.events.entries.locking import lock_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.entry_lists import import_entries
from compliance.events.imports.listings import import_listing
from compliance.events.models import Club, Decision, Division, Entry, Role
from compliance.events.setup import clubs, events
from reports.pdf import render_pdf
from rules.document.keys import flatten


class _Event(NamedTuple):
    name: str
    days_ahead: int
    days_long: int
    # Each division's rulebook and category, by its name.
    divisions: dict[str, tuple[str, str]]


_YA, _USL, _A_CLASS = "ya-2005", "usl-sailing", "a-class-2016"
_RACES = (
    _Event("Far Light Ocean Race", 75, 4, {fleet.OCEAN: (_YA, "1"), fleet.COASTAL: (_YA, "2")}),
    _Event("Bay Regatta", 110, 1, {fleet.BAY: (_YA, "4"), fleet.TRAILABLE: (_YA, "trailable")}),
)
_CLASS_EVENTS = (
    _Event(
        "Parade of Sail",
        130,
        2,
        {
            "Tall ships": (_USL, "large-open"),
            "Charter catamarans": (_USL, "catamaran-1d"),
            "Beach catamarans": (_USL, "catamaran-beach"),
            "Training yachts": ("mca-sailing", "stability"),
        },
    ),
    _Event(
        "Ocean Classes Prologue",
        150,
        1,
        {"Open 60": ("imoca-60-2004", "stability"), "Open 70": ("volvo-70-2004", "stability")},
    ),
    _Event("A Class Measurement Season", 160, 365, {"Measurement": (_A_CLASS, "certification")}),
    _Event(
        "A Class Championship",
        180,
        2,
        {"Club fleet": (_A_CLASS, "inspection"), "Gold fleet": (_A_CLASS, "inspection-full")},
    ),
)
# These boats belong to the demo's owner, and hold certificates.
_SHOWN = (class_boats.BRIGANTINE, class_boats.OPEN_60, class_boats.RADIO_YACHT)


@transaction.atomic
def seed_once() -> None:
    if Club.objects.exists():
        return
    people = {
        login.role: User.objects.create_user(
            login.email,
            PASSWORD,
            name=login.name,
            is_site_administrator=login.role == Role.ADMINISTRATOR,
        )
        for login in LOGINS
    }
    club = clubs.found_club("Imaginary Bay Yacht Club", "IBYC", by=people[Role.ADMINISTRATOR])
    for role in (Role.OFFICIAL, Role.SECRETARY):
        club.memberships.create(user=people[role], role=role)
    _add_races(club, people)
    add_studied_boat(people["owner"])
    add_class_events(club, people)
    for example in ISO_BOATS:
        create_boat(example.document, owner=people["owner"], by=people["owner"])


def _add_races(club: Club, people: Mapping[str, User]) -> None:
    official, divisions = people[Role.OFFICIAL], dict[str, Division]()
    for race in _RACES:
        closes_on = timezone.localdate() + timedelta(days=race.days_ahead - 14)
        divisions |= _add_event(club, race, official, closes_on=closes_on, publishes_accepted=True)
    _import_fleet(club, divisions, official)
    for number, boat in enumerate(fleet.ENTERED_BY_OWNERS, 1):
        owner = people["owner"]
        if not boat.is_the_owners:
            owner = User.objects.create_user(
                f"owner{number}@example.org", name=f"Demo Owner {number}"
            )
        entry = _enter(boat, divisions[boat.division], owner)
        if boat.has_dispensation:
            deciding.dispense(
                entry,
                authority="Imaginary Sailing Federation",
                reference="Letter 2004/17",
                letter=_paper("Dispensation from D.7.2.2", {"name": entry.name}),
                letter_name="dispensation.pdf",
                by=official,
                revision=entry.revision_id,
            )
        _advance(entry, people, boat.progress, boat.reason)


def add_class_events(club: Club, people: Mapping[str, User]) -> None:
    """Add the events under the USL Code, the class screens and the A Class rules."""
    official, divisions = people[Role.OFFICIAL], {}
    for event in _CLASS_EVENTS:
        for name, added in _add_event(club, event, official).items():
            divisions[event.divisions[name]] = added
    others = User.objects.create_user("classes@example.org", name="Demo Fleet Manager")
    for example in class_boats.EXAMPLES:
        division = divisions.get((example.rulebook, example.category))
        if division is None or example.document is class_boats.INSPECTED_RADIO_YACHT:
            continue
        owner = people["owner"] if example.document in _SHOWN else others
        boat = create_boat(example.document, owner=owner, by=owner)
        entry = entering.enter(boat, division, by=owner)
        if example.document in _SHOWN:
            _advance(entry, people, "certified")
        if example.document is class_boats.RADIO_YACHT:
            gold = divisions[_A_CLASS, "inspection-full"]
            _inspect(entering.enter(entry.boat, gold, by=owner), official)


def _add_event(club: Club, wanted: _Event, official: User, **more: Any) -> dict[str, Division]:
    starts_on = timezone.localdate() + timedelta(days=wanted.days_ahead)
    dates = {"starts_on": starts_on, "ends_on": starts_on + timedelta(days=wanted.days_long)}
    event = events.save_event(club, {"name": wanted.name, **dates, **more}, by=official)
    divisions = {}
    for name, (rulebook, category) in wanted.divisions.items():
        fields = {"name": name, "built_in": rulebook, "category": category}
        screening = {"accept_screening_value": name == fleet.BAY}
        divisions[name] = events.save_division(event, {**fields, **screening}, by=official)
    return divisions


def _import_fleet(club: Club, divisions: dict[str, Division], official: User) -> None:
    keys = ("YachtName", "SailNo", "Class", "LOA", "MB", "Dspl_Measurement", "Stability_Index")
    issued = f"{timezone.localdate() - timedelta(days=60)}T00:00:00"
    shared = {"C_Type": "INTL", "Family": "ORC", "IssueDate": issued}
    certificates = [
        dict(zip(keys, row, strict=True)) | shared | {"RefNo": f"DEMO{number:04}"}
        for number, row in enumerate(fleet.LISTED, 1)
    ]
    listing = json.dumps({"rms": certificates}).encode()
    import_listing(club, listing, "invented-orc.json", by=official)
    source, event = "invented-entries.csv", divisions[fleet.OCEAN].event
    table = read_entry_table(fleet.ENTRY_LIST.encode(), source)
    rows = entry_rows(table, guess_columns(table.headings))
    import_entries(event, rows, divisions, by=official, source=source)
    for entry in event.entries.filter(name__in=fleet.KNOWN_TO_BE_FIXED):
        verifying.set_ballast(entry, "fixed", by=official, revision=entry.revision_id)


def _paper(title: str, document: Mapping[str, Any]) -> bytes:
    return render_pdf("demo/paper.html", {"title": title, "sections": facts_by_section(document)})


def _enter(demo: fleet.DemoBoat, division: Division, owner: User) -> Entry:
    boat = create_boat(demo.document, owner=owner, by=owner)
    if demo.progress in ("entered", "verified", "accepted", "certified"):
        for kind in papers_giving(boat.current.facts)[:1]:
            paper = _paper(EVIDENCE_KINDS[kind], demo.document)
            attach(boat, paper, f"{slugify(str(boat))}-{kind}.pdf", kind=kind, by=owner)
    return entering.enter(boat, division, by=owner)


def _advance(
    entry: Entry, people: Mapping[str, User], progress: fleet.Progress, reason: str = ""
) -> None:
    seen: dict[str, Any] = {"by": people[Role.OFFICIAL], "revision": entry.revision_id}
    if progress in ("verified", "accepted", "certified"):
        route = Readiness(lock_entry(entry)).route
        assert route is not None, f"{entry} was meant to pass."
        verifying.verify(entry, route["facts"], note="Seen on the original papers", **seen)
    if progress in ("accepted", "certified"):
        deciding.decide(entry, Decision.Kind.ACCEPT, **seen)
    if progress == "certified":
        certifying.issue(entry, by=people[Role.SECRETARY])
    if progress in ("asked", "rejected"):
        kind = Decision.Kind.ASK if progress == "asked" else Decision.Kind.REJECT
        deciding.decide(entry, kind, reason=reason, **seen)
    if progress == "withdrawn":
        entering.withdraw(entry, by=people[Role.OFFICIAL])


def _inspect(entry: Entry, official: User) -> None:
    asked = inspecting.visit_for(entry, official).keys
    facts = flatten(class_boats.INSPECTED_RADIO_YACHT)
    findings = {key: value for key, value in facts.items() if key in asked}
    inspecting.record(entry, findings, by=official, revision=entry.revision_id)

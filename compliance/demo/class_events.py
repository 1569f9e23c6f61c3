"""The demo's events under the USL Code, the class screens and the A Class rules."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.utils import timezone

from boats.revisions import create_boat
from compliance.accounts.models import User
from compliance.demo import class_boats
from compliance.events.actions import certifying, deciding, entering, inspecting, verifying
from compliance.events.entries.locking import lock_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Club, Decision, Division, Entry, Role
from compliance.events.setup import events
from rules.document.keys import flatten

_USL, _A_CLASS = "usl-sailing", "a-class-2016"
# Name, days from now, length in days, and each division's rulebook and category.
_EVENTS = (
    (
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
    (
        "Ocean Classes Prologue",
        150,
        1,
        {"Open 60": ("imoca-60-2004", "stability"), "Open 70": ("volvo-70-2004", "stability")},
    ),
    ("A Class Measurement Season", 160, 365, {"Measurement": (_A_CLASS, "certification")}),
    (
        "A Class Championship",
        180,
        2,
        {"Club fleet": (_A_CLASS, "inspection"), "Gold fleet": (_A_CLASS, "inspection-full")},
    ),
)
# These boats belong to the demo's owner, and hold certificates.
_SHOWN = (class_boats.BRIGANTINE, class_boats.OPEN_60, class_boats.RADIO_YACHT)


def add_class_events(club: Club, people: Mapping[str, User]) -> None:
    official, divisions = people[Role.OFFICIAL], _divisions(club, people[Role.OFFICIAL])
    others = User.objects.create_user("classes@example.org", name="Demo Fleet Manager")
    for example in class_boats.EXAMPLES:
        division = divisions.get((example.rulebook, example.category))
        if division is None or example.document is class_boats.INSPECTED_RADIO_YACHT:
            continue
        owner = people["owner"] if example.document in _SHOWN else others
        entry = entering.enter(
            create_boat(example.document, owner=owner, by=owner), division, by=owner
        )
        if example.document in _SHOWN:
            _certify(entry, official, people[Role.SECRETARY])
        if example.document is class_boats.RADIO_YACHT:
            gold = divisions[_A_CLASS, "inspection-full"]
            _inspect(entering.enter(entry.boat, gold, by=owner), official)


def _divisions(club: Club, official: User) -> dict[tuple[str, str], Division]:
    divisions = {}
    for name, days, length, wanted in _EVENTS:
        starts_on = timezone.localdate() + timedelta(days=days)
        dates = {"starts_on": starts_on, "ends_on": starts_on + timedelta(days=length)}
        event = events.save_event(club, {"name": name, **dates}, by=official)
        for division, (book, category) in wanted.items():
            fields = {"name": division, "built_in": book, "category": category}
            divisions[book, category] = events.save_division(event, fields, by=official)
    return divisions


def _certify(entry: Entry, official: User, secretary: User) -> None:
    seen: dict[str, Any] = {"by": official, "revision": entry.revision_id}
    route = Readiness(lock_entry(entry)).route
    assert route is not None, f"{entry} was meant to pass."
    verifying.verify(entry, route["facts"], note="Seen on the original papers", **seen)
    deciding.decide(entry, Decision.Kind.ACCEPT, **seen)
    certifying.issue(entry, by=secretary)


def _inspect(entry: Entry, official: User) -> None:
    asked = inspecting.visit_for(entry, official).keys
    facts = flatten(class_boats.INSPECTED_RADIO_YACHT)
    findings = {key: value for key, value in facts.items() if key in asked}
    inspecting.record(entry, findings, by=official, revision=entry.revision_id)

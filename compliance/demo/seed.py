"""Fills the demo's database, through the same functions as the pages."""

import json
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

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
from compliance.demo import fleet
from compliance.demo.class_events import add_class_events
from compliance.demo.hull import add_studied_boat
from compliance.demo.iso_boats import ISO_BOATS
from compliance.events.actions import certifying, deciding, entering, verifying
from compliance.events.entries.locking import lock_entry
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.entry_lists import import_entries
from compliance.events.imports.listings import import_listing
from compliance.events.models import Club, Decision, Division, Entry, Role
from compliance.events.setup import clubs, events
from reports.pdf import render_pdf

# Name, days from now, length in days, and each division's category.
_EVENTS = (
    ("Far Light Ocean Race", 75, 4, {fleet.OCEAN: "1", fleet.COASTAL: "2"}),
    ("Bay Regatta", 110, 1, {fleet.BAY: "4", fleet.TRAILABLE: "trailable"}),
)


@transaction.atomic
def seed_once() -> None:
    if not Club.objects.exists():
        _Demo().fill()


def _paper(title: str, document: Mapping[str, Any]) -> bytes:
    return render_pdf("demo/paper.html", {"title": title, "sections": facts_by_section(document)})


class _Demo:
    def __init__(self) -> None:
        self.people = {
            login.role: User.objects.create_user(
                login.email,
                PASSWORD,
                name=login.name,
                is_site_administrator=login.role == Role.ADMINISTRATOR,
            )
            for login in LOGINS
        }
        self.official = self.people[Role.OFFICIAL]
        self.club = clubs.found_club(
            "Imaginary Bay Yacht Club", "IBYC", by=self.people[Role.ADMINISTRATOR]
        )
        for role in (Role.OFFICIAL, Role.SECRETARY):
            self.club.memberships.create(user=self.people[role], role=role)
        self.divisions: dict[str, Division] = {}

    def fill(self) -> None:
        for name, days, length, categories in _EVENTS:
            self._add_event(name, days, length, categories)
        self._import_fleet()
        for number, boat in enumerate(fleet.ENTERED_BY_OWNERS, 1):
            self._advance(self._enter(boat, number), boat)
        add_studied_boat(self.people["owner"])
        add_class_events(self.club, self.people)
        for example in ISO_BOATS:
            create_boat(example.document, owner=self.people["owner"], by=self.people["owner"])

    def _add_event(self, name: str, days: int, length: int, categories: dict[str, str]) -> None:
        starts_on = timezone.localdate() + timedelta(days=days)
        fields = {
            "name": name,
            "starts_on": starts_on,
            "ends_on": starts_on + timedelta(days=length),
            "closes_on": starts_on - timedelta(days=14),
            "publishes_accepted": True,
        }
        event = events.save_event(self.club, fields, by=self.official)
        for division, category in categories.items():
            rules = {
                "name": division,
                "built_in": "ya-2005",
                "category": category,
                "accept_screening_value": division == fleet.BAY,
            }
            self.divisions[division] = events.save_division(event, rules, by=self.official)

    def _import_fleet(self) -> None:
        keys = ("YachtName", "SailNo", "Class", "LOA", "MB", "Dspl_Measurement", "Stability_Index")
        issued = f"{timezone.localdate() - timedelta(days=60)}T00:00:00"
        shared = {"C_Type": "INTL", "Family": "ORC", "IssueDate": issued}
        certificates = [
            dict(zip(keys, row, strict=True)) | shared | {"RefNo": f"DEMO{number:04}"}
            for number, row in enumerate(fleet.LISTED, 1)
        ]
        listing = json.dumps({"rms": certificates}).encode()
        import_listing(self.club, listing, "invented-orc.json", by=self.official)
        source, event = "invented-entries.csv", self.divisions[fleet.OCEAN].event
        table = read_entry_table(fleet.ENTRY_LIST.encode(), source)
        rows = entry_rows(table, guess_columns(table.headings))
        import_entries(event, rows, self.divisions, by=self.official, source=source)
        for entry in event.entries.filter(name__in=fleet.KNOWN_TO_BE_FIXED):
            verifying.set_ballast(entry, "fixed", by=self.official, revision=entry.revision_id)

    def _enter(self, demo: fleet.DemoBoat, number: int) -> Entry:
        owner = self.people["owner"]
        if not demo.is_the_owners:
            owner = User.objects.create_user(
                f"owner{number}@example.org", name=f"Demo Owner {number}"
            )
        boat = create_boat(demo.document, owner=owner, by=owner)
        if demo.progress in ("entered", "verified", "accepted", "certified"):
            for kind in papers_giving(boat.current.facts)[:1]:
                paper = _paper(EVIDENCE_KINDS[kind], demo.document)
                attach(boat, paper, f"{slugify(str(boat))}-{kind}.pdf", kind=kind, by=owner)
        return entering.enter(boat, self.divisions[demo.division], by=owner)

    def _advance(self, entry: Entry, demo: fleet.DemoBoat) -> None:
        seen: dict[str, Any] = {"by": self.official, "revision": entry.revision_id}
        if demo.has_dispensation:
            deciding.dispense(
                entry,
                authority="Imaginary Sailing Federation",
                reference="Letter 2004/17",
                letter=_paper("Dispensation from D.7.2.2", {"name": entry.name}),
                letter_name="dispensation.pdf",
                **seen,
            )
        if demo.progress in ("verified", "accepted", "certified"):
            route = Readiness(lock_entry(entry)).route
            assert route is not None, f"{entry} was meant to pass."
            verifying.verify(entry, route["facts"], note="Seen on the original papers", **seen)
        if demo.progress in ("accepted", "certified"):
            deciding.decide(entry, Decision.Kind.ACCEPT, **seen)
        if demo.progress == "certified":
            certifying.issue(entry, by=self.people[Role.SECRETARY])
        if demo.progress in ("asked", "rejected"):
            kind = Decision.Kind.ASK if demo.progress == "asked" else Decision.Kind.REJECT
            deciding.decide(entry, kind, reason=demo.reason, **seen)
        if demo.progress == "withdrawn":
            entering.withdraw(entry, by=self.official)

"""The people, club and boats that most tests need. All are invented."""

import json
from datetime import timedelta
from functools import cached_property

from django.utils import timezone

from boats.evidence import attach
from boats.importers.entries import entry_rows, guess_columns, read_entry_table
from boats.revisions import create_boat
from compliance.accounts.models import User
from compliance.events.actions import certifying, deciding, entering, verifying
from compliance.events.entries.readiness import Readiness
from compliance.events.imports.entry_lists import import_entries
from compliance.events.imports.listings import import_listing
from compliance.events.roles import all_entries
from compliance.events.setup import clubs, events

PASSWORD = "fair winds and tides"
PDF = b"%PDF-1.4\n% an invented certificate\n"
# Appendix D, D.2: Category 1 needs an index of 115, and Category 2 of 110.
KESTREL = {
    "name": "Kestrel",
    "sail_number": "AUS 101",
    "design": "Tern 40",
    "hull": "monohull",
    "ballast": "fixed",
    "ims": {"stability_index": 118.2},
}


def person(name, **fields):
    email = f"{name.split()[0].lower()}@example.org"
    return User.objects.create_user(email, PASSWORD, name=name, **fields)


def days_from_now(days):
    return timezone.localdate() + timedelta(days=days)


def orc_row(name="Kestrel", sail="AUS 101", design="Tern 40", index=118.2, **more):
    return {
        "RefNo": f"REF-{name}".upper(),
        "SailNo": sail,
        "YachtName": name,
        "Class": design,
        "C_Type": "INTL",
        "Family": "ORC",
        "IssueDate": "2026-03-01T00:00:00",
        "LOA": 12.0,
        "MB": 3.8,
        "Dspl_Measurement": 6500,
        "Stability_Index": index,
    } | more


def orc_listing(*rows):
    return json.dumps({"rms": list(rows)}).encode()


def fresh(entry):
    return all_entries().get(pk=entry.pk)


class Cast:
    def __init__(self):
        self.administrator = person("Ada Administrator", is_site_administrator=True)
        self.official = person("Oscar Official")
        self.secretary = person("Sam Secretary")
        self.owner = person("Olive Owner")
        self.outsider = person("Ned Outsider")
        self.club = clubs.found_club("Tern Bay Yacht Club", "TBYC", by=self.administrator)
        self.club.memberships.create(user=self.official, role="official")
        self.club.memberships.create(user=self.secretary, role="secretary")
        dates = {"starts_on": days_from_now(30), "ends_on": days_from_now(33)}
        self.event = events.save_event(
            self.club, {"name": "Island Race", **dates}, by=self.official
        )
        self.division = self.add_division("Offshore", "1")

    @cached_property
    def rival(self):
        """The administrator of another club, and of the site."""
        user = person("Rita Rival", is_site_administrator=True)
        clubs.found_club("Rival Sailing Club", "RSC", by=user)
        return user

    def add_division(self, name, category, **fields):
        fields = {"name": name, "built_in": "ya-2005", "category": category} | fields
        return events.save_division(self.event, fields, by=self.official)

    def boat(self, document=KESTREL, owner=None, evidence=True):
        owner = owner or self.owner
        boat = create_boat(document, owner=owner, by=owner)
        if evidence:
            attach(boat, PDF, "certificate.pdf", kind="orc", by=owner)
        return boat

    def entered(self, document=KESTREL, division=None, **options):
        boat = self.boat(document, **options)
        return fresh(entering.enter(boat, division or self.division, by=boat.owner))

    def verify(self, entry, note="Seen"):
        entry = fresh(entry)
        keys = Readiness(entry).route["facts"]
        verifying.verify(entry, keys, by=self.official, revision=entry.revision_id, note=note)
        return fresh(entry)

    def decide(self, entry, kind="accept", reason="", by=None):
        entry = fresh(entry)
        by = by or self.official
        deciding.decide(entry, kind, by=by, revision=entry.revision_id, reason=reason)
        return fresh(entry)

    def accepted(self, document=KESTREL, **options):
        return self.decide(self.verify(self.entered(document, **options)))

    def certified(self, document=KESTREL, **options):
        entry = self.accepted(document, **options)
        certifying.issue(entry, by=self.secretary)
        return fresh(entry)

    def upload(self, *rows):
        return import_listing(self.club, orc_listing(*rows), "orc.json", by=self.official)

    def import_list(self, text, **options):
        table = read_entry_table(text.encode(), "entries.csv")
        rows = entry_rows(table, guess_columns(table.headings))
        named = {division.name: division for division in self.event.divisions.all()}
        divisions = {"": self.division} | named
        return import_entries(
            self.event, rows, divisions, by=self.official, source="entries.csv", **options
        )

    def entry_named(self, name):
        return all_entries().get(event=self.event, name=name)

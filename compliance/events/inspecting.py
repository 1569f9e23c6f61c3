"""A measurer inspects a boat at an event, against its measurement certificate."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.db import transaction

from boats.errors import Refused
from boats.revisions import changed_keys, full_label, revise
from compliance.accounts.models import User
from compliance.events import deciding
from compliance.events.access import OFFICIALS, all_entries, require
from compliance.events.assessing import locked, locked_live
from compliance.events.audit import log
from compliance.events.models import Entry
from reports.models import Certificate
from rules.document.keys import flatten, nest
from rules.inspections import Inspection


class Visit:
    """An entry in a division whose boats are inspected."""

    def __init__(self, entry: Entry, inspection: Inspection) -> None:
        self.entry, self.inspection = entry, inspection
        self.facts = entry.boat.current.facts

    @classmethod
    def of(cls, entry: Entry) -> "Visit | None":
        inspection = entry.division.rulebook.inspection
        is_inspected = inspection and entry.division.category in inspection.papers
        return cls(entry, inspection) if inspection and is_inspected else None

    @cached_property
    def certified_entry(self) -> Entry | None:
        """The entry with the boat's latest measurement certificate from this club."""
        held = all_entries().filter(
            boat=self.entry.boat_id,
            event__club=self.entry.event.club_id,
            division__built_in=self.entry.division.built_in,
            division__category=self.inspection.against,
        )
        return held.exclude(certificate=None).order_by("certificate__issued_at").last()

    @property
    def certificate(self) -> Certificate | None:
        return self.certified_entry.certificate if self.certified_entry else None

    @cached_property
    def departures(self) -> list[str]:
        """The measurements that are no longer as that certificate has them."""
        if self.certificate is None:
            return []
        changed = changed_keys(flatten(self.certificate.content.boat), self.facts)
        return [key for key in changed if key not in self.inspection.keys]

    @property
    def vouched(self) -> list[str]:
        """The figures that the certificate proves, if it stands and is for the boat as it is."""
        if self.certificate is None or self.certificate.status != "valid" or self.departures:
            return []
        return [key for key in self.certificate.content.verified_facts if key in self.facts]

    @cached_property
    def is_recorded(self) -> bool:
        """Whether a measurer has been to the boat at this event, and not only at an earlier one."""
        return self.entry.history.filter(action="inspected").exists()

    @property
    def has_figures(self) -> bool:
        return not self.inspection.keys.isdisjoint(self.facts)

    @cached_property
    def keys(self) -> list[str]:
        """What the measurer is asked. With no certificate here, that includes gaps in the data."""
        groups = self.inspection.papers[self.entry.division.category].groups
        return [
            key
            for group in groups
            for key in group.keys + group.more
            if key in self.inspection.keys or not (self.certificate or key in self.facts)
        ]

    @property
    def kept(self) -> dict[str, Any]:
        """The facts that recording leaves alone. An earlier event's findings all go."""
        replaced = self.keys if self.is_recorded else self.inspection.keys
        return {key: value for key, value in self.facts.items() if key not in replaced}


def visit_for(entry: Entry, by: User) -> Visit:
    require(by, entry.event.club_id, OFFICIALS)
    if entry.belongs_to(by):
        raise Refused("This is your own boat. Another official must inspect it.")
    if (visit := Visit.of(entry)) is None:
        raise Refused(f"Boats in {entry.division} are not inspected against a certificate.")
    return visit


@transaction.atomic
def record(entry: Entry, findings: Mapping[str, Any], *, by: User, revision: int) -> Entry:
    """Add what the measurer found to the boat, as verified. Raises DocumentError too."""
    require(by, entry.event.club_id, OFFICIALS)
    visit = visit_for(locked_live(entry, revision), by)
    if others := [key for key in findings if key not in visit.keys]:
        raise Refused(f"An inspection cannot change “{full_label(others[0])}”.")
    if findings.keys() <= {visit.inspection.date_key}:
        raise Refused("Enter what you measured first.")
    document = nest({**visit.kept, **findings})
    revise(visit.entry.boat, by=by, document=document, note=f"Inspected at {entry.event}")
    entry = locked(entry)
    # The findings are the committee's own, so they are no change for it to look into.
    entry.changes = visit.entry.changes
    entry.save(update_fields=["changes"])
    seen: dict[str, Any] = {"by": by, "revision": entry.revision_id}
    deciding.verify(entry, findings, note="Found at the event’s inspection", **seen)
    if vouched := [key for key in visit.vouched if key not in visit.inspection.keys]:
        deciding.verify(entry, vouched, note=f"On certificate {visit.certificate}", **seen)
    log(entry, by, "inspected", f"Inspected. {entry.assessment['summary']}")
    return locked(entry)

"""A measurer inspects a boat at an event, against its measurement certificate."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils import timezone

from boats.errors import Refused
from boats.revisions import changed_keys, describe_changes, full_label
from compliance.accounts.models import User
from compliance.events.actions import verifying
from compliance.events.audit.trail import log
from compliance.events.entries.inspection_findings import facts_for, inspection_in
from compliance.events.entries.locking import lock_entry, lock_live_entry
from compliance.events.entries.reassessment import refresh, reopen
from compliance.events.models import Entry, InspectionRecord, Status, Verification
from compliance.events.roles import OFFICIALS, all_entries, require
from reports.models import Certificate
from rules import clean_document
from rules.core.inspections import Inspection
from rules.document.keys import FACTS, flatten, nest


class Visit:
    """An entry in a division whose boats are inspected."""

    def __init__(self, entry: Entry, inspection: Inspection) -> None:
        self.entry, self.inspection = entry, inspection
        self.facts = facts_for(entry)

    @classmethod
    def of(cls, entry: Entry) -> "Visit | None":
        inspection = inspection_in(entry.division)
        return cls(entry, inspection) if inspection else None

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
        """The figures that the certificate verifies, if it is valid and for the boat as it is."""
        if self.certificate is None or self.certificate.status != "valid" or self.departures:
            return []
        return [key for key in self.certificate.content.verified_facts if key in self.facts]

    @cached_property
    def last_record(self) -> InspectionRecord | None:
        return self.entry.inspections.select_related("by").first()

    @property
    def is_recorded(self) -> bool:
        """Whether a measurer has been to the boat at this event, and not only at an earlier one."""
        return self.last_record is not None

    @property
    def has_figures(self) -> bool:
        return not self.inspection.keys.isdisjoint(self.facts)

    @cached_property
    def keys(self) -> list[str]:
        """The facts to ask the measurer for. With no certificate here, gaps in the data too."""
        groups = self.inspection.papers[self.entry.division.category].groups
        of_boat = self.entry.revision.facts
        return [
            key
            for group in groups
            for key in group.keys + group.more
            if key in self.inspection.keys or not (self.certificate or key in of_boat)
        ]

    @property
    def kept(self) -> dict[str, Any]:
        """The facts that recording leaves alone. An inspection that came with the boat goes."""
        replaced = self.keys if self.is_recorded else {*self.keys, *self.inspection.keys}
        return {key: value for key, value in self.facts.items() if key not in replaced}


def visit_for(entry: Entry, by: User) -> Visit:
    require(by, entry.event.club_id, OFFICIALS)
    if entry.belongs_to(by):
        raise Refused("This is your own boat. Another official must inspect it.")
    if (visit := Visit.of(entry)) is None:
        raise Refused(f"Boats in {entry.division} are not inspected against a certificate.")
    return visit


@transaction.atomic
def record(
    entry: Entry, findings: Mapping[str, Any], *, by: User, revision: int, after: int | None = None
) -> Entry:
    """Keep what the measurer found with the entry, as verified. Raises DocumentError too.

    `after` is the id of the last inspection record that the measurer saw, or 0 if there was none.
    """
    require(by, entry.event.club_id, OFFICIALS)
    entry = lock_live_entry(entry, revision)
    visit = visit_for(entry, by)
    last = visit.last_record
    if last and after not in (None, last.pk):
        raise Refused(
            f"{last.by} has recorded an inspection of {entry} since you last saw it. Nothing "
            "was recorded. Open the inspection again to see their figures."
        )
    found = _checked(visit, findings)
    # Findings afloat outlast a move to a division whose form does not ask for them.
    earlier = last.facts if last else {}
    not_asked = {key: value for key, value in earlier.items() if key not in visit.keys}
    entry.inspections.create(findings=not_asked | found, by=by)
    changes = describe_changes(visit.facts, facts_for(entry))
    if changes and entry.status == Status.ACCEPTED:
        reopen(entry, changes, by)
        refresh(entry, by)
    seen: dict[str, Any] = {"by": by, "revision": entry.revision_id}
    verifying.verify(entry, found, note="Found at the event’s inspection", **seen)
    vouched = [key for key in visit.vouched if key not in visit.inspection.keys]
    if visit.certificate and vouched:
        basis = Verification.ON_CERTIFICATE.format(visit.certificate)
        verifying.verify(entry, vouched, note=basis, **seen)
    entry = lock_entry(entry)
    corrections = "".join(f" {change}." for change in changes) if last else ""
    log(entry, by, "inspected", f"Inspected.{corrections} {entry.assessment['summary']}")
    return entry


def _checked(visit: Visit, findings: Mapping[str, Any]) -> dict[str, Any]:
    """The findings as a boat document holds them."""
    if others := [key for key in findings if key not in visit.keys]:
        raise Refused(f"An inspection cannot change “{full_label(others[0])}”.")
    facts = flatten(clean_document(nest({**visit.kept, **findings})))
    found = {key: facts[key] for key in findings if key in facts}
    date_key = visit.inspection.date_key
    if found.keys() <= {date_key}:
        raise Refused("Enter what you measured first.")
    if found.get(date_key, "") > timezone.localdate().isoformat():
        day = FACTS[date_key].show(found[date_key])
        raise Refused(f"The inspection is dated {day}, which is in the future. Correct the date.")
    return found

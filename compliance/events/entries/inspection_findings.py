"""The facts on which an entry is judged: its boat's, with the findings of its own inspection.

An inspection belongs to its event. A measurer's findings are therefore kept with the entry, where
neither the owner nor another event can change them.
"""

from collections.abc import Sequence
from typing import Any

from boats.models import Revision
from compliance.events.audit.trail import log
from compliance.events.models import Division, Entry, InspectionRecord
from rules.core.inspections import Inspection
from rules.document.keys import nest
from rules.document.order import in_order


def inspection_in(division: Division) -> Inspection | None:
    """What the rulebook says of inspections, if the boats of this division are inspected."""
    inspection = division.rulebook.inspection
    return inspection if inspection and division.category in inspection.papers else None


def facts_for(entry: Entry, revision: Revision | None = None) -> dict[str, Any]:
    """The entry's facts at this revision of its boat, or else at the one that it pins."""
    revision = revision or entry.revision
    inspection = inspection_in(entry.division)
    if inspection is None:
        return revision.facts
    record = entry.inspections.first()
    if record is None and not _is_of_another_event(entry, revision, inspection):
        return revision.facts
    of_boat = {key: value for key, value in revision.facts.items() if key not in inspection.keys}
    # A measurer may fill a gap in the boat's checklist, but a later "no" there still counts.
    breaches = {key: value for key, value in of_boat.items() if value is False}
    return of_boat | (record.facts if record else {}) | breaches


def document_for(entry: Entry, facts: dict[str, Any]) -> dict[str, Any]:
    """The facts that `facts_for` gave for this entry, as a boat document."""
    is_inspected = inspection_in(entry.division) is not None
    return in_order(nest(facts)) if is_inspected else entry.revision.document


def keep_verified_inspections(entries: Sequence[Entry], revision: Revision) -> None:
    """Before a boat's live entries follow its new revision, make verified figures their findings.

    A boat's data holds one inspection. With several inspected entries, new figures there may be
    for any of the events, so they must not replace those that an official has verified for one.
    """
    inspected = [(entry, rules) for entry in entries if (rules := inspection_in(entry.division))]
    if len(inspected) < 2:
        return
    for entry, inspection in inspected:
        if entry.inspections.exists():
            continue
        facts = facts_for(entry)
        figures = inspection.measured(facts)
        for verified in entry.verifications.filter(key__in=figures).order_by("-at"):
            if verified.value == figures[verified.key] != revision.facts.get(verified.key):
                findings = {key: value for key, value in facts.items() if key in inspection.keys}
                entry.inspections.create(findings=findings, by=verified.by, at=verified.at)
                text = (
                    f"Revision {revision.number} has other inspection figures. Those that "
                    f"{verified.by} verified stand for this event, until a measurer changes them."
                )
                log(entry, None, "inspected", text)
                break


def _is_of_another_event(entry: Entry, revision: Revision, inspection: Inspection) -> bool:
    """Whether the inspection that came with the boat's data is known not to be this event's."""
    if revision.facts.get(inspection.date_key, "") > entry.event.ends_on.isoformat():
        return True
    held = inspection.measured(revision.facts)
    written_in = InspectionRecord.objects.filter(
        entry__boat=revision.boat_id, written_into_revision__lte=revision.number
    )
    return bool(held) and any(inspection.measured(record.facts) == held for record in written_in)

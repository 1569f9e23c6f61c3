"""How entries follow their boat: each live entry that does not pin a new revision takes it up."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from boats.models import Revision
from boats.revisions import changed_keys, describe_changes
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries import matching
from compliance.events.entries.inspection_findings import facts_for, keep_verified_inspections
from compliance.events.entries.locking import lock_live_entries
from compliance.events.entries.reassessment import refresh_each, reopen
from compliance.events.models import Entry, Status
from compliance.events.roles import all_entries


def follow_revisions(revisions: Sequence[Revision], **_: Any) -> None:
    """Bring the boats' entries up to the revisions that `revisions_added` announces."""
    of_boats = all_entries().filter(boat__in=[revision.boat_id for revision in revisions])
    behind = defaultdict(list)
    for entry in lock_live_entries(of_boats.exclude(revision__in=revisions)):
        behind[entry.boat_id].append(entry)
    for revision in revisions:
        if entries := behind[revision.boat_id]:
            keep_verified_inspections(entries, revision)
            moved = [entry for entry in entries if _move_to(entry, revision, revision.created_by)]
            refresh_each(moved, revision.created_by)


def _move_to(entry: Entry, revision: Revision, by: User) -> bool:
    """Reopen the entry at this revision, unless its acceptance stands. Say whether it moved."""
    changes = describe_changes(facts_for(entry), facts_for(entry, revision))
    if entry.status == Status.ACCEPTED and not changes:
        # The decision stands on the revision that was decided, whose files are all kept.
        return False
    if entry.status == Status.ACCEPTED and _is_only_inspected(entry, revision):
        text = f"Revision {revision.number} adds an event’s inspection. The acceptance stands."
        log(entry, by, "revised", text)
        return False
    identity = entry.revision.identity
    reopen(entry, changes or [revision.note or "The evidence changed"], by)
    if entry.revision.identity != identity or not entry.matches.exclude(listed=None).exists():
        matching.match_afresh(entry, None)
    return True


def _is_only_inspected(entry: Entry, revision: Revision) -> bool:
    """Whether the revision changes only an inspection, which a measurement certificate outlasts."""
    inspection = entry.division.rulebook.inspection
    changed = changed_keys(entry.revision.facts, revision.facts)
    return inspection is not None and inspection.spares(entry.division.category, changed)

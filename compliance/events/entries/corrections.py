"""After an upgrade, bringing stored verdicts under the rules as they are now corrected."""

import logging
from collections.abc import Sequence
from typing import Any

from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Exists, OuterRef, QuerySet

import rules
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.entries.certificate_content import keeps_its_grounds
from compliance.events.entries.decisions import STATUS_AFTER, decisions_in_force
from compliance.events.entries.locking import live_batches
from compliance.events.entries.readiness import Readiness, readiness_of
from compliance.events.entries.reassessment import refresh_each, reopen, revoke_certificate
from compliance.events.models import AuditRecord, Club, Entry, Event, Status
from compliance.events.roles import all_entries
from rules.core.corrections import corrections_behind

logger = logging.getLogger(__name__)

CORRECTED = "corrected"
# After one of these actions, a person has dealt with the entry since its correction.
_DEALT_WITH = ("accept", "reject", "issued", "withdrawn")


def reassess_after_migration(**_: Any) -> None:
    """Reassess after an upgrade or a restore. A partial migration sends `post_migrate` too."""
    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        reassess_older_entries()


def reassess_older_entries() -> None:
    """Reassess the live entries of older revisions of the rules. A second call finds none."""
    older = all_entries().filter(rules_revision__lt=rules.REVISION)
    for club in Club.objects.filter(pk__in=older.values("event__club")):
        # One transaction for each club, so that its email lists all that was changed.
        with transaction.atomic():
            _reassess_club(club, older.filter(event__club=club))


def _reassess_club(club: Club, older: QuerySet[Entry]) -> None:
    affected: list[tuple[Entry, Sequence[str]]] = []
    for batch in live_batches(older):
        _restore_decisions(batch)
        for readiness in readiness_of(batch):
            if reasons := _undo_wrong_result(readiness):
                affected.append((readiness.entry, reasons))
        refresh_each(batch, None)
    if affected:
        names = "; ".join(f"{entry} in {entry.event}" for entry, _ in affected)
        text = f"Reassessed under corrected rules, and in need of another look: {names}."
        log(club, None, CORRECTED, text)
        logger.warning("%s: %s", club, text)
        notifications.corrected_to_club(club, affected)


def _undo_wrong_result(readiness: Readiness) -> list[str]:
    """Take back what the corrected rules no longer allow, and give the reasons if there was any."""
    entry = readiness.entry
    if entry.status == Status.ACCEPTED and not readiness.is_ready:
        reasons = _log_correction(readiness, readiness.blockers)
        reopen(entry, reasons, None)
    elif entry.certificate and not keeps_its_grounds(readiness, entry.certificate.content):
        outcome = "The boat now qualifies by another route, and needs a new certificate."
        reasons = _log_correction(readiness, [outcome])
        revoke_certificate(entry, " ".join(reasons), None, action="lapsed")
        notifications.revoked(entry, " ".join(reasons))
    elif entry.verdict == "eligible" and not readiness.route and entry.status != Status.REJECTED:
        reasons = _log_correction(readiness, [readiness.assessment["summary"]])
        entry.changes = [*entry.changes, *reasons]
        notifications.corrected(entry, reasons)
    else:
        return []
    return reasons


def _restore_decisions(entries: Sequence[Entry]) -> None:
    """Bring back each question or rejection that release 0.1.0 let housekeeping clear."""
    open_entries = {entry.pk: entry for entry in entries if entry.status == Status.OPEN}
    for pk, decision in decisions_in_force(open_entries.values()).items():
        entry = open_entries[pk]
        entry.status = STATUS_AFTER[decision.kind]
        what = "question" if entry.status == Status.WAITING else "rejection"
        log(entry, None, "restored", f"The committee’s {what} still stands: {decision.reason}")


def _log_correction(readiness: Readiness, outcome: Sequence[str]) -> list[str]:
    entry = readiness.entry
    corrections = corrections_behind(
        entry.rules_revision, entry.revision.facts, entry.assessment, readiness.assessment
    )
    causes = [f"A rule was corrected. {correction}" for correction in corrections]
    log(entry, None, CORRECTED, " ".join(causes or outcome))
    return [*causes, *outcome]


def open_corrections(event: Event) -> QuerySet[AuditRecord]:
    """The log's lines for corrected entries of this event that no one has dealt with since."""
    later = AuditRecord.objects.filter(
        entry=OuterRef("entry"), pk__gt=OuterRef("pk"), action__in=_DEALT_WITH
    )
    lines = AuditRecord.objects.filter(club=event.club_id, action=CORRECTED, entry__event=event)
    return lines.exclude(Exists(later))

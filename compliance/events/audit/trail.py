"""The audit log. Each line is written in the transaction that makes the change."""

from collections.abc import Sequence

from django.db import connection

from compliance.accounts.models import User
from compliance.events.audit import chain
from compliance.events.models import AuditRecord, Club, Entry

# The committee's own working, which an owner's copy of the history leaves out.
STAFF_ONLY = ("verified", "unverified", "matched", "contact")
# Lines are found by these words, since an action does not tell them apart. They never change.
REOPENED, DIVISION_CHANGED = "Reopened. ", "Division: "


def log(subject: Club | Entry, by: User | None, action: str, text: str) -> None:
    assert connection.in_atomic_block, "The log must commit or roll back with the change."
    if isinstance(subject, Entry):
        club_id, entry = subject.event.club_id, subject
    else:
        club_id, entry = subject.pk, None
    record = AuditRecord(club_id=club_id, entry=entry, by=by, action=action, text=text)
    # Transactions take turns, so this is still the head at the commit. The unique number would
    # refuse a fork.
    chain.link(record, head())
    record.save()


def head() -> chain.Head:
    """Read the log's last record afresh, since a rollback may have removed the one seen before."""
    with connection.cursor() as cursor:
        # The ORM would take longer to build this than the database takes to answer.
        cursor.execute("SELECT number, digest FROM events_auditrecord ORDER BY number DESC LIMIT 1")
        row = cursor.fetchone()
    return chain.Head(*row) if row else chain.START


def check(noted: Sequence[chain.Head] = ()) -> chain.Finding:
    """Check the chain with one query, so as to see one moment of a log that is still growing."""
    return chain.check(AuditRecord.objects.order_by("number", "pk").iterator(), noted)

"""The audit log. Each line is written in the transaction that makes the change."""

from django.db import connection

from compliance.accounts.models import User
from compliance.events.models import AuditRecord, Club, Entry

# The committee's own working, which an owner's copy of the history leaves out.
STAFF_ONLY = ("verified", "unverified", "matched", "contact")


def log(subject: Club | Entry, by: User | None, action: str, text: str) -> None:
    assert connection.in_atomic_block, "The log must commit or roll back with the change."
    if isinstance(subject, Entry):
        club_id, entry = subject.event.club_id, subject
    else:
        club_id, entry = subject.pk, None
    AuditRecord.objects.create(club_id=club_id, entry=entry, by=by, action=action, text=text)

"""What an official did for a boat does not count once it proves to be their own."""

from compliance.accounts.models import User
from compliance.events.entries import matching
from compliance.events.entries.reassessment import drop_dispensation, reopen
from compliance.events.models import Entry, Status


def undo_owners_work(entry: Entry, by: User) -> None:
    """Undo what a live entry's new owner or contact did as an official. The caller refreshes it."""
    for verification in entry.verifications.select_related("by"):
        if entry.belongs_to(verification.by):
            verification.delete()
    if hasattr(entry, "dispensation") and entry.belongs_to(entry.dispensation.recorded_by):
        drop_dispensation(entry)
    matchings = entry.history.filter(action="matched").select_related("by")
    if any(record.by and entry.belongs_to(record.by) for record in matchings):
        for match in entry.matches.all():
            match.start_again()
        matching.match_afresh(entry, None)
    decision = entry.decisions.first()
    if entry.status == Status.ACCEPTED and decision and entry.belongs_to(decision.by):
        reopen(entry, ["It was accepted by its own owner"], by)

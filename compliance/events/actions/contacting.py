"""What a club does to reach an owner: set the entry's contact, and send reminders."""

from django.db import transaction

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.entries.conflicts_of_interest import undo_owners_work
from compliance.events.entries.locking import lock_live_entry
from compliance.events.entries.page_stamps import check_entry
from compliance.events.entries.reassessment import refresh
from compliance.events.models import Entry, Stage, Status
from compliance.events.models.entries import new_claim_key
from compliance.events.roles import STAFF, require


@transaction.atomic
def set_contact(
    entry: Entry, name: str, email: str, *, by: User, opened: str | None = None
) -> None:
    require(by, entry.event.club_id, STAFF)
    entry = lock_live_entry(entry)
    check_entry(entry, opened, "contact")
    change_contact(entry, name, email, by)
    refresh(entry, by)


def change_contact(entry: Entry, name: str, email: str, by: User) -> None:
    if (name, email) == (entry.contact_name, entry.contact_email):
        return
    moved = email.lower() != entry.contact_email.lower()
    if moved and entry.contact_email:
        if entry.belongs_to(by):
            raise Refused(f"{entry} is your own boat. Someone else must change its contact.")
        # The link that went to the old address must stop working.
        entry.claim_key = new_claim_key()
    entry.contact_name, entry.contact_email = name, email
    log(entry, by, "contact", f"Contact set to {name or 'no name'} ({email or 'no address'}).")
    if moved:
        undo_owners_work(entry, by)


@transaction.atomic
def remind(entry: Entry, *, by: User, note: str = "", opened: str | None = None) -> bool:
    """Remind the owner, and say whether an email went. If not, someone must pass their link on."""
    require(by, entry.event.club_id, STAFF)
    entry = lock_live_entry(entry)
    check_entry(entry, opened, "remind")
    if entry.status == Status.ACCEPTED:
        raise Refused("It is accepted, so the owner has nothing to supply.")
    if entry.status == Status.REJECTED:
        raise Refused("It is rejected, so the committee is not waiting for its owner.")
    if entry.stage == Stage.READY and entry.boat.owner_id and not note.strip():
        raise Refused("It is ready to accept, so the owner has nothing to supply.")
    sent = notifications.reminder(entry, note.strip())
    if sent:
        log(entry, by, "reminded", f"Reminder sent to {entry.owner_email}.")
    return sent

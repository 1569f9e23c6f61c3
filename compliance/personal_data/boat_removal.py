"""An owner removes a boat. A club that it entered keeps what it was shown, under no one's name."""

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from boats.erasing import erase_boat
from boats.importers.matching import name_key, sail_key
from boats.models import Boat
from compliance.accounts.models import User, closed_address
from compliance.events.actions import entering
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.models import Entry
from compliance.events.roles import all_entries
from compliance.mail.models import Letter


def live_among(entries: QuerySet[Entry]) -> list[Entry]:
    return [entry for entry in entries.order_by("pk") if entry.is_live]


def entries_of(boat: Boat) -> QuerySet[Entry]:
    return all_entries().filter(boat=boat)


@transaction.atomic
def remove_boat(boat: Boat, *, by: User) -> None:
    if not Boat.objects.select_for_update().filter(pk=boat.pk, owner=by).exists():
        raise Http404
    for entry in live_among(entries_of(boat)):
        entering.withdraw(entry, by=by)
    for entry in entries_of(boat):
        log(entry, by, "forgotten", "The owner removed the boat from their account.")
        _forget_owner(entry)
    pk = boat.pk
    if not erase_boat(boat):
        # A boat with no owner could be claimed, and would show one club's papers to another's.
        no_one = User.objects.create_user(closed_address(), name="Former owner", is_active=False)
        Boat.objects.filter(pk=pk).update(owner=no_one)


def _forget_owner(entry: Entry) -> None:
    """Take the owner off an entry. It is not reassessed, since a past event's never changes."""
    words = (entry.name, entry.sail_number, entry.design)
    keys = (name_key(entry.name), sail_key(entry.sail_number))
    personal = entry.listed_as.keys() & {"owner_name", "email"}
    Entry.objects.filter(pk=entry.pk).update(
        contact_name="",
        contact_email="",
        listed_as=entry.listed_as | dict.fromkeys(personal, ""),
        search_text=" ".join([*words, *keys]).casefold(),
    )
    Letter.objects.filter(topic=notifications.topic_of(entry)).delete()

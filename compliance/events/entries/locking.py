"""Reading entries and divisions again inside a transaction, before anything changes them."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.entries.page_stamps import check_entry
from compliance.events.models import Division, Entry, Status
from compliance.events.models.bulk import batches
from compliance.events.roles import OFFICIALS, all_entries, require


def lock_live_entries(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Lock the entries that can still change: those not withdrawn, in events that are not over."""
    return (
        entries.filter(event__ends_on__gte=timezone.localdate())
        .exclude(status=Status.WITHDRAWN)
        .select_for_update(of=["self"])
        .order_by("pk")
    )


def live_batches(entries: QuerySet[Entry]) -> Iterator[list[Entry]]:
    """Lock the live entries and read them batch by batch, without their old assessments."""
    live = lock_live_entries(entries).select_related(None)
    for ids in batches(list(live.values_list("pk", flat=True))):
        batch = all_entries().filter(pk__in=ids).select_related("dispensation")
        yield list(batch.defer("assessment").order_by("pk"))


def lock_entry(entry: Entry) -> Entry:
    """Read the entry again, and lock it until the transaction ends."""
    return all_entries().select_for_update(of=["self"]).get(pk=entry.pk)


def lock_live_entry(entry: Entry, revision: int | None = None) -> Entry:
    """Lock the entry, or refuse if it is not live or has left the `revision` that the user saw."""
    entry = lock_entry(entry)
    if entry.event.is_over:
        raise Refused(f"{entry.event} is over, so its entries no longer change.")
    if entry.status == Status.WITHDRAWN:
        raise Refused(f"{entry} has withdrawn.")
    if revision not in (None, entry.revision_id):
        raise Refused(
            f"{entry} has changed since you last saw it: it is now at revision "
            f"{entry.revision.number}. Nothing was recorded. Look again, then decide."
        )
    return entry


def lock_for_official(
    entry: Entry, by: User, revision: int | None, opened: str | None = None, action: str = "decide"
) -> Entry:
    """Lock a live entry for an official who does not own it, unless their page is stale."""
    require(by, entry.event.club_id, OFFICIALS)
    entry = lock_live_entry(entry, revision)
    if entry.belongs_to(by):
        raise Refused("This is your own boat. Another official must deal with it.")
    check_entry(entry, opened, action)
    return entry


def reload_division(division: Division) -> Division:
    """Read the division again under the lock, since its rulebook may have changed."""
    divisions = Division.objects.select_related("event__club", "own_rules")
    if (held := divisions.filter(pk=division.pk).first()) is None:
        raise Refused(f"The division {division} has just been removed.")
    return held

"""A boat's entries share its data, so a change made for one race reaches the others."""

from django.utils import timezone

from compliance.events.models import Entry, Status
from compliance.events.roles import all_entries


def other_races_of(entry: Entry) -> list[Entry]:
    """The boat's other live entries, in any club. An unclaimed boat belongs to one entry alone."""
    if entry.boat.owner_id is None:
        return []
    others = all_entries().filter(boat=entry.boat_id, event__ends_on__gte=timezone.localdate())
    others = others.exclude(pk=entry.pk).exclude(status=Status.WITHDRAWN)
    return list(others.defer("assessment").order_by("pk"))

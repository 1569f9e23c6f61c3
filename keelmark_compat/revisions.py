"""Release 0.1.0 announced revisions one at a time, and said whether their entries had followed."""

from collections.abc import Sequence
from typing import Any

from django.dispatch import Signal, receiver

from boats.models import Boat, Revision
from boats.revisions import revise_unclaimed_boats, revisions_added

revision_added = Signal()


@receiver(revisions_added)
def _announce_each(revisions: Sequence[Revision], **_: Any) -> None:
    for revision in revisions:
        revision_added.send(Boat, revision=revision, is_relayed=True)


@receiver(revision_added)
def follow_revision(revision: Revision, is_followed: bool = False, **more: Any) -> None:
    # An old program may import the signal before the events app has its models.
    from compliance.events.entries.new_revisions import follow_revisions

    if not (is_followed or "is_relayed" in more):
        follow_revisions([revision])


def revise_copies(documents: dict[int, dict[str, Any]], *, by: Any, note: str) -> dict[int, Boat]:
    revisions = revise_unclaimed_boats(documents, by=by, note=note)
    for revision in revisions:
        revision_added.send(Boat, revision=revision, is_followed=True)
    return {revision.boat_id: revision.boat for revision in revisions}

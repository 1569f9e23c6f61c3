"""Creating and revising many of the boats that a club keeps for owners who have not claimed them.

These write what `boats.revisions` does for one boat. Each document must come from `clean_document`.
"""

from collections.abc import Sequence
from typing import Any

from boats.models import Boat, Revision
from boats.revisions import revision_added
from compliance.accounts.models import User
from compliance.events.models.bulk import save_all

Document = dict[str, Any]


def create_unclaimed_boats(documents: Sequence[Document], *, by: User, note: str) -> list[Boat]:
    boats = Boat.objects.bulk_create(Boat() for _ in documents)
    _add_revisions(list(zip(boats, documents, strict=True)), by, note)
    return boats


def revise_unclaimed_boats(
    documents: dict[int, Document], *, by: User, note: str
) -> dict[int, Boat]:
    """Both are by the boat's id. Gives those that changed, whose entries must follow next."""
    boats = Boat.objects.filter(pk__in=documents, owner=None).select_related("latest")
    changed = [
        boat
        for boat in boats.select_for_update(of=["self"]).order_by("pk")
        if boat.current.document != documents[boat.pk]
    ]
    previous = {boat.latest_id: boat for boat in changed}
    _add_revisions([(boat, documents[boat.pk]) for boat in changed], by, note)
    attachment = Revision.evidence.through
    held = attachment.objects.filter(revision__in=previous).values_list("revision", "evidence")
    attachment.objects.bulk_create(
        attachment(revision_id=previous[revision].latest_id, evidence_id=evidence)
        for revision, evidence in held
    )
    for boat in changed:
        revision_added.send(Boat, revision=boat.current, is_followed=True)
    return {boat.pk: boat for boat in changed}


def _add_revisions(changes: list[tuple[Boat, Document]], by: User, note: str) -> None:
    revisions = Revision.objects.bulk_create(
        Revision(
            boat=boat,
            number=boat.latest.number + 1 if boat.latest else 1,
            document=document,
            created_by=by,
            note=note,
        )
        for boat, document in changes
    )
    for revision in revisions:
        revision.boat.latest = revision
    save_all([boat for boat, _ in changes])

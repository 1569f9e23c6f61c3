"""A user's boats, for the export of their data.

Any app joins the export with a module like this one, named `export`, that has `files_of`.
"""

from collections.abc import Iterator
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser as User
from django.db.models.fields.files import FieldFile
from django.utils.text import slugify

from boats.iso.drafts import apply_draft
from boats.models import Boat

# A path in the ZIP, and either a stored file or what to write as JSON.
Exported = tuple[str, FieldFile | dict[str, Any] | list[Any]]


def safe_name(number: object, name: str) -> str:
    """A name that any system can unpack. The number keeps it apart from its neighbours."""
    return f"{number}-{slugify(name, allow_unicode=True)[:50]}".rstrip("-")


def safe_filename(number: object, filename: str) -> str:
    stem, dot, suffix = filename.rpartition(".")
    if dot and suffix.isascii() and suffix.isalnum() and len(suffix) <= 8:
        return f"{safe_name(number, stem)}.{suffix}"
    return safe_name(number, filename)


def folder_of(boat: Boat) -> str:
    return f"boats/{safe_name(boat.pk, str(boat))}"


def files_of(user: User) -> Iterator[Exported]:
    for boat in Boat.objects.filter(owner_id=user.pk).select_related("latest").order_by("pk"):
        yield from _files_of_boat(boat, folder_of(boat))


def _files_of_boat(boat: Boat, folder: str) -> Iterator[Exported]:
    yield f"{folder}/boat.json", boat.current.document
    for draft in boat.iso_drafts.filter(user__boats=boat):
        yield f"{folder}/iso-draft.json", apply_draft(draft, draft.base)
    paths = {}
    for held in boat.evidence.all():
        paths[held.pk] = f"evidence/{safe_filename(held.pk, held.filename)}"
        yield f"{folder}/{paths[held.pk]}", held.file
    history = []
    revisions = boat.revisions.select_related("created_by").prefetch_related("evidence")
    for revision in revisions.order_by("number"):
        yield f"{folder}/revisions/{revision.number}.json", revision.document
        evidence = [
            {"file": paths[held.pk], "name": held.filename, "kind": held.kind}
            for held in revision.evidence.all()
            if held.pk in paths
        ]
        history.append(
            {
                "revision": revision.number,
                "at": revision.created_at,
                "by": str(revision.created_by),
                "note": revision.note,
                "evidence": evidence,
            }
        )
    yield f"{folder}/history.json", history

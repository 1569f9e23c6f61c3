"""A user's hull files and studies, for the export of their data."""

from collections.abc import Iterator

from boats.export import Exported, folder_of, safe_filename
from compliance.accounts.models import User
from compliance.hulls.actions import hulls_of


def files_of(user: User) -> Iterator[Exported]:
    for hull in hulls_of(user):
        folder = f"{folder_of(hull.boat)}/hulls"
        name = safe_filename(hull.pk, hull.filename)
        yield f"{folder}/{name}", hull.file
        for study in hull.studies.iterator():
            held = {"hull": name, "reading": study.reading, "inputs": study.inputs}
            yield f"{folder}/study-{study.pk}.json", held | {"result": study.result or None}

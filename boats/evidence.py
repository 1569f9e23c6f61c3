"""Storing evidence, and handing it back so that it cannot run as a page."""

import hashlib
import re

from django.contrib.auth.base_user import AbstractBaseUser as User
from django.core.files.base import ContentFile
from django.db import transaction
from django.http import FileResponse

from boats.errors import Refused
from boats.models import Boat, Evidence
from boats.revisions import revise

MAX_MB = 25
MAX_FILES = 40
DOWNLOAD_ONLY = "application/octet-stream"
_SHOWN_IN_BROWSER = {
    "application/pdf": rb"%PDF-",
    "image/png": rb"\x89PNG\r\n",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/webp": rb"RIFF....WEBP",
}


def content_type_of(data: bytes) -> str:
    matching = (kind for kind, start in _SHOWN_IN_BROWSER.items() if re.match(start, data, re.S))
    return next(matching, DOWNLOAD_ONLY)


def check_size(filename: str, size: int) -> None:
    if not size:
        raise Refused(f"{filename} is empty.")
    if size > MAX_MB * 2**20:
        raise Refused(f"{filename} is larger than the limit of {MAX_MB} MB.")


@transaction.atomic
def attach(boat: Boat, data: bytes, filename: str, *, kind: str, by: User) -> Evidence:
    check_size(filename, len(data))
    sha256 = hashlib.sha256(data).hexdigest()
    if same := boat.current.evidence.filter(sha256=sha256, kind=kind).first():
        return same
    check_room(boat)
    evidence = store(boat, data, filename, kind=kind, by=by)
    revise(boat, by=by, attach=[evidence], note=f"Attached {evidence}")
    return evidence


def check_room(boat: Boat) -> None:
    if boat.current.evidence.count() >= MAX_FILES:
        raise Refused(f"A boat holds at most {MAX_FILES} files. Remove one first.")


def store(boat: Boat, data: bytes, filename: str, *, kind: str, by: User) -> Evidence:
    """Store a file as evidence, for the caller to attach to a revision."""
    return Evidence.objects.create(
        boat=boat,
        kind=kind,
        file=ContentFile(data, name="upload"),
        filename=filename[-255:],
        content_type=content_type_of(data),
        size=len(data),
        sha256=hashlib.sha256(data).hexdigest(),
        uploaded_by_id=by.pk,
    )


def detach(evidence: Evidence, *, by: User) -> None:
    """Make a revision without this evidence. Earlier revisions keep the file."""
    revise(evidence.boat, by=by, detach=[evidence], note=f"Removed {evidence}")


def evidence_response(evidence: Evidence) -> FileResponse:
    response = FileResponse(
        evidence.file.open("rb"),
        as_attachment=evidence.content_type == DOWNLOAD_ONLY,
        filename=evidence.filename,
        content_type=evidence.content_type,
    )
    # The review page frames it. A browser's own PDF viewer does not start in a sandbox.
    sandbox = "" if evidence.content_type == "application/pdf" else "; sandbox"
    response["Content-Security-Policy"] = f"script-src 'none'; frame-ancestors 'self'{sandbox}"
    response["X-Frame-Options"] = "SAMEORIGIN"
    response["Cache-Control"] = "private"
    return response

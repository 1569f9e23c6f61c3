"""Files about an entry, for its owner and its club."""

from io import BytesIO

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404

from boats.evidence import evidence_response
from compliance.accounts.models import signed_in
from compliance.events.models import Dispensation, Entry
from compliance.events.roles import visible_entries


def download(data: bytes, filename: str, *, save: bool = True) -> FileResponse:
    response = FileResponse(BytesIO(data), as_attachment=save, filename=filename)
    response["Cache-Control"] = "private"
    if not save:
        # A browser's own PDF viewer does not start under the pages' policy.
        response["Content-Security-Policy"] = "script-src 'none'; frame-ancestors 'none'"
    return response


def _entry(request: HttpRequest, pk: int) -> Entry:
    return get_object_or_404(visible_entries(signed_in(request)), pk=pk)


def evidence(request: HttpRequest, pk: int, evidence_id: int) -> FileResponse:
    """Serve a file of the entry's own revision, and none of the boat's other files."""
    held = _entry(request, pk).revision.evidence
    return evidence_response(get_object_or_404(held, pk=evidence_id))


def certificate(request: HttpRequest, pk: int, serial: str) -> FileResponse:
    issued = get_object_or_404(_entry(request, pk).issued, certificate__serial=serial).certificate
    return download(issued.read_pdf(), issued.download_name, save="print" not in request.GET)


def letter(request: HttpRequest, pk: int) -> FileResponse:
    waiver = get_object_or_404(Dispensation, entry=_entry(request, pk))
    return FileResponse(
        waiver.letter.open("rb"),
        as_attachment=True,
        filename=waiver.letter_name,
        content_type="application/octet-stream",
    )

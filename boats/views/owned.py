"""An owner's own boats."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from boats import evidence as files
from boats.errors import Refused
from boats.forms.evidence import EvidenceForm
from boats.models import Boat, ListedBoat
from boats.overview import overview
from boats.papers import PAPERS
from boats.ratings import listings
from boats.revisions import add_own_boat, describe_changes
from boats.views.figures import figures_page, revision_page
from boats.views.remembered_units import remember_units
from rules.document.keys import flatten


def own_boat(request: HttpRequest, pk: int) -> Boat:
    assert request.user.is_authenticated
    return get_object_or_404(Boat.objects.select_related("latest"), pk=pk, owner=request.user)


def _next_or(request: HttpRequest, fallback: str) -> str:
    address = request.GET.get("next", "")
    return address if url_has_allowed_host_and_scheme(address, None) else fallback


def add(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("q", "")
    context = {
        "papers": PAPERS,
        "words": words,
        "has_listings": listings.open_to_owners().exists(),
        "found": listings.search(listings.open_to_owners(), words),
    }
    return render(request, "boats/add.html", context)


def create(request: HttpRequest, listed: int | None = None) -> HttpResponse:
    certificate = get_object_or_404(listings.open_to_owners(), pk=listed) if listed else None

    def save(document: dict[str, Any]) -> str:
        assert request.user.is_authenticated
        note = _origin(certificate, document) if certificate else ""
        boat = add_own_boat(document, owner=request.user, note=note)
        remember_units(request, boat)
        return _next_or(request, boat.get_absolute_url())

    context = {"heading": "Add a boat", "certificate": certificate, "back": reverse("boats:add")}
    return figures_page(request, certificate.document if certificate else {}, save, context)


def _origin(certificate: ListedBoat, document: dict[str, Any]) -> str:
    facts = {key: value for key, value in flatten(document).items() if key in certificate.facts}
    origin = f"From ORC certificate {certificate.reference}"
    changes = describe_changes(certificate.facts, facts)
    return f"{origin}, except {'; '.join(changes)}" if changes else origin


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    boat = own_boat(request, pk)
    form = EvidenceForm(facts=boat.current.facts)
    if request.method == "POST":
        form = EvidenceForm(request.POST, request.FILES, facts=boat.current.facts)
        if attach_from(request, form, boat):
            return redirect(_next_or(request, f"{boat.get_absolute_url()}#evidence"))
    context = {
        "boat": boat,
        "document": boat.current.document,
        "overview": overview(boat.current.document, boat.units),
        "units": boat.units,
        "evidence": boat.current.evidence.all(),
        "evidence_form": form,
    }
    return render(request, "boats/detail.html", context)


def attach_from(request: HttpRequest, form: EvidenceForm, boat: Boat) -> bool:
    """Attach the form's file to a boat, and say whether that worked. If not, the form says why."""
    if not form.is_valid():
        return False
    assert request.user.is_authenticated
    upload, kind = form.cleaned_data["file"], form.cleaned_data["kind"]
    try:
        files.attach(boat, upload.read(), upload.name, kind=kind, by=request.user)
    except Refused as refusal:
        form.add_error("file", str(refusal))
        return False
    messages.success(request, f"{upload.name} is attached.")
    return True


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    boat = own_boat(request, pk)
    return revision_page(request, boat, _next_or(request, boat.get_absolute_url()))


def history(request: HttpRequest, pk: int) -> HttpResponse:
    boat = own_boat(request, pk)
    revisions = list(boat.revisions.select_related("created_by"))
    rows = [
        (revision, describe_changes(before.facts, revision.facts, boat.units) if before else [])
        for revision, before in zip(revisions, [*revisions[1:], None], strict=True)
    ]
    return render(request, "boats/history.html", {"boat": boat, "rows": rows})


def document(request: HttpRequest, pk: int, number: int) -> JsonResponse:
    revision = get_object_or_404(own_boat(request, pk).revisions, number=number)
    filename = f"{slugify(revision.label) or 'boat'}-{number}.json"
    return JsonResponse(
        revision.document,
        json_dumps_params={"indent": 2},
        headers={"Content-Disposition": content_disposition_header(True, filename)},
    )


def evidence(request: HttpRequest, pk: int, evidence_id: int) -> FileResponse:
    held = own_boat(request, pk).evidence
    return files.evidence_response(get_object_or_404(held, pk=evidence_id))


@require_POST
def remove_evidence(request: HttpRequest, pk: int, evidence_id: int) -> HttpResponse:
    assert request.user.is_authenticated
    boat = own_boat(request, pk)
    held = get_object_or_404(boat.evidence, pk=evidence_id)
    files.detach(held, by=request.user)
    messages.success(request, f"{held} is removed.")
    return redirect(f"{boat.get_absolute_url()}#evidence")

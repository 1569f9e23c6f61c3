"""Uploading a hull, and checking how it was read."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from boats.errors import Refused
from boats.views.owned import own_boat
from compliance.accounts.models import signed_in
from compliance.hulls import actions
from compliance.hulls.forms.hull import ReadingForm, UploadForm
from compliance.hulls.models import HullFile, Work


def own_hull(request: HttpRequest, pk: int) -> HullFile:
    return get_object_or_404(actions.hulls_of(signed_in(request)), pk=pk)


def upload(request: HttpRequest, pk: int) -> HttpResponse:
    user, boat = signed_in(request), own_boat(request, pk)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            return redirect(actions.upload(boat, form.cleaned_data["file"], by=user))
        except Refused as refusal:
            form.add_error("file", str(refusal))
    return render(request, "hulls/upload.html", {"boat": boat, "form": form})


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    hull = own_hull(request, pk)
    if response := progress_response(request, hull):
        return response
    form = ReadingForm(request.POST if request.method == "POST" else None, hull=hull)
    try:
        if "as_suggested" in request.POST:
            form = ReadingForm(hull=hull)
            actions.read_again(hull, {}, by=signed_in(request))
            return redirect(hull)
        if form.is_valid():
            actions.read_again(hull, form.reading, by=signed_in(request))
            return redirect(hull)
    except Refused as refusal:
        messages.error(request, str(refusal))
    context = {
        "hull": hull,
        "boat": hull.boat,
        "form": form,
        "as_suggested": hull.reading.items() <= hull.suggestion.items(),
        "studies": hull.studies.select_related("job", "revision").defer("result_json"),
    }
    return render(request, "hulls/hull.html", context)


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    hull = own_hull(request, pk)
    actions.cancel(hull)
    return redirect(hull)


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    hull = own_hull(request, pk)
    try:
        actions.remove_hull(hull)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(hull)
    messages.success(request, f"{hull} is removed.")
    return redirect(hull.boat)


def progress_response(request: HttpRequest, work: Work) -> HttpResponse | None:
    """Answer a page that is polling for its job's progress. None for any other request."""
    if "progress" not in request.GET:
        return None
    if not work.in_hand:
        return HttpResponseClientRefresh()
    return render(request, "hulls/parts/progress_bar.html", {"job": work.job})

"""The measurer's form at an event."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from boats.errors import Refused
from boats.forms.inspection import InspectionForm
from compliance.accounts.models import signed_in
from compliance.events.actions import inspecting
from compliance.events.entries.readiness import Readiness
from compliance.events.roles import OFFICIALS
from compliance.events.views.lookups import entry_for, number, posted, showing_refusal
from rules.document.keys import nest


def inspect(request: HttpRequest, pk: int) -> HttpResponse:
    entry, user = entry_for(request, pk, OFFICIALS), signed_in(request)
    try:
        visit = inspecting.visit_for(entry, user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(entry.review_url)
    today = {visit.inspection.date_key: timezone.localdate().isoformat()}
    form = InspectionForm(
        posted(request)[0],
        inspection=visit.inspection,
        category=entry.division.category,
        keys=visit.keys,
        document=nest(visit.facts if visit.is_recorded else visit.kept | today),
    )
    after = number(request.POST["after"]) if "after" in request.POST else None
    if form.is_valid():
        with showing_refusal(form):
            revision = number(request.POST.get("revision"))
            inspecting.record(entry, form.findings, by=user, revision=revision, after=after)
            messages.success(request, "The inspection is recorded.")
            return redirect(entry.review_url)
    last = visit.last_record.pk if visit.last_record else 0
    context = {
        "entry": entry,
        "visit": visit,
        "form": form,
        # A form that is sent back keeps the record that it was filled from.
        "after": last if after is None else after,
        "exhibits": Readiness(entry).exhibits,
    }
    return render(request, "events/inspection.html", context)

"""The ISO 12217-2 reports, and the forms as an official uses them.

An owner's reports are served here too, because `boats` may not call `reports`.
"""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.text import slugify

from boats.models import Boat, Revision
from boats.views.iso import IsoPages
from compliance.accounts.models import signed_in
from compliance.events.actions import entering
from compliance.events.roles import OFFICIALS, visible_entries
from compliance.events.views.downloads import download
from compliance.events.views.lookups import entry_for, showing_refusal
from reports.iso.printing import REPORTS, Source, render_report
from rules.standards.iso_12217_2_2015.report import best_category


def officials_step(request: HttpRequest, pk: int, step: str = "") -> HttpResponse:
    entry = entry_for(request, pk, OFFICIALS)
    with showing_refusal(request):
        entering.require_keeper(entry, signed_in(request))
        root = reverse("events:iso", args=[pk])
        return IsoPages(request, entry.boat, root, entry.review_url).at(step)
    return redirect(entry.review_url)


def boat_paper(request: HttpRequest, pk: int, paper: str) -> HttpResponseBase:
    boat = get_object_or_404(Boat, pk=pk, owner=signed_in(request))
    return _paper(request, boat.current, paper, boat.get_absolute_url())


def entry_report(request: HttpRequest, pk: int) -> HttpResponseBase:
    """Print the report for the entry's own revision, whatever the boat has become since."""
    entry = get_object_or_404(visible_entries(signed_in(request)), pk=pk)
    is_owner = entry.boat.owner_id == request.user.pk
    back = entry.get_absolute_url() if is_owner else entry.review_url
    return _paper(request, entry.revision, "report", back)


def _paper(request: HttpRequest, revision: Revision, paper: str, back: str) -> HttpResponseBase:
    if paper not in REPORTS:
        raise Http404
    if best_category(revision.document) is None:
        messages.error(request, "The boat has no ISO 12217-2 assessment to print.")
        return redirect(back)
    source = Source(revision.number, timezone.localdate(revision.created_at), settings.DEMO)
    name = f"{slugify(revision.label) or 'boat'}-{revision.number}-iso-{paper}.pdf"
    return download(render_report(paper, revision.document, source), name, save=False)

"""Uploading rating listings and entry lists. Each is previewed before it changes anything."""

from datetime import timedelta
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from boats.importers.entries import read_entry_table
from boats.importers.errors import ReadError
from boats.importers.listings import read_listing
from boats.models import Listing
from compliance.accounts.models import signed_in
from compliance.events.entries.previews import confirm, fingerprint, preview
from compliance.events.forms.columns import ColumnsForm
from compliance.events.forms.uploads import EntryListForm, ListingForm
from compliance.events.imports.entry_lists import Step, import_entries, plan_import
from compliance.events.imports.listings import (
    already_held,
    delete_listing,
    entries_of,
    import_listing,
)
from compliance.events.models import Club, Upload
from compliance.events.roles import OFFICIALS
from compliance.events.setup.list_layout import remember_columns
from compliance.events.views import lookups
from compliance.events.views.gone import still_there
from compliance.events.views.lookups import club_for, club_page, event_for, posted, showing_refusal

UPLOAD_LIFE = timedelta(days=1)
_ATTENTION_FIRST = ("skip", "change", "create", "same")


def _hold(request: HttpRequest, club: Club, filename: str, data: bytes) -> Upload:
    Upload.objects.filter(uploaded_at__lt=timezone.now() - UPLOAD_LIFE).delete()
    return club.uploads.create(filename=filename[-255:], data=data, uploaded_by=signed_in(request))


def _held(club: Club, upload_id: UUID, back: str) -> Upload:
    gone = "That file has already been imported, or its preview is more than a day old."
    return still_there(club.uploads.all(), gone, back, pk=upload_id)


def listings(request: HttpRequest, pk: int) -> HttpResponse:
    club = club_for(request, pk, OFFICIALS)
    form = ListingForm(*posted(request))
    if form.is_valid():
        filename, data = form.cleaned_data["file"]
        if same := already_held(club, data):
            messages.info(request, f"Nothing changed: the club already has this {same}.")
            return redirect(request.path)
        return redirect("events:listing_preview", pk, _hold(request, club, filename, data).pk)
    held = Listing.objects.filter(holder__club=club).select_related("uploaded_by")
    held = held.annotate(size=Count("boats")).order_by("-pk")
    return club_page(request, club, "events/listings.html", form=form, held=held)


def listing_preview(request: HttpRequest, pk: int, upload_id: UUID) -> HttpResponse:
    club = club_for(request, pk, OFFICIALS)
    upload = _held(club, upload_id, reverse("events:listings", args=[pk]))
    data = bytes(upload.data)
    if same := already_held(club, data):
        messages.info(request, f"Nothing changed: the club already has this {same}.")
        return redirect("events:listings", pk)
    try:
        read = read_listing(data, upload.filename)
    except ReadError as error:
        messages.error(request, str(error))
        return redirect("events:listings", pk)

    def change() -> Listing:
        shared = "open_to_owners" in request.POST
        return import_listing(
            club, data, upload.filename, by=signed_in(request), open_to_owners=shared
        )

    entries = entries_of(club)
    if request.method == "POST":
        with showing_refusal(request):
            confirm(entries, change, request.POST.get("seen"))
            upload.delete()
            messages.success(request, f"Imported {len(read.certificates)} certificates.")
            return redirect("events:listings", pk)
    effects = preview(entries, change)
    section, figure = ("ims", "stability_index") if read.kind == "orc" else ("irc", "sss")
    context = {
        "upload": upload,
        "read": read,
        "with_figure": sum(figure in one.document.get(section, {}) for one in read.certificates),
        "effects": effects,
        "seen": fingerprint(effects),
        "is_shared": request.method != "POST" or "open_to_owners" in request.POST,
    }
    return club_page(request, club, "events/listing_preview.html", **context)


def remove_listing(request: HttpRequest, pk: int, listing_id: int) -> HttpResponse:
    club = club_for(request, pk, OFFICIALS)

    def held() -> Listing:
        gone, back = "That listing has already been removed.", reverse("events:listings", args=[pk])
        return still_there(Listing.objects.filter(holder__club=club), gone, back, pk=listing_id)

    def change() -> None:
        delete_listing(held(), by=signed_in(request))

    entries = entries_of(club)
    if request.method == "POST":
        with showing_refusal(request):
            confirm(entries, change, request.POST.get("seen"))
            messages.success(request, "The listing is removed.")
            return redirect("events:listings", pk)
    effects = preview(entries, change)
    context = {"listing": held(), "effects": effects, "seen": fingerprint(effects)}
    return club_page(request, club, "events/listing_remove.html", **context)


def entry_list(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk)
    form = EntryListForm(*posted(request))
    if form.is_valid():
        upload = _hold(request, event.club, **form.cleaned_data)
        return redirect("events:import_preview", pk, upload.pk)
    return club_page(request, event.club, "events/import.html", event=event, form=form)


def _place_in_preview(step: Step) -> tuple[bool, int]:
    asks_a_question = step.resembles or step.kept or step.overrules
    return not asks_a_question, _ATTENTION_FIRST.index(step.action)


def entry_list_preview(request: HttpRequest, pk: int, upload_id: UUID) -> HttpResponse:
    event = event_for(request, pk)
    upload = _held(event.club, upload_id, event.get_absolute_url())
    try:
        table = read_entry_table(bytes(upload.data), upload.filename)
    except ReadError as error:
        messages.error(request, str(error))
        return redirect("events:import", pk)
    form = ColumnsForm(request.POST, table, event)
    same_boat = [lookups.number(line) for line in request.POST.getlist("same_boat")]
    overrule = [lookups.number(line) for line in request.POST.getlist("overrule")]
    if request.POST.get("action") == "overrule_all":
        overrule = [row.line for row in form.rows]
    if request.POST.get("action") == "import":
        with showing_refusal(request), transaction.atomic():
            plan = import_entries(
                event,
                form.rows,
                form.divisions,
                by=signed_in(request),
                source=upload.filename,
                same_boat=same_boat,
                fingerprint=request.POST.get("fingerprint", ""),
                overrule=overrule,
            )
            remember_columns(event, table.headings, form.columns)
            upload.delete()
            done = "{create} created, {change} changed, {same} unchanged, {skip} skipped"
            messages.success(request, f"Entries imported: {done.format_map(plan.counts)}.")
            if plan.conflicts:
                kept = f"{plan.conflicts} entr{pluralize(plan.conflicts, 'y keeps,ies keep')}"
                messages.info(request, f"{kept} what was set here, though the list differs.")
            return redirect(event)
    plan = plan_import(event, form.rows, form.divisions, same_boat, overrule)
    steps = sorted(plan.steps, key=_place_in_preview)
    context = {"event": event, "upload": upload, "table": table, "form": form, "plan": plan}
    context |= {"steps": steps, "same_boat": same_boat}
    return club_page(request, event.club, "events/import_preview.html", **context)

"""Setting up an event. A change that would affect entries shows them first."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from compliance.accounts.models import signed_in
from compliance.events.emails.links import absolute
from compliance.events.entries.page_stamps import DIVISION, EVENT
from compliance.events.entries.previews import entries_reached_by, fingerprint, preview
from compliance.events.forms.events import DivisionForm, EventForm
from compliance.events.models import Division, Event
from compliance.events.roles import OFFICIALS
from compliance.events.setup import events
from compliance.events.views.editing import Editing
from compliance.events.views.gone import still_there
from compliance.events.views.lookups import club_for, club_page, event_for, posted, showing_refusal

# The same day of the week, a year on.
NEXT_SEASON = timedelta(weeks=52)


def create(request: HttpRequest, pk: int) -> HttpResponse:
    club, user = club_for(request, pk, OFFICIALS), signed_in(request)
    form = EventForm(*posted(request))
    first = DivisionForm(*posted(request), club=club, prefix="division")
    if all([form.is_valid(), first.is_valid()]):
        with showing_refusal(form), transaction.atomic():
            event = events.save_event(club, form.cleaned_data, by=user)
            events.save_division(event, first.division_fields, by=user)
            return redirect(event)
    return render(request, "events/event_new.html", {"club": club, "form": form, "first": first})


def _previewed(
    request: HttpRequest,
    event: Event,
    editing: Editing[Any],
    fields: Callable[[], dict[str, Any]],
    save: Callable[..., object],
) -> dict[str, object] | None:
    """Make the change and give None, or give what the page must show first."""
    if editing.form.is_valid():
        change = partial(save, fields(), by=signed_in(request), opened=editing.opened)
        with editing.saving(fields()):
            effects = preview(entries_reached_by(event), change)
            if effects and request.POST.get("seen") != fingerprint(effects):
                if "seen" in request.POST:
                    outdated = "Your choices or the entries have changed since that preview."
                    messages.warning(request, outdated)
                return {"editing": editing, "effects": effects, "seen": fingerprint(effects)}
            change()
            messages.success(request, "Saved.")
            return None
    return {"editing": editing}


def _division_of(event: Event, pk: int) -> Division:
    back = reverse("events:settings", args=[event.pk])
    return still_there(event.divisions.all(), "That division has been removed.", back, pk=pk)


def settings(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    form = EventForm(*posted(request), initial=vars(event))
    editing = Editing(request, form, EVENT, event)
    save = partial(events.save_event, event.club, event=event)
    shown = _previewed(request, event, editing, lambda: form.cleaned_data, save)
    if shown is None:
        return redirect(request.path)
    context = {"event": event, "form": form, **shown}
    context["divisions"] = [(one, DIVISION.stamp(one)) for one in event.divisions.all()]
    context["entry_link"] = absolute(reverse("events:enter", args=[pk]))
    context["accepted_link"] = absolute(reverse("events:accepted", args=[pk]))
    return club_page(request, event.club, "events/event_settings.html", **context)


def division(request: HttpRequest, pk: int, division_id: int | None = None) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    held = _division_of(event, division_id) if division_id else None
    form = DivisionForm(*posted(request), club=event.club, division=held, initial={"name": ""})
    editing = Editing(request, form, DIVISION, held)
    save = partial(events.save_division, event, division=held)
    back = reverse("events:settings", args=[pk])
    shown = _previewed(request, event, editing, lambda: form.division_fields, save)
    if shown is None:
        return redirect(back)
    heading = f"Division: {held}" if held else "Add a division"
    context = {"form": form, "heading": heading, "crumb": event, "back": back, **shown}
    return render(request, "events/form.html", context)


@require_POST
def remove_division(request: HttpRequest, pk: int, division_id: int) -> HttpResponse:
    held = _division_of(event_for(request, pk, OFFICIALS), division_id)
    with showing_refusal(request):
        events.remove_division(held, by=signed_in(request), opened=request.POST.get("opened"))
    return redirect("events:settings", pk)


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    initial = {
        name: value + NEXT_SEASON if isinstance(value, date) and value.year < 9999 else value
        for name, value in vars(event).items()
    }
    year = event.starts_on.year
    initial["name"] = event.name.replace(str(year), str(year + 1))
    form = EventForm(*posted(request), initial=initial)
    if form.is_valid():
        with showing_refusal(form):
            return redirect(events.copy_event(event, form.cleaned_data, by=signed_in(request)))
    context = {
        "form": form,
        "heading": "Copy for next season",
        "intro": "The copy has the same divisions and rules, and no entries.",
        "button": "Create the copy",
        "crumb": event,
        "back": event.get_absolute_url(),
    }
    return render(request, "events/form.html", context)

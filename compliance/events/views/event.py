"""Setting up an event. A change that would affect entries shows them first."""

from collections.abc import Callable
from datetime import date, timedelta

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from compliance.accounts.models import signed_in
from compliance.events import organising
from compliance.events.access import OFFICIALS
from compliance.events.forms.events import DivisionForm, EventForm
from compliance.events.links import absolute
from compliance.events.models import Event
from compliance.events.previews import fingerprint, preview
from compliance.events.views.lookups import (
    club_context,
    club_for,
    event_for,
    posted,
    showing_refusal,
)

# The same day of the week, a year on.
NEXT_SEASON = timedelta(weeks=52)


def create(request: HttpRequest, pk: int) -> HttpResponse:
    club, user = club_for(request, pk, OFFICIALS), signed_in(request)
    form = EventForm(*posted(request))
    first = DivisionForm(*posted(request), club=club, prefix="division")
    if all([form.is_valid(), first.is_valid()]):
        with showing_refusal(form), transaction.atomic():
            event = organising.save_event(club, form.cleaned_data, by=user)
            organising.save_division(event, first.division_fields, by=user)
            return redirect(event)
    return render(request, "events/event_new.html", {"club": club, "form": form, "first": first})


def _previewed(
    request: HttpRequest, event: Event, form: forms.Form, change: Callable[[], object]
) -> dict[str, object] | None:
    """Make the change and give None, or give what the page must show first."""
    if form.is_valid():
        with showing_refusal(form):
            effects = preview(event.entries.all(), change)
            if effects and request.POST.get("seen") != fingerprint(effects):
                return {"effects": effects, "seen": fingerprint(effects)}
            change()
            messages.success(request, "Saved.")
            return None
    return {}


def settings(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    form = EventForm(*posted(request), initial=vars(event))

    def change() -> None:
        organising.save_event(event.club, form.cleaned_data, by=signed_in(request), event=event)

    shown = _previewed(request, event, form, change)
    if shown is None:
        return redirect(request.path)
    context = club_context(request, event.club, event=event, form=form, **shown)
    context["entry_link"] = absolute(reverse("events:enter", args=[pk]))
    context["accepted_link"] = absolute(reverse("events:accepted", args=[pk]))
    return render(request, "events/event_settings.html", context)


def division(request: HttpRequest, pk: int, division_id: int | None = None) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    held = get_object_or_404(event.divisions, pk=division_id) if division_id else None
    form = DivisionForm(*posted(request), club=event.club, division=held, initial={"name": ""})

    def change() -> None:
        organising.save_division(event, form.division_fields, by=signed_in(request), division=held)

    back = reverse("events:settings", args=[pk])
    shown = _previewed(request, event, form, change)
    if shown is None:
        return redirect(back)
    heading = f"Division: {held}" if held else "Add a division"
    context = {"form": form, "heading": heading, "crumb": event, "back": back, **shown}
    return render(request, "events/form.html", context)


@require_POST
def remove_division(request: HttpRequest, pk: int, division_id: int) -> HttpResponse:
    held = get_object_or_404(event_for(request, pk, OFFICIALS).divisions, pk=division_id)
    with showing_refusal(request):
        organising.remove_division(held, by=signed_in(request))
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
            return redirect(organising.copy_event(event, form.cleaned_data, by=signed_in(request)))
    context = {
        "form": form,
        "heading": "Copy for next season",
        "intro": "The copy has the same divisions and rules, and no entries.",
        "button": "Create the copy",
        "crumb": event,
        "back": event.get_absolute_url(),
    }
    return render(request, "events/form.html", context)

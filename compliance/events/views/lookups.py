"""Fetching what a view works on, for a user who is allowed to."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from boats.errors import Refused
from compliance.accounts.models import signed_in
from compliance.events.models import Club, Entry, Event
from compliance.events.roles import STAFF, Roles, abilities, all_entries, require, with_flags_for


def club_for(request: HttpRequest, pk: int, roles: Roles = STAFF) -> Club:
    require(signed_in(request), pk, roles)
    return get_object_or_404(Club, pk=pk)


def event_for(request: HttpRequest, pk: int, roles: Roles = STAFF) -> Event:
    event = get_object_or_404(Event.objects.select_related("club"), pk=pk)
    require(signed_in(request), event.club_id, roles)
    return event


def entry_for(request: HttpRequest, pk: int, roles: Roles = STAFF) -> Entry:
    user = signed_in(request)
    entry = get_object_or_404(with_flags_for(user, all_entries()), pk=pk)
    require(user, entry.event.club_id, roles)
    return entry


def club_context(request: HttpRequest, club: Club, **more: Any) -> dict[str, Any]:
    return {"club": club, "can": abilities(signed_in(request), club.pk), **more}


def club_page(request: HttpRequest, club: Club, template: str, **context: Any) -> HttpResponse:
    return render(request, template, club_context(request, club, **context))


def posted(request: HttpRequest, action: str | None = None) -> tuple[Any, Any]:
    """The data and files that bind a form, if this request submits it."""
    if request.method == "POST" and action in (None, request.POST.get("action")):
        return request.POST, request.FILES
    return None, None


def number(text: str | None) -> int:
    """Read an id from a form. A missing or garbled id gives 0, which matches no row."""
    return int(text) if text and text.isdecimal() and len(text) < 19 else 0


@contextmanager
def showing_refusal(where: HttpRequest | forms.BaseForm) -> Iterator[None]:
    """Turn a refusal into a message on the next page, or an error on this form."""
    try:
        yield
    except Refused as refusal:
        if isinstance(where, HttpRequest):
            messages.error(where, str(refusal))
        else:
            where.add_error(None, str(refusal))


def typed_in(form: forms.BaseForm) -> list[tuple[str, str]]:
    """The label and text of each field that was filled in, for a form that is not shown again."""
    filled = (field for field in form if form.is_bound and isinstance(field.data, str))
    return [(str(field.label), field.data) for field in filled if field.data.strip()]

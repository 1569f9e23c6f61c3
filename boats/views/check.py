"""The quick check. It needs no account, and lives in the session until it is kept."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from boats.models import Boat
from boats.overview import overview
from boats.papers import PAPERS
from boats.revisions import add_own_boat
from boats.views.figures import figures_page
from boats.views.remembered_units import remember_units, set_units, units_for

SESSION_KEY = "quick_check"
# The address of the boat that the last check became.
KEPT_KEY = "quick_check_kept"


@login_not_required
def papers(request: HttpRequest) -> HttpResponse:
    context = {"papers": PAPERS, "has_result": SESSION_KEY in request.session}
    return render(request, "boats/check.html", context)


@login_not_required
def figures(request: HttpRequest) -> HttpResponse:
    def save(document: dict[str, Any]) -> str:
        request.session[SESSION_KEY] = document
        remember_units(request)
        return reverse("boats:check_result")

    document = request.session.get(SESSION_KEY, {}) if "again" in request.GET else {}
    context = {"heading": "Quick check", "button": "Check my boat", "back": reverse("boats:check")}
    return figures_page(request, document, save, context, needs_name=False)


@login_not_required
def result(request: HttpRequest) -> HttpResponse:
    if SESSION_KEY not in request.session:
        return redirect(request.session.get(KEPT_KEY, "boats:check"))
    document = request.session[SESSION_KEY]
    units = units_for(request)
    context = {"document": document, "overview": overview(document, units), "units": units}
    return render(request, "boats/check_result.html", context)


@require_POST
def keep(request: HttpRequest) -> HttpResponse:
    assert request.user.is_authenticated
    return redirect(_keep(request, request.user) or "boats:check_result")


def keep_checked_boat(request: HttpRequest, user: AbstractBaseUser, **_: Any) -> Boat | None:
    """Save the quick check as a boat on signing in, unless nothing was typed in it."""
    return _keep(request, user) if request.session.get(SESSION_KEY) else None


def _keep(request: HttpRequest, user: AbstractBaseUser) -> Boat | None:
    document = request.session.pop(SESSION_KEY, None)
    if document is None:
        return None
    named = document if document.get("sail_number") else {"name": "My boat", **document}
    boat = add_own_boat(named, owner=user, note="From a quick check")
    set_units(boat, units_for(request))
    request.session[KEPT_KEY] = boat.get_absolute_url()
    messages.success(request, f"{boat} is saved in your boats.")
    return boat

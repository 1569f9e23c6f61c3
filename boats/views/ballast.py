"""How a boat behaves as its ballast moves, and the design estimates. Neither decides a verdict."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from boats.forms.estimates import ESTIMATES
from boats.views.check import SESSION_KEY
from boats.views.owned import own_boat
from boats.views.remembered_units import units_for
from rules.advice.moveable_ballast.analysis import analyse
from rules.advice.moveable_ballast.explaining import exhibits_of, headline, sentences

_CURVES = "papers=ballast-curves"


def of_boat(request: HttpRequest, pk: int) -> HttpResponse:
    boat = own_boat(request, pk)
    edit = f"{reverse('boats:edit', args=[pk])}?{_CURVES}&next={request.path}"
    return _page(request, boat.current.document, str(boat), boat.get_absolute_url(), edit)


@login_not_required
def of_quick_check(request: HttpRequest) -> HttpResponse:
    if SESSION_KEY not in request.session:
        return redirect("boats:check")
    edit = f"{reverse('boats:check_figures')}?{_CURVES}&again=1"
    document = request.session[SESSION_KEY]
    name = document.get("name", "Your boat")
    return _page(request, document, name, reverse("boats:check_result"), edit)


def _page(
    request: HttpRequest, document: Mapping[str, Any], name: str, back: str, edit: str
) -> HttpResponse:
    context: dict[str, Any] = {"name": name, "back": back, "edit": edit}
    if analysis := analyse(document):
        context |= {
            "analysis": analysis,
            "headline": headline(analysis),
            "sentences": sentences(analysis),
            "exhibits": exhibits_of(analysis),
        }
    return render(request, "boats/ballast.html", context)


@login_not_required
def estimates(request: HttpRequest) -> HttpResponse:
    forms = [
        form(request.GET if request.GET.get("estimate") == id else None, prefix=id)
        for id, form in ESTIMATES.items()
    ]
    for form in forms:
        form.open_in(units_for(request))
    return render(request, "boats/estimates.html", {"forms": forms})

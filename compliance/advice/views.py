"""The advice pages. Each view is handed the boat that its address names."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.cache import patch_vary_headers
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django_htmx.http import HttpResponseClientRefresh

from compliance.accounts.models import signed_in
from compliance.advice import forms, subjects
from compliance.advice.searches import HullSearch
from compliance.advice.subjects import Subject
from compliance.advice.what_if import WhatIf
from reports.pull_down import render_test_sheet
from rules.advice import Advice, Layout, Tolerances, advise, firmness_of
from rules.advice.adjustments import adjustments_for
from rules.advice.pull_down import targets_for

Page = Callable[[HttpRequest, Subject], HttpResponse]


def with_subject(page: Page, source: str) -> Callable[..., HttpResponse]:
    def view(request: HttpRequest, pk: int | None = None) -> HttpResponse:
        subject = subjects.find(request, source, pk)
        return page(request, subject) if subject else redirect("boats:check")

    return view


def _render(
    request: HttpRequest, name: str, context: dict[str, Any], part: str = ""
) -> HttpResponse:
    """Render an advice page, or for htmx only the part of it that changes."""
    template = f"parts/{part}" if part and "HX-Request" in request.headers else name
    response = render(request, f"advice/{template}.html", context | {"tab": name})
    patch_vary_headers(response, ["HX-Request"])
    return response


def _layout(request: HttpRequest, subject: Subject) -> tuple[forms.Adjustable, Layout]:
    case = subject.case
    form = forms.layout_form(request.GET, case, adjustments_for(case.facts, Layout()), case.units)
    return form, Layout(**form.given)


def ways(request: HttpRequest, subject: Subject) -> HttpResponse:
    form, layout = _layout(request, subject)
    search = HullSearch(subject, layout)
    polling = {"job": search.job, "progress_url": subject.url("ways", progress=1, **form.query)}
    if "progress" in request.GET:
        if search.job is None or search.job.finished:
            return HttpResponseClientRefresh()
        return render(request, "advice/parts/hull_progress.html", polling)

    def link_to(item: Advice) -> str:
        return subject.url("what_if", **item.amounts, **form.query) if item.amounts else ""

    context = {
        "subject": subject,
        "result": subject.case.assessment,
        "advice": [(item, link_to(item)) for item in advise(subject.case, layout)],
        "firmness": firmness_of(subject.case),
        "layout_form": form,
        "search": search,
        **polling,
        "search_url": subject.url("hull", **form.query) if search.study else "",
    }
    return _render(request, "ways", context)


def hull(request: HttpRequest, subject: Subject) -> HttpResponse:
    if subject.boat is None:
        raise PermissionDenied("Only the boat’s owner can run its hull study.")
    form, layout = _layout(request, subject)
    search = HullSearch(subject, layout)
    if "cancel" in request.POST:
        search.cancel()
    elif search.study:
        search.start(signed_in(request))
    else:
        messages.error(request, "This needs a failing result that rests on a hull study.")
    return redirect(f"{subject.url('ways', **form.query)}#hull")


def firmness(request: HttpRequest, subject: Subject) -> HttpResponse:
    form = forms.tolerances_form(request.GET, radio=subject.case.rulebook.for_radio_yachts)
    found = firmness_of(subject.case, Tolerances(**form.given)) if form.is_valid() else None
    context = {"subject": subject, "form": form, "firmness": found}
    return _render(request, "firmness", context, "firmness_brief")


def what_if(request: HttpRequest, subject: Subject) -> HttpResponse:
    form, layout = _layout(request, subject)
    adjustments = adjustments_for(subject.case.facts, layout, subject.case.units)
    sliders = forms.Sliders(request.GET, adjustments)
    context = {
        "subject": subject,
        "sliders": sliders,
        "layout_form": form,
        "trial": WhatIf(subject.case, adjustments, sliders.alteration, layout),
    }
    return _render(request, "what_if", context, "what_if_update")


def test_sheet(request: HttpRequest, subject: Subject) -> HttpResponse:
    form = forms.Measurements(request.GET, subject.case, subject.case.units)
    given = form.given if form.is_valid() else {}
    context = {
        "subject": subject,
        "form": form,
        "targets": targets_for(subject.case, given, form.typed_in),
        "pdf_url": subject.url("test_pdf", **form.query | {"units": form.typed_in}),
    }
    return _render(request, "test_sheet", context)


def test_pdf(request: HttpRequest, subject: Subject) -> HttpResponse:
    form = forms.Measurements(request.GET, subject.case, subject.case.units)
    if not form.is_valid():
        return test_sheet(request, subject)
    targets = targets_for(subject.case, form.given, form.typed_in)
    if not targets.tables:
        raise Http404("No pull-down test is open to this boat.")
    pdf = render_test_sheet(subject.name, targets, timezone.localdate())
    filename = f"{slugify(subject.name) or 'boat'}-pull-down-test.pdf"
    disposition = content_disposition_header(True, filename) or ""
    return HttpResponse(pdf, "application/pdf", headers={"Content-Disposition": disposition})

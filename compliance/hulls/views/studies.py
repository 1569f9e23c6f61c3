"""Starting a study, following it, and using its result."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from boats.errors import Refused
from boats.views.remembered_units import remember_units
from compliance.accounts.models import signed_in
from compliance.hulls import actions, downloads
from compliance.hulls.forms.study import StudyForm
from compliance.hulls.models import HullFile, Study
from compliance.hulls.views.hulls import own_hull, progress_response
from compliance.hulls.views.result import result_context


def own_study(request: HttpRequest, pk: int) -> Study:
    return get_object_or_404(actions.studies_of(signed_in(request)), pk=pk)


def _form_page(
    request: HttpRequest, hull: HullFile, form: StudyForm, earlier: Study | None = None
) -> HttpResponse:
    context = {"hull": hull, "boat": hull.boat, "form": form, "earlier": earlier}
    return render(request, "hulls/inputs.html", context)


def new(request: HttpRequest, pk: int) -> HttpResponse:
    hull = own_hull(request, pk)
    if request.method != "POST":
        if not hull.is_done:
            return redirect(hull)
        return _form_page(request, hull, StudyForm.from_inputs({}, {}, hull.boat.units))
    opened = request.POST.get("earlier", "")[:9]
    studies = actions.studies_of(signed_in(request)).filter(hull=hull)
    earlier = studies.filter(pk=opened).first() if opened.isdecimal() else None
    adding = request.POST.get("add_rows", "")
    form = StudyForm(request.POST, adding=adding, earlier=earlier.inputs if earlier else None)
    if form.adding:
        form.hide_errors()
    elif form.is_valid():
        remember_units(request, hull.boat)
        try:
            return redirect(actions.start_study(hull, form.inputs, by=signed_in(request)))
        except Refused as refusal:
            form.add_problem("", str(refusal))
    return _form_page(request, hull, form, earlier)


def again(request: HttpRequest, pk: int) -> HttpResponse:
    study = own_study(request, pk)
    form = StudyForm.from_inputs(study.inputs, {}, study.hull.boat.units)
    return _form_page(request, study.hull, form, study)


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    study = own_study(request, pk)
    if response := progress_response(request, study):
        return response
    context = {"study": study, "hull": study.hull, "boat": study.hull.boat}
    if study.in_hand:
        return render(request, "hulls/calculating.html", context)
    if study.is_done:
        return render(request, "hulls/result.html", context | result_context(study, request.GET))
    problems = study.problems or ({"": study.failure} if study.failure else {})
    form = StudyForm.from_inputs(study.inputs, problems, study.hull.boat.units)
    return _form_page(request, study.hull, form, study)


def download(request: HttpRequest, pk: int, name: str) -> FileResponse:
    return downloads.response(own_study(request, pk), name)


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    study = own_study(request, pk)
    actions.cancel(study)
    return redirect(study)


@require_POST
def adopt(request: HttpRequest, pk: int) -> HttpResponse:
    study, seen = own_study(request, pk), request.POST.get("based_on", "")
    try:
        number = int(seen) if seen.isdecimal() and len(seen) < 10 else 0
        revision = actions.adopt(study, by=signed_in(request), based_on=number)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(study)
    messages.success(request, f"Saved as revision {revision.number}, with its calculation sheet.")
    return redirect(study.hull.boat)


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    study = own_study(request, pk)
    try:
        actions.remove_study(study)
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, f"Study {pk} is removed.")
    return redirect(study.hull)

"""The page of a boat's figures, which the quick check, owners and officials all use."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from boats.errors import Refused
from boats.forms.boat import BoatForm
from boats.models import Boat, Revision
from boats.revisions import describe_changes, revise
from boats.views.remembered_units import remember_units, units_for

Save = Callable[[dict[str, Any]], str]


def figures_page(
    request: HttpRequest,
    document: Mapping[str, Any],
    save: Save,
    context: Mapping[str, Any],
    *,
    needs_name: bool = True,
) -> HttpResponse:
    """Show and handle the boat form. `save` takes the new document, and gives the next address."""
    form = _form(request, document, units_for(request), needs_name)
    return _save_or_show(request, form, save, context)


def revision_page(request: HttpRequest, boat: Boat, back: str) -> HttpResponse:
    """Edit a boat. A form opened before someone else's change comes back, holding that change."""
    current = boat.current
    number = request.POST.get("based_on", "")[:9]
    opened = boat.revisions.filter(number=number).first() if number.isdecimal() else None
    base: Revision = opened or current

    def save(document: dict[str, Any]) -> str:
        assert request.user.is_authenticated
        revision = revise(boat, by=request.user, document=document, based_on=current.number)
        remember_units(request, boat)
        if revision.number != current.number:
            messages.success(request, f"Saved as revision {revision.number}.")
        return back

    form = _form(request, base.document, boat.units)
    changes = describe_changes(base.facts, current.facts, boat.units)
    # A second tap on Save is stale too, but asks for what is already there.
    if changes and _is_ready(request, form) and form.document != current.document:
        form, base = form.brought_up_to(current.document), current
        form.add_error(
            None,
            f"This boat has changed since you opened the form. {'. '.join(changes)}. "
            "The form now holds those changes, with yours on top. Check it and save again.",
        )
    context = {"heading": f"Figures for {boat}", "boat": boat, "back": back}
    return _save_or_show(request, form, save, context | {"based_on": base.number})


def _form(
    request: HttpRequest, document: Mapping[str, Any], units: str, needs_name: bool = True
) -> BoatForm:
    if request.method == "POST":
        papers = [*request.POST.getlist("papers"), *request.POST.getlist("add_paper")]
        return BoatForm(
            request.POST, request.FILES, papers=papers, document=document, needs_name=needs_name
        )
    form = BoatForm(papers=request.GET.getlist("papers"), document=document, needs_name=needs_name)
    form.open_in(units)
    return form


def _is_ready(request: HttpRequest, form: BoatForm) -> bool:
    return form.is_valid() and not (request.POST.get("add_paper") or request.POST.get("add_row"))


def _save_or_show(
    request: HttpRequest, form: BoatForm, save: Save, context: Mapping[str, Any]
) -> HttpResponse:
    if _is_ready(request, form):
        try:
            address = save(form.document)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            for note in form.notes:
                messages.warning(request, note)
            return redirect(address)
    if added := request.POST.get("add_paper", ""):
        form.open_paper(added)
    elif request.POST.get("add_row"):
        form.hide_errors()
    return render(request, "boats/figures.html", {"form": form, "added": added, **context})

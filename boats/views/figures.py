"""The page of a boat's figures, which the quick check, owners and officials all use."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.forms.utils import ErrorDict
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from boats.errors import Refused
from boats.forms.boat import BoatForm
from boats.models import Boat, Revision
from boats.revisions import describe_changes, revise


def figures_page(
    request: HttpRequest,
    document: Mapping[str, Any],
    save: Callable[[dict[str, Any]], str],
    context: Mapping[str, Any],
    *,
    needs_name: bool = True,
) -> HttpResponse:
    """`save` takes the new document, and gives the address to go to."""
    posted = request.method == "POST"
    added = request.POST.get("add_paper", "")
    form = BoatForm(
        request.POST if posted else None,
        request.FILES if posted else None,
        papers=[*(request.POST if posted else request.GET).getlist("papers"), added],
        document=document,
        needs_name=needs_name,
    )
    if form.is_valid() and not added:
        try:
            address = save(form.document)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            for note in form.notes:
                messages.warning(request, note)
            return redirect(address)
    elif added:
        # Asking for more fields is no attempt to save, so nothing is wrong yet.
        form._errors = ErrorDict()  # type: ignore[attr-defined]
    return render(request, "boats/figures.html", {"form": form, "added": added, **context})


def revision_page(request: HttpRequest, boat: Boat, back: str) -> HttpResponse:
    """Edit a boat. A form opened before someone else's change comes back, saying what changed."""
    current = boat.current
    number = request.POST.get("based_on", "")
    opened = boat.revisions.filter(number=number).first() if number.isdecimal() else None
    base: Revision = opened or current

    def save(document: dict[str, Any]) -> str:
        if changes := describe_changes(base.facts, current.facts):
            raise Refused(
                f"This boat has changed since you opened the form. {'. '.join(changes)}. "
                "Save again to replace that with what is below."
            )
        assert request.user.is_authenticated
        revision = revise(boat, by=request.user, document=document, based_on=current.number)
        if revision.number != current.number:
            messages.success(request, f"Saved as revision {revision.number}.")
        return back

    context = {"heading": f"Figures for {boat}", "boat": boat, "back": back}
    return figures_page(request, base.document, save, context | {"based_on": current.number})

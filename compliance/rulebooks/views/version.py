"""One version: reading, confirming, exporting, copying, deleting and applying it."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.views.decorators.http import require_POST

from boats.errors import Refused
from compliance.accounts.models import signed_in
from compliance.events.views import lookups
from compliance.events.views.lookups import club_page, posted, showing_refusal
from compliance.rulebooks import applying, versions
from compliance.rulebooks.forms import ConfirmForm
from compliance.rulebooks.history import difference, history_of
from compliance.rulebooks.views.lookups import file_of, to_page_of, version_for
from rules.club.sentences import headed_sentences


def page(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request, pk, number)
    rules, book = version.rules, version.book
    confirming = ConfirmForm(*posted(request), initial={"opened": versions.stamp(version)})
    if confirming.is_valid():
        try:
            opened = confirming.cleaned_data["opened"]
            versions.confirm(version, by=signed_in(request), opened=opened)
            messages.success(request, "Confirmed. A division can now use it.")
        except Refused as refusal:
            messages.error(request, f"{refusal} It is not confirmed: compare it again.")
        return to_page_of(version)
    earlier = rules.versions.filter(number__lt=number).first()
    offers = applying.offers(version)
    return club_page(
        request,
        rules.club,
        "rulebooks/version.html",
        version=version,
        book=book,
        sentences=headed_sentences(book),
        earlier=earlier,
        difference=difference(earlier.book, book) if earlier else None,
        newest=versions.newest(rules),
        every=rules.versions.select_related("saved_by"),
        divisions=version.divisions.select_related("event", "own_rules").order_by("-event", "pk"),
        offers=offers,
        can_apply=any(offer.keeps_category for offer in offers),
        events=rules.club.events.filter(ends_on__gte=timezone.localdate()),
        history=history_of(rules),
        confirming=confirming,
    )


def export(request: HttpRequest, pk: int, number: int) -> FileResponse:
    return file_of(version_for(request, pk, number))


@require_POST
def copy(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    made = versions.copy(version_for(request, pk, number), by=signed_in(request))
    messages.success(request, "This is the copy. Give it a title of its own.")
    return redirect("rulebooks:edit", made.rules_id)


def delete(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request, pk, number)
    club = version.rules.club
    if request.method == "POST":
        with showing_refusal(request):
            versions.delete(version, by=signed_in(request), opened=request.POST.get("opened"))
            messages.success(request, f"Deleted {version}.")
        return redirect("rulebooks:list", club.pk)
    is_only = version.rules.versions.count() == 1
    context = {"version": version, "is_only": is_only, "opened": versions.stamp(version)}
    return club_page(request, club, "rulebooks/delete.html", **context)


def apply(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version, user = version_for(request, pk, number), signed_in(request)
    chosen = [lookups.number(id) for id in request.GET.getlist("division")]
    with showing_refusal(request):
        if request.method != "POST":
            context = {"version": version, "plan": applying.plan(version, chosen, by=user)}
            return club_page(request, version.rules.club, "rulebooks/apply.html", **context)
        try:
            done = applying.apply(version, chosen, by=user, seen=request.POST.get("seen", ""))
        except applying.PreviewOutdated as refusal:
            messages.warning(request, str(refusal))
            return redirect(request.get_full_path())
        changed = len(done.effects)
        entries = f"{changed or 'No'} entr{pluralize(changed, 'y,ies')}"
        messages.success(request, f"Version {version.number} is applied. {entries} changed.")
    return to_page_of(version)

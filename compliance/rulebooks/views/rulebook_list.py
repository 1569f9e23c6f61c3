"""A club's list of rulebooks, where a new one is started or imported."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from compliance.accounts.models import signed_in
from compliance.events.models import Club, RulesVersion
from compliance.events.roles import OFFICIALS
from compliance.events.views.lookups import club_for, club_page, posted
from compliance.rulebooks import applying, versions
from compliance.rulebooks.forms import Imported, ImportForm, StartForm
from compliance.rulebooks.views.lookups import to_page_of


def list_rulebooks(request: HttpRequest, pk: int) -> HttpResponse:
    club = club_for(request, pk, OFFICIALS)
    starting = StartForm(*posted(request, "start"), club=club)
    if starting.is_valid():
        start = starting.cleaned_data["start"]
        version = versions.create(club, start.book, by=signed_in(request), origin=start.origin)
        if start.book.confirmed:
            return redirect("rulebooks:edit", version.rules_id)
        return to_page_of(version)
    importing = ImportForm(*posted(request, "import"))
    if importing.is_valid():
        return _import(request, club, importing.cleaned_data["file"])
    held = [(version, len(applying.offers(version))) for version in _newest_versions(club)]
    context = {"held": held, "starting": starting, "importing": importing}
    return club_page(request, club, "rulebooks/list.html", **context)


def _import(request: HttpRequest, club: Club, file: Imported) -> HttpResponse:
    if held := versions.identical_version(club, file.book):
        messages.info(request, f"The club already has the rulebook in {file.filename}. This is it.")
        return to_page_of(held)
    origin = f"the file {file.filename}"
    version = versions.create(club, file.book, by=signed_in(request), origin=origin)
    messages.success(request, f"Imported {file.filename}.")
    if version.book.title != file.book.title:
        messages.info(request, "The club has a rulebook of that title, so this one has a number.")
    if file.assumed_encoding:
        text = f"The file is not UTF-8, so it was read as {file.assumed_encoding}."
        messages.warning(request, f"{text} Check any accented letters.")
    return to_page_of(version)


def _newest_versions(club: Club) -> list[RulesVersion]:
    every = RulesVersion.objects.filter(rules__club=club).select_related("saved_by")
    counted = every.annotate(uses=Count("divisions")).order_by("number")
    newest = {version.rules_id: version for version in counted}
    return sorted(newest.values(), key=lambda version: version.saved_at, reverse=True)

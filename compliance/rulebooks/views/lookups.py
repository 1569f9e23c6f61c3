"""Fetching a version for a user who is allowed to, and answering with its page or its file."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.text import slugify

from compliance.accounts.models import signed_in
from compliance.events.models import ClubRules, RulesVersion
from compliance.events.roles import OFFICIALS, require
from compliance.events.views.downloads import download
from compliance.events.views.gone import still_there


def rules_for(request: HttpRequest, pk: int) -> ClubRules:
    rules = get_object_or_404(ClubRules.objects.select_related("club"), pk=pk)
    require(signed_in(request), rules.club_id, OFFICIALS)
    return rules


def version_for(request: HttpRequest, pk: int, number: int) -> RulesVersion:
    rules = rules_for(request, pk)
    gone, back = "That version has been deleted.", reverse("rulebooks:list", args=[rules.club_id])
    return still_there(rules.versions.all(), gone, back, number=number)


def to_page_of(version: RulesVersion) -> HttpResponse:
    return redirect("rulebooks:version", version.rules_id, version.number)


def file_of(version: RulesVersion) -> FileResponse:
    name = slugify(version.book.title.replace("–", "-"))[:60].strip("-") or "rulebook"
    response = download(version.source.encode(), f"{name}-v{version.number}.toml")
    response["Content-Type"] = "application/toml; charset=utf-8"
    return response

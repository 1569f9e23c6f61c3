"""The rules of a division, for anyone who thinks of entering it."""

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from compliance.events.models import Division
from compliance.rulebooks.outline import outline
from compliance.rulebooks.views.lookups import file_of
from rules.club.sentences import headed_sentences


def _division(pk: int) -> Division:
    return get_object_or_404(Division.objects.select_related("event__club", "own_rules"), pk=pk)


@login_not_required
@require_safe
def of_division(request: HttpRequest, pk: int) -> HttpResponse:
    division = _division(pk)
    book = division.own_rules.book if division.own_rules else None
    context = {
        "division": division,
        "event": division.event,
        "book": book,
        "outline": outline(division),
        "sentences": headed_sentences(book) if book else [],
    }
    return render(request, "rulebooks/of_division.html", context)


@login_not_required
@require_safe
def file_of_division(request: HttpRequest, pk: int) -> FileResponse:
    version = _division(pk).own_rules
    if version is None:
        raise Http404
    return file_of(version)

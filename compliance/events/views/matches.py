"""Matches that need a person: all of an event's on one page, or a search for one entry."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize

from boats import listings
from boats.errors import Refused
from boats.importers.matching import Matcher
from boats.models import LISTING_KINDS, ListedBoat
from compliance.accounts.models import signed_in
from compliance.events import matching
from compliance.events.access import OFFICIALS
from compliance.events.models import Match, Status
from compliance.events.register import listed_boats
from compliance.events.views.lookups import entry_for, event_for, number, showing_refusal

PAGE_SIZE = 250
NONE_OF_THESE = "none"


@dataclass(frozen=True)
class Question:
    match: Match
    candidates: list[ListedBoat]

    @property
    def only_type_missing(self) -> bool:
        """One certificate has this very name and sail number, and there is no type to compare."""
        matcher = Matcher(enumerate(listed.identity for listed in self.candidates))
        found = matcher.match(self.match.entry.revision.identity)
        # The page offers the first alone, and not beside an earlier answer.
        is_new = not (self.match.listed_id or self.match.ruled_out)
        return is_new and found.only_type_missing and found.candidates[0] == 0


def settle_all(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk, OFFICIALS)
    held = listed_boats(event.club_id)
    unsettled = (
        Match.objects.filter(entry__event=event)
        .exclude(candidates=[])
        .exclude(entry__status=Status.WITHDRAWN)
        .select_related("entry__revision", "entry__event", "entry__boat__owner")
        .order_by("entry__name", "pk")
    )
    if request.method == "POST":
        choices = {f"match-{match.pk}": match for match in unsettled}
        ticked = dict(box.partition(":")[::2] for box in request.POST.getlist("agreed"))
        settled = 0
        for name, choice in (request.POST.dict() | ticked).items():
            if name not in choices:
                continue
            match = choices[name]
            listed = None if choice == NONE_OF_THESE else get_object_or_404(held, pk=number(choice))
            try:
                matching.settle(match.entry, match.kind, listed, by=signed_in(request))
                settled += 1
            except Refused as refusal:
                messages.error(request, f"{match.entry}: {refusal}")
        messages.success(request, f"Settled {settled} match{pluralize(settled, 'es')}.")
        return redirect(request.path if unsettled.all().exists() else event)
    page = list(unsettled[:PAGE_SIZE])
    offered = held.in_bulk({pk for match in page for pk in match.candidates})
    questions = [
        Question(match, [offered[pk] for pk in match.candidates if pk in offered]) for match in page
    ]
    context = {
        "event": event,
        "agreeing": [question for question in questions if question.only_type_missing],
        "doubtful": [question for question in questions if not question.only_type_missing],
        "more": unsettled.count() - len(page),
    }
    return render(request, "events/matches.html", context)


def search(request: HttpRequest, pk: int) -> HttpResponse:
    entry = entry_for(request, pk, OFFICIALS)
    held = listed_boats(entry.event.club_id)
    if request.method == "POST":
        with showing_refusal(request):
            if (kind := request.POST.get("unmatch", "")) in LISTING_KINDS:
                matching.unmatch(entry, kind, by=signed_in(request))
            else:
                listed = get_object_or_404(held, pk=number(request.POST.get("listed")))
                matching.settle(entry, listed.listing.kind, listed, by=signed_in(request))
        return redirect(entry.review_url)
    words = request.GET.get("q", entry.name)
    context = {
        "entry": entry,
        "words": words,
        "found": listings.search(held, words),
        "matches": entry.matches.exclude(listed=None).order_by("pk"),
    }
    return render(request, "events/match_search.html", context)

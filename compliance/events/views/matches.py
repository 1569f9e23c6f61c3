"""Matches that need a person: all of an event's on one page, or a search for one entry."""

from dataclasses import dataclass

from django.contrib import messages
from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize

from boats.errors import Refused
from boats.importers.matching import Matcher
from boats.models import LISTING_KINDS, ListedBoat
from boats.ratings import listings
from compliance.accounts.models import signed_in
from compliance.events.entries import matching
from compliance.events.entries.page_stamps import ENTRY, ON_MATCHES
from compliance.events.fleet.listing_index import listed_boats
from compliance.events.models import Event, Match, Status
from compliance.events.roles import OFFICIALS
from compliance.events.views.gone import still_there
from compliance.events.views.lookups import entry_for, event_for, number, showing_refusal

PAGE_SIZE = 250
NONE_OF_THESE = "none"
_NOT_LISTED = "That certificate is not in the club’s listings. Its listing may have been removed."


@dataclass(frozen=True)
class Question:
    match: Match
    candidates: list[ListedBoat]

    @property
    def opened(self) -> str:
        return ENTRY.stamp(self.match.entry, ON_MATCHES)

    @property
    def only_type_missing(self) -> bool:
        """Whether one certificate has this very name and sail number, with no type to compare."""
        matcher = Matcher(enumerate(listed.identity for listed in self.candidates))
        found = matcher.match(self.match.entry.revision.identity)
        # The page offers the first alone, and not beside an earlier answer.
        is_new = not (self.match.listed_id or self.match.ruled_out)
        return is_new and found.only_type_missing and found.candidates[0] == 0


def _listed(club_id: int, choice: str | None) -> ListedBoat:
    if (listed := listed_boats(club_id).filter(pk=number(choice)).first()) is None:
        raise Refused(_NOT_LISTED)
    return listed


def _settle_chosen(request: HttpRequest, event: Event) -> None:
    ticked = dict(box.partition(":")[::2] for box in request.POST.getlist("agreed"))
    choices = {
        number(name.removeprefix("match-")): choice
        for name, choice in (request.POST.dict() | ticked).items()
        if name.startswith("match-")
    }
    matches = Match.objects.filter(entry__event=event, pk__in=choices).order_by("pk")
    settled = 0
    for match in matches.select_related("entry__event"):
        choice, opened = choices[match.pk], request.POST.get(f"opened-{match.pk}")
        match.refresh_from_db(fields=["listed", "candidates"])
        try:
            if match.candidates:
                listed = None if choice == NONE_OF_THESE else _listed(event.club_id, choice)
                matching.settle(
                    match.entry, match.kind, listed, by=signed_in(request), opened=opened
                )
            elif match.listed_id != number(choice):
                # A choice for the boat's other listing may have settled this one the same way.
                news = ENTRY.by_name[match.kind].news(match.entry)
                raise Refused(f"Its match has been settled since you last saw it. {news}")
            settled += 1
        except Refused as refusal:
            messages.error(request, f"{match.entry}: {refusal}")
    if settled or not choices:
        messages.success(request, f"Settled {settled} match{pluralize(settled, 'es')}.")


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
        _settle_chosen(request, event)
        return redirect(request.path if unsettled.all().exists() else event)
    page = list(unsettled[:PAGE_SIZE])
    prefetch_related_objects(page, "entry__decisions", "entry__matches")
    offered = held.in_bulk({pk for match in page for pk in match.candidates})
    questions = [
        Question(match, [offered[pk] for pk in match.candidates if pk in offered]) for match in page
    ]
    context = {
        "event": event,
        "agreeing": [question for question in questions if question.only_type_missing],
        "uncertain": [question for question in questions if not question.only_type_missing],
        "more": unsettled.count() - len(page),
    }
    return render(request, "events/matches.html", context)


def search(request: HttpRequest, pk: int) -> HttpResponse:
    entry = entry_for(request, pk, OFFICIALS)
    held = listed_boats(entry.event.club_id)
    if request.method == "POST":
        user, opened = signed_in(request), request.POST.get("opened")
        with showing_refusal(request):
            if (kind := request.POST.get("unmatch", "")) in LISTING_KINDS:
                matching.unmatch(entry, kind, by=user, opened=opened)
            else:
                chosen = number(request.POST.get("listed"))
                listed = still_there(held, _NOT_LISTED, request.path, pk=chosen)
                matching.settle(entry, listed.listing.kind, listed, by=user, opened=opened)
        return redirect(entry.review_url)
    words = request.GET.get("q", entry.name)
    context = {
        "entry": entry,
        "opened": ENTRY.stamp(entry, ON_MATCHES),
        "words": words,
        "found": listings.search(held, words),
        "matches": entry.matches.exclude(listed=None).order_by("pk"),
    }
    return render(request, "events/match_search.html", context)

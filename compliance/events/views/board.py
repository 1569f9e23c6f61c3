"""The entry board, and what can be done to many entries at once."""

from collections.abc import Callable
from typing import Any, NamedTuple
from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Q, prefetch_related_objects
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from boats.errors import Refused
from compliance.accounts.models import User, signed_in
from compliance.events import roles
from compliance.events.actions import certificate_batches, contacting, deciding, verifying
from compliance.events.board import queries
from compliance.events.board.exports import EXPORTS
from compliance.events.emails.links import owner_link
from compliance.events.entries.ballast import CHOICES, UNKNOWN, propose
from compliance.events.entries.page_stamps import ENTRY, ON_BOARD
from compliance.events.models import Entry, Event, Stage, Status
from compliance.events.views.downloads import download
from compliance.events.views.lookups import club_page, event_for, number, showing_refusal
from compliance.jobs.models import Job
from compliance.mail import outbox

PAGE_SIZE = 100
# A long page is shown on request, so that many entries can be ticked at once.
LONG_PAGE_SIZE = 1000
_MAY_DO = {
    "accept": roles.OFFICIALS,
    "ballast": roles.OFFICIALS,
    "remind": roles.STAFF,
    "print": roles.SECRETARIES,
    "print_ticked": roles.SECRETARIES,
}


class Box(NamedTuple):
    """The value of an entry's tick box, which says how the entry stood when the board showed it."""

    entry: int
    revision: int
    opened: str

    @classmethod
    def of(cls, entry: Entry) -> "Box":
        return cls(entry.pk, entry.revision_id, ENTRY.stamp(entry, ON_BOARD))

    @classmethod
    def read(cls, value: str) -> "Box":
        entry, revision, opened, *_ = (*value.split(":"), "", "")
        return cls(number(entry), number(revision), opened)

    def __str__(self) -> str:
        return f"{self.entry}:{self.revision}:{self.opened}"


def board(request: HttpRequest, pk: int) -> HttpResponse:
    event = event_for(request, pk)
    entries = roles.with_flags_for(signed_in(request), queries.entries_of(event))
    query = request.GET.dict()
    found = queries.searched(entries if query.get("flagged") else event.entries.all(), query)
    counts = queries.stage_counts(found)
    count = counts.get(query["stage"], 0) if query.get("stage") else sum(counts.values())
    size = LONG_PAGE_SIZE if query.get("long") else PAGE_SIZE
    open_entry = Q(status__in=(Status.OPEN, Status.WAITING))
    page = queries.page_of(queries.filtered(entries, query), count, size, query.get("page"))
    prefetch_related_objects(list(page), "decisions")
    context = {
        "event": event,
        "divisions": event.divisions.select_related("own_rules"),
        "page": page,
        "boxes": [(entry, Box.of(entry)) for entry in page],
        "long_page": min(count, LONG_PAGE_SIZE) if size < min(count, LONG_PAGE_SIZE) else 0,
        "stages": [(stage, label, counts[stage]) for stage, label in Stage.choices],
        "found": sum(counts.values()),
        "flagged": queries.filtered(entries, query).filter(queries.FLAGGED).count(),
        "totals": event.entries.aggregate(
            entries=Count("pk"),
            no_ballast=Count("pk", filter=open_entry & Q(ballast="")),
            unsettled=Count("pk", filter=Q(stage=Stage.MATCH)),
            accepted=Count("pk", filter=Q(status=Status.ACCEPTED)),
        ),
        "verdicts": queries.VERDICTS,
        "ballasts": CHOICES,
        "last_batch": _batches(event).last(),
    }
    return club_page(request, event.club, "events/board.html", **context)


def export(request: HttpRequest, pk: int, name: str) -> FileResponse:
    event = event_for(request, pk)
    if name not in EXPORTS:
        raise Http404
    entries = roles.with_flags_for(signed_in(request), queries.entries_of(event))
    entries = queries.filtered(entries, request.GET.dict())
    return download(EXPORTS[name](event, entries), f"{slugify(event.name) or 'event'}-{name}")


@require_POST
def bulk(request: HttpRequest, pk: int) -> HttpResponse:
    event, user = event_for(request, pk), signed_in(request)
    action = request.POST.get("action", "")
    roles.require(user, event.club_id, _MAY_DO.get(action, roles.STAFF))
    back = f"{event.get_absolute_url()}?{request.GET.urlencode()}".rstrip("?")
    seen = {box.entry: box for box in map(Box.read, request.POST.getlist("entry"))}
    entries = list(roles.all_entries().filter(event=event, pk__in=seen).order_by("name"))
    ballast = request.POST.get("ballast", "")
    if action == "print" or (action == "print_ticked" and entries):
        with showing_refusal(request):
            to_print = entries or list(queries.accepted(event))
            job = certificate_batches.start_batch(event, to_print, by=user)
            return redirect("events:batch", pk, job.pk)
        return redirect(back)
    if not entries or action not in _MAY_DO or (action == "ballast" and ballast not in CHOICES):
        wanted = "Choose the kind of ballast." if entries else "Tick some entries first."
        messages.error(request, wanted)
        return redirect(back)
    if action == "ballast" and "confirmed" not in request.POST:
        context = _ballast_proposals(entries, seen, ballast, user)
        return render(request, "events/ballast.html", context | {"event": event, "back": back})

    def as_seen(entry: Entry) -> dict[str, Any]:
        return {"by": user, "revision": seen[entry.pk].revision, "opened": seen[entry.pk].opened}

    actions: dict[str, tuple[str, Callable[[Entry], Any]]] = {
        "accept": ("Accepted", lambda entry: deciding.accept_among_many(entry, **as_seen(entry))),
        "ballast": (
            "Took back the ballast of" if ballast == UNKNOWN else "Set the ballast of",
            lambda entry: verifying.set_ballast(entry, ballast, correct=True, **as_seen(entry)),
        ),
        "remind": (
            "Mailed the owners of",
            lambda entry: contacting.remind(entry, by=user, opened=seen[entry.pk].opened),
        ),
    }
    verb, act = actions[action]
    refused, links = [], []
    for entry in entries:
        try:
            if act(entry) is False:
                links.append((entry, owner_link(entry)))
        except Refused as refusal:
            refused.append((entry, str(refusal)))
    if done := len(entries) - len(refused) - len(links):
        messages.success(request, f"{verb} {done} entr{pluralize(done, 'y,ies')}.")
    if action == "accept" and done and not outbox.is_configured():
        messages.info(request, "No mail went. Each entry’s page has its owner’s link to pass on.")
    if not (refused or links):
        return redirect(back)
    context = {"event": event, "refused": refused, "links": links, "back": back}
    return render(request, "events/bulk_result.html", context)


def _ballast_proposals(
    entries: list[Entry], seen: dict[int, Box], ballast: str, user: User
) -> dict[str, Any]:
    """Group the boats for confirming. Each keeps its box, so a change since the board counts."""
    proposals = [propose(entry, ballast, user) for entry in entries]
    allowed = [(seen[each.entry.pk], each) for each in proposals if not each.refusal]
    return {
        "ballast": ballast,
        "kind": CHOICES[ballast],
        "plain": [(box, each) for box, each in allowed if not each.warnings],
        "with_warnings": [(box, each) for box, each in allowed if each.warnings],
        "refused": [(each.entry, each.refusal) for each in proposals if each.refusal],
    }


def _batches(event: Event) -> Any:
    return Job.objects.filter(kind=certificate_batches.BATCH, payload__event=event.pk)


def batch(request: HttpRequest, pk: int, job_id: UUID) -> HttpResponse:
    event = event_for(request, pk)
    job = get_object_or_404(_batches(event), pk=job_id)
    polled = "HX-Request" in request.headers
    certificates = certificate_batches.certificates_in(job)
    context = {
        "event": event,
        "job": job,
        "fallen": [held for held in certificates if held.is_discredited],
        "has_expired": any(held.status == "expired" for held in certificates),
    }
    template = "events/parts/batch_progress.html" if polled else "events/batch.html"
    return club_page(request, event.club, template, **context)


def batch_file(request: HttpRequest, pk: int, job_id: UUID, name: str) -> HttpResponseBase:
    job = get_object_or_404(_batches(event_for(request, pk)), pk=job_id)
    with showing_refusal(request):
        file = certificate_batches.open_batch_file(job, name)
        return FileResponse(file, as_attachment=True, filename=name)
    return redirect("events:batch", pk, job_id)

"""The entries of an event as its board shows them: filtered, ordered and counted."""

from collections.abc import Mapping

from django.core.paginator import Page, Paginator
from django.db.models import Case, Count, Q, QuerySet, When
from django.db.models.functions import Lower

from boats.importers.matching import sail_key
from boats.templatetags.assessment import WORDS
from compliance.events.models import Entry, Event, Stage, Status
from reports.models import with_status

VERDICTS = {word: WORDS[word] for word in ("eligible", "incomplete", "ineligible", "out_of_scope")}
_STAGE_ORDER = Case(*(When(stage=stage, then=place) for place, stage in enumerate(Stage.values)))
# The test of `risk` follows from that of `shown_risk`, but an index can answer it.
FLAGGED = Q(risk__gt=0, shown_risk__gt=0)


def entries_of(event: Event) -> QuerySet[Entry]:
    entries = with_status(event.entries.select_related("division", "boat__owner"), "certificate")
    return by_name(entries.defer("assessment", "certificate__record"))


def accepted(event: Event) -> QuerySet[Entry]:
    return entries_of(event).filter(status=Status.ACCEPTED)


def searched(entries: QuerySet[Entry], query: Mapping[str, str]) -> QuerySet[Entry]:
    """Apply each of the board's filters but the stage, so that the stages can be counted."""
    if text := query.get("q", "").strip():
        by_words = Q(*(Q(search_text__contains=word) for word in text.casefold().split()[:10]))
        sail = sail_key(text).casefold()
        entries = entries.filter(by_words | Q(search_text__contains=sail) if sail else by_words)
    if (division := query.get("division", "")).isdecimal() and len(division) < 19:
        entries = entries.filter(division=int(division))
    if verdict := query.get("verdict"):
        entries = entries.filter(verdict=verdict)
    if query.get("ballast") == "unknown":
        entries = entries.filter(ballast="")
    if query.get("flagged"):
        entries = entries.filter(FLAGGED)
    return entries


def filtered(entries: QuerySet[Entry], query: Mapping[str, str]) -> QuerySet[Entry]:
    """Filter entries that came through `with_flags_for`, and sort them by risk, then stage."""
    entries = searched(entries, query)
    if stage := query.get("stage"):
        entries = entries.filter(stage=stage)
    if query.get("order") == "name":
        return by_name(entries)
    return entries.order_by("-shown_risk", _STAGE_ORDER, Lower("name"), "pk")


def by_name(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    return entries.order_by(Lower("name"), "pk")


def page_of(entries: QuerySet[Entry], count: int, size: int, number: str | None) -> "Page[Entry]":
    """Sort the ids of the `count` entries, and read whole rows for the one page alone."""
    paginator = Paginator(entries, size)
    paginator.count = count
    page = paginator.get_page(number)
    start = (page.number - 1) * size
    ids = list(entries.values_list("pk", flat=True)[start : start + size])
    shown = entries.order_by().in_bulk(ids)
    page.object_list = [shown[pk] for pk in ids if pk in shown]
    return page


def stage_counts(entries: QuerySet[Entry]) -> dict[str, int]:
    counts = dict(entries.order_by().values_list("stage").annotate(Count("pk")))
    return {stage: counts.get(stage, 0) for stage in Stage.values}

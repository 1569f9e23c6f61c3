"""An event's entries as the committee sees them: filtered, counted and exported."""

from collections.abc import Iterable, Mapping

from django.conf import settings
from django.core.paginator import Page, Paginator
from django.db.models import Case, Count, Q, QuerySet, When
from django.db.models.functions import Lower
from django.utils import timezone

from boats.importers.matching import sail_key
from boats.templatetags.assessment import WORDS
from compliance.events.access import flags_shown
from compliance.events.models import Entry, Event, Stage, Status
from compliance.events.spreadsheets import csv_bytes, xlsx_bytes
from reports.models import with_status
from reports.register import render_register
from rules.document.model import BALLASTS

VERDICTS = {word: WORDS[word] for word in ("eligible", "incomplete", "ineligible", "out_of_scope")}
_STAGE_ORDER = Case(*(When(stage=stage, then=place) for place, stage in enumerate(Stage.values)))
# The first part follows from the second, but an index can answer it.
FLAGGED = Q(risk__gt=0, shown_risk__gt=0)


def entries_of(event: Event) -> QuerySet[Entry]:
    entries = with_status(event.entries.select_related("division", "boat__owner"), "certificate")
    return _by_name(entries.defer("assessment", "certificate__record"))


def accepted(event: Event) -> QuerySet[Entry]:
    return entries_of(event).filter(status=Status.ACCEPTED)


def searched(entries: QuerySet[Entry], query: Mapping[str, str]) -> QuerySet[Entry]:
    """Every filter but the stage, whose counts follow these."""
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
    """The riskiest first, then by what happens next. `entries` come from `with_flags_for`."""
    entries = searched(entries, query)
    if stage := query.get("stage"):
        entries = entries.filter(stage=stage)
    if query.get("order") == "name":
        return _by_name(entries)
    return entries.order_by("-shown_risk", _STAGE_ORDER, Lower("name"), "pk")


def _by_name(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    return entries.order_by(Lower("name"), "pk")


def page_of(entries: QuerySet[Entry], count: int, size: int, number: str | None) -> "Page[Entry]":
    """Ids are sorted, and only the page's own rows are read whole. `count` is that of `entries`."""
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


def _table(entries: Iterable[Entry]) -> list[dict[str, str]]:
    return [
        {
            "Boat": entry.name,
            "Sail number": entry.sail_number,
            "Design": entry.design,
            "Owner": entry.owner_name,
            "Email": entry.owner_email,
            "Division": entry.division.name,
            "Ballast": BALLASTS.get(entry.ballast, "Not known"),
            "Verdict": VERDICTS[entry.verdict],
            "Status": entry.get_stage_display(),
            "Reason": entry.summary,
            "Flags": " ".join(f"{flag['label']}: {flag['reason']}" for flag in flags_shown(entry)),
            "Certificate": entry.certificate.serial_with_status if entry.certificate else "",
        }
        for entry in entries
    ]


def _columns(entries: Iterable[Entry], headings: list[str]) -> list[list[str]]:
    return [[row[heading] for heading in headings] for row in _table(entries)]


# The register and Sailwave's list are put up for owners to read, so flags stay out of both.
_REGISTER = ["Boat", "Sail number", "Design", "Division", "Verdict", "Status", "Certificate"]
_SPREADSHEET = [*_REGISTER[:3], "Owner", "Email", "Ballast", *_REGISTER[3:], "Reason", "Flags"]
# Sailwave's own names for its fields, so that its import maps them unaided.
_SAILWAVE = {
    "Boat": "Boat",
    "SailNo": "Sail number",
    "Class": "Design",
    "Owner": "Owner",
    "Division": "Division",
}


def as_csv(event: Event, entries: QuerySet[Entry]) -> bytes:
    return csv_bytes(_SPREADSHEET, _columns(entries, _SPREADSHEET))


def as_xlsx(event: Event, entries: QuerySet[Entry]) -> bytes:
    return xlsx_bytes(_SPREADSHEET, _columns(entries, _SPREADSHEET), title=event.name)


def as_register(event: Event, entries: QuerySet[Entry]) -> bytes:
    return render_register(
        club_name=event.club.name,
        event_name=event.name,
        dates=event.dates,
        printed_on=timezone.localdate(),
        headings=_REGISTER,
        rows=_columns(_by_name(entries), _REGISTER),
        specimen=settings.DEMO,
        subject=event.subject,
    )


def for_sailwave(event: Event, entries: QuerySet[Entry]) -> bytes:
    rows = _columns(_by_name(entries.filter(status=Status.ACCEPTED)), list(_SAILWAVE.values()))
    data = csv_bytes(list(_SAILWAVE), rows)
    try:
        # Sailwave reads the Windows code page, and takes a byte order mark for part of a heading.
        return data.decode("utf-8-sig").encode("cp1252")
    except UnicodeEncodeError:
        return data


EXPORTS = {
    "entries.csv": as_csv,
    "entries.xlsx": as_xlsx,
    "register.pdf": as_register,
    "sailwave.csv": for_sailwave,
}

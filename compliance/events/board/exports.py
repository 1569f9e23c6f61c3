"""The board as a file: a spreadsheet, the register for the wall, or a list for Sailwave."""

from collections.abc import Iterable

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from compliance.events.board.queries import VERDICTS, by_name
from compliance.events.board.spreadsheets import csv_bytes, xlsx_bytes
from compliance.events.models import Entry, Event, Status
from compliance.events.roles import flags_shown
from reports.register import render_register
from rules.document.model import BALLASTS


def _row(entry: Entry) -> dict[str, str]:
    return {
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


def _columns(entries: Iterable[Entry], headings: list[str]) -> list[list[str]]:
    return [[row[heading] for heading in headings] for row in map(_row, entries)]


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
        rows=_columns(by_name(entries), _REGISTER),
        specimen=settings.DEMO,
        **event.scope,
    )


def for_sailwave(event: Event, entries: QuerySet[Entry]) -> bytes:
    rows = _columns(by_name(entries.filter(status=Status.ACCEPTED)), list(_SAILWAVE.values()))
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

"""Comparing an entry with its row in an entry list, and with its row in the list before.

A list changes only what it has itself changed, and only where no one has corrected it here.
"""

from collections.abc import Collection
from dataclasses import dataclass, field

from boats.importers.entries import EntryRow
from compliance.events.audit.trail import DIVISION_CHANGED
from compliance.events.models import AuditRecord, Division, Entry, Event, Match, Verification
from compliance.events.setup.list_layout import word_key
from rules.document.keys import FACTS
from rules.document.model import BALLASTS

OF_BOAT = ("name", "sail_number", "design", "ballast")
_LABELS = {key: FACTS[key].label for key in OF_BOAT} | {"owner_name": "Owner", "email": "Email"}

# Each field's value here, and its value in the list.
Differences = dict[str, tuple[str, str]]


@dataclass
class Comparison:
    changes: Differences = field(default_factory=dict)
    # The differences that stay as they are, unless an official asks for the list's values.
    kept: Differences = field(default_factory=dict)
    # Whether the list has a new word for the boat's division, which no one has explained yet.
    needs_division: bool = False


class Comparer:
    """Compares an event's entries with their rows, after three queries for all of them."""

    def __init__(self, event: Event) -> None:
        moves = AuditRecord.objects.filter(
            entry__event=event, action__in=("revised", "reopened"), text__contains=DIVISION_CHANGED
        )
        self._moved = set(moves.values_list("entry", flat=True))
        ballasts = Verification.objects.filter(entry__event=event, key="ballast")
        self._with_ballast_confirmed = set(ballasts.values_list("entry", flat=True))
        matches = Match.objects.filter(entry__event=event).exclude(listed=None)
        self._from_listings = {
            (pk, name, value)
            for pk, *values in matches.values_list(
                "entry", "listed__name", "listed__sail_number", "listed__design"
            )
            for name, value in zip(("name", "sail_number", "design"), values, strict=True)
        }

    def compare(self, entry: Entry, row: EntryRow, division: Division | None) -> Comparison:
        found = Comparison()
        contact = {"owner_name": entry.contact_name, "email": entry.contact_email}
        values = entry.revision.facts | contact
        # An owner who has claimed the boat keeps its data.
        for name in () if entry.boat.owner_id else _LABELS:
            held, new, last = values.get(name, ""), getattr(row, name), entry.listed_as.get(name)
            if new and new != held:
                is_kept = new == last or self._is_corrected(entry, name, held)
                (found.kept if is_kept else found.changes)[name] = (held, new)
        is_news = _has_new_division(entry, row, division)
        if division is None:
            found.needs_division = is_news
        elif division != entry.division and _speaks_of_division(entry, row):
            moves = is_news and not self._was_moved(entry)
            differences = found.changes if moves else found.kept
            differences["division"] = (entry.division.name, division.name)
        return found

    def _is_corrected(self, entry: Entry, name: str, held: str) -> bool:
        if name == "ballast" and entry.pk in self._with_ballast_confirmed:
            return True
        if last := entry.listed_as.get(name):
            return bool(held != last)
        return bool(held) and (entry.pk, name, held) not in self._from_listings

    def _was_moved(self, entry: Entry) -> bool:
        if last := entry.listed_as.get("division"):
            return bool(str(entry.division_id) != last)
        # No list has placed the entry, or release 0.1.0 forgot where one did.
        return entry.pk in self._moved


def _speaks_of_division(entry: Entry, row: EntryRow) -> bool:
    """Whether the row places the boat. A blank overrules neither the owner nor an earlier word."""
    return bool(row.division) or entry.listed_as.get("division_word") == ""


def _has_new_division(entry: Entry, row: EntryRow, division: Division | None) -> bool:
    if not row.division:
        return False
    if "division_word" in entry.listed_as:
        return word_key(row.division) != word_key(entry.listed_as["division_word"])
    # Release 0.1.0 kept only the division that the word stood for.
    return division is None or str(division.pk) != entry.listed_as.get("division")


def as_listed(
    row: EntryRow,
    division: Division | None,
    entry: Entry | None = None,
    changed: Collection[str] = (),
) -> dict[str, str]:
    """What to remember of the row. An empty cell takes back nothing that an earlier list gave."""
    last: dict[str, str] = entry.listed_as if entry else {}
    cells = {name: getattr(row, name) or last.get(name, "") for name in (*_LABELS, "keel")}
    # These two find the entry in the next list, so they are kept just as the row has them.
    cells |= {"name": row.name, "sail_number": row.sail_number}
    placed = {"division": str(division.pk), "division_word": row.division} if division else {}
    if entry and division and "division" not in changed:
        if not _speaks_of_division(entry, row):
            placed = {}
        elif division != entry.division and not _has_new_division(entry, row, division):
            # The word may now stand for another division, but the list has not put the boat there.
            del placed["division"]
    return {"division": ""} | last | cells | placed


def in_words(name: str, *values: str) -> tuple[str, ...]:
    """A field's label, and these values of it as a page shows them."""
    shown = (BALLASTS.get(value, value) if name == "ballast" else value for value in values)
    return _LABELS.get(name, "Division"), *(value or "none" for value in shown)

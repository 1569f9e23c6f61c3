"""Reading and writing the rows of many entries with a few queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from django.db.models import Model

from compliance.events.models import Entry, Match, Verification

T = TypeVar("T")
Row = TypeVar("Row", Match, Verification)

# A larger batch saves queries, but loses as much time to the garbage collector.
BATCH_SIZE = 30


def batches(rows: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(rows)
    while batch := list(islice(rest, BATCH_SIZE)):
        yield batch


def _by_entry(rows: Iterable[Row]) -> defaultdict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.entry_id].append(row)
    return grouped


def matches_of(entries: Sequence[Entry]) -> defaultdict[int, list[Match]]:
    matches = Match.objects.filter(entry__in=[entry.pk for entry in entries]).order_by("pk")
    return _by_entry(matches.select_related("listed__listing__uploaded_by", "replaced"))


def verifications_of(entries: Sequence[Entry]) -> defaultdict[int, list[Verification]]:
    verifications = Verification.objects.filter(entry__in=[entry.pk for entry in entries])
    return _by_entry(verifications.select_related("by").order_by("pk"))


def save_all(rows: Sequence[Model]) -> None:
    """Save rows of one model, new or not. `bulk_update` is no quicker than saving each."""
    if len(rows) == 1:
        rows[0].save()
    elif rows:
        model = type(rows[0])
        fields = [field.name for field in model._meta.concrete_fields if not field.primary_key]
        model._default_manager.bulk_create(
            rows, update_conflicts=True, unique_fields=["pk"], update_fields=fields
        )

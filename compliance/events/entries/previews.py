"""What a change would do to entries, found by making it and rolling it back."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from compliance.events.audit.trail import REOPENED
from compliance.events.models import AuditRecord, Entry, Event, Stage, Status
from compliance.site.stale_pages import Stale

_WATCHED = ("pk", "name", "sail_number", "verdict", "status", "stage", "summary", "certificate")
_TELLING = ("verdict", "stage", "certificate")


@dataclass(frozen=True)
class Effect:
    entry_id: int
    name: str
    sail_number: str
    event: str
    verdict_before: str
    verdict_after: str
    summary: str
    loses_acceptance: bool
    loses_certificate: bool
    needs_reissue: bool
    needs_match: bool
    details: list[str]


def entries_reached_by(event: Event) -> QuerySet[Entry]:
    """The event's entries, and its boats' others in the club, which its certificates may verify."""
    return Entry.objects.filter(event__club=event.club_id, boat__in=event.entries.values("boat"))


def preview(entries: QuerySet[Entry], change: Callable[[], object]) -> list[Effect]:
    """The entries that the change affects, the gravest first. Nothing is kept or sent."""
    with transaction.atomic():
        effects = _effects_of(entries, change)
        transaction.set_rollback(True)
    return effects


@transaction.atomic
def confirm(entries: QuerySet[Entry], change: Callable[[], object], seen: str | None) -> None:
    """Make the change, unless its effects are no longer those whose fingerprint is `seen`."""
    if seen is None:
        change()
    elif fingerprint(effects := _effects_of(entries, change)) != seen:
        raise Stale(
            f"The entries have changed since that preview, and this would now change "
            f"{len(effects)} of them. Nothing was saved. Look again first."
        )


def _effects_of(entries: QuerySet[Entry], change: Callable[[], object]) -> list[Effect]:
    def snapshot() -> dict[int, dict[str, Any]]:
        return {row["pk"]: row for row in entries.order_by("pk").values(*_WATCHED, "event__name")}

    last_record = AuditRecord.objects.values_list("pk", flat=True).first() or 0
    before = snapshot()
    change()
    after = snapshot()
    details: dict[int | None, list[str]] = {}
    actions = ("revised", "reopened", "lapsed")
    records = AuditRecord.objects.filter(pk__gt=last_record, action__in=actions)
    for record in records.order_by("pk"):
        details.setdefault(record.entry_id, []).append(record.text.removeprefix(REOPENED))
    effects = [
        _effect(old, after[pk], details.get(pk, []))
        for pk, old in before.items()
        if pk in details or any(old[name] != after[pk][name] for name in _TELLING)
    ]
    return sorted(
        effects,
        key=lambda effect: (
            not effect.loses_acceptance,
            effect.verdict_before == effect.verdict_after,
            effect.name.casefold(),
        ),
    )


def fingerprint(effects: Sequence[object]) -> str:
    """Hash the effects, to tie a confirmation to the very preview that was shown."""
    return hashlib.sha256(repr(effects).encode()).hexdigest()[:20]


def _effect(old: dict[str, Any], new: dict[str, Any], details: list[str]) -> Effect:
    return Effect(
        entry_id=old["pk"],
        name=old["name"],
        sail_number=old["sail_number"],
        event=old["event__name"],
        verdict_before=old["verdict"],
        verdict_after=new["verdict"],
        summary=new["summary"],
        loses_acceptance=old["status"] == Status.ACCEPTED != new["status"],
        loses_certificate=bool(old["certificate"] and not new["certificate"]),
        needs_reissue=(old["stage"], new["stage"]) == (Stage.CERTIFIED, Stage.ACCEPTED),
        needs_match=old["stage"] != Stage.MATCH == new["stage"],
        details=details,
    )

"""Moving divisions from older versions of a rulebook to a newer one."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.entries.previews import Effect, fingerprint, preview
from compliance.events.models import Division, Entry, RulesVersion, Status
from compliance.events.roles import OFFICIALS, require
from compliance.events.setup import events
from compliance.rulebooks.history import record
from compliance.rulebooks.versions import locked, stamp
from rules.club import category_choices


class PreviewOutdated(Refused):
    """Applying would now do something other than what the user was shown."""


@dataclass(frozen=True)
class Offer:
    division: Division
    keeps_category: bool


@dataclass(frozen=True)
class Plan:
    divisions: list[Division]
    effects: list[Effect]
    # Covers the rules and the divisions too: either can change and leave the effects the same.
    seen: str


def offers(version: RulesVersion) -> list[Offer]:
    """The divisions that use an older version, in events that are not over."""
    book = version.book
    categories = {id.lower() for id in category_choices(book.base, book.categories)}
    behind = Division.objects.filter(
        own_rules__rules=version.rules_id,
        own_rules__number__lt=version.number,
        event__ends_on__gte=timezone.localdate(),
    )
    return [
        Offer(division, division.category.lower() in categories)
        for division in behind.select_related("event", "own_rules").order_by("event", "pk")
    ]


@transaction.atomic
def plan(version: RulesVersion, division_ids: Collection[int], *, by: User) -> Plan:
    """Preview what applying the version would do. Nothing is kept."""
    require(by, version.rules.club_id, OFFICIALS)
    version = locked(version)
    divisions = _chosen(version, division_ids)
    entries = Entry.objects.filter(division__in=divisions).exclude(status=Status.WITHDRAWN)
    effects = preview(entries.order_by("pk"), lambda: _move(divisions, version, by))
    moves = [f"{each.pk}/{each.own_rules_id}/{each.category}" for each in divisions]
    return Plan(divisions, effects, " ".join([stamp(version), fingerprint(effects), *moves]))


@transaction.atomic
def apply(version: RulesVersion, division_ids: Collection[int], *, by: User, seen: str) -> Plan:
    """Move the divisions to this version. `seen` comes from the plan that the user was shown."""
    planned = plan(version, division_ids, by=by)
    if planned.seen != seen:
        raise PreviewOutdated(
            "The entries or the rules have changed since that preview, so nothing was applied. "
            "This is what would happen now."
        )
    version = locked(version)
    _move(planned.divisions, version, by)
    names = ", ".join(f"{division} of {division.event}" for division in planned.divisions)
    record(version.rules, by, f"Applied {version}, to {names}.")
    return planned


def _chosen(version: RulesVersion, division_ids: Collection[int]) -> list[Division]:
    if not division_ids:
        raise Refused("Tick at least one division.")
    chosen = [offer for offer in offers(version) if offer.division.pk in division_ids]
    if len(chosen) != len(set(division_ids)):
        raise Refused(
            "One of those divisions no longer uses an older version, or its event is over."
        )
    for offer in chosen:
        if not offer.keeps_category:
            division = offer.division
            raise Refused(
                f"Version {version.number} has no {division.category_label}. "
                f"Choose another category in the settings of {division}."
            )
    return [offer.division for offer in chosen]


def _move(divisions: list[Division], version: RulesVersion, by: User) -> None:
    for division in divisions:
        events.save_division(division.event, {"own_rules": version}, by=by, division=division)

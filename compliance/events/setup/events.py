"""Setting up events and their divisions."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from django.db import transaction
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries.declarations import lapse_reworded
from compliance.events.entries.locking import reload_division
from compliance.events.entries.page_stamps import DIVISION, EVENT
from compliance.events.entries.reassessment import lapse_dispensations, refresh_all
from compliance.events.models import Club, Division, Event, RulesVersion
from compliance.events.roles import OFFICIALS, all_entries, require
from compliance.events.setup.list_layout import forget_word
from rules import RulesError

EVENT_FIELDS = ("name", "starts_on", "ends_on", "closes_on", "publishes_accepted")
DIVISION_FIELDS = ("name", "built_in", "own_rules", "category", "accept_screening_value")
YEARS = range(2000, 2100)


def date_problems(fields: Mapping[str, Any]) -> dict[str, str]:
    """What is wrong with an event's dates, by field."""
    starts_on, ends_on, closes_on = map(fields.get, ("starts_on", "ends_on", "closes_on"))
    days = {"starts_on": starts_on, "ends_on": ends_on, "closes_on": closes_on}
    problems = {
        name: f"The year {day.year:04} looks mistyped. Give one from {YEARS[0]} to {YEARS[-1]}."
        for name, day in days.items()
        if day and day.year not in YEARS
    }
    if problems:
        return problems
    if starts_on and ends_on and ends_on < starts_on:
        problems["ends_on"] = "The event cannot end before it starts."
    if closes_on and ends_on and closes_on > ends_on:
        problems["closes_on"] = "Entries cannot close after the event has ended."
    return problems


def _assign(row: Event | Division, fields: Mapping[str, Any], names: tuple[str, ...]) -> None:
    for name in names:
        if name in fields:
            setattr(row, name, fields[name])


@transaction.atomic
def save_event(
    club: Club,
    fields: Mapping[str, Any],
    *,
    by: User,
    event: Event | None = None,
    opened: str | None = None,
) -> Event:
    """Create an event, or change one and reassess its entries."""
    require(by, club.pk, OFFICIALS)
    verb = "Changed" if event else "Created"
    event = Event.objects.select_for_update().get(pk=event.pk) if event else Event(club=club)
    EVENT.check(event, opened)
    was_over = bool(event.pk) and event.is_over
    _assign(event, fields, EVENT_FIELDS)
    if problems := date_problems(vars(event)):
        raise Refused(" ".join(dict.fromkeys(problems.values())))
    if was_over and not event.is_over and event.entries.exists():
        # Its entries stopped following their boats when it ended.
        raise Refused(f"{event} is over. Copy it to run it again.")
    if event.pk and event.is_over and not was_over and event.entries.exists():
        # A mistyped year would freeze its entries for good, with their certificates still valid.
        raise Refused(f"{event} has entries, so its last day cannot be moved to before today.")
    event.save()
    log(club, by, "event", f"{verb} {event}, {event.dates}.")
    refresh_all(all_entries().filter(event=event), by)
    return event


@transaction.atomic
def save_division(
    event: Event,
    fields: Mapping[str, Any],
    *,
    by: User,
    division: Division | None = None,
    opened: str | None = None,
) -> Division:
    """Create a division, or change one and reassess its entries."""
    require(by, event.club_id, OFFICIALS)
    verb = "Changed" if division else "Added"
    if division:
        division = reload_division(division)
        DIVISION.check(division, opened)
        if event.is_over and division.entries.exists():
            raise Refused(f"{event} is over, so its rules no longer change.")
    division = division or Division(event=event)
    before = copy(division)
    _assign(division, fields, DIVISION_FIELDS)
    if event.divisions.exclude(pk=division.pk).filter(name__iexact=division.name).exists():
        raise Refused(f"{event} already has a division named {division}.")
    if division.own_rules:
        division.built_in = ""
        division.own_rules = _frozen(division.own_rules, event.club_id)
    try:
        division.category = division.rulebook.category_id(division.category)
    except RulesError as error:
        raise Refused(str(error)) from None
    division.save()
    if division.name != before.name:
        forget_word(event, division.name)
    screening = ", accepting the screening value" if division.accept_screening_value else ""
    rules = f"{division.rules_in_words}{screening}"
    log(event.club, by, "division", f"{verb} {division} of {event}: {rules}.")
    entries = all_entries().filter(division=division)
    lapse_reworded(entries.exclude(declared=[]), before.own_rules, division.own_rules, by)
    lapse_dispensations(entries.exclude(dispensation=None), before, division, by)
    refresh_all(entries, by)
    return division


def _frozen(version: RulesVersion, club_id: int) -> RulesVersion:
    version = RulesVersion.objects.select_for_update().get(pk=version.pk)
    if version.rules.club_id != club_id:
        raise Refused("That rulebook belongs to another club.")
    if version.frozen_at is None:
        version.frozen_at = timezone.now()
        version.save(update_fields=["frozen_at"])
    return version


@transaction.atomic
def remove_division(division: Division, *, by: User, opened: str | None = None) -> None:
    require(by, division.event.club_id, OFFICIALS)
    DIVISION.check(reload_division(division), opened)
    if division.entries.exists():
        raise Refused(f"{division} has entries. Move them to another division first.")
    log(division.event.club, by, "division", f"Removed {division} from {division.event}.")
    division.delete()


@transaction.atomic
def copy_event(original: Event, fields: Mapping[str, Any], *, by: User) -> Event:
    """Copy an event's divisions and rules to new dates, with no entries."""
    event = save_event(original.club, fields, by=by)
    for division in original.divisions.all():
        save_division(event, {name: getattr(division, name) for name in DIVISION_FIELDS}, by=by)
    return event

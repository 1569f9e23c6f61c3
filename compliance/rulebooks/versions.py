"""Making, changing and deleting versions. One that a division has used never changes."""

import hashlib
from itertools import count
from typing import Any

from django.db import transaction
from django.utils import timezone

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.models import Club, ClubRules, RulesVersion
from compliance.events.roles import OFFICIALS, require
from compliance.rulebooks.history import difference, record
from rules.club import ClubRulebook, RulebookError, dump_rulebook, read_rulebook

# Leaves room for a number within the 120 characters of a title.
_LONGEST_STEM = 112


class Stale(Refused):
    """Someone has saved since the user opened the page."""

    def __init__(self, version: RulesVersion) -> None:
        super().__init__(f"{version.saved_by.name} saved this rulebook after you opened it.")
        self.version = version


class TitleTaken(Refused):
    """A certificate names its rulebook by title and version, so two may not share a title."""


def stamp(version: RulesVersion) -> str:
    """A digest of a version's text, which ties a form to the very text that it showed."""
    return hashlib.sha256(version.source.encode()).hexdigest()[:20]


def newest(rules: ClubRules) -> RulesVersion:
    return rules.versions.latest("number")


def locked(version: RulesVersion) -> RulesVersion:
    """Read the version again and lock it, so that no division freezes it in this transaction."""
    held = RulesVersion.objects.select_for_update().filter(pk=version.pk).first()
    if held is None:
        raise Refused("Someone has deleted this version.")
    return held


@transaction.atomic
def create(club: Club, book: ClubRulebook, *, by: User, origin: str) -> RulesVersion:
    """Create a rulebook. A title that the club already uses gains a number."""
    require(by, club.pk, OFFICIALS)
    _lock(club)
    taken = _titles(club)
    if book.title.casefold() in taken:
        titles = (f"{book.title[:_LONGEST_STEM]} ({number})" for number in count(2))
        book = _with(book, title=next(t for t in titles if t.casefold() not in taken))
    rules = ClubRules.objects.create(club=club)
    version = rules.versions.create(number=book.version, source=dump_rulebook(book), saved_by=by)
    unconfirmed = "" if book.confirmed else " It is not confirmed."
    record(rules, by, f"Created {version}, from {origin}.{unconfirmed}")
    return version


def identical_version(club: Club, book: ClubRulebook) -> RulesVersion | None:
    """The club's version that is this very rulebook, if it has one."""
    return next((v for v in RulesVersion.objects.filter(rules__club=club) if v.book == book), None)


def copy(version: RulesVersion, *, by: User) -> RulesVersion:
    return create(version.rules.club, _with(version.book, version=1), by=by, origin=str(version))


@transaction.atomic
def save(rules: ClubRules, book: ClubRulebook, *, by: User, opened: str) -> RulesVersion:
    """Change the newest version, or follow it with another if it is frozen. No entry changes.

    `opened` is the `stamp` of the version that the user began from.
    """
    require(by, rules.club_id, OFFICIALS)
    _lock(rules.club)
    version = locked(newest(rules))
    held = version.book
    # Only `confirm` confirms, because it records who did.
    book = _with(book, version=version.number, confirmed=held.confirmed)
    # Before the stamp, so that a second click on Save is no clash with the first.
    if book == held:
        return version
    if stamp(version) != opened:
        raise Stale(version)
    if book.title.casefold() in _titles(rules.club, besides=rules):
        raise TitleTaken("Another of the club’s rulebooks has this title.")
    verb = "Changed"
    if version.frozen_at:
        verb, version = "Created", RulesVersion(rules=rules, number=version.number + 1)
        book = _with(book, version=version.number)
    _store(version, book, by)
    record(rules, by, "\n".join([f"{verb} {version}.", *difference(held, book).lines()]))
    return version


@transaction.atomic
def confirm(version: RulesVersion, *, by: User, opened: str) -> None:
    """Record an organiser's word that second-hand limits agree with the current text."""
    require(by, version.rules.club_id, OFFICIALS)
    version = locked(version)
    if version.book.confirmed:
        return
    if stamp(version) != opened:
        raise Stale(version)
    _store(version, _with(version.book, confirmed=True), by)
    text = f"{by.name} compared {version}, with the current text of the rules, and confirmed it."
    record(version.rules, by, text)


@transaction.atomic
def delete(version: RulesVersion, *, by: User, opened: str | None = None) -> None:
    """Delete a version that no division has used. A rulebook goes with its last version."""
    rules = version.rules
    require(by, rules.club_id, OFFICIALS)
    _lock(rules.club)
    version = locked(version)
    if version.frozen_at:
        raise Refused(f"A division has used {version}, so it is kept for good.")
    if opened not in (None, stamp(version)):
        raise Stale(version)
    record(rules, by, f"Deleted {version}, which no division had used.")
    version.delete()
    ClubRules.objects.filter(pk=rules.pk, versions=None).delete()


def _lock(club: Club) -> None:
    Club.objects.select_for_update().get(pk=club.pk)


def _titles(club: Club, besides: ClubRules | None = None) -> set[str]:
    versions = RulesVersion.objects.filter(rules__club=club)
    if besides:
        versions = versions.exclude(rules=besides)
    return {version.book.title.casefold() for version in versions}


def _with(book: ClubRulebook, **changes: Any) -> ClubRulebook:
    try:
        return read_rulebook(book.model_dump() | changes)
    except RulebookError as error:
        raise Refused(str(error)) from None


def _store(version: RulesVersion, book: ClubRulebook, by: User) -> None:
    version.source, version.saved_by, version.saved_at = dump_rulebook(book), by, timezone.now()
    version.save()

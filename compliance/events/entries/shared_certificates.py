"""Flagging a certificate that two boats use, on both of their entries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.utils import timezone

from boats.flags import Kind
from boats.flags.certificates import Boat, Use, numbers_of, shared
from boats.listings import OWN_SECTION
from boats.models import Revision
from compliance.events.entries.flags import StoredFlag, set_flags, stored
from compliance.events.entries.readiness import Readiness
from compliance.events.models import CertificateUse, Entry, Status
from compliance.events.models.bulk import batches

# The key of a certificate number, and the number itself or the hash of the certificate's file.
Mark = tuple[str, str]

_FILE = "file:"


def flag_shared(club_id: int, standings: Sequence[Readiness]) -> None:
    """Add these entries' flags, to be saved next, and bring the club's other entries into line."""
    entries = {standing.entry.pk: standing.entry for standing in standings}
    marks = _marks(standings)
    given_up = _record(marks)
    uses = _uses(club_id, given_up.union(*marks.values()), entries)
    for pk, entry in entries.items():
        set_flags(entry, [*_flags(entry, marks[pk], uses), *entry.flags])
    others = {use.entry for group in uses.values() for use in group} - entries.keys()
    for batch in batches(sorted(others)):
        _flag_others(club_id, batch, entries)


def _flag_others(club_id: int, ids: list[int], unsaved: dict[int, Entry]) -> None:
    marks = _recorded(ids)
    uses = _uses(club_id, set().union(*marks.values()), unsaved)
    others = Entry.objects.filter(pk__in=ids, event__ends_on__gte=timezone.localdate())
    needed = ("name", "sail_number", "flags", "event__name", "event__starts_on")
    for entry in others.select_related("event").only(*needed).select_for_update(of=["self"]):
        before = entry.flags
        kept = [flag for flag in before if flag["kind"] != Kind.SHARED]
        set_flags(entry, [*_flags(entry, marks[entry.pk], uses), *kept])
        if entry.flags != before:
            entry.save(update_fields=["flags", "risk"])


def _flags(entry: Entry, marks: set[Mark], uses: dict[Mark, list[Use]]) -> Iterable[StoredFlag]:
    by_key = {}
    # Where both the number and the file are shared, the number says it.
    for key, mark in sorted(marks, key=lambda mark: (not mark[1].startswith(_FILE), mark)):
        group, as_file = uses[key, mark], mark.startswith(_FILE)
        if len(group) > 1 and (flag := shared(key, _use(entry), group, as_file=as_file)):
            by_key[key] = stored(flag)
    return by_key.values()


def _use(entry: Entry) -> Use:
    boat, event = Boat.named(entry.name, entry.sail_number), entry.event
    return Use(entry.pk, boat, event.pk, event.name, event.starts_on)


def _marks(standings: Sequence[Readiness]) -> dict[int, set[Mark]]:
    revisions = [standing.entry.revision_id for standing in standings]
    attached = Revision.evidence.through.objects.filter(
        revision__in=revisions, evidence__kind__in=list(OWN_SECTION)
    )
    files = defaultdict(set)
    for revision, kind, sha256 in attached.values_list(
        "revision", "evidence__kind", "evidence__sha256"
    ):
        files[revision].add((f"{OWN_SECTION[kind]}certificate_number", _FILE + sha256))
    marks: dict[int, set[Mark]] = {standing.entry.pk: set() for standing in standings}
    for standing in standings:
        if (entry := standing.entry).status != Status.WITHDRAWN:
            papers = (standing.facts, *standing.listed_facts.values())
            marks[entry.pk] = files[entry.revision_id].union(*map(numbers_of, papers))
    return marks


def _recorded(ids: Collection[int]) -> defaultdict[int, set[Mark]]:
    marks = defaultdict(set)
    rows = CertificateUse.objects.filter(entry__in=ids)
    for entry, key, mark in rows.values_list("entry", "key", "mark"):
        marks[entry].add((key, mark))
    return marks


def _record(marks: dict[int, set[Mark]]) -> set[Mark]:
    """Store each entry's marks, and give those that any of them had before."""
    before = _recorded(marks.keys())
    changed = [pk for pk in marks if marks[pk] != before[pk]]
    if outdated := [pk for pk in changed if before[pk]]:
        CertificateUse.objects.filter(entry__in=outdated).delete()
    CertificateUse.objects.bulk_create(
        CertificateUse(entry_id=pk, key=key, mark=mark) for pk in changed for key, mark in marks[pk]
    )
    return set().union(*before.values())


def _uses(club_id: int, marks: set[Mark], unsaved: dict[int, Entry]) -> dict[Mark, list[Use]]:
    """Who uses each, in this club alone."""
    uses: dict[Mark, list[Use]] = {mark: [] for mark in marks}
    if not marks:
        return uses
    # The club is picked out below: given it, SQLite would start from all of the club's entries.
    rows = CertificateUse.objects.filter(mark__in={mark for _, mark in marks}).order_by("entry")
    of_entry = ("name", "sail_number", "event", "event__name", "event__starts_on")
    for club, key, mark, pk, name, sail_number, *event in rows.values_list(
        "entry__event__club", "key", "mark", "entry", *(f"entry__{name}" for name in of_entry)
    ):
        if club == club_id and (key, mark) in uses:
            use = _use(unsaved[pk]) if pk in unsaved else None
            uses[key, mark].append(use or Use(pk, Boat.named(name, sail_number), *event))
    return uses

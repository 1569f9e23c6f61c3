"""Flagging a certificate that two boats use, on both of their entries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.utils import timezone

from boats.flags import Kind
from boats.flags.certificates import Boat, Use, numbers_of, shared
from boats.models import Revision
from boats.ratings.listings import OWN_SECTION
from compliance.events.entries.flags import StoredFlag, set_flags, stored
from compliance.events.entries.readiness import Readiness
from compliance.events.models import CertificateUse, Entry, Status
from compliance.events.models.bulk import batches

# The key of a certificate number, and the number itself or the hash of the certificate's file.
Identifier = tuple[str, str]
Uses = dict[Identifier, list[Use]]

_FILE = "file:"


def flag_shared(club_id: int, assessed: Sequence[Readiness]) -> None:
    """Flag these entries, which the caller saves, and update the club's other entries to match."""
    entries = {readiness.entry.pk: readiness.entry for readiness in assessed}
    identifiers = _identifiers(assessed)
    given_up = _record(identifiers)
    uses = _uses(club_id, given_up.union(*identifiers.values()), entries)
    for pk, entry in entries.items():
        set_flags(entry, [*_flags(entry, identifiers[pk], uses), *entry.flags])
    others = {use.entry for group in uses.values() for use in group} - entries.keys()
    for batch in batches(sorted(others)):
        _flag_others(club_id, batch, entries)


def _flag_others(club_id: int, ids: list[int], unsaved: dict[int, Entry]) -> None:
    identifiers = _recorded(ids)
    uses = _uses(club_id, set().union(*identifiers.values()), unsaved)
    others = Entry.objects.filter(pk__in=ids, event__ends_on__gte=timezone.localdate())
    needed = ("name", "sail_number", "flags", "event__name", "event__starts_on")
    for entry in others.select_related("event").only(*needed).select_for_update(of=["self"]):
        before = entry.flags
        kept = [flag for flag in before if flag["kind"] != Kind.SHARED]
        set_flags(entry, [*_flags(entry, identifiers[entry.pk], uses), *kept])
        if entry.flags != before:
            entry.save(update_fields=["flags", "risk"])


def _flags(entry: Entry, identifiers: set[Identifier], uses: Uses) -> Iterable[StoredFlag]:
    by_key = {}
    # Where both the number and the file are shared, the number says it.
    for key, value in sorted(identifiers, key=lambda pair: (not pair[1].startswith(_FILE), pair)):
        group, as_file = uses[key, value], value.startswith(_FILE)
        if len(group) > 1 and (flag := shared(key, _use(entry), group, as_file=as_file)):
            by_key[key] = stored(flag)
    return by_key.values()


def _use(entry: Entry) -> Use:
    boat, event = Boat.named(entry.name, entry.sail_number), entry.event
    return Use(entry.pk, boat, event.pk, event.name, event.starts_on)


def _identifiers(assessed: Sequence[Readiness]) -> dict[int, set[Identifier]]:
    revisions = [readiness.entry.revision_id for readiness in assessed]
    attached = Revision.evidence.through.objects.filter(
        revision__in=revisions, evidence__kind__in=list(OWN_SECTION)
    )
    files = defaultdict(set)
    for revision, kind, sha256 in attached.values_list(
        "revision", "evidence__kind", "evidence__sha256"
    ):
        files[revision].add((f"{OWN_SECTION[kind]}certificate_number", _FILE + sha256))
    identifiers: dict[int, set[Identifier]] = {readiness.entry.pk: set() for readiness in assessed}
    for readiness in assessed:
        if (entry := readiness.entry).status != Status.WITHDRAWN:
            papers = (readiness.facts, *readiness.listed_facts.values())
            identifiers[entry.pk] = files[entry.revision_id].union(*map(numbers_of, papers))
    return identifiers


def _recorded(ids: Collection[int]) -> defaultdict[int, set[Identifier]]:
    identifiers = defaultdict(set)
    rows = CertificateUse.objects.filter(entry__in=ids)
    for entry, key, value in rows.values_list("entry", "key", "mark"):
        identifiers[entry].add((key, value))
    return identifiers


def _record(identifiers: dict[int, set[Identifier]]) -> set[Identifier]:
    """Store each entry's identifiers, and give those that any of them had before."""
    before = _recorded(identifiers.keys())
    changed = [pk for pk in identifiers if identifiers[pk] != before[pk]]
    if outdated := [pk for pk in changed if before[pk]]:
        CertificateUse.objects.filter(entry__in=outdated).delete()
    CertificateUse.objects.bulk_create(
        CertificateUse(entry_id=pk, key=key, mark=value)
        for pk in changed
        for key, value in identifiers[pk]
    )
    return set().union(*before.values())


def _uses(club_id: int, identifiers: set[Identifier], unsaved: dict[int, Entry]) -> Uses:
    """Find the entries of this club that use each identifier."""
    uses: Uses = {identifier: [] for identifier in identifiers}
    if not identifiers:
        return uses
    # The club is picked out below: given it, SQLite would start from all of the club's entries.
    rows = CertificateUse.objects.filter(mark__in={value for _, value in identifiers})
    of_entry = ("name", "sail_number", "event", "event__name", "event__starts_on")
    for club, key, value, pk, name, sail_number, *event in rows.order_by("entry").values_list(
        "entry__event__club", "key", "mark", "entry", *(f"entry__{name}" for name in of_entry)
    ):
        if club == club_id and (key, value) in uses:
            use = _use(unsaved[pk]) if pk in unsaved else None
            uses[key, value].append(use or Use(pk, Boat.named(name, sail_number), *event))
    return uses

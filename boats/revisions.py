"""Every change to a boat is a new revision, which `_write_revisions` alone writes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser as User
from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.dispatch import Signal

from boats.errors import Refused
from boats.models import Boat, Evidence, Revision
from boats.papers import section_of
from rules import clean_document
from rules.core.calculated.provenance import FIGURES, SECTION, changed_inputs, with_inputs
from rules.core.units import METRIC
from rules.document.keys import FACTS, flatten, nest, spec_of
from rules.document.moments import following_mass
from rules.document.rows import row_changes

Document = Mapping[str, Any]
# A boat, its next document as `clean_document` gives it, and the ids of the evidence for that.
Change = tuple[Boat, Document, Iterable[int]]
Attachment = Revision.evidence.through

# This announces the `revisions` after a boat's first, inside the transaction that wrote them.
revisions_added = Signal()
NOT_OURS = "Only a hull study marks figures as calculated. Leave out the section “calculated”."


def _write_revisions(changes: Sequence[Change], by: User, note: str) -> list[Revision]:
    """Give each boat, new or locked, its next revision. The queries do not grow with the boats."""
    revisions = Revision.objects.bulk_create(
        Revision(
            boat=boat,
            number=boat.latest.number + 1 if boat.latest else 1,
            document=document,
            created_by_id=by.pk,
            note=note,
        )
        for boat, document, _ in changes
    )
    attachments = []
    for (boat, _, evidence), revision in zip(changes, revisions, strict=True):
        boat.latest = revision
        attachments += [Attachment(revision_id=revision.pk, evidence_id=pk) for pk in evidence]
    Attachment.objects.bulk_create(attachments)
    newest = Revision.objects.filter(boat=OuterRef("pk")).order_by("-number").values("pk")[:1]
    Boat.objects.filter(pk__in=[boat.pk for boat, _, _ in changes]).update(latest=Subquery(newest))
    return revisions


@transaction.atomic
def create_boat(document: Document, *, owner: User | None, by: User, note: str = "") -> Boat:
    """Make a boat with this document as its first revision. Raises DocumentError."""
    if document.get(SECTION):
        raise Refused(NOT_OURS)
    boat = Boat.objects.create(owner_id=owner.pk if owner else None)
    _write_revisions([(boat, _named(document), ())], by, note)
    return boat


def create_unclaimed_boats(documents: Sequence[Document], *, by: User, note: str) -> list[Boat]:
    """Make a boat with no owner for each document, which must come from `clean_document`."""
    boats = Boat.objects.bulk_create(Boat() for _ in documents)
    _write_revisions([(*pair, ()) for pair in zip(boats, documents, strict=True)], by, note)
    return boats


@transaction.atomic
def add_own_boat(document: Mapping[str, Any], *, owner: User, note: str = "") -> Boat:
    """Make a boat, unless the owner has one just like it, as after a second tap on Save."""
    cleaned = _named(document)
    for boat in Boat.objects.filter(owner_id=owner.pk).select_related("latest"):
        if boat.current.document == cleaned:
            return boat
    return create_boat(cleaned, owner=owner, by=owner, note=note)


@transaction.atomic
def revise(
    boat: Boat,
    *,
    by: User,
    document: Mapping[str, Any] | None = None,
    attach: Iterable[Evidence] = (),
    detach: Iterable[Evidence] = (),
    based_on: int | None = None,
    calculated: bool = False,
    note: str = "",
) -> Revision:
    """Revise the boat and give its newest revision, which is the old one if nothing has changed.

    `based_on` is the number of the revision that the user was looking at. `calculated` says that
    the document comes from a hull study, which alone may write that section.
    """
    boat.latest = previous = Boat.objects.select_for_update().get(pk=boat.pk).current
    if document is not None and not calculated:
        document = _with_own_provenance(document, previous)
    document = previous.document if document is None else _named(document)
    held = set(previous.evidence.all())
    evidence = (held | set(attach)) - set(detach)
    if document == previous.document and evidence == held:
        return previous
    if based_on not in (None, previous.number):
        raise Refused("Someone has changed this boat since you opened it.")
    revisions = _write_revisions([(boat, document, [item.pk for item in evidence])], by, note)
    revisions_added.send(Boat, revisions=revisions)
    return boat.current


def revise_unclaimed_boats(
    documents: Mapping[int, Document], *, by: User, note: str
) -> list[Revision]:
    """Give the boats of these ids their cleaned documents, and keep their evidence.

    The caller sends `revisions_added` for the result, once it has saved what it holds in memory.
    """
    boats = Boat.objects.filter(pk__in=documents, owner=None).select_related("latest")
    locked = boats.select_for_update(of=["self"]).order_by("pk")
    changed = [boat for boat in locked if boat.current.document != documents[boat.pk]]
    attached = Attachment.objects.filter(revision__in=[boat.latest_id for boat in changed])
    held = defaultdict(list)
    for revision, evidence in attached.values_list("revision", "evidence"):
        held[revision].append(evidence)
    changes = [(boat, documents[boat.pk], held[boat.current.pk]) for boat in changed]
    return _write_revisions(changes, by, note)


def _with_own_provenance(document: Mapping[str, Any], previous: Revision) -> dict[str, Any]:
    """Keep the calculated section as the boat has held it, so that no edit forges or drops it."""
    source: Revision | None = previous
    if given := document.get(SECTION):
        revisions = Revision.objects.filter(boat=previous.boat_id)
        source = revisions.filter(document__calculated__study=given.get("study", 0)).first()
    if source is None:
        raise Refused(NOT_OURS)
    kept = {**document, SECTION: source.document.get(SECTION)}
    # A study of release 0.1.0 recorded no inputs. They are those that the boat had beside it.
    held, edited = with_inputs(source.facts), flatten(document)
    if any(True for _ in changed_inputs({**edited, FIGURES: held.get(FIGURES, ())})):
        kept[SECTION] = nest(held)[SECTION]
    return kept


def _named(document: Mapping[str, Any]) -> dict[str, Any]:
    cleaned = clean_document(document)
    if not (cleaned.get("name") or cleaned.get("sail_number")):
        raise Refused("A boat needs a name or a sail number.")
    return cleaned


def changed_keys(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    return [key for key in {**after, **before} if before.get(key) != after.get(key)]


def edited_keys(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[str]:
    """The changed keys, less the GZ values that only follow a corrected mass."""
    derived = following_mass(before, after)
    return [key for key in changed_keys(before, after) if key not in derived]


def full_label(key: str) -> str:
    """A fact's label, with its loading condition where it has one."""
    spec = spec_of(key)
    return f"{spec.label}, {spec.section.lower()}" if ".conditions." in key else spec.label


def _label_among_papers(key: str) -> str:
    """A fact's label, with its paper where two papers share one, such as "Test mass"."""
    spec = spec_of(key)
    shared = any(other.label == spec.label and other.key != key for other in FACTS.values())
    if shared and section_of(key) != "iso":
        return f"{spec.label}, {spec.section}"
    return full_label(key)


def describe_changes(
    before: Mapping[str, Any], after: Mapping[str, Any], units: str = METRIC
) -> list[str]:
    """One line for each fact that differs."""
    lines = []
    for key in edited_keys(before, after):
        if key == FIGURES:
            continue
        if spec_of(key).kind == "rows":
            lines += row_changes(key, before.get(key), after.get(key))
            continue
        old, new = (spec_of(key).show(facts.get(key), units) for facts in (before, after))
        if old == new:
            # Feet and pounds are shown rounded, which can hide a small change.
            old, new = (spec_of(key).show(facts.get(key)) for facts in (before, after))
        change = "other points" if old == new else f"{old} → {new}" if key in before else new
        lines.append(f"{_label_among_papers(key)}: {change}")
    return lines

"""Every change to a boat is a new revision."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from django.db import transaction
from django.dispatch import Signal

from boats.errors import Refused
from boats.models import Boat, Evidence, Revision
from boats.papers import section_of
from rules import clean_document
from rules.core.calculated.provenance import MARKS, SECTION, changed_inputs, with_inputs
from rules.core.units import METRIC
from rules.document.keys import FACTS, flatten, nest, spec_of
from rules.document.moments import following_mass
from rules.document.rows import row_changes

if TYPE_CHECKING:
    from django.contrib.auth.base_user import AbstractBaseUser as User

# Sent inside the transaction, with `revision`, for each revision after a boat's first.
revision_added = Signal()
NOT_OURS = "Only a hull study marks figures as calculated. Leave out the section “calculated”."


@transaction.atomic
def create_boat(
    document: Mapping[str, Any], *, owner: "User | None", by: "User", note: str = ""
) -> Boat:
    """Raises DocumentError."""
    if document.get(SECTION):
        raise Refused(NOT_OURS)
    boat = Boat.objects.create(owner_id=owner.pk if owner else None)
    boat.latest = Revision.objects.create(
        boat=boat, number=1, document=_named(document), created_by_id=by.pk, note=note
    )
    boat.save(update_fields=["latest"])
    return boat


@transaction.atomic
def add_own_boat(document: Mapping[str, Any], *, owner: "User", note: str = "") -> Boat:
    """A new boat, unless the owner has one just like it, as after a second tap on Save."""
    cleaned = _named(document)
    for boat in Boat.objects.filter(owner_id=owner.pk).select_related("latest"):
        if boat.current.document == cleaned:
            return boat
    return create_boat(cleaned, owner=owner, by=owner, note=note)


@transaction.atomic
def revise(
    boat: Boat,
    *,
    by: "User",
    document: Mapping[str, Any] | None = None,
    attach: Iterable[Evidence] = (),
    detach: Iterable[Evidence] = (),
    based_on: int | None = None,
    calculated: bool = False,
    note: str = "",
) -> Revision:
    """The boat's newest revision, which is the old one if nothing has changed.

    `based_on` is the number of the revision that the user was looking at. `calculated` says that
    the document comes from a hull study, which alone may write that section.
    """
    previous = Boat.objects.select_for_update().get(pk=boat.pk).current
    if document is not None and not calculated:
        document = _with_own_provenance(document, previous)
    document = previous.document if document is None else _named(document)
    held = set(previous.evidence.all())
    evidence = (held | set(attach)) - set(detach)
    if document == previous.document and evidence == held:
        boat.latest = previous
        return previous
    if based_on not in (None, previous.number):
        raise Refused("Someone has changed this boat since you opened it.")
    boat.latest = revision = Revision.objects.create(
        boat=boat, number=previous.number + 1, document=document, created_by_id=by.pk, note=note
    )
    revision.evidence.add(*evidence)
    boat.save(update_fields=["latest"])
    revision_added.send(Boat, revision=revision)
    return revision


def _with_own_provenance(document: Mapping[str, Any], previous: Revision) -> dict[str, Any]:
    """The section as this boat has held it, so that no edit forges a mark or takes one off."""
    source: Revision | None = previous
    if given := document.get(SECTION):
        revisions = Revision.objects.filter(boat=previous.boat_id)
        source = revisions.filter(document__calculated__study=given.get("study", 0)).first()
    if source is None:
        raise Refused(NOT_OURS)
    kept = {**document, SECTION: source.document.get(SECTION)}
    # A study of release 0.1.0 recorded no inputs. They are those that the boat had beside it.
    held, edited = with_inputs(source.facts), flatten(document)
    if any(True for _ in changed_inputs({**edited, MARKS: held.get(MARKS, ())})):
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
    """The changed keys, less the levers that only follow a corrected mass."""
    derived = following_mass(before, after)
    return [key for key in changed_keys(before, after) if key not in derived]


def full_label(key: str) -> str:
    """A fact's label, with its loading condition where it has one."""
    spec = spec_of(key)
    return f"{spec.label}, {spec.section.lower()}" if ".conditions." in key else spec.label


def _label_among_papers(key: str) -> str:
    """Two papers can each have a "Test mass" or a "Certificate number"."""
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
        if key == MARKS:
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

"""Drafts of the ISO questionnaire. Each holds only its user's changes, to fit later revisions."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser as User
from django.db import transaction

from boats.models import Boat, IsoDraft, Revision
from boats.revisions import describe_changes, edited_keys, revise
from rules import DocumentError, clean_document
from rules.core.calculated.provenance import is_provenance
from rules.core.errors import Problem
from rules.document.keys import flatten, nest


def draft_of(boat: Boat, user: User) -> IsoDraft:
    """The user's draft for a boat. A new one is not stored until something is saved in it."""
    found = boat.iso_drafts.filter(user_id=user.pk).first()
    return found or IsoDraft(boat=boat, user_id=user.pk, base=boat.current, units=boat.units)


def apply_draft(draft: IsoDraft, revision: Revision) -> dict[str, Any]:
    facts = revision.facts | {key: given for key, (_, given) in draft.changes.items()}
    return nest({key: value for key, value in facts.items() if value is not None})


def clashes(draft: IsoDraft, revision: Revision) -> tuple[Problem, ...]:
    """Why the draft and this revision cannot both be true."""
    try:
        clean_document(apply_draft(draft, revision))
    except DocumentError as error:
        return error.problems
    return ()


def base_revision(draft: IsoDraft, *wanted: Revision | None) -> Revision:
    """The first of these revisions that the draft fits, or else the last one that it did."""
    return next((each for each in wanted if each and not clashes(draft, each)), draft.base)


def overwritten_changes(draft: IsoDraft, revision: Revision) -> list[str]:
    """A line for each fact that has been revised meanwhile, and that the draft would replace."""
    keys = [key for key, pair in draft.changes.items() if revision.facts.get(key) not in pair]
    ours = flatten(apply_draft(draft, revision))
    before, after = ({k: facts[k] for k in keys if k in facts} for facts in (revision.facts, ours))
    return describe_changes(before, after)


def record(draft: IsoDraft, seen: Revision, document: Mapping[str, Any]) -> None:
    """Note how `document` differs from the draft as it lay over `seen`."""
    facts = flatten(document)
    for key in edited_keys(flatten(apply_draft(draft, seen)), facts):
        # A hull study's provenance lapses by itself, and a later study's must not be overwritten.
        if is_provenance(key):
            continue
        draft.changes[key] = [seen.facts.get(key), facts.get(key)]
        if seen.facts.get(key) == facts.get(key):
            del draft.changes[key]
    draft.base = seen


def store(draft: IsoDraft) -> None:
    """Save a draft, even if a first tap on the button has just made its row."""
    names = ("base", "changes", "option", "category", "units", "steps_done")
    values = {name: getattr(draft, name) for name in names}
    IsoDraft.objects.update_or_create(boat=draft.boat, user_id=draft.user_id, defaults=values)


def discard(draft: IsoDraft) -> None:
    draft.boat.iso_drafts.filter(user_id=draft.user_id).delete()


@transaction.atomic
def finish(draft: IsoDraft, *, based_on: int) -> Revision:
    """Make a draft a revision. Raises Refused if `based_on` is old, or DocumentError on a clash."""
    document = apply_draft(draft, draft.boat.current)
    revision = revise(
        draft.boat, by=draft.user, document=document, based_on=based_on, note="ISO 12217-2 forms"
    )
    discard(draft)
    return revision

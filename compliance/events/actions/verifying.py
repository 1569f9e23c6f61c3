"""What officials do with figures: verify them, take that back, and give the kind of ballast.

`revision` is always the id of the revision that they saw, and `opened` the entry's stamp then.
"""

from collections.abc import Iterable

from django.db import transaction

from boats.errors import Refused
from boats.models import Evidence
from boats.papers import SECTIONS, section_of
from boats.revisions import full_label, revise
from compliance.accounts.models import User
from compliance.events.audit.trail import log
from compliance.events.entries.ballast import CHOICES, UNKNOWN, why_not_correctable
from compliance.events.entries.inspection_findings import facts_for
from compliance.events.entries.locking import lock_entry, lock_for_official
from compliance.events.entries.page_stamps import ENTRY
from compliance.events.entries.reassessment import refresh
from compliance.events.models import Entry, Verification
from compliance.site.stale_pages import Stale
from rules.core.calculated.provenance import calculated_keys
from rules.document.keys import spec_of
from rules.document.model import BALLASTS


def supporting(evidence: Iterable[Evidence], section: str) -> list[Evidence]:
    return [item for item in evidence if item.kind in SECTIONS[section][1]]


@transaction.atomic
def verify(
    entry: Entry,
    keys: Iterable[str],
    *,
    by: User,
    revision: int,
    note: str = "",
    opened: str | None = None,
) -> None:
    """Verify figures. Each needs attached evidence of its kind, or a note of what was seen."""
    entry = lock_for_official(entry, by, revision, opened, "verify")
    keys, note, facts = list(dict.fromkeys(keys)), note.strip(), facts_for(entry)
    if not keys:
        raise Refused("Choose at least one figure to verify.")
    # Colleagues may verify different figures at once, but neither replaces the other's word unseen.
    others = entry.verifications.filter(key__in=keys).exclude(by=by)
    if ENTRY.changed(entry, opened, ["verified"]) and (verification := others.first()):
        raise Stale(
            f"{verification.by} has verified “{full_label(verification.key)}” since you last saw "
            f"{entry}. Nothing was recorded. Look again first."
        )
    evidence, calculated = list(entry.revision.evidence.all()), calculated_keys(facts)
    made = []
    for key in keys:
        if key not in facts:
            raise Refused(f"The boat’s data has no figure {key}.")
        files = supporting(evidence, section_of(key, calculated))
        if not (files or note):
            raise Refused(
                f"No evidence is attached for “{full_label(key)}”. Ask the owner for it, or say "
                "in the note what you checked it against."
            )
        basis = note or f"Checked against {', '.join(map(str, files))}"
        ids = [] if note else [item.pk for item in files]
        seen = {"key": key, "value": facts[key], "basis": basis, "evidence_ids": ids}
        made.append(Verification(entry=entry, by=by, **seen))
    replaced = ["value", "basis", "evidence_ids", "by", "at"]
    Verification.objects.bulk_create(
        made, update_conflicts=True, unique_fields=["entry", "key"], update_fields=replaced
    )
    figures = "; ".join(f"{full_label(key)}: {spec_of(key).show(facts[key])}" for key in keys)
    log(entry, by, "verified", f"Verified {figures}.{f' Note: {note}' if note else ''}")
    refresh(entry, by)


@transaction.atomic
def unverify(
    entry: Entry, keys: Iterable[str], *, by: User, revision: int, opened: str | None = None
) -> None:
    entry = lock_for_official(entry, by, revision, opened, "unverify")
    verifications = entry.verifications.filter(key__in=list(keys))
    if names := [full_label(verification.key) for verification in verifications]:
        verifications.delete()
        log(entry, by, "unverified", f"No longer verified: {'; '.join(names)}.")
        refresh(entry, by)


@transaction.atomic
def set_ballast(
    entry: Entry,
    ballast: str,
    *,
    by: User,
    revision: int,
    correct: bool = False,
    opened: str | None = None,
) -> None:
    """Give the kind of ballast on the committee's word, which is enough to accept the boat on.

    With `correct`, it replaces a kind that the committee or an entry list gave.
    """
    entry = lock_for_official(entry, by, revision, opened, "ballast")
    if ballast not in CHOICES:
        raise Refused("Choose the kind of ballast.")
    wanted = "" if ballast == UNKNOWN else ballast
    if entry.ballast != wanted:
        if refusal := why_not_correctable(entry):
            raise Refused(refusal)
        if entry.ballast and not correct:
            # A careless "select all" must not turn a canting keel into a fixed one.
            raise Refused(f"Its ballast is already given as “{BALLASTS[entry.ballast]}”.")
        document = entry.revision.document | {"ballast": wanted or None}
        revise(entry.boat, by=by, document=document, note=f"Ballast set by {entry.event.club}")
        entry = lock_entry(entry)
    # A kind that was checked against a paper stays so.
    if wanted and not entry.verifications.filter(key="ballast").exists():
        basis = Verification.COMMITTEES_WORD
        entry.verifications.create(key="ballast", value=wanted, basis=basis, by=by)
        log(entry, by, "verified", f"Ballast, on the committee’s word: {BALLASTS[wanted]}.")
        refresh(entry, by)

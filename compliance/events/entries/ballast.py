"""The committee's word for a boat's kind of ballast: when it may be given, and when to warn."""

import re
from dataclasses import dataclass

from boats.importers.cells import folded
from boats.importers.keels import ballast_of, hints_at_moving
from boats.revisions import full_label
from compliance.accounts.models import User
from compliance.events.fleet.other_races import other_races_of
from compliance.events.models import Entry, Status, Verification
from rules import RULEBOOKS
from rules.document.model import BALLASTS, MOVING_BALLASTS
from rules.document.trait_index import keys_with
from rules.document.traits import Implies

# The choice that takes the committee's word back.
UNKNOWN = "unknown"
CHOICES = BALLASTS | {UNKNOWN: "Not known"}

# Only a boat whose ballast moves has cause to give these facts.
_FACTS_OF_MOVING = {
    *keys_with(Implies.MOVING_BALLAST),
    "declarations.3.01.5",
    "declarations.3.01.6",
}
# Keelmark's own list of designs that are commonly built so. It only prompts a second look.
_DESIGNS = (
    *(r"class ?40", r"cookson ?50", r"schock ?40", r"figaro (?:beneteau )?(?:1|2|ii|one)"),
    *(r"mini ?(?:transat|6\.?50?)", r"super ?maxi"),
    *(design for book in RULEBOOKS.values() for design in book.moving_ballast_designs),
)
_DESIGNS_OF_MOVING = re.compile(rf"\b(?:{'|'.join(_DESIGNS)})\b")


def _listed_as_moving(entry: Entry) -> str:
    """The entry list's words for the keel, if they say that the ballast moves."""
    keel = str(entry.listed_as.get("keel", ""))
    return keel if ballast_of(keel) in MOVING_BALLASTS or hints_at_moving(keel) else ""


def _verification_of(entry: Entry) -> Verification | None:
    return entry.verifications.filter(key="ballast").first()


def dispute_with_list(entry: Entry) -> str:
    """Say so if the entry list gives moving ballast, and only the committee's word denies it."""
    keel = "" if entry.ballast in MOVING_BALLASTS else _listed_as_moving(entry)
    if keel and (verified := _verification_of(entry)) and verified.is_committees_word:
        return f"The entry list gives its keel as “{keel}”, against the committee’s word."
    return ""


def signs_of_moving(entry: Entry) -> list[str]:
    """Why the boat may have a canting keel or water ballast, whatever its ballast is given as."""
    facts, signs = entry.revision.facts, []
    if keel := _listed_as_moving(entry):
        signs.append(f"The entry list gives its keel as “{keel}”.")
    if key := next((key for key in facts if facts[key] and key in _FACTS_OF_MOVING), None):
        signs.append(f"Its data has “{full_label(key)}”, which is for ballast that moves.")
    for design in dict.fromkeys((entry.design, entry.listed_as.get("design", ""))):
        if hints_at_moving(design) or _DESIGNS_OF_MOVING.search(folded(design)):
            signs.append(f"A “{design}” often has a canting keel or water ballast.")
    return signs


def is_owners_statement(entry: Entry) -> bool:
    """Whether the boat's owner made the revision that first gave its present kind of ballast."""
    if entry.boat.owner_id is None or not entry.ballast:
        return False
    author = None
    revisions = entry.boat.revisions.order_by("-number")
    for ballast, made_by in revisions.values_list("document__ballast", "created_by"):
        if ballast != entry.ballast:
            break
        author = made_by
    return author == entry.boat.owner_id


def why_not_correctable(entry: Entry) -> str:
    """Why the committee may not change the ballast that is given. Empty if it may."""
    if not entry.ballast:
        return ""
    given = f"Its ballast is already given as “{BALLASTS[entry.ballast]}”"
    if is_owners_statement(entry):
        return f"{given}, by its owner. Ask them if it is wrong."
    if (verified := _verification_of(entry)) and not verified.is_committees_word:
        return f"{given}, which {verified.by} has verified. Undo that on its own page first."
    for other in other_races_of(entry):
        if (verified := _verification_of(other)) is None:
            continue
        if other.event.club_id != entry.event.club_id:
            return f"{given}, which another club’s committee relies on. Ask the owner to change it."
        if not verified.is_committees_word:
            return f"{given}, which {verified.by} has verified for {other.event}. Undo that first."
    return ""


def reopenings(entry: Entry) -> list[str]:
    """What any change to the kind of ballast undoes, here and in the boat's other races."""
    found = []
    for each in (entry, *other_races_of(entry)):
        if each.status != Status.ACCEPTED:
            continue
        if each.event.club_id != entry.event.club_id:
            found.append("A change reopens its accepted entry at another club.")
            continue
        which = "an accepted entry" if each == entry else f"its accepted entry in {each.event}"
        revoked = f", and revokes certificate {each.certificate}" if each.certificate else ""
        found.append(f"A change reopens {which}{revoked}.")
    return list(dict.fromkeys(found))


def is_for_committee(entry: Entry) -> bool:
    """Whether the kind of ballast is the committee's to give or correct, and asked for here."""
    is_asked_for = entry.ballast or "ballast" in {
        key for route in entry.assessment["routes"] for key in (*route["facts"], *route["missing"])
    }
    return bool(is_asked_for) and not why_not_correctable(entry)


@dataclass(frozen=True)
class Proposal:
    """What giving one kind of ballast would mean for one entry."""

    entry: Entry
    # The kind of ballast that would be replaced, in words.
    replaces: str
    refusal: str
    warnings: list[str]


def propose(entry: Entry, ballast: str, by: User) -> Proposal:
    replaces = BALLASTS[entry.ballast] if entry.ballast not in ("", ballast) else ""
    warnings = []
    if ballast in BALLASTS and ballast not in MOVING_BALLASTS:
        warnings = signs_of_moving(entry)
        if entry.ballast in MOVING_BALLASTS:
            warnings.append("A boat whose ballast moves has more to prove.")
        elif replaces and ballast == "fixed":
            # Most boats have a fixed keel, so this is the choice that is made for all at once.
            warnings.append("Someone has already given it another kind.")
    if entry.ballast != ("" if ballast == UNKNOWN else ballast):
        warnings += reopenings(entry)
    if entry.status == Status.WITHDRAWN:
        refusal = "It has withdrawn."
    elif entry.belongs_to(by):
        refusal = "This is your own boat. Another official must deal with it."
    else:
        refusal = why_not_correctable(entry) if replaces else ""
    return Proposal(entry, replaces, refusal, warnings)

"""What can change behind an open page, and which of it each action on an entry depends on."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from django.utils.formats import date_format

from boats.models import LISTING_KINDS
from compliance.events.models import AuditRecord, Club, Decision, Division, Entry, Event, Status
from compliance.site.stale_pages import Aspect, Aspects

_STATUSES: dict[str, str] = {
    Status.OPEN: "It is now with the committee.",
    Status.WAITING: "It now waits for its owner’s answer.",
    Status.ACCEPTED: "It is now accepted.",
    Status.REJECTED: "It is now rejected.",
    Status.WITHDRAWN: "It is now withdrawn.",
}
_DECIDED: dict[str, str] = {
    Decision.Kind.ACCEPT: "accepted it",
    Decision.Kind.REJECT: "rejected it",
    Decision.Kind.ASK: "asked a question",
}
_rules_of = attrgetter("built_in", "own_rules_id", "category")


def _decision_news(entry: Entry) -> str:
    last = entry.decisions.first()
    return f"{last.by} has {_DECIDED[last.kind]}." if last else "No one has decided on it."


def _certificate_news(entry: Entry) -> str:
    if entry.certificate:
        return f"Certificate {entry.certificate} has been issued."
    last = entry.issued.first()
    return f"Certificate {last} has been revoked." if last else "It has no certificate."


def _logged(deed: str, *actions: str) -> Aspect[Entry]:
    """An aspect that changes with each line of these kinds in the entry's history."""

    def last(entry: Entry) -> AuditRecord | None:
        return entry.history.filter(action__in=actions).first()

    return Aspect(
        lambda entry: getattr(last(entry), "pk", None),
        lambda entry: f"{getattr(last(entry), 'by', None) or 'Keelmark'} has {deed}.",
    )


def _match(kind: str) -> Aspect[Entry]:
    def state(entry: Entry) -> tuple[int | None, list[int]]:
        match = next((match for match in entry.matches.all() if match.kind == kind), None)
        return (match.listed_id, match.candidates) if match else (None, [])

    def news(entry: Entry) -> str:
        match, listing = entry.matches.filter(kind=kind).first(), LISTING_KINDS[kind]
        if match and match.candidates:
            return f"Other {listing} certificates are now offered for it."
        if match and match.listed:
            return f"It is now matched to {listing} certificate {match.listed.reference}."
        return f"It is now matched to no {listing} certificate."

    return Aspect(state, news)


ENTRY = Aspects[Entry](
    {
        "decision": Aspect(lambda e: getattr(e.decisions.first(), "pk", None), _decision_news),
        "answer": _logged("written to the committee", "answered"),
        "withdrawal": _logged("withdrawn it", "withdrawn"),
        "status": Aspect(lambda e: str(e.status), lambda e: _STATUSES[e.status]),
        "revision": Aspect(
            attrgetter("revision_id"), lambda e: f"It is now at revision {e.revision.number}."
        ),
        "inspection": _logged("recorded an inspection", "inspected"),
        "rules": Aspect(
            lambda e: (e.division_id, _rules_of(e.division), e.division.accept_screening_value),
            lambda e: f"It is now in {e.division}, under {e.division.rules_in_words}.",
        ),
        "certificate": Aspect(lambda e: (e.certificate_id, e.issued.count()), _certificate_news),
        "verified": _logged("changed which figures are verified", "verified", "unverified"),
        "dispensation": _logged("changed its dispensation", "dispensed", "undispensed"),
        "reminder": _logged("just reminded its owner", "reminded"),
        "owner": Aspect(
            lambda e: (e.boat.owner_id, e.contact_name, e.contact_email),
            lambda e: (
                f"{e.owner_name} has claimed it."
                if e.boat.owner_id
                else f"Its contact is now {e.contact_name or 'no name'} "
                f"({e.contact_email or 'no address'})."
            ),
        ),
        **{kind: _match(kind) for kind in LISTING_KINDS},
    }
)

_DECISIONS = ("decision", "status")
# An action that can end an acceptance must have seen it, and the certificate that goes with it.
_ACCEPTANCE = (*_DECISIONS, "certificate")
_FIGURES = ("revision", "inspection", *LISTING_KINDS)
_DEPENDS_ON = {
    "verify": _FIGURES,
    "unverify": (*_ACCEPTANCE, "inspection", "verified"),
    "decide": (*_ACCEPTANCE, *_FIGURES, "answer", "rules", "dispensation"),
    "dispense": ("rules",),
    "cancel_dispensation": (*_ACCEPTANCE, "dispensation"),
    "ballast": _ACCEPTANCE,
    "move": (*_ACCEPTANCE, "rules"),
    "withdraw": _ACCEPTANCE,
    "reinstate": ("withdrawal", "status"),
    "contact": ("owner",),
    "remind": (*_DECISIONS, "answer", "reminder", "owner"),
    "issue": (*_ACCEPTANCE, "rules"),
    # Each action below can count as the answer to a question, so it must have seen the question.
    "answer": _DECISIONS,
    "attach": _DECISIONS,
    "declare": (*_DECISIONS, "rules"),
    "take_figures": (*_DECISIONS, *_FIGURES),
    "swap_boat": _DECISIONS,
    **{f"match_{kind}": (*_DECISIONS, kind) for kind in LISTING_KINDS},
}
FOR_OWNERS = (*_ACCEPTANCE, *_FIGURES, "rules")
# A list of entries stamps only what it can read without a query for each row.
ON_BOARD = (*_DECISIONS, "rules")
ON_MATCHES = (*_DECISIONS, *LISTING_KINDS)


def check_entry(entry: Entry, opened: str | None, action: str) -> None:
    """Raise Stale unless the locked entry is, for this action, as the stamp `opened` has it."""
    ENTRY.check(entry, opened, _DEPENDS_ON[action])


def _field(name: str, news: Callable[[Any], str]) -> Aspect[Any]:
    return Aspect(attrgetter(name), lambda row: news(getattr(row, name)))


def _day(name: str, words: str) -> Aspect[Any]:
    return _field(name, lambda day: f"{words} is now {date_format(day) if day else 'not set'}.")


_NAME = _field("name", lambda name: f"Its name is now “{name}”.")

# The aspects below are named as the fields of their forms are.
EVENT = Aspects[Event](
    {
        "name": _NAME,
        "starts_on": _day("starts_on", "Its first day"),
        "ends_on": _day("ends_on", "Its last day"),
        "closes_on": _day("closes_on", "The day that entries close"),
        "publishes_accepted": _field(
            "publishes_accepted",
            lambda does: f"Its accepted boats are {'now' if does else 'no longer'} published.",
        ),
    }
)
DIVISION = Aspects[Division](
    {
        "name": _NAME,
        "rules": Aspect(_rules_of, lambda division: f"It is now under {division.rules_in_words}."),
        "accept_screening_value": _field(
            "accept_screening_value",
            lambda does: f"It {'now' if does else 'no longer'} accepts the screening value.",
        ),
    }
)
CLUB_DETAILS = Aspects[Club](
    {
        "club_name": _NAME,
        "contact_email": _field(
            "contact_email", lambda email: f"Its race office email is now {email or 'not set'}."
        ),
    }
)
CLUB_KEY = Aspects[Club](
    {"key": _field("signing_key_id", lambda _: "Its signing key has been replaced.")}
)

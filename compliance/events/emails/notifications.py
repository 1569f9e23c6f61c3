"""The emails about entries and clubs. Each function that sends one says whether it was queued."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.template.defaultfilters import pluralize
from django.template.loader import render_to_string

from compliance.events.emails.links import absolute, owner_link
from compliance.events.models import Club, Decision, Entry, Invitation, Stage
from compliance.events.roles import roles_of
from compliance.mail import outbox
from compliance.mail.models import Letter


def topic_of(entry: Entry) -> str:
    return f"entry:{entry.pk}"


def can_reach(entry: Entry) -> bool:
    return outbox.is_configured() and bool(entry.owner_email)


def last_to_owner(entry: Entry) -> Letter | None:
    emails = Letter.objects.filter(topic=topic_of(entry), to__iexact=entry.owner_email)
    return emails.exclude(status=Letter.Status.FAILED).last()


def _to_owner(entry: Entry, kind: str, subject: str, once: str = "", **context: Any) -> bool:
    if not can_reach(entry):
        return False
    context |= {"entry": entry, "event": entry.event, "link": owner_link(entry), "kind": kind}
    rulebook = entry.division.rulebook
    context |= {"subject": rulebook.subject, "left_out": rulebook.left_out}
    email = outbox.send(
        to=entry.owner_email,
        subject=f"{entry.event}: {subject}",
        body=render_to_string("events/mail/owner.txt", context),
        reply_to=entry.event.club.contact_email,
        once=once,
        topic=topic_of(entry),
    )
    return email is not None


def decided(entry: Entry, decision: Decision) -> bool:
    subject = {
        "accept": f"{entry} is accepted",
        "reject": f"{entry} is not accepted",
        "ask": f"a question about {entry}",
    }[decision.kind]
    return _to_owner(entry, decision.kind, subject, reason=decision.reason)


def reopened(entry: Entry, reasons: Iterable[str]) -> bool:
    return _to_owner(entry, "reopened", f"{entry} is back with the committee", reasons=reasons)


def certified(entry: Entry) -> bool:
    """Announce a certificate, and name the one before it, which the owner may have printed."""
    before = entry.issued.exclude(certificate=entry.certificate).first()
    earlier = before.certificate if before else None
    subject = f"the {'new ' if earlier else ''}certificate for {entry}"
    return _to_owner(entry, "certified", subject, earlier=earlier)


def revoked(entry: Entry, reason: str) -> bool:
    return _to_owner(entry, "revoked", f"the certificate for {entry} is revoked", reason=reason)


def _owner_knows_of(entry: Entry) -> bool:
    """An import alone sends no mail, so a listed owner may never have heard of the entry."""
    return bool(entry.boat.owner_id or last_to_owner(entry))


def withdrawn(entry: Entry) -> bool:
    return _owner_knows_of(entry) and _to_owner(entry, "withdrawn", f"{entry} is withdrawn")


def corrected(entry: Entry, reasons: Iterable[str]) -> bool:
    subject = f"{entry} no longer qualifies"
    return _owner_knows_of(entry) and _to_owner(entry, "corrected", subject, reasons=reasons)


def corrected_to_club(club: Club, affected: Sequence[tuple[Entry, Sequence[str]]]) -> bool:
    """Send each of the club's addresses one email that lists the entries a correction changed."""
    rows = [(entry, reasons, absolute(entry.review_url)) for entry, reasons in affected]
    body = render_to_string("events/mail/corrected.txt", {"club": club, "affected": rows})
    subject = f"{club}: a corrected rule changes {len(rows)} result{pluralize(rows)}"
    members = club.memberships.values_list("user__email", flat=True)
    addresses = {address.lower() for address in (club.contact_email, *members)}
    sent = [outbox.send(to=address, subject=subject, body=body) for address in sorted(addresses)]
    return any(sent)


def reminder(entry: Entry, note: str = "", once: str = "") -> bool:
    question = entry.decisions.first() if entry.status == "waiting" else None
    subject = f"claim {entry}" if entry.stage == Stage.READY else f"we need more about {entry}"
    return _to_owner(entry, "reminder", subject, once, note=note, question=question)


def answered(entry: Entry, question: Decision, answer: str) -> bool:
    context = {"entry": entry, "answer": answer, "link": absolute(entry.review_url)}
    club = entry.event.club
    email = outbox.send(
        # The official who asked may have left the committee since.
        to=question.by.email if roles_of(question.by, club.pk) else club.contact_email,
        subject=f"{entry.event}: {entry} has answered",
        body=render_to_string("events/mail/answered.txt", context),
        reply_to=entry.owner_email,
        topic=topic_of(entry),
    )
    return email is not None


def invited(invitation: Invitation, link: str) -> bool:
    email = outbox.send(
        to=invitation.email,
        subject=f"Join {invitation.club} on Keelmark",
        body=render_to_string("events/mail/invited.txt", {"invitation": invitation, "link": link}),
        reply_to=invitation.invited_by.email,
    )
    return email is not None

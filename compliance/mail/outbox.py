"""Sending mail: a row now, in the caller's transaction, and delivery after it commits."""

from django.conf import settings

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane
from compliance.mail.models import Letter

DELIVER_TASK = "keelmark.deliver_letter"


def is_configured() -> bool:
    return bool(getattr(settings, "MAIL_CONFIGURED", False))


def send(
    *, to: str, subject: str, body: str, reply_to: str = "", once: str = "", topic: str = ""
) -> Letter | None:
    """Queue a plain-text email to one address.

    Returns None, and writes nothing, if mail is not configured, `to` is empty, or an email with
    this `once` key already exists.
    """
    to = one_line(to)
    if not to or not is_configured():
        return None
    fields = {
        "to": to,
        "reply_to": one_line(reply_to),
        "subject": one_line(subject),
        "body": body.replace("\0", ""),
        "topic": topic,
    }
    if once:
        email, created = Letter.objects.get_or_create(once=once, defaults=fields)
        if not created:
            return None
    else:
        email = Letter.objects.create(**fields)
    broker.notify_after_commit(Lane.MAIL, DELIVER_TASK, str(email.pk))
    return email


def one_line(text: str) -> str:
    """Take line breaks and control characters out of text, so that it cannot start a header."""
    return " ".join("".join(char if char.isprintable() else " " for char in text).split())

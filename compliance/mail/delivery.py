"""Handing letters to the mail server, and trying again when it will not take them."""

import logging
import smtplib
from contextlib import suppress
from datetime import timedelta
from email.utils import parseaddr
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage, get_connection
from django.core.validators import validate_email
from django.db.models import QuerySet
from django.utils import timezone

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane
from compliance.mail import outbox
from compliance.mail.models import Letter

logger = logging.getLogger(__name__)

# About a day in all.
RETRY_MINUTES = (1, 2, 5, 10, 30, 60, 120, 240, 480, 480)
MAX_ATTEMPTS = len(RETRY_MINUTES) + 1
# How long other workers keep off a letter: longer than the slowest SMTP exchange.
LEASE = timedelta(minutes=10)


def deliver(letter_id: UUID | str) -> None:
    """Make one attempt, if the letter is due and no other worker has it."""
    letter = _due().filter(pk=letter_id).first()
    if letter is None:
        return
    if letter.attempts >= MAX_ATTEMPTS:
        _give_up(letter, "The server stopped while it was sending this letter.")
    elif not _is_address(letter.to):
        _give_up(letter, "This is not an email address.")
    elif _update(letter, attempts=letter.attempts + 1, next_attempt_at=timezone.now() + LEASE):
        letter.attempts += 1
        _attempt(letter)


def resend_due_letters() -> None:
    for letter_id in _due().values_list("pk", flat=True):
        broker.notify(Lane.MAIL, outbox.DELIVER_TASK, str(letter_id))


def _due() -> QuerySet[Letter]:
    return Letter.objects.filter(status=Letter.Status.QUEUED, next_attempt_at__lte=timezone.now())


def _update(letter: Letter, **fields: Any) -> bool:
    """Write these fields, unless another worker has taken the letter since it was read."""
    unchanged = Letter.objects.filter(
        pk=letter.pk, status=Letter.Status.QUEUED, attempts=letter.attempts
    )
    return bool(unchanged.update(**fields))


def _attempt(letter: Letter) -> None:
    try:
        _transmit(letter)
    except Exception as error:
        cause, permanent = _diagnose(error)
        logger.warning("Letter %s was not sent: %s", letter.pk, cause)
        if permanent or letter.attempts >= MAX_ATTEMPTS:
            _give_up(letter, cause)
        else:
            wait = timedelta(minutes=RETRY_MINUTES[letter.attempts - 1])
            _update(letter, last_error=cause, next_attempt_at=timezone.now() + wait)
    else:
        _update(letter, status=Letter.Status.SENT, sent_at=timezone.now(), body="", last_error="")


def _give_up(letter: Letter, cause: str) -> None:
    _update(letter, status=Letter.Status.FAILED, last_error=cause, body="")


def _transmit(letter: Letter) -> None:
    if not outbox.is_configured():
        # The console backend would print the secret link, and call that sent.
        raise ConnectionError("no mail server is set")
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    message = EmailMessage(
        subject=letter.subject,
        body=letter.body,
        to=[letter.to],
        reply_to=[letter.reply_to] if _is_address(letter.reply_to) else [],
        # The same on every attempt, so that a mailbox can drop a repeat that follows a crash.
        headers={"Message-ID": f"<{letter.pk}@{domain}>", "Auto-Submitted": "auto-generated"},
    )
    server = get_connection()
    try:
        server.open()
        server.send_messages([message])
    finally:
        # A failed goodbye must not make an accepted letter go again.
        with suppress(OSError):
            server.close()


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True


def _diagnose(error: Exception) -> tuple[str, bool]:
    """The cause in words, and whether it is permanent.

    A refused login or sender is this site's fault and can be put right, so the letter waits.
    """
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, reply = next(iter(error.recipients.values()))
        return _quote(code, reply), code >= 500
    if isinstance(error, smtplib.SMTPResponseException):
        permanent = isinstance(error, smtplib.SMTPDataError) and error.smtp_code >= 500
        return _quote(error.smtp_code, error.smtp_error), permanent
    return outbox.one_line(f"The letter could not be handed to the mail server: {error}"), False


def _quote(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return f"The mail server answered: {code} {outbox.one_line(text)[:300]}"

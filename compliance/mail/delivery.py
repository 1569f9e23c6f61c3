"""Handing emails to the mail server, and trying again when it will not take them."""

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

# The waits between attempts come to about a day in all.
RETRY_MINUTES = (1, 2, 5, 10, 30, 60, 120, 240, 480, 480)
MAX_ATTEMPTS = len(RETRY_MINUTES) + 1
# How long other workers keep off an email: longer than the slowest SMTP exchange.
LEASE = timedelta(minutes=10)


def deliver(letter_id: UUID | str) -> None:
    """Make one attempt, if the email is due and no other worker has it."""
    email = _due().filter(pk=letter_id).first()
    if email is None:
        return
    if email.attempts >= MAX_ATTEMPTS:
        _give_up(email, "The server stopped while it was sending this letter.")
    elif not _is_address(email.to):
        _give_up(email, "This is not an email address.")
    elif _update(email, attempts=email.attempts + 1, next_attempt_at=timezone.now() + LEASE):
        email.attempts += 1
        _attempt(email)


def resend_due_emails() -> None:
    for letter_id in _due().values_list("pk", flat=True):
        broker.notify(Lane.MAIL, outbox.DELIVER_TASK, str(letter_id))


def _due() -> QuerySet[Letter]:
    return Letter.objects.filter(status=Letter.Status.QUEUED, next_attempt_at__lte=timezone.now())


def _update(email: Letter, **fields: Any) -> bool:
    """Write these fields, unless another worker has taken the email since it was read."""
    unchanged = Letter.objects.filter(
        pk=email.pk, status=Letter.Status.QUEUED, attempts=email.attempts
    )
    return bool(unchanged.update(**fields))


def _attempt(email: Letter) -> None:
    try:
        _transmit(email)
    except Exception as error:
        cause, is_final = _diagnose(error)
        logger.warning("Letter %s was not sent: %s", email.pk, cause)
        if is_final or email.attempts >= MAX_ATTEMPTS:
            _give_up(email, cause)
        else:
            wait = timedelta(minutes=RETRY_MINUTES[email.attempts - 1])
            _update(email, last_error=cause, next_attempt_at=timezone.now() + wait)
    else:
        _update(email, status=Letter.Status.SENT, sent_at=timezone.now(), body="", last_error="")


def _give_up(email: Letter, cause: str) -> None:
    _update(email, status=Letter.Status.FAILED, last_error=cause, body="")


def _transmit(email: Letter) -> None:
    if not outbox.is_configured():
        # The console backend would print the secret link, and call that sent.
        raise ConnectionError("no mail server is set")
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    message = EmailMessage(
        subject=email.subject,
        body=email.body,
        to=[email.to],
        reply_to=[email.reply_to] if _is_address(email.reply_to) else [],
        # Every attempt has the same id, so that a mailbox can drop a repeat that follows a crash.
        headers={"Message-ID": f"<{email.pk}@{domain}>", "Auto-Submitted": "auto-generated"},
    )
    server = get_connection()
    try:
        server.open()
        server.send_messages([message])
    finally:
        # A failed goodbye must not make an accepted email go again.
        with suppress(OSError):
            server.close()


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True


def _diagnose(error: Exception) -> tuple[str, bool]:
    """Give the failure's cause in words, and whether another attempt would be in vain.

    A refused login or sender is this site's fault and can be put right, so the email waits.
    """
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, reply = next(iter(error.recipients.values()))
        return _quote(code, reply), code >= 500
    if isinstance(error, smtplib.SMTPResponseException):
        is_final = isinstance(error, smtplib.SMTPDataError) and error.smtp_code >= 500
        return _quote(error.smtp_code, error.smtp_error), is_final
    return outbox.one_line(f"The letter could not be handed to the mail server: {error}"), False


def _quote(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return f"The mail server answered: {code} {outbox.one_line(text)[:300]}"

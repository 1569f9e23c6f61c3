"""What a worker does for mail."""

from celery import shared_task

from compliance.jobs.runner import periodic
from compliance.mail import delivery, outbox


@shared_task(name=outbox.DELIVER_TASK)
def deliver_letter(letter_id: str) -> None:
    delivery.deliver(letter_id)


@periodic
def sweep_emails() -> None:
    delivery.resend_due_emails()

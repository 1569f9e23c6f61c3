"""Work that runs on Celery: batches of certificates, and deadline reminders."""

import logging
from collections.abc import Mapping
from datetime import timedelta
from hashlib import sha256
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.text import slugify

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.actions import certifying
from compliance.events.actions.certificate_batches import BATCH
from compliance.events.audit.trail import log
from compliance.events.emails import notifications
from compliance.events.models import Entry, Event, Stage
from compliance.events.roles import all_entries
from compliance.jobs import parts, runner
from compliance.jobs.models import Job, JobPart
from compliance.mail import outbox
from reports.certificates.batch import merged_print_file, zip_of
from reports.models import Certificate

logger = logging.getLogger(__name__)

# Reminders go this many days before entries close.
REMINDER_DAYS = (2, 7)


@runner.handler(BATCH)
def run_batch(job: Job) -> None:
    """Issue and gather a batch. It can run again, as an entry that has a certificate keeps it."""
    ids = job.payload["entries"]
    for _ in parts.lead(job, len(ids)):
        job.carry_on(result=_result(parts.outcomes(job)))
    outcomes = parts.outcomes(job)
    entries = Entry.objects.filter(event=job.payload["event"])
    held = dict(entries.values_list("pk", "certificate"))
    for number, outcome in outcomes.items():
        if outcome.get("certificate") not in (None, held[ids[number]]):
            reason = "Its certificate was revoked or replaced while the batch ran."
            outcomes[number] = _failure(entries.get(pk=ids[number]), reason)
    job.report(len(ids), len(ids), _result(outcomes))
    made = [outcome["certificate"] for outcome in outcomes.values() if "certificate" in outcome]
    if made:
        by_id = Certificate.objects.in_bulk(made)
        certificates = [by_id[pk] for pk in made]
        name = slugify(Event.objects.get(pk=job.payload["event"]).name) or "event"
        job.attach(f"{name}-certificates.zip", zip_of(job.keeping_alive(certificates)))
        job.attach(f"{name}-print.pdf", merged_print_file(job.keeping_alive(certificates)))


def _result(outcomes: Mapping[int, parts.Outcome]) -> dict[str, Any]:
    failures = [outcome for outcome in outcomes.values() if "reason" in outcome]
    return {"printed": len(outcomes) - len(failures), "failures": failures}


def _failure(entry: Entry, reason: str) -> parts.Outcome:
    return {"entry": entry.pk, "boat": entry.name, "reason": reason}


@parts.step(BATCH)
def certify(job: Job, part: JobPart) -> parts.Outcome:
    entry = all_entries().get(pk=job.payload["entries"][part.number])
    if part.attempts > parts.MAX_ATTEMPTS:
        return _failure(entry, "The server stopped twice while making its certificate.")
    try:
        return {"certificate": _certificate_for(entry, job.created_by).pk}
    except (PermissionDenied, Http404):
        raise runner.JobFailed("You may no longer issue this club’s certificates.") from None
    except Refused as refusal:
        return _failure(entry, str(refusal))
    except Exception:
        logger.exception("No certificate for entry %s.", entry.pk)
        return _failure(entry, "Its certificate could not be made. The server’s log has the cause.")


def _certificate_for(entry: Entry, by: User) -> Certificate:
    certificate = certifying.issue(entry, by=by, in_batch=True)
    # A file that the store has lost or damaged fails this entry, and not the whole ZIP.
    if sha256(certificate.read_pdf()).hexdigest() != certificate.sha256:
        raise Refused(f"The stored file of certificate {certificate} is damaged. Reissue it.")
    return certificate


@runner.periodic
def remind_before_closing() -> None:
    """Remind the owners who owe something and know of their entry, as an import sends no email."""
    if not outbox.is_configured():
        return
    today = timezone.localdate()
    soon = (today, today + timedelta(days=max(REMINDER_DAYS)))
    for entry in all_entries().filter(event__closes_on__range=soon, stage=Stage.CHASE):
        assert entry.event.closes_on is not None
        days = min(n for n in REMINDER_DAYS if n >= (entry.event.closes_on - today).days)
        last = notifications.last_to_owner(entry)
        since = last.created_at if last else entry.created_at if entry.boat.owner_id else None
        if since is None or timezone.now() - since < timedelta(days=1):
            continue
        once = f"closing:{entry.pk}:{entry.event.closes_on}:{days}"
        with transaction.atomic():
            if notifications.reminder(entry, once=once):
                log(entry, None, "reminded", f"Deadline reminder sent to {entry.owner_email}.")

"""Work that runs on Celery: batches of certificates, and deadline reminders."""

import logging
from collections.abc import Mapping, Sequence
from datetime import timedelta
from hashlib import sha256
from typing import IO, Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.text import slugify

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events import certifying, letters
from compliance.events.access import SECRETARIES, all_entries, require
from compliance.events.audit import log
from compliance.events.models import Entry, Event, Stage
from compliance.jobs import parts, runner
from compliance.jobs.models import Job, JobPart
from compliance.mail import outbox
from reports.batch import merged_print_file, zip_of
from reports.models import Certificate, with_status

logger = logging.getLogger(__name__)

BATCH = "certificates"
# A refusal names no more boats than this.
NAMED = 5
# Days before entries close.
REMINDER_DAYS = (2, 7)


def start_batch(event: Event, entries: Sequence[Entry], *, by: User) -> Job:
    """Issue what is missing, and gather all of these entries' certificates for printing."""
    require(by, event.club_id, SECRETARIES)
    ids = [entry.pk for entry in entries if entry.event_id == event.pk]
    if not ids:
        raise Refused("There is no accepted entry to print yet.")
    return runner.start(BATCH, user=by, payload={"event": event.pk, "entries": ids}, total=len(ids))


@runner.handler(BATCH)
def run_batch(job: Job) -> None:
    """Safe to run again: an entry that has its certificate keeps it."""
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


def certificates_in(job: Job) -> list[Certificate]:
    """The certificates in a finished batch's files, with their present status and their entries."""
    if job.status != Job.Status.DONE:
        return []
    failed = {failure["entry"] for failure in job.result["failures"]}
    made = [outcome.get("certificate") for outcome in parts.outcomes(job).values()]
    printed = Certificate.objects.filter(pk__in=made).exclude(issued_for__entry__in=failed)
    rows = with_status(printed.select_related("issued_for__entry"))
    rows = rows.defer("record", "issued_for__entry__assessment")
    return list(rows.order_by("issued_for__entry__name", "pk"))


def fallen_since(job: Job) -> list[Entry]:
    """The entries whose certificates in a finished batch should no longer be handed out."""
    return [held.issued_for.entry for held in certificates_in(job) if held.is_discredited]


def open_batch_file(job: Job, name: str) -> IO[bytes]:
    """A batch's files cannot change, so they are withheld once a certificate in them falls."""
    held = get_object_or_404(job.files, name=name)
    if fallen := fallen_since(job):
        more = f" and {len(fallen) - NAMED} more" if fallen[NAMED:] else ""
        raise Refused(
            f"The file is withheld, because it holds a certificate that is no longer valid for "
            f"{', '.join(map(str, fallen[:NAMED]))}{more}. Print a new batch."
        )
    file: IO[bytes] = held.file.open("rb")
    return file


@runner.periodic
def remind_before_closing() -> None:
    """Only owners who already know of their entry: an import alone sends no mail."""
    if not outbox.is_configured():
        return
    today = timezone.localdate()
    soon = (today, today + timedelta(days=max(REMINDER_DAYS)))
    for entry in all_entries().filter(event__closes_on__range=soon, stage=Stage.CHASE):
        assert entry.event.closes_on is not None
        days = min(n for n in REMINDER_DAYS if n >= (entry.event.closes_on - today).days)
        last = letters.last_to_owner(entry)
        since = last.created_at if last else entry.created_at if entry.boat.owner_id else None
        if since is None or timezone.now() - since < timedelta(days=1):
            continue
        with transaction.atomic():
            if letters.reminder(entry, once=f"closing:{entry.pk}:{entry.event.closes_on}:{days}"):
                log(entry, None, "reminded", f"Deadline reminder sent to {entry.owner_email}.")

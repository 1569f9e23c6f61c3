"""Batches of certificates: starting one, and handing out its files."""

from collections.abc import Sequence
from typing import IO

from django.shortcuts import get_object_or_404

from boats.errors import Refused
from compliance.accounts.models import User
from compliance.events.models import Entry, Event
from compliance.events.roles import SECRETARIES, require
from compliance.jobs import parts, runner
from compliance.jobs.models import Job
from reports.models import Certificate, with_status

BATCH = "certificates"
# A refusal names no more boats than this.
NAMED = 5


def start_batch(event: Event, entries: Sequence[Entry], *, by: User) -> Job:
    """Issue what is missing, and gather all of these entries' certificates for printing."""
    require(by, event.club_id, SECRETARIES)
    ids = [entry.pk for entry in entries if entry.event_id == event.pk]
    if not ids:
        raise Refused("There is no accepted entry to print yet.")
    return runner.start(BATCH, user=by, payload={"event": event.pk, "entries": ids}, total=len(ids))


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
    """Open a batch's file, unless it holds a certificate that is no longer valid."""
    held = get_object_or_404(job.files, name=name)
    if fallen := fallen_since(job):
        more = f" and {len(fallen) - NAMED} more" if fallen[NAMED:] else ""
        raise Refused(
            f"The file is withheld, because it holds a certificate that is no longer valid for "
            f"{', '.join(map(str, fallen[:NAMED]))}{more}. Print a new batch."
        )
    file: IO[bytes] = held.file.open("rb")
    return file

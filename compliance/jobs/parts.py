"""Sharing one job among workers.

The job's own run leads: it does parts until all are done, so it needs no one else. Meanwhile one
call for help waits in the queue. A worker that answers takes one part and repeats the call, so any
number can join, and a job that is queued later waits for no more than a part.
"""

import time
import uuid
from collections.abc import Callable, Iterator
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane
from compliance.jobs.errors import JobFailed
from compliance.jobs.models import Job, JobPart

HELP_TASK = "keelmark.help_with_job"
# How long the lead waits for a helper, before it does that part itself.
PATIENCE = timedelta(seconds=30)
LOOK_AGAIN_SECONDS = 0.1
# Fewer than a job's, so that a step can give up a part that kills workers and save the rest.
MAX_ATTEMPTS = 2

Outcome = dict[str, Any]
Step = Callable[[Job, JobPart], Outcome]

_steps: dict[str, Step] = {}


def step(kind: str) -> Callable[[Step], Step]:
    """Register the function that does one part. It must be safe to repeat, even twice at once."""

    def register(do: Step) -> Step:
        _steps[kind] = do
        return do

    return register


def lead(job: Job, count: int) -> Iterator[None]:
    """See `count` parts done. Yields between them, for the handler to call `job.carry_on`."""
    with transaction.atomic():
        if not job.parts.exists():
            JobPart.objects.bulk_create(JobPart(job=job, number=n) for n in range(count))
    if count > 1:
        _call_for_help(job.pk)
    while _undone(job).exists():
        not_in_hand = Q(lent_at=None) | Q(lent_at__lt=timezone.now() - PATIENCE)
        if part := _take(_undone(job).filter(not_in_hand), lent=False):
            _do(job, part)
        else:
            time.sleep(LOOK_AGAIN_SECONDS)
        yield


def outcomes(job: Job) -> dict[int, Outcome]:
    """Of the parts done so far, in order."""
    held = job.parts.values_list("number", "outcome")
    return {number: outcome for number, outcome in held if outcome is not None}


def help_with(job_id: uuid.UUID | str) -> None:
    """Do one part that no one has tried, if the job still has one."""
    job = Job.objects.filter(pk=job_id, finished_at=None).first()
    if job is None or not (part := _take(job.parts.filter(attempts=0), lent=True)):
        return
    _call_for_help(job.pk)
    try:
        _do(job, part)
    except Exception as error:
        # Only the lead can end the job, so it must meet the failure for itself.
        job.parts.filter(pk=part.pk).update(lent_at=None)
        if not isinstance(error, JobFailed):
            raise


def call_for_help_again() -> None:
    """The broker may have lost the call."""
    shared = Job.objects.filter(status=Job.Status.RUNNING, parts__attempts=0)
    for job_id in shared.order_by().values_list("pk", flat=True).distinct():
        _call_for_help(job_id)


def _call_for_help(job_id: uuid.UUID) -> None:
    broker.notify(Lane.JOBS, HELP_TASK, str(job_id))


def _undone(job: Job) -> QuerySet[JobPart]:
    return job.parts.filter(outcome__isnull=True)


@transaction.atomic
def _take(among: QuerySet[JobPart], *, lent: bool) -> JobPart | None:
    """Transactions take turns, so no two workers get the same part."""
    if part := among.first():
        part.attempts += 1
        part.lent_at = timezone.now() if lent else None
        part.save(update_fields=["attempts", "lent_at"])
    return part


def _do(job: Job, part: JobPart) -> None:
    outcome = _steps[job.kind](job, part)
    with transaction.atomic():
        if _undone(job).filter(pk=part.pk).update(outcome=outcome):
            Job.objects.filter(pk=job.pk, finished_at=None).update(done=F("done") + 1)

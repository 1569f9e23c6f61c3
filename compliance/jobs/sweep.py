"""Recovering jobs after a lost message or a dead worker, and clearing away old ones."""

from datetime import timedelta

from django.utils import timezone

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane
from compliance.jobs.models import Job, JobFile
from compliance.jobs.runner import RUN_TASK

SILENCE_LIMIT = timedelta(minutes=3)
MAX_ATTEMPTS = 3
KEPT_FOR = timedelta(days=30)
GAVE_UP = "The server stopped several times during this job. Tell the site's administrator."


def release_silent_jobs(silent_for: timedelta = SILENCE_LIMIT) -> None:
    """Queue running jobs with no heartbeat again, but fail one that keeps killing its worker."""
    now = timezone.now()
    silent = Job.objects.filter(status=Job.Status.RUNNING, heartbeat_at__lte=now - silent_for)
    if not silent.exists():
        return
    silent.filter(attempts__gte=MAX_ATTEMPTS).update(
        status=Job.Status.FAILED, claim=None, error=GAVE_UP, finished_at=now
    )
    silent.update(status=Job.Status.QUEUED, claim=None)


def resend_queued_jobs() -> None:
    queued = Job.objects.filter(status=Job.Status.QUEUED)
    for job_id in queued.values_list("pk", flat=True):
        broker.notify(Lane.JOBS, RUN_TASK, str(job_id))


def remove_old_jobs() -> None:
    old = Job.objects.filter(finished_at__lt=timezone.now() - KEPT_FOR)
    if old.exists():
        files = list(JobFile.objects.filter(job__in=old))
        # The rows go first, so that a backup never finds a row whose file has gone.
        old.delete()
        for held in files:
            held.file.delete(save=False)

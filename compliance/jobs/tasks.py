"""What a worker does for jobs."""

from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore

from compliance.jobs import lane_worker, parts, runner, scheduler, sweep


@shared_task(name=runner.RUN_TASK)
def run_job(job_id: str) -> None:
    runner.run_job(job_id)


@shared_task(name=parts.HELP_TASK)
def help_with(job_id: str) -> None:
    parts.help_with(job_id)


@shared_task(name=scheduler.ROUND_TASK)
def run_round() -> None:
    scheduler.run_round()


@shared_task(name=lane_worker.WAKE_TASK)
def wake(unused: str) -> None:
    """The message's arrival makes an idle worker notice that it should stop."""


@runner.periodic
def sweep_jobs() -> None:
    sweep.release_silent_jobs()
    sweep.resend_queued_jobs()
    parts.call_for_help_again()
    sweep.remove_old_jobs()


@runner.periodic
def remove_expired_sessions() -> None:
    SessionStore.clear_expired()

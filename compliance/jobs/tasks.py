"""What a worker does for jobs."""

from celery import shared_task

from compliance.jobs import runner, sweep


@shared_task(name=runner.RUN_TASK)
def run_job(job_id: str) -> None:
    runner.run_job(job_id)


@runner.periodic
def sweep_jobs() -> None:
    sweep.release_silent_jobs()
    sweep.resend_queued_jobs()
    sweep.remove_old_jobs()

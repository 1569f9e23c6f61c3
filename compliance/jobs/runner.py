"""Registering, starting and running jobs."""

import logging
import uuid
from collections.abc import Callable, Mapping
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import close_old_connections, connection
from django.db.models import F
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane
from compliance.jobs.errors import JobFailed, JobInterrupted
from compliance.jobs.models import Job
from compliance.site.storage import StoreRefused

__all__ = ["JobFailed", "handler", "periodic", "run_job", "run_periodic", "start"]

logger = logging.getLogger(__name__)

RUN_TASK = "keelmark.run_job"
UNEXPECTED = "Something went wrong on the server. Try again, or tell the site's administrator."

Handler = Callable[[Job], None]
Tick = Callable[[], None]

_handlers: dict[str, Handler] = {}
_ticks: list[Tick] = []
_running_here: dict[uuid.UUID, Job] = {}


def handler(kind: str) -> Callable[[Handler], Handler]:
    """Register the function that runs jobs of this kind. A resumed job calls it again."""

    def register(run: Handler) -> Handler:
        known = _handlers.get(kind, run)
        if (known.__module__, known.__qualname__) != (run.__module__, run.__qualname__):
            raise ValueError(f"Jobs of kind {kind!r} already have a handler in {known.__module__}.")
        _handlers[kind] = run
        return run

    return register


def periodic(tick: Tick) -> Tick:
    """Register a function to call about once a minute. Two calls may overlap."""
    _ticks.append(tick)
    return tick


def load_tasks() -> None:
    autodiscover_modules("tasks")


def start(kind: str, *, user: AbstractBaseUser, payload: Mapping[str, Any], total: int = 0) -> Job:
    """Queue a job in the caller's transaction. A worker hears of it after the commit."""
    _handler_for(kind)
    job = Job.objects.create(kind=kind, created_by_id=user.pk, payload=dict(payload), total=total)
    broker.notify_after_commit(Lane.JOBS, RUN_TASK, str(job.pk))
    return job


def run_job(job_id: uuid.UUID | str) -> None:
    """Run the job if it is still queued. Of several callers, only one does."""
    claim = uuid.uuid4()
    Job.objects.filter(pk=job_id, status=Job.Status.QUEUED).update(
        status=Job.Status.RUNNING,
        claim=claim,
        attempts=F("attempts") + 1,
        heartbeat_at=timezone.now(),
    )
    job = Job.objects.filter(pk=job_id, claim=claim).first()
    if job is None:
        return
    _running_here[claim] = job
    try:
        _handler_for(job.kind)(job)
        _finish(job, Job.Status.DONE, result=job.result, done=job.total or job.done)
    except JobInterrupted:
        # An orderly stop is not the job's fault, so it costs no attempt.
        if job.update_if_held(status=Job.Status.QUEUED, claim=None, attempts=F("attempts") - 1):
            broker.notify(Lane.JOBS, RUN_TASK, str(job.pk))
    except (JobFailed, StoreRefused) as failure:
        _finish(job, Job.Status.FAILED, error=str(failure).replace("\0", "\ufffd"))
    except Exception:
        logger.exception("Job %s (%s) failed.", job.pk, job.kind)
        _drop_broken_connection()
        _finish(job, Job.Status.FAILED, error=UNEXPECTED)
    finally:
        del _running_here[claim]


def run_periodic() -> None:
    """Call each periodic function once."""
    load_tasks()
    for tick in list(_ticks):
        try:
            tick()
        except Exception:
            logger.exception("The periodic function %s.%s failed.", tick.__module__, tick.__name__)
            _drop_broken_connection()


def interrupt_running() -> None:
    """Make this process's jobs go back to the queue at their next report."""
    for job in list(_running_here.values()):
        job.asked_to_stop = True


def _handler_for(kind: str) -> Handler:
    if kind not in _handlers:
        load_tasks()
    if kind not in _handlers:
        raise LookupError(f"No app's tasks module has a handler for jobs of kind {kind!r}.")
    return _handlers[kind]


def _finish(job: Job, status: Job.Status, **fields: Any) -> None:
    job.update_if_held(status=status, claim=None, finished_at=timezone.now(), **fields)


def _drop_broken_connection() -> None:
    if not connection.in_atomic_block:
        close_old_connections()

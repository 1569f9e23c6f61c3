"""Celery beat, which has one worker do the periodic round each minute in place of them all.

When no beat is heard, each worker goes back to its own timer, so a dead beat stops nothing.
"""

from datetime import timedelta
from typing import Any

from celery.beat import Scheduler, Service
from django.core.cache import cache
from django.utils import timezone

from compliance.jobs import runner
from compliance.jobs.celery_app import Lane, create_app
from compliance.site.health import pulse

ROUND_TASK = "keelmark.periodic_round"
INTERVAL = timedelta(minutes=1)
_HEARD, _TAKEN = "beat-heard", "beat-round-taken"


def was_heard() -> bool:
    return bool(cache.get(_HEARD))


def run_round() -> None:
    """A second call within half the interval, as from a second beat, does nothing."""
    seconds = INTERVAL.total_seconds()
    cache.set(_HEARD, True, 1.5 * seconds)
    if cache.add(_TAKEN, True, seconds / 2):
        runner.run_periodic()


class _Scheduler(Scheduler):
    """Keeps its schedule in memory, so it needs no file."""

    def apply_async(self, *args: Any, **kwargs: Any) -> Any:
        sent = super().apply_async(*args, **kwargs)
        pulse()
        return sent


def keep_time() -> None:
    """Call for a round now, and each minute until interrupted."""
    with create_app() as app:
        app.conf.beat_schedule = {
            "round": {
                "task": ROUND_TASK,
                "schedule": INTERVAL,
                "last_run_at": timezone.now() - INTERVAL,
                "options": {"queue": Lane.PERIODIC.queue, "expires": INTERVAL.total_seconds()},
            }
        }
        # Or Celery schedules the clearing of results, which we do not keep.
        app.conf.result_expires = None
        Service(app, scheduler_cls=_Scheduler).start()

"""Runs Celery's worker for one lane, inside a process that has other work too.

`WorkController` is Celery's worker without its command line: it installs no signal handlers, and
leaves logging and stdout alone.
"""

import logging
import socket
from threading import Event, Thread
from typing import Any, NoReturn

from celery.exceptions import WorkerShutdown
from celery.signals import task_postrun
from django.db import connections

from compliance.jobs import broker
from compliance.jobs.celery_app import Lane, create_app

logger = logging.getLogger(__name__)

WAKE_TASK = "keelmark.wake"
LISTEN_SECONDS = 1
RESTART_SECONDS = 5


def work(lane: Lane, stopping: Event) -> None:
    """Run this lane's tasks one at a time until `stopping` is set, and outlast any failure."""
    while not stopping.is_set():
        try:
            _run_celery(lane, stopping)
        except Exception:
            logger.exception("The %s worker failed, and starts again.", lane)
        stopping.wait(RESTART_SECONDS)


def _run_celery(lane: Lane, stopping: Event) -> None:
    lanes = [lane, Lane.PERIODIC] if lane == Lane.MAIL else [lane]
    with create_app() as app:
        worker = app.WorkController(
            hostname=f"{lane}@{socket.gethostname()}",
            queues=[each.queue for each in lanes],
            pool="solo",
            concurrency=1,
            # The event loop is global to the process, so two lanes cannot both use it.
            use_eventloop=False,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
            ready_callback=lambda consumer: app.set_current(),
        )
        thread = Thread(target=worker.start, name=f"keelmark-{lane}-celery", daemon=True)
        thread.start()
        while thread.is_alive():
            if stopping.wait(LISTEN_SECONDS):
                # Celery makes this call between tasks, or after two idle seconds if not woken.
                worker.consumer.call_soon(_shut_down)  # type: ignore[attr-defined]
                broker.notify(lane, WAKE_TASK, "")
                thread.join()


def _shut_down() -> NoReturn:
    raise WorkerShutdown(0)


@task_postrun.connect
def _close_connections(task: Any, **unused: Any) -> None:
    """No request ends on a worker's thread, so Django would never close its connection."""
    if not task.request.is_eager:
        connections.close_all()

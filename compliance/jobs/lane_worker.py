"""A Celery worker for one lane, fit to run on a thread.

`WorkController` is Celery's worker without its command line: it installs no signal handlers, and
leaves logging and stdout alone.
"""

import logging
import socket
from contextlib import suppress
from threading import Event, Lock
from typing import Any

from celery.exceptions import WorkerShutdown
from celery.worker import WorkController
from celery.worker.consumer import Consumer
from django.db import connections

from compliance.jobs.celery_app import Lane, create_app

logger = logging.getLogger(__name__)

LISTEN_SECONDS = 0.1
RESTART_SECONDS = 5

# While it stops, a worker swaps the process's default socket timeout. Two at once would leave
# the wrong one in place.
_one_stop_at_a_time = Lock()


class _Controller(WorkController):
    def stop(self, *args: Any, **kwargs: Any) -> None:
        with _one_stop_at_a_time:
            super().stop(*args, **kwargs)


def _consumer_until(stopping: Event) -> type:
    class StoppableConsumer(Consumer):
        # Celery's own loop stops only by a flag that is global to the process.
        def loop(self, worker: Any, broker: Any, messages: Any, *unused: Any) -> None:
            messages.on_message = worker.create_task_handler()
            messages.consume()
            worker.on_ready()
            while not stopping.is_set():
                with suppress(TimeoutError):
                    broker.drain_events(timeout=LISTEN_SECONDS)
                # No request ends on this thread, so Django would never close its connection.
                connections.close_all()
                worker.perform_pending_operations()
            raise WorkerShutdown(0)

    return StoppableConsumer


def work(lane: Lane, stopping: Event) -> None:
    """Run this lane's tasks on the calling thread, one at a time, until `stopping` is set."""
    while not stopping.is_set():
        try:
            with create_app() as app:
                app.set_current()
                _Controller(
                    app=app,
                    hostname=f"{lane}@{socket.gethostname()}",
                    queues=[lane.queue],
                    pool_cls="solo",
                    concurrency=1,
                    consumer_cls=_consumer_until(stopping),
                    use_eventloop=False,
                    without_gossip=True,
                    without_heartbeat=True,
                    without_mingle=True,
                ).start()
        except Exception:
            logger.exception("The %s worker failed, and starts again.", lane)
        finally:
            connections.close_all()
        stopping.wait(RESTART_SECONDS)

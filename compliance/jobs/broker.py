"""Telling a worker about a row, without ever depending on the broker."""

import logging
import time
from functools import cache

from celery import Celery
from django.db import transaction

from compliance.jobs.celery_app import Lane, create_app
from compliance.site.environment import redis_url

logger = logging.getLogger(__name__)

# By default Celery retries a dead broker, and waits for ever on a silent one.
IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
# After a failure the broker is left alone, or 200 emails would each wait out the timeout.
PAUSE_SECONDS = 10

_paused_until: dict[str, float] = {}


@cache
def _app_for(url: str) -> Celery:
    return create_app()


def notify(lane: Lane, task_name: str, row_id: str) -> None:
    """Send a task if the broker takes it at once. If it does not, a sweep sends it later."""
    url = redis_url()
    if time.monotonic() < _paused_until.get(url, 0):
        return
    try:
        app = _app_for(url)
        with app.connection_for_write(transport_options=IMPATIENT) as connection:
            app.send_task(task_name, [row_id], queue=lane.queue, connection=connection, retry=False)
    except Exception as error:
        _paused_until[url] = time.monotonic() + PAUSE_SECONDS
        logger.warning("The broker is unavailable, so work waits in the database: %s", error)


def notify_after_commit(lane: Lane, task_name: str, row_id: str) -> None:
    transaction.on_commit(lambda: notify(lane, task_name, row_id))

"""Celery's configuration. The broker carries only ids, so losing it loses nothing."""

import os
from enum import StrEnum

from celery import Celery

from compliance import paths


class Lane(StrEnum):
    """Each lane has its own queue and worker, so that mail never waits behind a batch."""

    JOBS = "jobs"
    MAIL = "mail"

    @property
    def queue(self) -> str:
        return f"{os.environ.get('KEELMARK_QUEUE_PREFIX') or 'keelmark'}.{self}"


def redis_url() -> str:
    """Empty when the work stays in the server process, as the demo's always does."""
    return "" if paths.is_demo() else os.environ.get("REDIS_URL", "").strip()


def create_app() -> Celery:
    """A new app that knows every `shared_task`. An app consumes one set of queues at a time."""
    # Celery's Django fix-up would put the working directory on the server's import path.
    app = Celery("keelmark", set_as_current=False, fixups=[])
    url = redis_url()
    app.conf.update(
        broker_url=url or "memory://localhost/",
        broker_transport_options=(
            {"socket_connect_timeout": 5, "socket_timeout": 10, "socket_keepalive": True}
            if url
            else {"polling_interval": 0.05}
        ),
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        task_ignore_result=True,
        worker_enable_remote_control=False,
        worker_prefetch_multiplier=1,
    )
    return app

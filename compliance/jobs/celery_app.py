"""Celery's configuration. The broker carries only ids, so losing it loses nothing."""

from enum import StrEnum

from celery import Celery

from compliance.site.environment import queue_prefix, redis_url


class Lane(StrEnum):
    """Each lane has its own queue and worker, so that mail never waits behind a batch."""

    JOBS = "jobs"
    MAIL = "mail"
    # Only the beat of release 0.1.0 sends to this queue, and the mail lane's worker empties it.
    PERIODIC = "periodic"

    @property
    def queue(self) -> str:
        return f"{queue_prefix()}.{self}"


def create_app() -> Celery:
    """Make an app that knows every `shared_task`. One app can serve only one lane's worker."""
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

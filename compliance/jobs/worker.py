"""The threads that do background work: a Celery worker for each lane, and the periodic timer."""

import socket
import time
from collections.abc import Callable
from functools import partial
from threading import Event, Thread
from typing import Self

from compliance.jobs import lane_worker, runner, scheduler
from compliance.jobs.celery_app import Lane

GRACE_SECONDS = 3


class Worker:
    """One process's background threads, which run from `start` until `stop` or a `with` ends."""

    def __init__(self) -> None:
        self._stopping = Event()
        self._threads: list[Thread] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def start(self) -> Self:
        runner.load_tasks()
        for lane in (Lane.JOBS, Lane.MAIL):
            self._spawn(lane, partial(lane_worker.work, lane, self._stopping))
        self._spawn("timer", partial(scheduler.run_timer, self._stopping))
        return self

    def is_whole(self) -> bool:
        return all(thread.is_alive() for thread in self._threads)

    def stop(self) -> None:
        """Wait briefly for work in hand. What is cut short resumes from its row."""
        socket_timeout = socket.getdefaulttimeout()
        self._stopping.set()
        deadline = time.monotonic() + GRACE_SECONDS
        for thread in self._threads:
            while thread.is_alive() and time.monotonic() < deadline:
                # This is repeated, because a job may be claimed just as the stop begins.
                runner.interrupt_running()
                thread.join(0.05)
        self._threads.clear()
        # Each Celery worker swaps this as it stops, so two at once can leave the wrong value.
        socket.setdefaulttimeout(socket_timeout)

    def _spawn(self, name: str, target: Callable[[], None]) -> None:
        # The thread is a daemon, so that a stuck handler cannot keep the process alive.
        thread = Thread(target=target, name=f"keelmark-{name}", daemon=True)
        thread.start()
        self._threads.append(thread)

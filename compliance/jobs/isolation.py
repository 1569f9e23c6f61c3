"""Running a calculation in its own process, so that its time and memory can be limited."""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any, TypeVar

from compliance.jobs.errors import JobFailed
from compliance.jobs.models import Job

T = TypeVar("T")
Progress = Callable[[int, int], None]

BEAT_SECONDS = 0.5


def run_isolated(job: Job, work: Callable[[Progress], T], *, seconds: int, megabytes: int) -> T:
    """Give what `work` returns, or raise what it raises. It must pickle, and use no Django."""
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
        # Each thread of numpy's linear algebra reserves memory that would count to the limit.
        "OPENBLAS_NUM_THREADS": "1",
    }
    messages: SimpleQueue[tuple[str, Any]] = SimpleQueue()
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "compliance.jobs.isolated_process", str(megabytes)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=environment,
        # Ctrl-C is for the worker, which hands the job back before it ends this process.
        start_new_session=True,
    ) as process:
        talking = Thread(
            target=_converse, args=(work, process.stdin, process.stdout, messages), daemon=True
        )
        talking.start()
        try:
            kind, value = _await_outcome(job, messages, seconds)
        finally:
            process.kill()
            talking.join()
            with suppress(OSError):
                process.stdin.close()  # type: ignore[union-attr]
    if kind == "result":
        return value  # type: ignore[no-any-return]
    if kind == "error" and not isinstance(value, MemoryError):
        raise value
    cause = "needed" if kind == "error" else "ended early, most likely because it needed"
    raise JobFailed(f"The calculation {cause} more than its {megabytes:,} MB of memory.")


def _await_outcome(
    job: Job, messages: SimpleQueue[tuple[str, Any]], seconds: int
) -> tuple[str, Any]:
    started = beaten = time.monotonic()
    progress = (0, job.total)
    while time.monotonic() - started < seconds:
        with suppress(Empty):
            kind, value = messages.get(timeout=BEAT_SECONDS)
            if kind != "progress":
                job.report(*progress)
                return kind, value
            progress = value
        if time.monotonic() - beaten >= BEAT_SECONDS:
            job.report(*progress)
            beaten = time.monotonic()
    raise JobFailed(f"The calculation was stopped at its limit of {seconds:,} seconds.")


def _converse(
    work: object, to: IO[bytes], back: IO[bytes], messages: SimpleQueue[tuple[str, Any]]
) -> None:
    try:
        # A process that dies while it reads the work has sent its error, which is read below.
        with suppress(BrokenPipeError):
            pickle.dump(work, to)
            to.flush()
        while True:
            messages.put(pickle.load(back))
    except (EOFError, pickle.UnpicklingError):
        messages.put(("died", None))
    except Exception as error:
        messages.put(("error", error))

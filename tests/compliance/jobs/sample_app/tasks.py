"""Handlers for the tests, in an app so that a worker process finds them as it would real ones."""

import os
import time
from pathlib import Path

from compliance.jobs.runner import handler


@handler("sample.greet")
def greet(job):
    job.attach("greeting.txt", f"Ahoy, {job.payload['name']}".encode())
    job.report(1, 1, {"pid": os.getpid()})


@handler("sample.wait")
def wait_for_gate(job):
    """Stays halfway until the file `gate` exists."""
    result = {"runs": job.result.get("runs", 0) + 1}
    while not Path(job.payload["gate"]).exists():
        job.report(1, 2, result)
        time.sleep(0.05)
    job.report(2, 2, result)

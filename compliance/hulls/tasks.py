"""The jobs that read a hull and run a study. One that resumes starts again from the file."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from compliance.hulls import calculations
from compliance.hulls.calculations import Fields
from compliance.hulls.models import HullFile, Study
from compliance.jobs.errors import JobFailed, JobInterrupted
from compliance.jobs.isolation import run_isolated
from compliance.jobs.models import Job
from compliance.jobs.runner import handler

READ, CALCULATE = "hulls.read", "hulls.calculate"
SECONDS = {READ: 300, CALCULATE: 600}
MEGABYTES = 3072
COPY_BYTES = 16 * 2**20


@handler(READ)
def read_file(job: Job) -> None:
    waiting = HullFile.objects.filter(job=job, finished_at=None)
    if hull := waiting.first():
        facts = hull.boat.current.facts
        length_m = facts.get("loa_m") or facts.get("iso.hull_length_m")
        _run(job, waiting, hull, calculations.read, hull.reading, length_m)


@handler(CALCULATE)
def run_study(job: Job) -> None:
    waiting = Study.objects.filter(job=job, finished_at=None)
    if study := waiting.first():
        _run(job, waiting, study.hull, calculations.calculate, study.reading, study.inputs)


def _run(
    job: Job, waiting: QuerySet[Any], hull: HullFile, work: Callable[..., Fields], *given: Any
) -> None:
    try:
        with local_copy(job, hull) as copy:
            task = partial(work, copy.read_bytes, hull.filename, *given)
            fields = run_isolated(job, task, seconds=SECONDS[job.kind], megabytes=MEGABYTES)
    except JobFailed as failure:
        fields = {"error": str(failure)}
    with transaction.atomic():
        # This locks the job, so that a run that was cancelled or replaced stores nothing.
        if not job.update_if_held(heartbeat_at=timezone.now()):
            raise JobInterrupted
        waiting.update(**fields, finished_at=timezone.now())
    if "error" in fields:
        raise JobFailed(fields["error"])


@contextmanager
def local_copy(job: Job, hull: HullFile) -> Iterator[Path]:
    """Copy a hull to a local file: the store may be remote, and the file too large for memory."""
    prefix = f"keelmark-hull-{job.pk}-"
    for left_by_a_killed_run in Path(gettempdir()).glob(f"{prefix}*"):
        shutil.rmtree(left_by_a_killed_run, ignore_errors=True)
    with TemporaryDirectory(prefix=prefix, ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "hull")
        with hull.file.open("rb") as source, copy.open("wb") as target:
            while chunk := source.read(COPY_BYTES):
                target.write(chunk)
                job.report(0, 0)
        yield copy

"""The job that solves on a hull. One that resumes starts again."""

from functools import partial

from compliance.advice.hull_solver import search
from compliance.hulls.models import Study
from compliance.hulls.tasks import MEGABYTES, local_copy
from compliance.jobs.errors import JobFailed
from compliance.jobs.isolation import run_isolated
from compliance.jobs.models import Job
from compliance.jobs.runner import handler

SEARCH = "advice.hull"
SECONDS = 1800


@handler(SEARCH)
def search_hull(job: Job) -> None:
    study = Study.objects.filter(pk=job.payload["study"]).select_related("hull").first()
    if study is None:
        raise JobFailed("The hull study has been removed.")
    with local_copy(job, study.hull) as copy:
        file = (copy.read_bytes, study.hull.filename, study.reading)
        work = partial(search, *file, study.inputs, study.result, job.payload)
        job.result = {"advice": run_isolated(job, work, seconds=SECONDS, megabytes=MEGABYTES)}

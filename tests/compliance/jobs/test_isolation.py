import os
import sys
from datetime import timedelta
from functools import partial

import pytest
from django.utils import timezone

from compliance.jobs import sweep
from compliance.jobs.embedded import start_worker
from compliance.jobs.isolation import run_isolated
from compliance.jobs.models import Job
from compliance.jobs.runner import JobFailed, handler, run_job, start
from tests.compliance.jobs import calculations
from tests.compliance.jobs.waiting import wait_for

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def run(user):
    def run(work, seconds=60, megabytes=200):
        job = Job.objects.create(kind="sample", created_by=user)
        return run_isolated(job, work, seconds=seconds, megabytes=megabytes)

    return run


def test_the_result_and_the_progress_come_back(run):
    assert run(partial(calculations.add_up, numbers=[1, 2, 3])) == 6
    assert Job.objects.values_list("done", "total").get() == (2, 3)


def test_an_error_comes_back_as_itself(run):
    with pytest.raises(ValueError, match="has a hole"):
        run(calculations.refuse)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits memory")
def test_memory_is_limited(run):
    assert run(calculations.hoard, megabytes=600) == 400 * 2**20
    with pytest.raises(JobFailed, match="needed more than its 200 MB"):
        run(calculations.hoard)
    with pytest.raises(JobFailed, match="more than its 60 MB"):
        run(partial(calculations.add_up, numbers=bytes(80 * 2**20)), megabytes=60)


def test_a_crash_fails_the_job_and_not_the_worker(run):
    with pytest.raises(JobFailed, match="ended early"):
        run(calculations.crash)


def test_time_is_limited(run, tmp_path):
    with pytest.raises(JobFailed, match="limit of 1 second"):
        run(partial(calculations.linger, pid_file=tmp_path / "pid"), seconds=1)


def test_cancelling_ends_the_process(user, tmp_path):
    work = partial(calculations.linger, pid_file=tmp_path / "pid")
    handler("linger")(lambda job: run_isolated(job, work, seconds=100, megabytes=200))
    with start_worker():
        job = start("linger", user=user, payload={})
        wait_for(job, done=1)
        job.cancel()
        wait_for(start("sample.greet", user=user, payload={"name": "Tern"}), status="done")
    assert Job.objects.get(pk=job.pk).status == "cancelled"
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_a_cancelled_job_never_starts_and_a_finished_one_cannot_be_cancelled(user):
    first, second = (start("sample.greet", user=user, payload={"name": "Tern"}) for _ in range(2))
    first.cancel()
    run_job(first.pk)
    run_job(second.pk)
    second.cancel()
    assert list(Job.objects.values_list("status", "attempts")) == [("cancelled", 0), ("done", 1)]


def test_a_job_and_its_files_go_a_month_after_it_finishes(user):
    def job(days):
        ended = timezone.now() - timedelta(days=days)
        return Job.objects.create(kind="sample", created_by=user, finished_at=ended)

    old, recent = job(31), job(29)
    gone, kept = (job.attach("batch.zip", b"zip").file for job in (old, recent))
    sweep.remove_old_jobs()
    assert list(Job.objects.all()) == [recent]
    assert [file.storage.exists(file.name) for file in (gone, kept)] == [False, True]

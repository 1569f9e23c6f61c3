import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import timedelta
from threading import Barrier

import pytest
from django.core.files.storage import FileSystemStorage
from django.db import connections, transaction
from django.utils import timezone

from compliance.jobs import runner, sweep
from compliance.jobs.models import Job
from compliance.jobs.runner import JobFailed, handler, periodic, run_job, run_periodic, start

pytestmark = pytest.mark.django_db


def run(user, function):
    handler("test")(function)
    job = start("test", user=user, payload={})
    run_job(job.pk)
    return Job.objects.get(pk=job.pk)


def greeting(user, **fields):
    job = start("sample.greet", user=user, payload={"name": "Tern"}, total=1)
    Job.objects.filter(pk=job.pk).update(**fields)
    return job


def stored(settings):
    return [path.read_bytes() for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def test_a_job_runs_and_keeps_its_file(user):
    job = greeting(user)
    assert (job.status, job.finished, job.total) == ("queued", False, 1)
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.status, job.finished, job.done, job.error) == ("done", True, 1, "")
    assert job.finished_at >= job.created_at
    with job.files.get(name="greeting.txt").file.open() as file:
        assert file.read() == b"Ahoy, Tern"


def test_only_a_committed_job_is_sent(user, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        with suppress(KeyError), transaction.atomic():
            greeting(user)
            raise KeyError
        kept = greeting(user)
        assert sent == []
    assert sent == [str(kept.pk)]
    assert list(Job.objects.all()) == [kept]


@pytest.mark.django_db(transaction=True)
def test_simultaneous_and_late_deliveries_run_a_job_once(user):
    runs = []
    handler("test")(lambda job: runs.append(job.pk))
    job = start("test", user=user, payload={})
    together = Barrier(4)

    def deliver(job_id):
        together.wait()
        run_job(job_id)
        connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(deliver, [job.pk] * 4))
    run_job(job.pk)
    run_job(uuid.uuid4())
    assert runs == [job.pk]


def test_a_failure_keeps_its_message_and_the_progress_so_far(user):
    def half(job):
        job.report(1, 2, {"printed": ["AUS 1"]})
        raise JobFailed("The signing key has expired.")

    job = run(user, half)
    assert (job.status, job.error) == ("failed", "The signing key has expired.")
    assert (job.finished, job.done, job.total, job.result) == (True, 1, 2, {"printed": ["AUS 1"]})


def test_a_bug_is_logged_and_not_shown_to_the_user(user, caplog):
    job = run(user, lambda job: job.payload["internal detail"])
    assert (job.status, job.error) == ("failed", runner.UNEXPECTED)
    assert "internal detail" in caplog.text


def test_an_unknown_kind_is_refused_and_a_retired_one_fails(user):
    with pytest.raises(LookupError, match="'typo'"):
        start("typo", user=user, payload={})
    job = greeting(user, kind="retired")
    run_job(job.pk)
    assert Job.objects.get().status == "failed"


def test_two_handlers_cannot_share_a_kind():
    with pytest.raises(ValueError, match="already have a handler"):
        handler("sample.greet")(lambda job: None)


def test_attaching_again_replaces_the_file(user, settings, django_capture_on_commit_callbacks):
    job = greeting(user)
    with django_capture_on_commit_callbacks(execute=True):
        job.attach("AUS 1/2.pdf", b"first")
        job.attach("AUS 1/2.pdf", b"second")
    assert [file.name for file in job.files.all()] == ["AUS 1/2.pdf"]
    assert stored(settings) == [b"second"]


def test_a_store_that_refuses_fails_the_job_and_keeps_the_earlier_file(user, monkeypatch, settings):
    def refuse(*arguments):
        raise OSError("No space left on device")

    def attach_twice(job):
        job.attach("batch.zip", b"first")
        monkeypatch.setattr(FileSystemStorage, "_save", refuse)
        job.attach("batch.zip", b"second")

    job = run(user, attach_twice)
    assert (job.status, job.files.count(), stored(settings)) == ("failed", 1, [b"first"])


def test_the_sweep_sends_queued_and_silent_jobs_only(user, sent):
    long_ago = timezone.now() - 2 * sweep.SILENCE_LIMIT
    queued = greeting(user)
    silent = greeting(user, status="running", heartbeat_at=long_ago, attempts=1)
    reporting = greeting(user, status="running", heartbeat_at=long_ago, attempts=1)
    reporting.report(1, 2)
    greeting(user, status="done", heartbeat_at=long_ago)
    run_periodic()
    assert sorted(sent) == sorted([str(queued.pk), str(silent.pk)])


def test_a_job_that_keeps_killing_its_worker_fails(user, sent):
    def die(job):
        raise SystemExit

    handler("test")(die)
    job = start("test", user=user, payload={})
    for _ in range(sweep.MAX_ATTEMPTS):
        with pytest.raises(SystemExit):
            run_job(job.pk)
        sweep.release_silent_jobs(timedelta(0))
    job.refresh_from_db()
    assert (job.status, job.error) == ("failed", sweep.GAVE_UP)


@pytest.mark.parametrize(
    "late_write",
    [lambda job: job.report(0, 9, {}), lambda job: job.attach("f", b"old"), lambda job: None],
    ids=["report", "attach", "finish"],
)
def test_a_run_given_up_for_dead_cannot_undo_its_successor(user, settings, late_write):
    def stall_once(job):
        if job.attempts == 1:
            sweep.release_silent_jobs(timedelta(0))
            run_job(job.pk)
            late_write(job)
        else:
            job.attach("f", b"new")
            job.report(2, 2, {"by": "successor"})

    job = run(user, stall_once)
    assert (job.status, job.done, job.result) == ("done", 2, {"by": "successor"})
    assert stored(settings) == [b"new"]


def test_one_failing_periodic_function_does_not_stop_the_others(caplog):
    calls = []
    periodic(lambda: 1 / 0)
    periodic(lambda: calls.append("next"))
    run_periodic()
    assert calls == ["next"]
    assert "ZeroDivisionError" in caplog.text

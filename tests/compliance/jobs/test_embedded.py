import logging
import os
import signal
import socket
import sys
import threading
from datetime import timedelta

import pytest
from celery.exceptions import WorkerShutdown
from django.db import connections
from django.utils import timezone

from compliance.jobs import lane_worker, scheduler
from compliance.jobs.embedded import start_worker
from compliance.jobs.models import Job
from compliance.jobs.runner import handler, periodic, start
from compliance.mail import outbox
from tests.compliance.jobs.waiting import wait_for

pytestmark = pytest.mark.django_db(transaction=True)


def worker_threads():
    return [thread.name for thread in threading.enumerate() if thread.name.startswith("keelmark-")]


def process_state():
    return (
        [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)],
        (sys.stdout, sys.stderr, list(sys.path), socket.getdefaulttimeout()),
        (list(logging.root.handlers), logging.root.level),
    )


def test_the_worker_runs_jobs_time_after_time_and_leaves_the_process_as_it_was(user, capfd, caplog):
    before = process_state()
    for _ in range(2):
        with start_worker():
            for name in ("Tern", "Petrel", "Skua"):
                job = start("sample.greet", user=user, payload={"name": name})
                assert wait_for(job, status="done").result == {"pid": os.getpid()}
            assert process_state() == before
        assert worker_threads() == []
    assert process_state() == before
    assert capfd.readouterr() == ("", "")
    assert caplog.messages == []


def test_mail_does_not_wait_behind_a_job(user, tmp_path, settings, mailoutbox):
    settings.MAIL_CONFIGURED = True
    with start_worker():
        job = start("sample.wait", user=user, payload={"gate": str(tmp_path / "gate")})
        wait_for(job, status="running")
        wait_for(outbox.send(to="owner@example.org", subject="Accepted", body="."), status="sent")
        assert Job.objects.get().status == "running"
    assert [message.subject for message in mailoutbox] == ["Accepted"]


def test_a_stop_hands_the_job_back_and_the_next_start_resumes_it(user, tmp_path):
    gate = tmp_path / "gate"
    with start_worker():
        job = wait_for(start("sample.wait", user=user, payload={"gate": str(gate)}), done=1)
    job.refresh_from_db()
    assert (job.status, job.attempts, worker_threads()) == ("queued", 0, [])
    gate.touch()
    with start_worker():
        assert wait_for(job, status="done").result == {"runs": 2}


def test_a_job_left_running_by_a_killed_server_resumes_at_the_start(user):
    job = Job.objects.create(
        kind="sample.greet",
        created_by=user,
        payload={"name": "Tern"},
        status="running",
        attempts=1,
        heartbeat_at=timezone.now(),
    )
    with start_worker():
        assert wait_for(job, status="done").attempts == 2


def test_the_timer_keeps_ticking_and_threads_close_their_connections(user, monkeypatch):
    monkeypatch.setattr(scheduler, "INTERVAL", timedelta(seconds=0.05))
    used, ticks = set(), threading.Semaphore(0)

    def query(*job):
        Job.objects.count()
        used.add(connections["default"])

    handler("test")(query)
    periodic(query)
    periodic(ticks.release)
    with start_worker():
        wait_for(start("test", user=user, payload={}), status="done")
        assert all(ticks.acquire(timeout=60) for _ in range(3))
    assert [wrapper.connection for wrapper in used] == [None, None]


def test_a_lane_whose_celery_worker_ends_starts_another(user, monkeypatch):
    monkeypatch.setattr(lane_worker, "LISTEN_SECONDS", 0.01)
    monkeypatch.setattr(lane_worker, "RESTART_SECONDS", 0)

    @handler("test")
    def end_the_worker(job):
        raise WorkerShutdown(1)

    with start_worker():
        wait_for(start("test", user=user, payload={}), status="running")
        wait_for(start("sample.greet", user=user, payload={"name": "Tern"}), status="done")


def test_with_redis_the_server_runs_no_worker(monkeypatch):
    monkeypatch.setenv("REDIS_URL", "redis://127.0.0.1:6379/11")
    with start_worker():
        assert worker_threads() == []


def test_the_demo_keeps_its_jobs_away_from_redis(monkeypatch, user):
    monkeypatch.setenv("REDIS_URL", "redis://127.0.0.1:6379/11")
    monkeypatch.setenv("KEELMARK_DEMO", "1")
    with start_worker():
        job = start("sample.greet", user=user, payload={"name": "Tern"})
        assert wait_for(job, status="done").result == {"pid": os.getpid()}

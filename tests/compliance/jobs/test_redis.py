import socket
import subprocess
import sys

import pytest
import redis
from django.db import connection
from django.utils import timezone

from compliance.jobs import sweep
from compliance.jobs.celery_app import Lane
from compliance.jobs.models import Job
from compliance.jobs.runner import start
from compliance.mail import outbox
from tests.compliance.cli.running import keelmark
from tests.compliance.jobs.waiting import wait_for
from tests.compliance.mail.smtp_server import SmtpServer
from tests.services import new_queues
from tests.shared import ROOT

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def store(monkeypatch):
    with new_queues() as variables, redis.Redis.from_url(variables["REDIS_URL"]) as client:
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        yield client


@pytest.fixture
def launch(store):
    processes = []

    def launch_worker():
        module, database = "tests.compliance.jobs.worker_process", connection.settings_dict["NAME"]
        processes.append(subprocess.Popen([sys.executable, "-m", module, database], cwd=ROOT))
        return processes[-1]

    yield launch_worker
    for process in processes:
        process.kill()
        process.wait()


@pytest.mark.services
def test_work_survives_a_flushed_broker_and_a_killed_worker(
    store, launch, user, tmp_path, settings, monkeypatch
):
    gate = tmp_path / "gate"
    job = start("sample.wait", user=user, payload={"gate": str(gate)})
    assert store.llen(Lane.JOBS.queue) == 1
    store.delete(Lane.JOBS.queue)

    settings.MAIL_CONFIGURED = True
    with SmtpServer() as smtp:
        monkeypatch.setenv("KEELMARK_SMTP_URL", smtp.url)
        monkeypatch.setenv("KEELMARK_MAIL_FROM", "office@example.org")
        first = launch()
        wait_for(job, status="running", done=1)
        wait_for(outbox.send(to="owner@example.org", subject="Accepted", body="."), status="sent")
        assert [message["Subject"] for message in smtp.messages] == ["Accepted"]
    first.kill()
    first.wait()

    gate.touch()
    Job.objects.update(heartbeat_at=timezone.now() - sweep.SILENCE_LIMIT)
    second = launch()
    wait_for(job, status="done")
    assert (job.attempts, job.result) == (2, {"runs": 2})
    fresh = start("sample.greet", user=user, payload={"name": "Tern"})
    assert wait_for(fresh, status="done").result == {"pid": second.pid}

    gate.unlink()
    unfinished = wait_for(start("sample.wait", user=user, payload={"gate": str(gate)}), done=1)
    second.terminate()
    assert second.wait(60) == 0
    unfinished.refresh_from_db()
    assert (unfinished.status, unfinished.attempts) == ("queued", 0)


@pytest.mark.parametrize("listens", [False, True], ids=["refusing", "silent"])
def test_a_dead_broker_is_tried_once_and_loses_no_job(user, monkeypatch, caplog, listens):
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        if listens:
            dead.listen()
        monkeypatch.setenv("REDIS_URL", f"redis://127.0.0.1:{dead.getsockname()[1]}/0")
        for _ in range(5):
            start("sample.greet", user=user, payload={"name": "Tern"})
    assert Job.objects.filter(status="queued").count() == 5
    assert caplog.text.count("The broker is unavailable") == 1


@pytest.mark.parametrize("command", ["worker", "beat"])
@pytest.mark.parametrize(("url", "cause"), [("", "is not set"), ("localhost", "must begin with")])
def test_the_commands_need_a_redis_url(tmp_path, command, url, cause):
    ended = keelmark(command, KEELMARK_DATA_DIR=tmp_path, REDIS_URL=url)
    assert (ended.returncode, f"REDIS_URL {cause}" in ended.stderr) == (2, True)

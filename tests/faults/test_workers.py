"""Separate workers on a Redis of the test's own."""

import pytest
import redis
from django.utils import timezone

from compliance.events.actions.certificate_batches import start_batch
from compliance.jobs import broker, parts, sweep
from compliance.jobs.celery_app import Lane
from compliance.jobs.models import Job
from compliance.jobs.tasks import sweep_jobs
from tests.compliance.events.browser import Browser, url
from tests.compliance.jobs.waiting import wait_for
from tests.faults.batches import assert_printed_once

pytestmark = pytest.mark.services


@pytest.fixture(autouse=True)
def store(own_redis, site, monkeypatch):
    site.variables["REDIS_URL"] = own_redis.url
    monkeypatch.setenv("REDIS_URL", own_redis.url)
    monkeypatch.setattr(broker, "PAUSE_SECONDS", 0)
    with redis.Redis.from_url(own_redis.url) as client:
        yield client


@pytest.mark.parametrize("killed", ["lead", "helper"])
def test_two_workers_share_a_batch_and_either_may_be_killed(site, cast, fleet, gates, killed):
    workers, secretary = site.workers(2), Browser(cast.secretary)
    gates.shut("Auk", "Brant")
    job = start_batch(cast.event, fleet, by=cast.secretary)
    at_work = [gates.reached(name)[0] for name in ("Auk", "Brant")]
    assert sorted(at_work) == sorted(workers)
    lead, helper = (at_work[part.number] for part in _lead_first(job))
    site.kill(lead if killed == "lead" else helper)
    gates.open("Auk", "Brant")
    wait_for(job, done=2, status="running")
    assert "Signing: 2 of 3" in secretary.open(url("batch", cast.event, job))

    if killed == "lead":
        Job.objects.update(heartbeat_at=timezone.now() - sweep.SILENCE_LIMIT)
        sweep_jobs()
    else:
        job.parts.exclude(lent_at=None).update(lent_at=timezone.now() - parts.PATIENCE)
    assert_printed_once(job, fleet, secretary)


def _lead_first(job):
    return sorted(job.parts.filter(attempts=1), key=lambda part: part.lent_at is not None)


def test_a_batch_outlasts_a_redis_that_is_down_and_then_flushed(
    site, cast, fleet, gates, own_redis, store
):
    secretary = Browser(cast.secretary)
    own_redis.stop()
    assert "Waiting to start" in secretary.open(url("board", cast.event)).press("print")
    own_redis.start()
    gates.shut("Auk")
    site.workers(1)
    gates.reached("Auk")

    assert store.llen(Lane.JOBS.queue) >= 1
    store.flushall()
    # A new worker sweeps as it starts, and so hears again that the batch needs help.
    helper = site.workers(1)
    assert gates.reached("Brant") == gates.reached("Curlew") == helper

    own_redis.stop()
    gates.open("Auk")
    assert_printed_once(Job.objects.get(), fleet, secretary)

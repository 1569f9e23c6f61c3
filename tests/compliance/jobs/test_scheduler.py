import socket
import time
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import timedelta
from threading import Event

import pytest
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.utils import timezone

from compliance.jobs import runner, scheduler, worker
from compliance.jobs.celery_app import Lane, create_app
from compliance.site import environment
from tests.services import eventually


@pytest.fixture
def rounds(settings, monkeypatch):
    settings.CACHES = {"default": environment.cache()}
    cache.clear()
    done = []
    monkeypatch.setattr(runner, "_ticks", [lambda: done.append(True)])
    yield done
    cache.clear()


def test_two_calls_within_the_interval_make_one_round(rounds):
    scheduler.run_round()
    scheduler.run_round()
    assert len(rounds) == 1


def test_a_worker_does_a_round_as_it_starts_even_if_none_is_due(rounds):
    scheduler.run_round()
    with worker.Worker().start():
        eventually(lambda: len(rounds) > 1, "the worker's round")
    assert len(rounds) == 2


def test_timers_share_the_rounds_and_the_last_carries_on_alone(rounds, monkeypatch):
    interval, began = 0.05, time.monotonic()
    monkeypatch.setattr(scheduler, "INTERVAL", timedelta(seconds=interval))
    stops = [Event() for _ in range(4)]
    with ThreadPoolExecutor(len(stops)) as pool:
        timers = [pool.submit(scheduler.run_timer, stop) for stop in stops]
        try:
            eventually(lambda: len(rounds) >= 12, "rounds to be shared")
            after_the_starts = len(rounds) - len(stops)
            assert after_the_starts <= 1 + (time.monotonic() - began) / (0.9 * interval)
            for stop in stops[1:]:
                stop.set()
            wait(timers[1:])
            rounds.clear()
            eventually(lambda: len(rounds) >= 2, "the last timer to carry on")
        finally:
            for stop in stops:
                stop.set()


def test_a_round_is_done_while_redis_is_down(rounds, settings, monkeypatch):
    with socket.socket() as dead, monkeypatch.context() as patch:
        dead.bind(("127.0.0.1", 0))
        patch.setenv("REDIS_URL", f"redis://127.0.0.1:{dead.getsockname()[1]}/0")
        usual, settings.CACHES = settings.CACHES, {"default": environment.cache()}
        scheduler.run_round()
        scheduler.run_round()
        settings.CACHES = usual
    assert len(rounds) == 1


def test_a_message_from_the_beat_of_an_earlier_release_still_makes_a_round(rounds):
    with worker.Worker().start(), create_app() as app:
        eventually(lambda: rounds, "the worker's round")
        cache.clear()
        app.send_task("keelmark.periodic_round", queue=Lane.PERIODIC.queue, expires=60)
        eventually(lambda: len(rounds) == 2, "the beat's round")


def test_a_round_clears_away_expired_sessions(db):
    for key, days in (("old", -1), ("live", 1)):
        Session.objects.create(pk=key, expire_date=timezone.now() + timedelta(days=days))
    runner.run_periodic()
    assert [session.pk for session in Session.objects.all()] == ["live"]

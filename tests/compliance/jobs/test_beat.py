from datetime import timedelta
from threading import Semaphore

import pytest
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.utils import timezone

from compliance.jobs import beat, runner, worker
from compliance.site import environment


@pytest.fixture
def rounds(settings, monkeypatch):
    settings.CACHES = {"default": environment.cache()}
    cache.clear()
    done = []
    monkeypatch.setattr(runner, "_ticks", [lambda: done.append(True)])
    yield done
    cache.clear()


def test_two_beats_make_one_round(rounds):
    beat.run_round()
    beat.run_round()
    assert len(rounds) == 1


def test_a_workers_timer_stands_in_only_when_no_beat_is_heard(rounds, monkeypatch):
    asked, was_heard = Semaphore(0), beat.was_heard

    def let_the_timer_tick():
        while asked.acquire(blocking=False):
            pass
        assert all(asked.acquire(timeout=60) for _ in range(3))

    monkeypatch.setattr(worker, "TICK_SECONDS", 0.01)
    monkeypatch.setattr(beat, "was_heard", lambda: asked.release() or was_heard())
    beat.run_round()
    with worker.Worker().start():
        let_the_timer_tick()
        assert len(rounds) == 2, "One for the beat, and one as the worker starts."
        cache.clear()
        let_the_timer_tick()
        assert len(rounds) > 2


def test_a_round_clears_away_expired_sessions(db):
    for key, days in (("old", -1), ("live", 1)):
        Session.objects.create(pk=key, expire_date=timezone.now() + timedelta(days=days))
    runner.run_periodic()
    assert [session.pk for session in Session.objects.all()] == ["live"]

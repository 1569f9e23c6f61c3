import socket

import pytest
import redis
from django.core.cache import cache as site_cache
from rest_framework.throttling import SimpleRateThrottle

from compliance.site import cache, environment
from tests.cast import PASSWORD, person

BODY = {"boat": {}, "rulebook": "ya-2005", "category": "1"}


@pytest.fixture
def use_redis(monkeypatch, settings):
    def use(url):
        monkeypatch.setenv("REDIS_URL", url)
        settings.CACHES = {"default": environment.cache()}

    monkeypatch.setattr(cache, "_paused_until", {})
    return use


@pytest.fixture(params=["refusing", "silent"])
def dead_redis(request, use_redis):
    with socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        if request.param == "silent":
            dead.listen()
        use_redis(f"redis://127.0.0.1:{dead.getsockname()[1]}/0")
        yield


def test_people_sign_in_and_limits_hold_without_redis(
    db, dead_redis, client, settings, monkeypatch, caplog
):
    settings.ACCOUNT_RATE_LIMITS = {}
    form = {"login": person("Olive Owner").email, "password": PASSWORD}
    assert client.post("/accounts/login/", form).status_code == 302
    monkeypatch.setitem(SimpleRateThrottle.THROTTLE_RATES, "anon", "2/minute")
    calls = [client.post("/api/v1/assess/", BODY, "application/json") for _ in range(3)]
    assert [call.status_code for call in calls] == [200, 200, 429]
    assert "Redis is unavailable" in caplog.text


def test_health_names_the_broker_and_a_load_balancer_can_leave_it_out(db, dead_redis, client):
    whole = client.get("/healthz/")
    assert whole.status_code == 503
    assert whole.json() == {"status": "failing", "database": "ok", "broker": "failing"}
    assert client.get("/healthz/?only=database").json() == {"status": "ok", "database": "ok"}


@pytest.mark.services
def test_the_cache_leaves_a_stopped_redis_alone_and_goes_back_to_it(
    db, own_redis, use_redis, client, caplog
):
    use_redis(own_redis.url)
    site_cache.set("count", 1)
    own_redis.stop()
    assert [site_cache.get("count"), site_cache.add("count", 2)] == [None, True]
    assert caplog.text.count("Redis is unavailable") == 1
    assert client.get("/healthz/").status_code == 503

    own_redis.start()
    assert client.get("/healthz/").json() == {"status": "ok", "database": "ok", "broker": "ok"}
    assert site_cache.incr("count") == 3
    cache._paused_until.clear()
    site_cache.set("count", 4)
    with redis.Redis.from_url(own_redis.url) as store:
        assert [store.get(key) for key in store.keys()] == [b"4"]  # noqa: SIM118


@pytest.mark.services
def test_clearing_the_cache_spares_the_queues(own_redis, use_redis):
    use_redis(own_redis.url)
    site_cache.set("count", 1)
    with redis.Redis.from_url(own_redis.url) as store:
        queue = f"{environment.queue_prefix()}.jobs"
        store.lpush(queue, "a job")
        site_cache.clear()
        assert store.keys() == [queue.encode()]

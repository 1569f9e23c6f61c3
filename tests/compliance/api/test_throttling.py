import time

import pytest
from rest_framework.throttling import SimpleRateThrottle

from tests.compliance.api.caller import ROOT, Caller

BODY = {"boat": {}, "rulebook": "ya-2005", "category": "1"}


@pytest.fixture(autouse=True)
def _low_rates(monkeypatch):
    monkeypatch.setitem(SimpleRateThrottle.THROTTLE_RATES, "anon", "2/minute")
    monkeypatch.setitem(SimpleRateThrottle.THROTTLE_RATES, "user", "4/minute")


def assess(client, **request):
    return client.post(f"{ROOT}assess/", BODY, content_type="application/json", **request)


def test_anonymous_calls_wait_out_the_minute(client, monkeypatch):
    responses = [assess(client) for _ in range(3)]

    assert [response.status_code for response in responses] == [200, 200, 429]
    wait = int(responses[2]["Retry-After"])
    assert 0 < wait <= 60
    monkeypatch.setattr(SimpleRateThrottle, "timer", lambda _: time.time() + wait)
    assert assess(client).status_code == 200


def test_bad_input_counts(anyone):
    assert [anyone.send("post", "assess/", "{").status_code for _ in range(3)] == [400, 400, 429]


def test_each_address_has_its_own_count_which_no_header_changes(client):
    assess(client)
    assess(client)

    assert assess(client, headers={"X-Forwarded-For": "192.0.2.1"}).status_code == 429
    assert assess(client, REMOTE_ADDR="192.0.2.1").status_code == 200


def test_a_users_tokens_share_one_higher_limit(cast, anyone, owner, official):
    second = Caller(cast.owner)
    for caller in (owner, second, owner, second):
        caller.get("boats/")

    owner.get("boats/", 429)
    second.post("assess/", BODY, 429)
    official.get("boats/")
    anyone.post("assess/", BODY, 200)

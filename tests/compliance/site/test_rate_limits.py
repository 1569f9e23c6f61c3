from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.contrib.auth import get_user
from django.urls import reverse

from compliance.site.rate_limits import rates
from tests.cast import PASSWORD
from tests.compliance.api.caller import Caller
from tests.site import build_site, url_names

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("rate_limits")]

MARINA, ELSEWHERE = "192.0.2.1", "192.0.2.2"


@pytest.fixture
def two_of_each(monkeypatch):
    for table in (rates.OF_ANY_REQUEST, rates.OF_SENDING):
        for name, rate in table.items():
            monkeypatch.setitem(table, name, replace(rate, most=2))
    for name in ("PAGE", "BAD_TOKEN", "HEALTH"):
        monkeypatch.setattr(rates, name, replace(getattr(rates, name), most=2))


def refused(send, times=3):
    return [send().status_code == 429 for _ in range(times)]


def test_each_rate_is_for_a_url_that_exists():
    assert {*rates.OF_ANY_REQUEST, *rates.OF_SENDING} <= set(url_names())


def test_every_address_that_needs_no_account_is_limited(cast, client, two_of_each, rate_limits):
    site = build_site(cast)
    public = [address.path for address in site.values() if "anonymous" in address.allowed]
    for path in (*public, "/api/v1/schema/", "/api/v1/nothing/", "/join/a/", "/claim/a/"):
        rate_limits.now += 3600
        assert refused(lambda path=path: client.get(path)) == [False, False, True], path


@pytest.mark.parametrize(
    "name",
    [
        *("account_login", "mfa_authenticate", "account_signup", "account_reset_password"),
        *("boats:check_figures", "reports:upload"),
    ],
)
def test_a_form_is_limited_for_each_address_until_the_wait_is_over(
    client, two_of_each, rate_limits, name
):
    def send(address=MARINA, **headers):
        return client.post(reverse(name), REMOTE_ADDR=address, **headers)

    assert refused(send) == [False, False, True]
    assert send(HTTP_X_FORWARDED_FOR=ELSEWHERE).status_code == 429
    assert send(ELSEWHERE).status_code != 429
    rate_limits.now += int(send()["Retry-After"]) - 1
    assert send()["Retry-After"] == "1"
    rate_limits.now += 1
    assert send().status_code != 429


def test_the_page_says_how_long_to_wait(client, two_of_each, rate_limits):
    rate_limits.now += 200
    refused(lambda: client.post("/accounts/login/"))
    assert "Try again in 7 minutes" in client.post("/accounts/login/").text
    assert client.get("/accounts/login/").status_code == 200


def test_sixty_skippers_on_one_address_each_sign_up_and_check_a_boat(client_of):
    for number in range(60):
        client = client_of(None)
        person = {"name": "Skipper", "email": f"s{number}@example.org", "password1": PASSWORD}
        assert client.post("/check/figures/", REMOTE_ADDR=MARINA).status_code != 429
        client.post("/accounts/signup/", person, REMOTE_ADDR=MARINA)
        assert get_user(client).is_authenticated


def test_someone_signed_in_has_an_allowance_of_their_own(cast, client_of, two_of_each):
    for client in map(client_of, (None, cast.owner, cast.official)):
        assert refused(lambda c=client: c.get("/check/figures/")) == [False, False, True]
    assert refused(lambda: client.get("/account/")) == [False] * 3
    assert refused(lambda: client.get("/account/export/")) == [False, False, True]


def test_an_ipv6_network_is_one_visitor(client, two_of_each):
    addresses = iter(["2001:db8::1", "2001:db8::2", "2001:db8::3", "2001:db8:0:1::1"])
    tried = refused(lambda: client.get("/events/", REMOTE_ADDR=next(addresses)), times=4)
    assert tried == [False, False, True, False]


def test_ten_wrong_passwords_close_one_account_whatever_the_address_or_host(cast, client_of):
    def signs_in(email, password, number):
        client = client_of(None)
        sender = {"REMOTE_ADDR": f"192.0.2.{number}", "HTTP_HOST": f"localhost:{number}"}
        client.post("/accounts/login/", {"login": email, "password": password}, **sender)
        return get_user(client).is_authenticated

    for number in range(1, 10):
        signs_in("Oscar@example.org", "wrong", number)
    assert signs_in("oscar@example.org", PASSWORD, 10)
    signs_in("oscar@example.org", "wrong", 11)
    assert not signs_in("oscar@example.org", PASSWORD, 12)
    assert signs_in("olive@example.org", PASSWORD, 1)


def test_one_mailbox_gets_five_reset_links_an_hour(cast, client, mailoutbox):
    for number in range(6):
        asked = {"email": "olive@example.org"}
        response = client.post("/accounts/password/reset/", asked, REMOTE_ADDR=f"192.0.2.{number}")
    assert (len(mailoutbox), response.status_code) == (5, 429)
    assert "Please wait a little" in response.text


def test_failed_tokens_are_limited_and_good_ones_go_on(cast, client, two_of_each):
    wrong = {"Authorization": "Bearer keelmark_guess"}
    responses = [client.get("/api/v1/boats/", headers=wrong) for _ in range(3)]
    assert [response.status_code for response in responses] == [401, 401, 429]
    assert "60 seconds" in responses[2].json()["detail"]
    assert Caller(cast.owner).listed("boats/") == []


def test_requests_at_once_are_each_counted():
    rate = rates.Rate("test", 50, 60)
    with ThreadPoolExecutor(8) as pool:
        waits = list(pool.map(lambda _: rates.count(rate, MARINA), range(200)))
    assert waits.count(0) == 50


@pytest.mark.parametrize(
    ("who", "path", "limit"),
    [(None, "/check/figures/", 12), ("owner", "/account/", 110), (None, "/api/v1/assess/", 110)],
)
def test_too_large_a_request_is_refused_unread(cast, client_of, who, path, limit):
    client = client_of(who and getattr(cast, who))
    # The test client fails if more is read than was really sent.
    response = client.post(path, {"name": "Tern"}, CONTENT_LENGTH=str(limit * 2**20 + 1))
    assert response.status_code == 413
    assert f"{limit} MB" in response.text

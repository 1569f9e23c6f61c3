import pytest
from django.core.cache import cache
from django.test import RequestFactory

from compliance.site.middleware import behind_proxies
from tests.cast import PASSWORD, person

PROXY = "127.0.0.1"


def seen(**headers):
    return behind_proxies(lambda request: request)(RequestFactory().get("/", headers=headers))


@pytest.mark.parametrize(
    ("proxies", "forwarded_for", "address"),
    [
        (0, "192.0.2.1", PROXY),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.9, 192.0.2.1,203.0.113.5", "192.0.2.1"),
        (2, "192.0.2.1", "192.0.2.1"),
        (1, "192.0.2.1:51234", "192.0.2.1"),
        (1, "2001:db8::7", "2001:db8::7"),
        (1, "[2001:db8::7]:51234", "2001:db8::7"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
        (1, "unknown", PROXY),
        (1, "", PROXY),
    ],
)
def test_the_visitor_is_the_last_address_that_our_proxies_did_not_add(
    settings, proxies, forwarded_for, address
):
    settings.PROXIES = proxies
    assert seen(x_forwarded_for=forwarded_for).META["REMOTE_ADDR"] == address


@pytest.mark.parametrize(
    ("proxies", "base", "told", "scheme"),
    [
        (1, "https", "http", "http"),
        (1, "https", "", "https"),
        (2, "https", "HTTPS, http", "https"),
        (1, "https", "gopher", "https"),
        (0, "https", "http", "https"),
        (0, "http", "https", "http"),
    ],
)
def test_the_scheme_is_the_proxys_word_or_else_the_public_one(
    settings, proxies, base, told, scheme
):
    settings.PROXIES, settings.BASE_URL = proxies, f"{base}://entries.example.org"
    assert seen(x_forwarded_proto=told).scheme == scheme


def test_one_visitors_failed_logins_lock_out_no_other(db, settings, client_of):
    def sign_in(address, email, password):
        form, headers = {"login": email, "password": password}, {"X-Forwarded-For": address}
        return client_of(None).post("/accounts/login/", form, headers=headers).status_code == 302

    settings.PROXIES, settings.ACCOUNT_RATE_LIMITS = 1, {"login_failed": "2/h/ip"}
    cache.clear()
    olive = person("Olive Owner").email
    for _ in range(2):
        sign_in("192.0.2.1", "ned@example.org", "a guess")
    assert not sign_in("192.0.2.1", olive, PASSWORD)
    assert sign_in("192.0.2.2", olive, PASSWORD)
    cache.clear()

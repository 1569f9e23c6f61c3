import pytest


@pytest.fixture
def cast(db):
    from tests.cast import Cast

    return Cast()


@pytest.fixture
def client_of():
    """A browser signed in as this user, or as no one."""
    from django.test import Client

    def sign_in(user):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def rate_limits(settings, monkeypatch):
    """Turns them on, with a clock that the test moves: `rate_limits.now += 60`."""
    from types import SimpleNamespace

    from django.core.cache import cache

    from compliance.accounts.config import ALLAUTH_SETTINGS
    from compliance.limits import rates

    settings.RATE_LIMITED = True
    settings.ACCOUNT_RATE_LIMITS = ALLAUTH_SETTINGS["ACCOUNT_RATE_LIMITS"]
    # The start of an hour.
    clock = SimpleNamespace(now=1_800_000_000, time=lambda: clock.now)
    monkeypatch.setattr(rates, "time", clock)
    cache.clear()
    yield clock
    cache.clear()

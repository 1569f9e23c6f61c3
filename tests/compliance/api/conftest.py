import pytest
from django.core.cache import cache

from tests.compliance.api.caller import Caller


@pytest.fixture(autouse=True)
def _no_calls_counted():
    cache.clear()
    yield
    cache.clear()


@pytest.fixture
def anyone():
    return Caller()


@pytest.fixture
def owner(cast):
    return Caller(cast.owner)


@pytest.fixture
def official(cast):
    return Caller(cast.official)


@pytest.fixture
def secretary(cast):
    return Caller(cast.secretary)

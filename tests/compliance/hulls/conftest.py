import pytest

from compliance.hulls import tasks
from tests.compliance.hulls.samples import BOX_BOAT, in_this_process, read_hull


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr(tasks, "run_isolated", in_this_process)


@pytest.fixture
def boat(cast):
    return cast.boat(BOX_BOAT, evidence=False)


@pytest.fixture
def hull(boat, quick):
    return read_hull(boat)


@pytest.fixture
def owner(cast, client_of):
    return client_of(cast.owner)

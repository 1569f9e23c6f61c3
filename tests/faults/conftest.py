from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.compliance.events.samples import boat_named
from tests.faults.processes import Gates, Site


@pytest.fixture
def gates(tmp_path):
    return Gates(tmp_path)


@pytest.fixture
def meanwhile():
    """Runs a call on another thread, and gives its future."""
    with ThreadPoolExecutor(8) as pool:
        yield pool.submit


@pytest.fixture
def site(transactional_db, gates, meanwhile):
    """It ends before `meanwhile`, whose calls may be waiting on it."""
    site = Site(gates)
    yield site
    for number in list(site.processes):
        site.kill(number)


@pytest.fixture
def fleet(cast):
    names = ("Auk", "Brant", "Curlew")
    return [cast.accepted(boat_named(name, f"AUS {len(name)}")) for name in names]

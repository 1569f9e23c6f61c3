"""Times the periodic round, which calls each `@periodic` function.

Every worker has a timer, and a lease in the cache gives each round to one of them. While Redis is
down each process has its own cache, so rounds are repeated and never missed.
"""

from datetime import timedelta
from threading import Event

from django.core.cache import cache
from django.db import connections

from compliance.jobs import runner

ROUND_TASK = "keelmark.periodic_round"
INTERVAL = timedelta(minutes=1)
LEASE_KEY = "periodic-round"


def run_round() -> None:
    """Do the round, unless some worker has begun one within the interval."""
    # The lease is a little short, so that it has run out when its holder's timer next fires.
    if cache.add(LEASE_KEY, True, 0.95 * INTERVAL.total_seconds()):
        runner.run_periodic()


def run_timer(stopping: Event) -> None:
    """Do a round now, to recover what a dead worker left, and then whenever one is due."""
    cache.delete(LEASE_KEY)
    while not stopping.is_set():
        try:
            run_round()
        finally:
            connections.close_all()
        stopping.wait(INTERVAL.total_seconds())

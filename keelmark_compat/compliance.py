"""Names of `compliance` in release 0.1.0 that nothing of today stands for."""

from django.core.cache import cache

from compliance.jobs import scheduler

TICK_SECONDS = int(scheduler.INTERVAL.total_seconds())


def was_heard() -> bool:
    return bool(cache.get(scheduler.LEASE_KEY))

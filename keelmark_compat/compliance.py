"""Names of `compliance` in release 0.1.0 that nothing of today stands for."""

from collections.abc import Mapping
from typing import Any

from django.core.cache import cache

from compliance.jobs import scheduler

TICK_SECONDS = int(scheduler.INTERVAL.total_seconds())


def curve_name(condition: Mapping[str, Any], curve: Mapping[str, Any]) -> str:
    if len(condition["curves"]) == 1:
        return str(condition["label"])
    return f"{condition['label'].removesuffix(' condition')}: {curve['label'].lower()}"


def was_heard() -> bool:
    return bool(cache.get(scheduler.LEASE_KEY))

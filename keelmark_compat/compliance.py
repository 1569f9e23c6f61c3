"""Names of `compliance` in release 0.1.0 that nothing of today stands for."""

from django.core.cache import cache

from boats.hydrostatics.study.loading import LABELS
from compliance.hulls.plots import Result, curve_label
from compliance.jobs import scheduler

TICK_SECONDS = int(scheduler.INTERVAL.total_seconds())


def curve_name(condition: Result, curve: Result) -> str:
    keys = {label: key for key, label in LABELS.items()}
    return curve_label(keys[condition["label"]], condition, curve)


def was_heard() -> bool:
    return bool(cache.get(scheduler.LEASE_KEY))

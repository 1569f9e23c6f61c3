"""Settings for seeded tests. KEELMARK_FUZZ=20 makes each try twenty times as many examples."""

import os

from hypothesis import HealthCheck, seed, settings

TIMES = int(os.environ.get("KEELMARK_FUZZ") or 1)


def seeded(examples, **options):
    bounded = settings(
        max_examples=examples * TIMES,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        **options,
    )
    return lambda test: seed(2026)(bounded(test))

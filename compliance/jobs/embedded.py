"""The worker that `keelmark serve` runs in its own process when there is no Redis."""

from datetime import timedelta

from compliance.jobs import runner, sweep
from compliance.jobs.worker import Worker
from compliance.site.environment import redis_url


def has_separate_workers() -> bool:
    return bool(redis_url())


def start_worker() -> Worker:
    """Start the in-process worker, unless Redis leads to separate ones. Call after migrating."""
    if has_separate_workers():
        # A broken tasks module should stop the server now, not fail a request later.
        runner.load_tasks()
        return Worker()
    # No other process runs jobs, so any marked as running died with the last server.
    sweep.release_silent_jobs(silent_for=timedelta(0))
    return Worker().start()

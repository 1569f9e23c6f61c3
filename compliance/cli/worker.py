"""`keelmark worker`: background jobs, mail and periodic work, fed by Redis."""

import signal
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import closing, suppress

from compliance.cli.site import open_site, require_redis, run_checks

PULSE_SECONDS = 20


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("worker", help="run background jobs and mail from Redis (REDIS_URL)")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_site():
        require_redis()
        run_checks(of_data=False)

    from django.db import connection

    from compliance.jobs.worker import Worker
    from compliance.site.health import OK, database_health

    def is_well() -> bool:
        with closing(connection):
            return worker.is_whole() and database_health() == OK

    # A service manager's stop is treated as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), Worker().start() as worker:
        print("The Keelmark worker is running. Ctrl-C stops it.", flush=True)
        keep_pulse(is_well)
    return 0


def keep_pulse(is_well: Callable[[], bool] = lambda: True) -> None:
    """Until interrupted, touch the pulse file while this process and the broker are well."""
    from compliance.site.health import OK, broker_health, pulse

    while True:
        if is_well() and broker_health() == OK:
            pulse()
        time.sleep(PULSE_SECONDS)

"""`keelmark worker`: background jobs, mail and periodic work, fed by Redis."""

import signal
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import suppress

from compliance.cli.errors import CommandError
from compliance.cli.manage import choose_settings


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("worker", help="run background jobs and mail from Redis (REDIS_URL)")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    import django
    from django.core.exceptions import ImproperlyConfigured

    from compliance.celery import redis_url

    if not redis_url():
        raise CommandError("REDIS_URL is not set. Without it, `keelmark serve` runs the jobs.")
    if not redis_url().startswith(("redis://", "rediss://")):
        raise CommandError("REDIS_URL must begin with redis:// or rediss://.")
    choose_settings()
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None

    from compliance.jobs.worker import Worker

    # A service manager's stop is treated as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), Worker().start():
        print("The Keelmark worker is running. Ctrl-C stops it.", flush=True)
        while True:
            time.sleep(3600)
    return 0

"""`keelmark beat`: Celery beat, which times the workers' periodic work."""

import signal
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import suppress

from compliance.cli.site import open_site, require_redis


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("beat", help="have one worker do the periodic work each minute")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_site():
        require_redis()

    from compliance.jobs.beat import keep_time

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        print("The Keelmark beat is running. Ctrl-C stops it.", flush=True)
        keep_time()
    return 0

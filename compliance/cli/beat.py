"""`keelmark beat`: keeps only its pulse, for a site whose services still include a beat."""

import signal
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import suppress

from compliance.cli.site import open_site, require_redis
from compliance.cli.worker import keep_pulse


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("beat", help="not needed: the workers time their own periodic work")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    with open_site():
        require_redis()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        print("The Keelmark beat is running, but no worker needs it. Ctrl-C stops it.", flush=True)
        keep_pulse()
    return 0

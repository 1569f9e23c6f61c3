"""`keelmark serve`: migrate, then serve the site and run its jobs in one process."""

import os
import signal
import socket
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from io import StringIO

from compliance.cli.errors import CommandError
from compliance.cli.site import NO_ADMINISTRATOR, open_site, prepare_database

HOST = "127.0.0.1"
NO_PANGO = """Pango, which sets the PDF certificates, is missing. Install it with one of:

    sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
    sudo dnf install pango
    sudo pacman -S pango
    brew install pango"""


def register(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("serve", help="run the web site on this computer")
    parser.add_argument("--demo", action="store_true", help="use invented data, kept apart")
    parser.add_argument("--port", type=int, default=8000, metavar="N", help="default: 8000")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    listener = _listen(options.port)
    address = f"http://{HOST}:{listener.getsockname()[1]}"
    os.environ["KEELMARK_BASE_URL"] = os.environ.get("KEELMARK_BASE_URL") or address
    os.environ["KEELMARK_DEMO"] = "1" if options.demo else ""
    _require_pango()
    with open_site():
        prepare_database()
        if options.demo:
            from compliance.demo.seed import seed_once

            seed_once()

    from django.core.wsgi import get_wsgi_application
    from waitress.server import create_server

    from compliance.jobs.embedded import start_worker
    from compliance.site.rate_limits.middleware import MAX_HULL_REQUEST_MB

    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        max_request_body_size=MAX_HULL_REQUEST_MB * 2**20,
        # Our middleware decides which of a proxy's headers to believe.
        clear_untrusted_proxy_headers=False,
    )
    # Waitress ends cleanly on SystemExit, as on Ctrl-C.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with start_worker():
        print(_greeting(address, options.demo), flush=True)
        server.run()
    return 0


def _listen(port: int) -> socket.socket:
    """Open the port. This comes before anything slow, so that a port in use is told at once."""
    try:
        return socket.create_server((HOST, port))
    except (OSError, OverflowError) as error:
        cause = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else error
        raise CommandError(f"Port {port}: {cause}. Choose another with --port.") from None


def _require_pango() -> None:
    """Stop with advice if Pango is missing, which is likely, since pip cannot supply it."""
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            import_module("weasyprint")
    except OSError:
        raise CommandError(NO_PANGO) from None


def _greeting(address: str, demo: bool) -> str:
    from django.conf import settings

    from compliance.accounts.demo_logins import LOGINS, PASSWORD
    from compliance.accounts.models import User

    lines = [f"Keelmark is running at {address}/", f"Its data is in {settings.DATA_DIR}"]
    if demo:
        lines.append(f"This is the demo. Sign in with the password {PASSWORD} as:")
        lines += [f"  {login.email}" for login in LOGINS]
    elif not User.objects.filter(is_site_administrator=True).exists():
        is_local = address == settings.BASE_URL
        lines.append("Open that address to create your club." if is_local else NO_ADMINISTRATOR)
    return "\n".join([*lines, "Press Ctrl-C to stop."])

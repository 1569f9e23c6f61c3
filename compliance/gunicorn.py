"""Settings for `gunicorn --config python:compliance.gunicorn`."""

from typing import Any

from compliance.cli.errors import CommandError
from compliance.cli.site import open_site, require_redis, run_checks
from compliance.site.environment import variable, whole_number

wsgi_app = "compliance.wsgi:application"
bind = variable("KEELMARK_BIND") or "127.0.0.1:8000"
workers = whole_number("KEELMARK_WEB_PROCESSES", default=2, least=1)
# With threads, the timeout ends only a process that hangs, and not one with a long import.
worker_class = "gthread"
threads = 8
timeout = 120
graceful_timeout = 30
# Our middleware decides which of a proxy's headers to believe.
secure_scheme_headers: dict[str, str] = {}
control_socket_disable = True


def on_starting(server: Any) -> None:
    try:
        with open_site():
            require_redis()
            run_checks(of_data=False)
    except CommandError as error:
        raise SystemExit(f"keelmark: {error}") from None

"""A site of its own for a benchmark: new data, real processes, and nothing beyond loopback."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any
from urllib.parse import urlsplit

import django

from compliance.site.environment import LOOPBACK_HOSTS, VARIABLES
from tests import services
from tests.compliance.cli.running import KEELMARK
from tests.shared import ROOT

DATABASES = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}
SERVICES = {
    "KEELMARK_TEST_DATABASE_URL": "postgresql://127.0.0.1/postgres",
    "KEELMARK_TEST_REDIS_URL": "redis://127.0.0.1:6379/5",
}


def measured_apart(script: str, database: str) -> Any:
    """What the script prints with --only, since a process can set Django up only once."""
    command = [sys.executable, script, *sys.argv[1:], "--only", database]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as ended:
        output = ended.communicate()[0]
    if ended.returncode:
        sys.exit(f"The run on {DATABASES[database]} failed.")
    return json.loads(output)


class Site:
    def __init__(self, stack: ExitStack) -> None:
        self.stack, self.port = stack, services.free_port()

    def start(self, *command: str) -> subprocess.Popen[str]:
        process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
        self.stack.callback(process.communicate)
        self.stack.callback(process.terminate)
        return process

    def keelmark(self, *arguments: str) -> subprocess.Popen[str]:
        process = self.start(*KEELMARK, *arguments)
        if not (process.stdout and any("Ctrl-C" in line for line in process.stdout)):
            sys.exit(f"keelmark {arguments[0]} did not start.")
        return process


@contextmanager
def new_site(database: str, *, with_redis: bool) -> Iterator[Site]:
    for name, default in SERVICES.items():
        url = urlsplit(os.environ.setdefault(name, default))
        if url.hostname not in LOOPBACK_HOSTS or url.query:
            sys.exit(f"{name} must name a service on loopback, with no query.")
    for name in VARIABLES:
        os.environ.pop(name, None)
    # So that a stop from outside still removes the database.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as stack:
        site = Site(stack)
        os.environ |= {
            "DJANGO_SETTINGS_MODULE": "compliance.settings",
            "KEELMARK_DATA_DIR": stack.enter_context(tempfile.TemporaryDirectory()),
            "KEELMARK_BASE_URL": f"http://127.0.0.1:{site.port}",
            "KEELMARK_BIND": f"127.0.0.1:{site.port}",
        }
        if database == "postgresql":
            os.environ["DATABASE_URL"] = stack.enter_context(services.new_database())
        if with_redis:
            os.environ |= stack.enter_context(services.new_queues())
        django.setup()
        from django.conf import settings
        from django.core.management import call_command

        # For the invented people alone: the servers read their own settings.
        settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
        call_command("migrate", verbosity=0)
        yield site


def print_table(headings: list[str], rows: list[list[object]]) -> None:
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(map(str, row))} |")

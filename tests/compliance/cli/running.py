"""The `keelmark` command in a process of its own."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from http.cookiejar import CookieJar
from threading import Timer
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from tests.shared import ROOT
from tests.warm import warmed

KEELMARK = [
    sys.executable,
    "-c",
    "import sys; from compliance.cli.main import main; sys.exit(main())",
]
PATIENCE_SECONDS = 300
# These need no site, so they import little, and each is tested from a cold start.
LIGHT_COMMANDS = ("check", "curve", "gz", "verify")


def environment(**variables):
    """As a user's shell has it, with none of the tests' own settings."""
    ours = ("KEELMARK_", "DJANGO_", "PYTHON", "REDIS_URL", "DATABASE_URL")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return kept | {name: str(value) for name, value in variables.items()}


def keelmark(*arguments, stdin=None, text=True, **variables):
    command, env = [*KEELMARK, *map(str, arguments)], environment(**variables)
    return subprocess.run(
        command if arguments[0] in LIGHT_COMMANDS else warmed(command, env),
        cwd=ROOT,
        env=env,
        input=stdin,
        capture_output=True,
        text=text,
        timeout=PATIENCE_SECONDS,
    )


class Visitor:
    def __init__(self, greeting):
        self.greeting = greeting
        self.address = re.search(r"running at (\S+)/", greeting)[1]
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def get(self, path, data=None):
        with self.opener.open(self.address + path, data, PATIENCE_SECONDS) as response:
            return response.read().decode(errors="replace")

    def post(self, path, *, form_at, **fields):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.get(form_at))[1]
        return self.get(path, urlencode(fields | {"csrfmiddlewaretoken": token}).encode())


@contextmanager
def serving(command, *options, cwd, **variables):
    """A visitor to a server on a free port. The server must stop cleanly when asked."""
    env = environment(**variables)
    with subprocess.Popen(
        warmed([*command, "serve", "--port", "0", *options], env),
        cwd=cwd,
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as server:
        watchdog = Timer(PATIENCE_SECONDS, server.kill)
        watchdog.start()
        try:
            greeting = ""
            while "Ctrl-C" not in greeting:
                line = server.stdout.readline()
                assert line, f"The server ended: {greeting}"
                greeting += line
            yield Visitor(greeting)
        finally:
            server.terminate()
            rest = server.communicate()[0]
            watchdog.cancel()
    assert (server.returncode, rest) == (0, "")

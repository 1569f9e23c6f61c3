"""Starts a Python process by forking one that has already imported the large libraries.

Those imports take most of the time of a command such as `keelmark backup`. The fork has its own
environment, folder, streams and exit status, and reads Django's settings for itself.
"""

import atexit
import os
import socket
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.shared import ROOT

# Python reads these only as it starts, so a fork could not obey them.
_READ_AT_START = ("PYTHON", "LC_", "LANG", "TZ")


def warmed(command, environment):
    """A quicker way to run `python -c` or `python -m`. Any other command comes back unchanged."""
    changed = (name for name, value in environment.items() if os.environ.get(name) != value)
    if (
        # The system libraries of macOS do not survive a fork.
        sys.platform != "linux"
        or command[:2] not in ([sys.executable, "-c"], [sys.executable, "-m"])
        or any(name.startswith(_READ_AT_START) for name in changed)
    ):
        return command
    return [sys.executable, "-IS", Path(__file__).with_name("relay.py"), _address(), *command[1:]]


@cache
def _address():
    """Start the server, in a folder that only this user can enter, and give its socket's path."""
    folder = TemporaryDirectory(prefix="keelmark-warm-")
    address = f"{folder.name}/socket"
    with socket.create_server(address, family=socket.AF_UNIX) as listener:
        server = subprocess.Popen(
            [sys.executable, "-m", "tests.warm.server", str(listener.fileno())],
            cwd=ROOT,
            env={
                name: value
                for name, value in os.environ.items()
                if not name.startswith(("PYTHON", "DJANGO_", "KEELMARK_"))
            },
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
        )
    atexit.register(folder.cleanup)
    atexit.register(server.communicate)
    return address

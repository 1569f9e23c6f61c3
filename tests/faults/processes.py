"""Real servers and workers on the test's database, and browsers that reach them over HTTP."""

import os
import subprocess
import sys
from itertools import count
from types import SimpleNamespace
from urllib.parse import urlsplit

import requests
from django.db import connection

from tests.compliance.events.browser import Browser
from tests.services import eventually, free_port
from tests.shared import ROOT
from tests.warm import warmed


class Gates:
    def __init__(self, folder):
        self.folder = folder

    def shut(self, *names):
        for name in names:
            (self.folder / f"{name}.shut").touch()

    def open(self, *names):
        for name in names:
            (self.folder / f"{name}.shut").unlink()

    def reached(self, name, times=1):
        """Wait until this boat has been worked on so often, and give the processes' numbers."""

        def numbers():
            found = (self.folder / f"{name}.reached").read_text().split()
            return len(found) >= times and [int(number) for number in found]

        return eventually(numbers, f"work on {name}")


class Site:
    def __init__(self, gates):
        self.gates, self.port, self.processes = gates, free_port(), {}
        self.variables, self._numbers = {"REDIS_URL": ""}, count(1)

    def launch(self, *command):
        """Start a process without waiting for it, and give its number."""
        number, env = next(self._numbers), os.environ | self.variables
        arguments = [connection.settings_dict["NAME"], self.gates.folder, str(number), *command]
        self.processes[number] = subprocess.Popen(
            warmed([sys.executable, "-m", "tests.faults.gated", *arguments], env),
            cwd=ROOT,
            env=env,
            stdout=subprocess.PIPE,
            text=True,
        )
        return number

    def ready(self, number):
        assert any("Ctrl-C" in line for line in self.processes[number].stdout), "The process ended."
        return number

    def serve(self):
        return self.ready(self.launch("serve", "--port", str(self.port)))

    def workers(self, many):
        return [self.ready(number) for number in [self.launch("worker") for _ in range(many)]]

    def kill(self, number):
        process = self.processes.pop(number)
        process.kill()
        process.communicate()

    def browser(self, user):
        browser = Browser(user)
        browser.client = OverHttp(self.port, browser.client.cookies)
        return browser


class OverHttp:
    """As much of Django's test client as a `Browser` uses."""

    def __init__(self, port, cookies):
        self.root, self.session = f"http://127.0.0.1:{port}", requests.Session()
        self.session.trust_env = False
        # A connection that is kept would not outlive a killed server.
        self.session.headers["Connection"] = "close"
        self.session.cookies.update({name: cookie.value for name, cookie in cookies.items()})

    def get(self, path, query=None, follow=True):
        return self._send("GET", path, params=query)

    def post(self, path, data, follow=True):
        files = {name: (file.name, file) for name, file in data.items() if hasattr(file, "read")}
        fields = {name: value for name, value in data.items() if name not in files}
        return self._send("POST", path, data=fields, files=files)

    def _send(self, method, path, **body):
        response = self.session.request(method, self.root + path, timeout=180, **body)
        response.context, response.getvalue = None, lambda: response.content
        response.wsgi_request = SimpleNamespace(get_full_path=lambda: urlsplit(response.url).path)
        return response

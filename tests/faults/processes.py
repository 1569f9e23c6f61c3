"""Real servers and workers on the test's database, and browsers that reach them over HTTP."""

import os
import subprocess
import sys
from types import SimpleNamespace
from urllib.parse import urlsplit

import requests
from django.db import connection

from tests.compliance.events.browser import Browser
from tests.services import eventually, free_port
from tests.shared import ROOT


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
        """Wait until this boat has been worked on so often, and give the processes' ids."""

        def pids():
            found = (self.folder / f"{name}.reached").read_text().split()
            return len(found) >= times and [int(pid) for pid in found]

        return eventually(pids, f"work on {name}")


class Site:
    def __init__(self, gates):
        self.gates, self.port, self.processes = gates, free_port(), {}
        self.variables = {"REDIS_URL": ""}

    def launch(self, *command):
        database = connection.settings_dict["NAME"]
        process = subprocess.Popen(
            [sys.executable, "-m", "tests.faults.gated", database, self.gates.folder, *command],
            cwd=ROOT,
            env=os.environ | self.variables,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.processes[process.pid] = process
        return process

    def ready(self, process):
        assert any("Ctrl-C" in line for line in process.stdout), "The process ended."
        return process.pid

    def serve(self):
        return self.ready(self.launch("serve", "--port", str(self.port)))

    def workers(self, count):
        return [self.ready(process) for process in [self.launch("worker") for _ in range(count)]]

    def kill(self, pid):
        process = self.processes.pop(pid)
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

"""The services of docker-compose.yml as plain processes, since the tests have no Docker."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import yaml

from tests.compliance.cli.running import PATIENCE_SECONDS, environment
from tests.services import eventually, free_port
from tests.shared import ROOT

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
DOCKERFILE = (ROOT / "Dockerfile").read_text()
SERVICES = COMPOSE["services"]
# The file of release 0.1.0 also had this service, and a site may still use that file.
FORMER_SERVICES = {"beat": SERVICES["worker"] | {"command": ["keelmark", "beat"]}}


def interpolated(text, dot_env):
    """Compose's `$$`, `${NAME:-default}` and `${NAME:?complaint}`."""

    def value(match):
        name, mark, rest = match.groups()
        if name is None:
            return "$"
        assert dot_env.get(name) or mark == "-", rest
        return dot_env.get(name) or rest

    return re.sub(r"\$\$|\$\{(\w+):([-?])([^}]*)\}", value, text)


class Container:
    """Only addresses and paths differ from the file's: those given as `local`."""

    def __init__(self, service, folder, dot_env, local):
        self.service = (SERVICES | FORMER_SERVICES)[service]
        self.folder, self.port = folder, free_port()
        folder.mkdir()
        lines = re.findall(r"^ENV (.*)", DOCKERFILE, re.M)
        image = dict(pair.split("=", 1) for line in lines for pair in shlex.split(line))
        given = self.service["environment"]
        variables = image | {name: interpolated(text, dot_env) for name, text in given.items()}
        own = {"KEELMARK_BIND": f"127.0.0.1:{self.port}", "KEELMARK_PULSE_FILE": folder / "pulse"}
        assert set(own) < set(variables)
        del variables["PGPASSWORD"]
        self.env = environment(**variables | own | local)
        self.env["PATH"] = f"{Path(sys.executable).parent}:{self.env['PATH']}"

    def start(self):
        with (self.folder / "log").open("w") as log:
            self.process = subprocess.Popen(
                self.service["command"], cwd=self.folder, env=self.env, stdout=log, stderr=log
            )
        return self

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def run(self, *command):
        options = {"capture_output": True, "text": True, "timeout": PATIENCE_SECONDS}
        return subprocess.run(command, cwd=self.folder, env=self.env, **options)

    def is_healthy(self):
        assert self.process.poll() is None, self.log
        kind, script = self.service["healthcheck"]["test"]
        assert kind == "CMD-SHELL"
        return self.run("sh", "-c", interpolated(script, {})).returncode == 0

    def await_health(self):
        eventually(self.is_healthy, f"{self.folder.name} to be healthy")

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(60)
        finally:
            self.process.kill()

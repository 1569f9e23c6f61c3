"""What a test could leave behind that would part later tests from the processes that they start.

The tests' own process reads its settings once. A process that a test starts reads the environment
and the secret's file afresh, so all three must stay as the run began.
"""

import os
from pathlib import Path

from django.conf import settings

from compliance.site.environment import VARIABLES

_WATCHED_VARIABLES = (*VARIABLES, "DJANGO_SETTINGS_MODULE", "PATH", "TZ")


def _settings():
    return {name: getattr(settings._wrapped, name) for name in dir(settings) if name.isupper()}


def _variables():
    return {name: os.environ[name] for name in _WATCHED_VARIABLES if name in os.environ}


def _changes(before, now):
    return sorted(name for name in before | now if before.get(name) != now.get(name))


class SharedState:
    def __init__(self):
        self.settings, self.variables, self.folder = _settings(), _variables(), Path.cwd()
        self.secret_file = settings.DATA_DIR / "secret-key"
        self.secret = self.secret_file.read_bytes()

    def put_back(self):
        """Undo each change, so that only the test that made it fails, and give their names."""
        changed = []
        for name in _changes(self.settings, _settings()):
            changed.append(f"the setting {name}")
            if name in self.settings:
                setattr(settings, name, self.settings[name])
            else:
                delattr(settings, name)
        for name in _changes(self.variables, _variables()):
            changed.append(f"the environment variable {name}")
            if name in self.variables:
                os.environ[name] = self.variables[name]
            else:
                del os.environ[name]
        if not self.secret_file.exists() or self.secret_file.read_bytes() != self.secret:
            changed.append("the secret-key file")
            self.secret_file.write_bytes(self.secret)
        if Path.cwd() != self.folder:
            changed.append("the working directory")
            os.chdir(self.folder)
        return changed

"""The guard that fails a test for the state that it leaves behind."""

import os
import subprocess
import sys

from tests.shared import ROOT
from tests.warm import warmed

TESTS = """
import os

from django.conf import settings as real

from compliance.site import environment, paths
from tests.conftest import _leaves_nothing_behind, own_data_folder


def test_setting(settings):
    real.SECRET_KEY = "another"


def test_variable():
    os.environ["KEELMARK_DEMO"] = "1"


def test_file():
    paths.write_secret_keys(real.DATA_DIR, ["another"])


def test_directory(tmp_path):
    os.chdir(tmp_path)


def test_tidy(settings, monkeypatch, own_data_folder, tmp_path):
    settings.SECRET_KEY = "another"
    monkeypatch.setenv("KEELMARK_DEMO", "1")
    monkeypatch.chdir(tmp_path)
    paths.write_secret_keys(real.DATA_DIR, ["another"])


def test_a_new_process_would_still_have_our_secret():
    assert environment.secret_keys(paths.data_dir()) == [real.SECRET_KEY]
"""


def test_only_the_tests_that_leave_a_change_behind_fail_and_each_is_told_which(tmp_path):
    (tmp_path / "test_untidy.py").write_text(TESTS)
    options = ["-q", "-c", "pyproject.toml", "-p", "no:cacheprovider"]
    command = [sys.executable, "-m", "pytest", *options, "--basetemp", tmp_path / "runs", tmp_path]
    env = os.environ | {"PYTEST_ADDOPTS": ""}
    said = subprocess.run(
        warmed(command, env), cwd=ROOT, env=env, capture_output=True, text=True
    ).stdout
    assert "6 passed, 4 errors" in said
    for change in (
        "setting SECRET_KEY",
        "environment variable KEELMARK_DEMO",
        "secret-key file",
        "working directory",
    ):
        assert f"left changed: the {change}." in said

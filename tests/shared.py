"""Things from outside the repository. A test skips without them, except in CI."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"


def absent(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def real_file(name):
    path = DATA / name
    if not path.exists():
        absent(f"../shared/data/{name} is absent")
    return path


def program(*names):
    for name in names:
        if name and (path := shutil.which(name)):
            return path
    absent(f"{names[-1]} is not installed")


def chromium_path():
    return program(
        os.environ.get("KEELMARK_CHROMIUM"),
        "chromium-headless-shell",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "chromium-browser",
        "google-chrome",
        "chromium",
    )

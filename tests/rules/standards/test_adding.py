"""A standard is one folder, and nothing outside that folder has to know of it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared import ROOT

HERE = Path(__file__).parent
SOURCE = ("rules", "boats", "reports", "compliance", "templates", "static")
# The demo's boats are invented examples of each class.
MAY_NAME_ANY = "compliance/demo"
# One correction was made to both screens, and its heading says so.
SHARED_HEADING = 'clause = "IMOCA Open 60 and Volvo Open 70 screens"'


def with_toy_in(folder, *names):
    """Copy the `rules` package, and add the toy standard under each name."""
    shutil.copytree(ROOT / "rules", folder / "rules")
    for name in names:
        shutil.copytree(HERE / "toy", folder / "rules/standards" / name)


def run_python(folder, code, *arguments):
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_one_folder_gives_a_standard_its_form_advice_and_certificate(tmp_path):
    with_toy_in(tmp_path, "puffin_2030")
    # The copy is imported before pytest puts the real package's folder on the path.
    code = "import sys, rules, pytest; sys.exit(pytest.main(sys.argv[1:]))"
    options = ["-q", "--tb=short", "--no-migrations", "-p", "no:cacheprovider"]
    run = run_python(tmp_path, code, *options, HERE / "with_toy.py")
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    ("removed", "words"),
    [([], "already has a key puffin"), (["section.py"], "an id of its own")],
)
def test_a_standard_cannot_take_anothers_section_or_id(tmp_path, removed, words):
    with_toy_in(tmp_path, "puffin_2030", "puffin_2031")
    for name in removed:
        (tmp_path / "rules/standards/puffin_2031" / name).unlink()
    assert words in run_python(tmp_path, "import rules").stderr


@pytest.mark.parametrize("word", ["volvo", "imoca"])
def test_a_class_is_named_only_in_its_own_package(word):
    (home,) = (ROOT / "rules/standards").glob(f"{word}_*")
    naming = [
        str(path.relative_to(ROOT))
        for folder in SOURCE
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".toml", ".html", ".txt", ".js", ".css")
        and not (path.is_relative_to(home) or path.is_relative_to(ROOT / MAY_NAME_ANY))
        and word in path.read_text("utf-8").replace(SHARED_HEADING, "").lower()
    ]
    assert naming == []

"""A program written against an earlier release still finds every name, and calls it as before."""

import ast
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from keelmark_compat import MOVED, new_path
from tests.releases.names import PACKAGES, arguments_of
from tests.shared import ROOT

LISTS = sorted(Path(__file__).parent.glob("names-*.txt"))


def names_by_module(listing):
    modules = {}
    for line in listing.read_text().splitlines():
        if not line.startswith(" "):
            names = modules[line] = {}
            continue
        name, bracket, arguments = line.strip().partition("(")
        names[name] = re.findall(r"[^, )]+", arguments) if bracket else None
    return modules


def positional(arguments):
    names = [word.rstrip("=") for word in arguments]
    return names[: next((n for n, name in enumerate(names) if "*" in name), len(names))]


def takes_old_calls(old, now):
    """Whether every call that fitted the `old` arguments fits those that it has `now`."""
    takes_any_place = any(re.match(r"\*\w", word) for word in now)
    takes_any_name = any(word.startswith("**") for word in now)
    before, after = positional(old), positional(now)
    same_places = before[: len(after)] == after[: len(before)]
    return (
        same_places
        and (len(after) >= len(before) or takes_any_place)
        and all(takes_any_name or word in now or f"{word}=" in now for word in old if word != "*")
        and all(word in old for word in now if word[0] != "*" and word[-1] != "=")
    )


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        ("a b= * c=", True),
        ("a= b= d= * c= e=", True),
        ("a *args **kwargs", True),
        ("a b * c=", False),
        ("b= a * c=", False),
        ("a * b= c=", False),
        ("a b= * d=", False),
        ("a b= * c= d", False),
    ],
)
def test_the_comparison_of_arguments_tells_a_break_from_an_addition(now, fits):
    assert takes_old_calls(["a", "b=", "*", "c="], now.split()) is fits


@pytest.mark.parametrize("listing", LISTS, ids=lambda path: path.stem)
def test_every_released_name_imports_by_its_old_path_with_its_old_arguments(listing, monkeypatch):
    # Importing `compliance.wsgi` sets this.
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "tests.settings")
    faults = []
    for path, names in names_by_module(listing).items():
        module = import_module(path)
        for name, old in names.items():
            try:
                now = arguments_of(reduce(getattr, name.split("."), module))
            except AttributeError:
                faults.append(f"{path}:{name} is gone")
                continue
            if old is not None and (now is None or not takes_old_calls(old, now)):
                faults.append(f"{path}:{name} took {old}, and takes {now}")
    assert not faults, "See keelmark_compat/moved.toml.\n" + "\n".join(faults)


def test_the_table_holds_only_released_names():
    # The lists leave out variables, such as this signal and these type aliases.
    released = {
        "boats.revisions": {"revision_added"},
        "compliance.events.sharing": {"Mark"},
        "compliance.hulls.schema": {"Kind"},
        "rules.document.keys": {"Kind"},
    }
    for listing in LISTS:
        for path, names in names_by_module(listing).items():
            released.setdefault(path, set()).update(names)
    assert MOVED["modules"].keys() <= released.keys()
    for path, names in MOVED["names"].items():
        assert names.keys() <= released[path], path


def test_an_old_program_runs_in_a_process_of_its_own():
    program = """
import sys
import rules
assert issubclass(rules.errors.DocumentError, rules.RulesError)
from rules.ya_2005 import formulas
from rules.limits import Edition
from rules.iso_12217_2_2015 import papers, stix
from rules.advice.levers import *
import rules.standards.ya_2005.formulas as now
assert formulas is now and Lever is rules.advice.adjustments.Adjustment
assert Edition.of_package("rules.iso_12217_2_2015").id == "iso-12217-2-2015"
assert Edition.of_package("rules.ya_2005") and "django" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


@pytest.mark.parametrize("path", ["rules.ya_2005.nothing", "compliance.events.nothing"])
def test_a_module_that_never_was_is_still_not_found(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(path)


@pytest.mark.parametrize("path", MOVED["names"])
def test_a_star_import_gives_the_names_that_have_left_a_module(path):
    given = {}
    exec(f"from {path} import *", given)
    assert MOVED["names"][path].keys() <= given.keys()


def test_a_moved_module_lists_its_old_and_new_names():
    assert {"Lever", "Adjustment"} <= set(dir(import_module("rules.advice.levers")))


def test_a_renamed_argument_is_taken_by_its_old_name():
    from reports import vault

    assert vault.unseal(sealed=vault.seal(private_key=b"key")) == b"key"


def test_a_renamed_cached_property_is_read_and_assigned_by_its_old_name(cast):
    readiness = import_module("compliance.events.standing").Standing(cast.entered())
    assert readiness.marks is readiness.verifications
    assert readiness.proofs is readiness.verified_facts
    readiness.marks = given = []
    assert readiness.verifications is given


def test_a_renamed_field_is_given_and_read_by_its_old_name():
    old = import_module("compliance.events.review").Figure
    figure = old("key", "Label", "1", needed=True, proof="seen", flags=[], listed=[], table="")
    assert (figure.proof, figure.verified, type(figure)) == ("seen", "seen", old)


def test_the_project_itself_uses_no_old_path():
    used = []
    for folder in (*PACKAGES, "tests", "benchmarks"):
        for path in (ROOT / folder).rglob("*.py"):
            # A released migration is never edited, and a release's own scripts run under it.
            if "migrations" in path.parts or path.parent.name[0].isdigit():
                continue
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.ImportFrom):
                    used += [
                        (path.name, name)
                        for alias in node.names
                        if new_path(name := f"{node.module}.{alias.name}") != name
                        or alias.name in MOVED["names"].get(node.module, {})
                    ]
    assert used == []

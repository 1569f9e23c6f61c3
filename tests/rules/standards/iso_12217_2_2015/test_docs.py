"""The table of clauses in docs/standards/iso-12217-2.md stays true."""

import re
from importlib import import_module

from rules.standards.iso_12217_2_2015.document.clauses import CLAUSES
from rules.standards.iso_12217_2_2015.options import OPTIONS
from tests.shared import ROOT

TESTS = ROOT / "tests/rules"
PAGE = (ROOT / "docs/standards/iso-12217-2.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip(" `") for cell in line.split("|")[1:-1]]
    for line in PAGE.partition("## Clauses")[2].partition("## Readings")[0].splitlines()
    if line.startswith("|")
][2:]


def test_every_function_in_the_table_exists():
    names = [function.rpartition(".") for _, _, _, function, _ in ROWS if function]
    found = [
        hasattr(import_module(f"rules.standards.iso_12217_2_2015.{m}"), name)
        for m, _, name in names
    ]
    assert len(found) > 50 and all(found)


def test_every_test_in_the_table_exists():
    source = "".join(path.read_text(encoding="utf-8") for path in TESTS.rglob("test_*.py"))
    assert {test for *_, test in ROWS if test} <= set(re.findall(r"def (test_\w+)", source))


def test_whatever_is_not_informative_has_a_function_and_a_test():
    for clause, _, kind, function, test in ROWS:
        assert kind == "Informative" or (function and test), clause
        kinds = set(kind.lower().split(", "))
        assert kinds <= {"calculated", "recorded test", "declaration", "informative"}


def test_the_table_covers_every_clause_and_annex():
    listed = set()
    for part in (part for row in ROWS for part in row[0].split(", ")):
        first, _, last = part.partition(" to ")
        listed |= set(CLAUSES[CLAUSES.index(first) : CLAUSES.index(last) + 1]) if last else {first}
    others = ["1", "2", "4", "9.1", "9.2", "I", "J", "K", *(f"3.{n}" for n in range(1, 7))]
    leaves = [c for c in CLAUSES + others if not any(o.startswith(f"{c}.") for o in CLAUSES)]
    assert [c for c in leaves if not any(f"{c}.".startswith(f"{row}.") for row in listed)] == []


def test_the_page_lists_every_option():
    assert re.findall(r"^\| `(option-[\w-]+)`", PAGE, re.MULTILINE) == list(OPTIONS)

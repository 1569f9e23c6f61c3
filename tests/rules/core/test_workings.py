"""Every line of working that a rulebook prints gives the figure that it prints."""

import ast
from collections import defaultdict
from pathlib import Path

import pytest

import rules
from compliance.demo import class_boats
from rules.core.text.working import PRINTED, Working
from rules.standards.iso_12217_2_2015.report import worksheets
from tests.rules.boats import ISO, LA, MO, assess, both, document
from tests.rules.core.printed_arithmetic import UnreadableError, WrongError, evaluate, sums_in
from tests.rules.standards.iso_12217_2_2015 import boats as iso
from tests.rules.standards.iso_12217_2_2015.test_multihulls import STIFF
from tests.rules.standards.test_cases import CASES
from tests.rules.test_properties import OF_EVERY_OPTION, RULEBOOKS, trial

BOATS_A_RULEBOOK = 60

_VENT = {"name": "Vent", "kind": "other", "height_m": 0.6, "area_mm2": 1500, "from_bow_m": 5.2}
_IN_A_WELL = _VENT | {"from_edge_m": 0.3, "recess": "slow", "recess_volume_m3": 0.2}
_SWAMPED = {"swamped_fill_percent": 50, "swamped_moment_nm": 90_000}
_BIG_COCKPIT = {"name": "Cockpit", "length_m": 3, "breadth_m": 3}
# These reach the formulas, and the limits within formulas, that the fleets seldom do.
RARE_ISO_BOATS = (
    *(iso.CAT, iso.TRI, iso.FORM_STABLE, iso.DAYBOAT, iso.KEELBOAT),
    iso.CAT | {f"{MO}.gz": [[0, 0], [10, 2.4], [80, 0]], f"{MO}.transverse_moment_knm": 150},
    iso.CAT | {"iso.trials": [{"name": "Storm jib", "wind_kn": 30}]},
    iso.CAT | {"iso.recesses": [_BIG_COCKPIT | _SWAMPED | {"least_freeboard_m": 1.1}]},
    iso.CAT | {"iso.recesses": [_BIG_COCKPIT | _SWAMPED | {"least_freeboard_m": 3.2}]},
    iso.CAT | {"iso.recesses": [_BIG_COCKPIT | {"shallow_depth_m": 0.05}]},
    *(
        iso.TRAILER
        | {"iso.openings": [_IN_A_WELL | cells], "iso.freeboard_m": 1}
        | {"iso.downflooding_height_m": None}
        for cells in ({}, {"recess_volume_m3": 9}, {"area_mm2": 10, "from_bow_m": 7.3})
    ),
    iso.TRAILER
    | {"iso.recesses": [{"quick_draining": False, "volume_m3": 0.2}], "iso.freeboard_m": 1}
    | both({"downflooding_deg.cockpit": 120}),
    STIFF | {"hull": "trimaran", "iso.multihull.centres_beam_m": 13},
    iso.CRUISER | {f"{MO}.flooded_gz90_m": 0.1, f"{LA}.flooded_gz90_m": 0.1},
)
# One mark of each branch of a formula.
BRANCHES = (
    *("0.875 + 0.0833 ×", "0.5 + 0.333 ×", "√(13.31 ×", "/ (1.682 ×", "1.118 × √"),
    *("/ (125 −", "× 1.3", "14.3 × sin(180°)", "1.4 × atan"),
)


def assessments():
    for case in CASES:
        yield rules.assess(case["boat"], case["rulebook"], case["category"])
    for example in class_boats.EXAMPLES:
        yield rules.assess(example.document, example.rulebook, example.category)
    for facts in RARE_ISO_BOATS:
        yield from (assess(facts, ISO, category) for category in "ABCD")
    for name in RULEBOOKS:
        for seed in range(BOATS_A_RULEBOOK * (2 if name in OF_EVERY_OPTION else 1)):
            facts, run, _ = trial(name, seed)
            yield run(facts)


def lines_of(checks):
    for check in checks:
        yield from (check.formula, *check.working, check.note)


def printed_lines():
    for result in assessments():
        yield from result.warnings
        for route in result.routes:
            yield from (route.note, *lines_of(route.checks))
    for facts in RARE_ISO_BOATS:
        for sheet in worksheets(document(facts)).sheets:
            yield from lines_of(sheet.checks)
            yield from (cell for table in sheet.tables for row in table.rows for cell in row)
    for example in class_boats.EXAMPLES:
        exhibits = rules.exhibits_for(example.document, example.rulebook, example.category)
        yield from (series.label for chart in exhibits.charts for series in chart.series)
        yield from (text for table in exhibits.tables for row in table.rows for text in row)


@pytest.fixture(scope="module")
def printed():
    """Every distinct line that is shown, and for each formula how it came to write its lines."""
    written, write = defaultdict(dict), Working.line

    def noted(working):
        line = written[working.formula][working] = write(working)
        return line

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Working, "line", noted)
        return set(printed_lines()), written


@pytest.fixture(scope="module")
def read(printed):
    """The sums that were done, and what is amiss with the other lines."""
    done, faults = set(), []
    for line in sorted(printed[0]):
        try:
            done |= {each.arithmetic for each in sums_in(line) if each.was_done}
        except (UnreadableError, WrongError) as error:
            faults.append(f"{line}\n    {type(error).__name__}: {error}")
    return done, faults


def test_every_printed_working_evaluates_to_its_figure(read):
    done, faults = read
    assert not faults, "\n".join([f"{len(faults)} lines", *faults[:: len(faults) // 30 + 1]])
    assert len(done) > 3000


@pytest.mark.parametrize("formula", PRINTED, ids=lambda f: f"{f.__module__}.{f.__name__}")
def test_each_formula_was_shown_and_evaluated(formula, printed, read):
    parts = {part for line in printed[1][formula].values() for part in line.split(" = ")}
    assert parts & read[0]


def test_a_template_prints_what_running_the_formula_would(printed, monkeypatch):
    monkeypatch.setattr("rules.core.text.working.template_of", lambda formula, inputs: None)
    for lines in printed[1].values():
        for working, line in lines.items():
            assert working.line() == line


@pytest.mark.parametrize("mark", BRANCHES)
def test_each_branch_was_shown_and_evaluated(mark, read):
    assert any(mark in arithmetic for arithmetic in read[0])


def test_no_rulebook_types_arithmetic_as_text():
    """Such a line could escape the fleets, and would type its constants a second time."""
    typed = []
    for path in Path(rules.__file__).parent.glob("**/*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        texts = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
        typed += [(path.name, text) for text in texts if "×" in str(text)]
    assert typed == [("arithmetic.py", "×")]


@pytest.mark.parametrize(
    ("arithmetic", "value"),
    [
        ("2 + 3 × 4² − 10 / 5 / 2", 49),
        ("√(9 m² + 7) × ∛27 ft", 12),
        ("|cos(120°)|^2 + sin(30°) + atan(1 / 1)", 45.75),
        ("8^(2/3) + (−1.5)", 2.5),
        ("3 × (2 − 5, at least 0) + (9, at most 4) + (7, kept within −5 to 5)", 9),
        ("the greater of 1 − 3 and 2.6, rounded", 3),
    ],
)
def test_the_evaluator_does_sums(arithmetic, value):
    assert evaluate(arithmetic) == pytest.approx((value, value), abs=0.01)


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("SV = 2.83 × 12 / 5 t = 6.795", WrongError),
        ("Fill = 60 − 240 × 3 / 10 = 0%", WrongError),
        ("SV = 2.83 × ? / 5 t = 6.792", WrongError),
        ("SV = 2.83 × L / 5 = 6.792", UnreadableError),
        ("SV = 2.83 × (12 / 5 = 6.792", UnreadableError),
        ("SV = 2.83 × 12 / 5", UnreadableError),
        ("It needs 2.83 × 12 / 5", UnreadableError),
        ("SV = 2.83 × 12 / 5 = 6.792, and then × 2", UnreadableError),
    ],
)
def test_the_evaluator_refuses_what_is_wrong_or_unreadable(line, error):
    with pytest.raises(error):
        sums_in(line)

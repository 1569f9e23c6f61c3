"""The list of corrections is data, so its references are checked here."""

import json
from importlib.metadata import version

import pytest

import rules
from rules.core.corrections import FIRST_REVISION, corrections_behind, corrections_since
from rules.document.keys import FACTS, flatten
from tests.shared import ROOT

CASES = json.loads((ROOT / "tests/rules/standards/cases/contradictions.json").read_text())


@pytest.mark.parametrize("correction", rules.CORRECTIONS, ids=lambda each: each.clause)
def test_a_correction_names_real_facts_and_reads_as_a_sentence(correction):
    for name in correction.facts:
        assert any(f"{key}.".startswith(f"{name}.") for key in FACTS), name
    assert correction.checks
    assert correction.effect.endswith(".")
    assert FIRST_REVISION < correction.revision <= rules.REVISION
    assert correction.release.split(".") <= version("keelmark").split(".")


def test_the_present_revision_has_nothing_to_correct():
    assert corrections_since(rules.REVISION, FACTS) == []
    assert corrections_since(FIRST_REVISION, FACTS) == list(rules.CORRECTIONS)


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if case["expect"]["verdict"] != "eligible"],
    ids=lambda case: case["name"],
)
def test_each_wrong_pass_of_the_first_release_is_explained_by_few_corrections(case):
    after = rules.assess(case["boat"], case["rulebook"], case["category"]).to_dict()
    tried = [route for route in after["routes"] if route["status"] in ("fail", "incomplete")]
    before = {"routes": [route | {"status": "pass"} for route in tried]}
    assert 1 <= len(corrections_behind(FIRST_REVISION, flatten(case["boat"]), before, after)) <= 2

import json
from pathlib import Path

import pytest

import rules

CASES = [
    case
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
    for case in json.loads(path.read_text())
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['rulebook']}: {case['name']}")
def test_acceptance_case(case):
    result = rules.assess(case["boat"], case["rulebook"], case["category"]).to_dict()

    expect = case["expect"]
    if expect["verdict"] == "not eligible":
        assert result["verdict"] in ("ineligible", "incomplete")
    else:
        assert result["verdict"] == expect["verdict"]
    for name, value in expect.get("figures", {}).items():
        assert result["figures"][name] == pytest.approx(value, rel=expect["relative_tolerance"])
    json.dumps(result, allow_nan=False)

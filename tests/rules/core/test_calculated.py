"""What calculated figures may prove, and when their marks lapse."""

import json

import pytest

from compliance.demo.fleet import _report
from rules import assess
from rules.club import build, parse_rulebook
from rules.core.calculated import provenance
from rules.document.keys import flatten, nest
from rules.document.parse import read_facts

SOURCE = {"study": 1, "hull_file": "hull.stl", "hull_sha256": "a" * 64}
ESTIMATES = {"avs_deg": 150, "index_estimate": 155, "gz90_leeward_m": 1, "blri_estimate": 2}
LIGHT = "iso.conditions.minimum_operating"
MEASURED = build(
    parse_rulebook('title = "Notice"\nversion = 1\nbase = "ya-2005"\nrequire_measured = true')
)


def typed(cant_m=0):
    iso = _report((12, 3.7, 7500), 0.75, 0.35, cant_m)
    ballast = "moveable" if cant_m else "fixed"
    return read_facts({"hull": "monohull", "ballast": ballast, "iso": iso})


def calculated(cant_m=0, **more):
    facts = typed(cant_m)
    keys = [key for key in facts if ".conditions." in key]
    return nest(provenance.with_provenance(facts, keys, SOURCE, ESTIMATES)) | more


def route(boat, id, rulebook="ya-2005", category="1"):
    return next(each for each in assess(boat, rulebook, category).routes if each.id == id)


def test_the_iso_route_passes_says_so_and_needs_the_source_verified():
    passed, by_hand = route(calculated(), "iso"), route(nest(typed()), "iso")

    assert passed.status == by_hand.status == "pass"
    assert "Keelmark calculated" in passed.note
    assert "Keelmark" not in by_hand.note
    added = set(passed.facts) - set(by_hand.facts)
    assert added == {"calculated.hull_file", "calculated.hull_sha256"}


@pytest.mark.parametrize("rulebook", ["ya-2005", "ims-2004"])
def test_our_index_and_lps_are_no_evidence_for_the_ims_route(rulebook):
    ims = route(calculated(), "ims", rulebook)

    assert ims.status == "no_evidence"
    assert "own estimate does not count" in ims.checks[0].note
    assert "ims.stability_index" not in assess(calculated(), rulebook, "1").figures


@pytest.mark.parametrize(("index", "status"), [(114, "fail"), (116, "pass")])
def test_a_certificates_index_decides_alone_and_is_not_called_ours(index, status):
    ims = route(calculated(ims={"stability_index": index}), "ims")

    assert (ims.status, ims.checks[0].actual, ims.note) == (status, index, "")


def test_our_blri_does_not_fill_a_certificates_gap():
    boat = calculated(0.1, ims={"stability_index": 130, "lsm1_m": 11})

    assert route(boat, "ims", "ims-2004").missing == ["ims.blri"]


def test_our_curve_gives_fkr_but_does_not_raise_a_declared_one():
    boat = calculated(0.1, ims={"stability_index": 130})
    assert route(boat, "ims").status == "pass"

    boat["iso"]["fkr_leeward"] = 0.6

    assert route(boat, "ims").status == "fail"


def test_a_worse_settings_figure_decides_and_is_not_called_declared():
    facts = typed(0.1) | {f"{LIGHT}.avs_deg": 95.0}

    found = assess(
        nest(provenance.with_provenance(facts, [f"{LIGHT}.avs_deg"], SOURCE, {})), "ya-2005", "1"
    )

    assert (found.verdict, found.warnings) == ("ineligible", ())
    assert "declared as 95" in assess(nest(facts), "ya-2005", "1").warnings[0]


def test_nothing_calculated_counts_as_measured():
    certificate = {"stability_index": 130, "measured": True}

    assert route(nest(typed()), "iso", MEASURED).status == "pass"
    assert route(calculated(), "iso", MEASURED).status == "fail"
    assert route(calculated(ims=certificate), "ims", MEASURED).status == "pass"
    assert route(nest(typed(0.1)) | {"ims": certificate}, "ims", MEASURED).status == "pass"
    assert route(calculated(0.1, ims=certificate), "ims", MEASURED).status == "fail"


def test_an_edit_ends_its_own_mark_and_the_estimates():
    before = flatten(calculated())

    after = read_facts(nest(before | {f"{LIGHT}.mass_kg": 8000}))

    assert provenance.calculated_keys(before) - provenance.calculated_keys(after) == {
        f"{LIGHT}.mass_kg"
    }
    assert after.keys() & provenance.ESTIMATES == set()


def test_removing_a_figure_beside_a_curve_ends_the_curves_mark():
    facts = flatten(calculated())
    del facts[f"{LIGHT}.mass_kg"]

    held = provenance.calculated_keys(read_facts(nest(facts)))

    assert f"{LIGHT}.gz" not in held
    assert "iso.conditions.loaded_arrival.gz" in held


def test_the_source_goes_with_the_last_mark():
    assert not any(map(provenance.is_provenance, read_facts(calculated(iso=None))))


def test_marks_survive_a_database_that_rewrites_numbers():
    text = json.dumps(calculated()).replace(".0,", ",").replace(".0]", "]")

    assert read_facts(json.loads(text)) == flatten(calculated())

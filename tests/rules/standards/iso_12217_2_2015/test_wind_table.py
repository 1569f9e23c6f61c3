"""Clause 7.5 b): more sail is never allowed more wind."""

from itertools import permutations
from random import Random

import pytest

from rules.standards.iso_12217_2_2015.report import owners_manual
from tests.rules.boats import document
from tests.rules.standards.iso_12217_2_2015.boats import CAT, FORM_STABLE, TRI, figures

LOADED = "iso.conditions.maximum_load"


def plan(name, area_m2, height_m):
    return {"combination": name, "name": "Sails", "area_m2": area_m2, "height_m": height_m}


def wind_rows(facts, *category_and_option):
    rows = owners_manual(document(facts), *category_and_option).wind.rows
    return {row.combination: row for row in rows}


def test_a_trial_of_the_standard_sails_holds_for_more_sail():
    boat = CAT | {"iso.sails": [plan("Reacher", 120, 8.6)]}
    calculated = wind_rows(boat, "A", "option-8")
    rows = wind_rows(boat | {"iso.trial_wind_kn": 24}, "A", "option-8")
    assert calculated["Reacher"].minimum_operating_kn == 20
    # 70% of 24 is 16.8.
    assert [row.minimum_operating_kn for row in rows.values()] == [16, 16]
    assert rows["Reacher"].method == "sailing trials with less sail"
    # A trial is of the lighter condition, so it gives no speed at maximum load.
    assert rows["Reacher"].maximum_load_kn is None


def test_a_trial_of_a_reefed_plan_lowers_the_wind_on_the_sign():
    boat = CAT | {"iso.trials": [{"name": "First reef and genoa", "wind_kn": 20}]}
    assert figures(boat, "A")["iso.reefing_wind_kn"] == pytest.approx(0.7 * 20)


def test_a_trial_of_more_sail_takes_nothing_from_less():
    boat = CAT | {"iso.sails": [plan("Reacher", 120, 8.6)]}
    tried = boat | {"iso.trials": [{"name": "Reacher", "wind_kn": 15}]}
    assert figures(tried, "A")["iso.reefing_wind_kn"] == figures(boat, "A")["iso.reefing_wind_kn"]


@pytest.mark.parametrize("seed", range(60))
def test_more_sail_is_never_allowed_more_wind(seed):
    random = Random(seed)
    boat, *assessed = random.choice(
        ((CAT, "A", "option-8"), (TRI, "C", "option-8"), (FORM_STABLE, "B", "option-1-form-stable"))
    )
    standard = boat["iso.standard_sail_area_m2"]
    areas = {f"Plan {n}": standard * random.uniform(0.2, 1.6) for n in range(5)}
    facts = boat | {
        "iso.sails": [plan(name, area, random.uniform(4, 10)) for name, area in areas.items()],
        "iso.trials": [
            {"name": name, "wind_kn": random.uniform(15, 50)}
            for name in areas
            if random.random() < 0.3
        ],
        "iso.trial_wind_kn": random.choice((None, random.uniform(15, 50))),
        "iso.rig_limit_kn": random.choice((None, None, random.uniform(15, 30))),
        f"{LOADED}.transverse_moment_knm": boat["iso.hull_length_m"] * random.uniform(1, 2),
        f"{LOADED}.longitudinal_moment_knm": 40,
    }
    rows = wind_rows(facts, *assessed)
    areas["Standard sail plan"] = standard
    assert all(row.minimum_operating_kn for row in rows.values())
    for more, less in permutations(areas, 2):
        if areas[more] > areas[less]:
            big, small = rows[more], rows[less]
            assert big.minimum_operating_kn <= small.minimum_operating_kn
            if big.maximum_load_kn and small.maximum_load_kn:
                assert big.maximum_load_kn <= small.maximum_load_kn
    for trial in facts["iso.trials"]:
        assert rows[trial["name"]].minimum_operating_kn <= 0.7 * trial["wind_kn"]

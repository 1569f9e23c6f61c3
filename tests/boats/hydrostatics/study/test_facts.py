from math import atan, degrees

from pytest import approx

from boats.hydrostatics.study import facts_of
from rules import GzCurve, assess, clean_document
from rules.document.keys import flatten, nest
from tests.boats.hydrostatics.solids import box_lever
from tests.boats.hydrostatics.studies import (
    CREW,
    KEEL,
    LIGHT_CRAFT,
    WING_TANK,
    first,
    half_deep,
    opening,
    studied,
)

LIGHT = "iso.conditions.minimum_operating"
WHOLE = {
    "light_craft": {"mass_kg": 20_000, "vcg_m": 0.1},
    "crew": CREW,
    "hull_length_m": 10,
    "hull_beam_m": 4,
    "rig": {"sail_area_m2": 100, "centre_z_m": 8},
    "rated_rig": {"sail_area_m2": 100, "centre_height_m": 8},
    "openings": [opening(0.3, 2, kind="main_hatch", both_sides=True)],
    "all_openings_listed": True,
}
COCKPIT = {"name": "Well", "from_x_m": 4, "to_x_m": 6, "breadth_m": 1, "sole_z_m": 1.6}
OWNER = {
    "hull": "monohull",
    "loa_m": 10,
    "iso.fully_enclosed": True,
    "iso.declarations.6.2.1": True,
    "iso.declarations.6.11": True,
}


def test_a_study_and_the_owners_declarations_settle_a_category():
    facts = facts_of(studied(**WHOLE, cockpits=[COCKPIT | {"quick_draining": True}]))
    assert flatten(clean_document(nest(facts))) == facts
    boat = nest(OWNER | facts | {"ballast": "fixed"})
    assert assess(boat, "iso-12217-2-2015", "B").verdict == "eligible"
    assert facts["iso.downflooding_height_m"] == approx(2 - 20_450 / 41_000, abs=1e-5)
    assert facts[f"{LIGHT}.sail_centre_height_m"] == approx(8 - 20_150 / 41_000, abs=1e-5)


def test_the_rules_find_the_same_fkr_for_a_canting_keel():
    result = studied(**WHOLE | {"rig": {"sail_area_m2": 600, "centre_z_m": 12}}, canting_keel=KEEL)
    boat = nest(
        OWNER | facts_of(result) | {"ballast": "moveable", "iso.cockpit_quick_draining": True}
    )
    lesser = min(each["worst"]["fkr"] for each in result["conditions"].values())
    assert 0.5 < lesser < 1.5
    assert assess(boat, "ya-2005", "2").to_dict()["figures"]["ya.fkr"] == approx(lesser, abs=1e-4)


def test_nothing_lands_in_a_certificates_keys():
    facts = facts_of(studied(**WHOLE, canting_keel=KEEL))
    printed = {"category", "stix", "avs_deg", "fkr_windward", "fkr_leeward", "declarations"}
    assert {key.split(".")[0] for key in facts} == {"iso"}
    assert not printed & {key.split(".")[1] for key in facts}


def test_a_symmetric_curve_is_given_to_one_side():
    expected = [
        [angle, approx(box_lever(4, 2, 1, 0.7, angle), abs=1e-5)] for angle in range(0, 181, 5)
    ]
    assert facts_of(half_deep())[f"{LIGHT}.gz"] == expected


def test_a_worse_setting_of_the_ballast_goes_beside_the_curve():
    result = half_deep(ballast_tanks=[WING_TANK], openings=[opening(1, 2, kind="main_hatch")])
    facts, both = facts_of(result), first(result)["curves"]["water_both"]
    assert not GzCurve(facts[f"{LIGHT}.gz"]).symmetric
    assert facts[f"{LIGHT}.mass_kg"] == 41_000
    assert facts[f"{LIGHT}.gz90_m"] == approx(1 - (28 + 6) / 44, abs=1e-5)
    assert facts[f"{LIGHT}.downflooding_deg.hatch"] == approx(
        both["downflooding_deg"]["hatch"], abs=1e-5
    )
    assert facts[f"{LIGHT}.downflooding_deg.hatch"] < degrees(atan(1))


def test_what_the_study_was_not_told_stays_unknown():
    facts = facts_of(studied(**LIGHT_CRAFT, openings=[opening(1, 2)]))
    unknown = ("hull_length", "hull_beam", "sail", "downflooding", "quick_draining")
    assert [key for key in facts if any(word in key for word in unknown)] == []


def test_a_slow_cockpit_is_allowed_for_only_if_it_is_cut_out():
    keys = "iso.cockpit_quick_draining", "iso.cockpit_flooding_allowed_for"
    cut_out = facts_of(half_deep(cockpits=[COCKPIT | {"quick_draining": False}]))
    marked = facts_of(half_deep(openings=[opening(1, 2, kind="cockpit")]))
    assert [cut_out[key] for key in keys] == [False, True]
    assert [marked[key] for key in keys] == [False, False]

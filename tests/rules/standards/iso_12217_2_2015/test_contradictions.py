"""A fact that tells against a boat counts, wherever in the document it is given."""

from math import sqrt

import pytest

from tests.rules.boats import FIXED, LA, REPORT, REPORT_STIX, YA, both, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    CRUISER,
    DAYBOAT,
    ENCLOSED_DAYBOAT,
    KEELBOAT,
    LUGGER,
    SCHOOL,
    SMALL_COCKPIT,
    TRI,
    checked,
    declared,
    option,
    weighed,
    without,
)

BOAT = FIXED | REPORT | {"iso.freeboard_m": 1.2}
EDGE = {"name": "Well", "kind": "other", "height_m": 1.0, "recess": "slow"}


@pytest.mark.parametrize(
    ("boat", "category", "id", "clauses"),
    [
        (CRUISER, "A", "1", "5 6.1 6.1.3 6.2.2.1 6.2.2.2 6.6.9 B C.2.2 C.3.2"),
        (LUGGER, "C", "5", "6.1.1 6.8.2.2 6.8.4.2 6.8.4.5"),
        (DAYBOAT, "C", "6", "6.8.3.1 C.2.2"),
        (CAT, "A", "8", "7.1 7.1.2 7.2 7.3 7.4 6.3.2 6.3.2.2 C.2.2"),
    ],
)
def test_a_no_to_any_part_of_a_clause_that_applies_fails(boat, category, id, clauses):
    assert option(boat, category, id).status == "pass"
    for clause in clauses.split():
        assert option(boat | declared(clause, answer=False), category, id).status == "fail", clause


def test_a_no_to_a_clause_that_does_not_apply_is_let_be():
    assert option(CAT | declared("7.1.2", "7.4", answer=False), "D", "8").status == "pass"
    assert option(CAT | declared("6.3.3", "A", answer=False), "A", "8").status == "pass"


def test_annex_a_is_not_used_once_it_is_denied():
    opening = {"name": "Gap", "kind": "other", "height_m": 0.36, "area_mm2": 20_000}
    opening |= {"from_bow_m": 5, "from_edge_m": 0.5, "recess": "none"}
    boat = without(KEELBOAT, "iso.downflooding") | {"iso.openings": [opening]}
    # Annex A comes to its floor of 0.3 m, and the length asks for 6.9 / 17 = 0.406 m.
    assert option(boat, "C", "3").status == "pass"
    assert option(boat | declared("A", answer=False), "C", "3").status == "fail"


@pytest.mark.parametrize(
    "listed",
    [{"iso.recesses": [{"quick_draining": False, "volume_m3": 0.5}]}, {"iso.openings": [EDGE]}],
)
def test_any_slow_recess_ends_stability_though_the_cockpit_drains_quickly(listed):
    assert option(BOAT | listed, "A", "1").status == "incomplete"
    flooded = BOAT | listed | both({"downflooding_deg.cockpit": 70})
    angle = checked(flooded, "A", "1", "Angle of vanishing")
    assert (angle.status, angle.actual) == ("fail", 70)


@pytest.mark.parametrize(("volume", "expected"), [(1.47, "pass"), (1.48, "fail")])
def test_a_slow_recess_among_the_openings_must_be_small_too(volume, expected):
    # 11.98 × 4.1 × 1.2 / 40 = 1.4735 m³
    boat = BOAT | {"iso.openings": [EDGE | {"recess_volume_m3": volume}] * 2}
    assert checked(boat, "A", "1", "Volume of slow").status == expected


def test_a_certificates_angle_can_disprove_the_exemption_of_recesses():
    boat = ENCLOSED_DAYBOAT | {f"{LA}.avs_deg": 95, "iso.cockpit_quick_draining": True}
    # 270 × (4 × 2.3³ / (6.2 × 2.35³))^0.7 = 190%, where 1200 × 0.5 / 6.2 = 97% is allowed.
    low = {f"freeboard_{side}_m": 0.5 for side in ("aft", "side", "forward")}
    boat |= {"iso.recesses": [SMALL_COCKPIT | low | {"length_m": 4, "breadth_m": 2.3}]}
    assert option(boat, "C", "6").status == "pass"
    assert option(boat | {"iso.avs_deg": 85}, "C", "6").status == "fail"


def test_the_maximum_load_is_no_lighter_than_loaded_arrival():
    boat = weighed(SCHOOL, 760, 1300) | {"iso.loaded_mass_kg": 900}
    volume = checked(boat, "C", "4", "Buoyant volume")
    assert (volume.status, volume.required) == ("fail", pytest.approx(1300 / 850))


def test_a_boat_that_stays_down_at_the_horizontal_cannot_come_up_from_deeper():
    assert option(SCHOOL | {"iso.knockdown.gz_horizontal_m": -0.02}, "C", "4").status == "fail"
    assert option(without(SCHOOL, "iso.knockdown.gz_horizontal_m"), "C", "4").status == "pass"


@pytest.mark.parametrize(("sealed", "credit"), [(True, 1.2), (None, 1), (False, 1)])
def test_the_flooded_credit_counts_a_compartment_only_if_it_is_sealed(sealed, credit):
    boat = BOAT | both({"flooded_gz90_m": 0.1}) | declared("6.9.2", answer=sealed)
    boat |= {"iso.buoyancy": [{"material": "compartment", "volume_m3": 8}], "iso.flotation": []}
    stix = checked(boat, "A", "1", "STIX").actual
    assert stix == pytest.approx(REPORT_STIX * sqrt(credit), abs=0.01)


def test_a_no_to_6_6_8_gives_up_the_credit():
    boat = BOAT | both({"flooded_gz90_m": 0.1}) | declared("6.6.8", answer=False)
    boat |= {"iso.buoyancy": [{"material": "other", "volume_m3": 8}], "iso.flotation": []}
    assert checked(boat, "A", "1", "STIX").actual == pytest.approx(REPORT_STIX, abs=0.01)


def test_a_wing_masts_rigging_is_not_taken_as_nothing():
    rows = [row for row in TRI["iso.windage"] if row["kind"] != "rigging"]
    assert option(TRI | {"iso.windage": rows}, "C", "8").status == "incomplete"
    unstayed = [*rows, {"kind": "rigging", "area_m2": 0, "height_m": 5}]
    assert option(TRI | {"iso.windage": unstayed}, "C", "8").status == "pass"


@pytest.mark.parametrize(
    ("category", "avs", "race", "expected"),
    [
        ("B", 85, "3", "eligible"),
        ("B", 85, "4", "eligible"),
        ("B", 74, "4", "ineligible"),
        ("A", 85, "3", "ineligible"),
        ("A", 85, "4", "ineligible"),
        ("C", 85, "4", "ineligible"),
    ],
)
def test_only_a_declared_b_can_rest_on_the_angle_of_6_5_2(category, avs, race, expected):
    assert verdict(FIXED | {"iso.category": category, "iso.avs_deg": avs}, YA, race) == expected

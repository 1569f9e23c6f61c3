import pytest

from tests.rules.boats import ISO, MO, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    BEACH_CAT,
    DAYBOAT,
    KEELBOAT,
    LUGGER,
    SCHOOL,
    SKIFF,
    STIFFNESS,
    checked,
    declared,
    figures,
    option,
    without,
)


def knocked(boat, **results):
    return boat | {f"iso.knockdown.{name}": value for name, value in results.items()}


@pytest.mark.parametrize(
    ("category", "name", "enough", "too_little"),
    [
        ("C", "held_s", 60, 59.9),
        ("D", "held_s", 10, 9.9),
        ("C", "load_kg", 300, 299.9),
        ("C", "heeled_to", "masthead", "horizontal"),
        ("C", "recovered", True, False),
        ("D", "can_be_emptied", True, False),
    ],
)
def test_the_knockdown_test_on_both_sides_of_each_limit(category, name, enough, too_little):
    for value, status in ((enough, "pass"), (too_little, "fail"), (None, "incomplete")):
        assert option(knocked(KEELBOAT, **{name: value}), category, 3).status == status


def test_a_horizontal_mast_is_enough_for_category_d():
    assert option(knocked(KEELBOAT, heeled_to="horizontal"), "D", 3).status == "pass"


@pytest.mark.parametrize(("category", "name"), [("C", "gz_masthead_m"), ("D", "gz_horizontal_m")])
def test_a_calculated_knockdown_needs_a_positive_lever(category, name):
    for lever, status in ((0.001, "pass"), (0, "fail"), (None, "incomplete")):
        assert option(knocked(SCHOOL, **{name: lever}), category, 4).status == status


@pytest.mark.parametrize(
    ("heeled_to", "category", "status"),
    [("masthead", "C", "fail"), ("masthead", "D", "pass"), ("horizontal", "D", "fail")],
)
def test_no_calculation_outweighs_a_boat_that_stayed_down(heeled_to, category, status):
    boat = knocked(SCHOOL, heeled_to=heeled_to, recovered=False)
    assert option(boat, category, 4).status == status


WINDS = [(5, "C", 13), (5, "D", 8), (6, "C", 11), (6, "D", 6)]
# An area of 20 m² on an arm of 4 m.
RIGGED = DAYBOAT | {
    "iso.standard_sail_area_m2": 20,
    "iso.standard_sail_centre_height_m": 3.6,
    "iso.hull_beam_m": 2,
}
COS_30, COS_45 = 0.8294492546152545, 0.6372803136596311


def pulled(pull_kg, heel_deg=30):
    test = {"pull_kg": pull_kg, "lever_m": 5, "heel_deg": heel_deg, "stayed_dry": True}
    boat = without(RIGGED, STIFFNESS) | declared("6.8.2.1")
    return boat | {f"{STIFFNESS}.{name}": value for name, value in test.items()}


@pytest.mark.parametrize(("id", "category", "wind"), WINDS)
def test_the_tested_wind_must_exceed_table_7(id, category, wind):
    on_the_limit = (wind**2 * 80 * COS_30 - 780) / 65
    assert option(pulled(on_the_limit), category, id).status == "fail"
    assert option(pulled(on_the_limit + 0.01), category, id).status == "pass"


@pytest.mark.parametrize(("heel", "status"), [(45, "pass"), (45.1, "fail"), (120, "fail")])
def test_the_stiffness_test_stops_at_45_degrees(heel, status):
    assert option(pulled(200, heel), "C", 5).status == status


def test_a_heel_at_which_water_was_coming_in_proves_nothing():
    assert option(pulled(200) | {f"{STIFFNESS}.stayed_dry": False}, "C", 5).status == "fail"


def curved(points, flooding_deg=60):
    return RIGGED | {f"{STIFFNESS}.gz": points, f"{STIFFNESS}.downflooding_deg": flooding_deg}


@pytest.mark.parametrize(("id", "category", "wind"), WINDS)
def test_the_curves_must_cross_before_45_degrees(id, category, wind):
    # With one crew the boat is 670 kg.
    lever = (0.75 * wind**2 * 80 * COS_45 - 588 * 0.5**0.5) / (670 * 9.806)
    for more, status in ((-1e-6, "fail"), (1e-6, "pass")):
        points = [[0, 0], [45, lever + more], [60, 2]]
        assert option(curved(points), category, id).status == status


def test_the_curves_must_cross_before_the_boat_floods():
    boat = curved([[0, 0], [30, 0.5], [60, 1]], flooding_deg=30)
    expected = ((670 * 9.806 * 0.5 + 588 * 0.75**0.5) / (60 * COS_30)) ** 0.5
    assert checked(boat, "D", 6, "Wind").actual == pytest.approx(expected)


def test_a_curve_that_peaks_early_is_judged_at_its_best():
    boat = curved([[0, 0], [30, 0.5], [45, 0.1], [60, 0]])
    expected = ((670 * 9.806 * 0.5 + 588 * 0.75**0.5) / (60 * COS_30)) ** 0.5
    assert checked(boat, "D", 6, "Wind").actual == pytest.approx(expected)


@pytest.mark.parametrize(
    ("boat", "missing"),
    [
        (curved([[0, 0], [10, 0.1], [20, 0.2]]), f"{STIFFNESS}.gz"),
        (curved([[0, 0.2], [30, 1], [60, 1]]), f"{STIFFNESS}.gz"),
        (curved([[0, 0], [30, 1], [60, 1]], None), f"{STIFFNESS}.downflooding_deg"),
    ],
)
def test_part_of_a_calculation_cannot_fail(boat, missing):
    assert option(boat, "C", 6).missing == [missing]


@pytest.mark.parametrize(("wet_by_deg", "status"), [(44, "pass"), (43, "incomplete")])
def test_water_in_a_test_disproves_a_later_calculated_angle(wet_by_deg, status):
    wet = {f"{STIFFNESS}.stayed_dry": False, f"{STIFFNESS}.heel_deg": wet_by_deg}
    assert option(DAYBOAT | wet, "C", 6).status == status


def test_the_heavier_conditions_downflooding_angle_may_stand_in():
    boat = curved([[0, 0], [30, 1], [60, 1]], None) | {f"{MO}.downflooding_deg.any": 40}
    assert option(boat, "C", 6).status == "pass"


@pytest.mark.parametrize(("area", "status"), [(10, "pass"), (9.99, "fail")])
def test_a_reefed_plan_keeps_two_thirds_of_the_sail(area, status):
    boat = LUGGER | {"iso.standard_sail_area_m2": 15, f"{STIFFNESS}.reefed_area_m2": area}
    assert option(boat, "C", 5).status == status


def test_a_boat_that_passes_reefed_is_told_the_wind_for_its_full_sail():
    assert option(without(LUGGER, f"{STIFFNESS}.reefed"), "C", 5).status == "fail"
    # √(5410.6 / (16 × 3.55 × 0.85058))
    assert figures(LUGGER, "C")["iso.wind_stiffness_m_s"] == pytest.approx(10.5826, abs=1e-3)


def test_a_reefed_plan_may_be_calculated_too():
    reef = {f"{STIFFNESS}.reefed_area_m2": 14, f"{STIFFNESS}.reefed_centre_height_m": 2.8}
    assert (option(DAYBOAT, "C", 5).status, option(DAYBOAT | reef, "C", 5).status) == (
        "fail",
        "pass",
    )


@pytest.mark.parametrize(
    ("name", "enough", "not_enough"),
    [
        ("afloat_capsized_min", 5, 4.9),
        ("attempts", 3, 4),
        ("righted", True, False),
        ("righting_time_min", 5, 5.1),
        ("boarder_mass_kg", 75, 74.9),
        ("can_be_emptied", True, False),
        ("crew_aboard", 3, 2),
        ("afloat_level_min", 5, 4.9),
        ("submerged_percent", 33.33, 33.34),
        ("category", "C", "D"),
    ],
)
@pytest.mark.parametrize(("boat", "id"), [(SKIFF, 7), (BEACH_CAT, "8-recovery")])
def test_capsize_recovery_on_both_sides_of_each_limit(boat, id, name, enough, not_enough):
    for value, status in ((enough, "pass"), (not_enough, "fail"), (None, "incomplete")):
        assert option(boat | {f"iso.capsize.{name}": value}, "C", id).status == status


@pytest.mark.parametrize("name", ["crew_mass_kg", "likelihood", "technique"])
def test_what_the_manual_needs_from_the_capsize_test_must_be_recorded(name):
    assert option(SKIFF | {f"iso.capsize.{name}": None}, "C", 7).missing == [f"iso.capsize.{name}"]


@pytest.mark.parametrize(
    ("boat", "id", "asked"),
    [
        (KEELBOAT, 3, True),
        (SCHOOL, 4, False),
        (LUGGER, 5, True),
        (DAYBOAT, 6, False),
        (SKIFF, 7, True),
    ],
)
def test_bilge_water_must_be_seen_from_the_helm_in_category_c_without_flotation(boat, id, asked):
    unseen = boat | declared("6.11.3", answer=False)
    assert option(unseen, "C", id).status == ("fail" if asked else "pass")
    assert option(unseen, "D", id).status == "pass"


@pytest.mark.parametrize(
    ("boat", "clause"),
    [(KEELBOAT, "6.7"), (KEELBOAT, "6.7.3"), (SCHOOL, "6.9"), (SCHOOL, "E.1"), (SCHOOL, "D"),
     (LUGGER, "6.8"), (LUGGER, "8"), (SKIFF, "6.10.6")],
)  # fmt: skip
def test_a_clause_that_is_declared_not_met_is_not_overruled(boat, clause):
    assert verdict(boat | declared(clause, answer=False), ISO, "C") == "ineligible"


@pytest.mark.parametrize(
    ("boat", "id"), [(KEELBOAT, 3), (SCHOOL, 4), (LUGGER, 5), (DAYBOAT, 6), (SKIFF, 7)]
)
def test_ballast_that_moves_adds_the_curves_to_every_option(boat, id):
    found = option(boat | {"ballast": "variable"} | declared("6.1.4"), "C", id)
    unknown = {check.clause for check in found.checks if check.status == "unknown"}
    assert unknown == {"ISO 6.2.3", "ISO 6.5.1", "ISO 6.6.9"}

import pytest

from tests.rules.boats import MO, both
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    CRUISER,
    KEELBOAT,
    LUGGER,
    TRAILER,
    checked,
    declared,
    figures,
    option,
    weighed,
    with_cells,
    without,
)

# 10.2 / 17 = 0.6 m by length. For Annex A, H1 = 0.68, and F4 = ∛(10 × 9.18 / (10.2 × 3²)) = 1.
SIZE = {"iso.hull_length_m": 10.2, "iso.hull_beam_m": 3, "iso.freeboard_m": 1}
BOAT = weighed(CRUISER, 8000, 9409.5) | SIZE | {"iso.downflooding_height_m": None}
BOAT |= both({"waterline_length_m": 10, "waterline_beam_m": 2.8})
VENT = {"name": "Vent", "kind": "other", "area_mm2": 5202, "from_bow_m": 7.65}
LARGE = {"name": "Vent", "area_mm2": 100_000, "from_bow_m": 5.1, "from_edge_m": 0, "recess": "none"}


def height(rows, category="B", boat=BOAT, id=1):
    return checked(boat | {"iso.openings": rows}, category, id, "Downflooding height, Vent")


@pytest.mark.parametrize(
    ("parts", "category", "status"),
    [
        ("123456", "B", "pass"),
        ("12346", "B", "unknown"),
        ("12346", "C", "pass"),
        ("123", "C", "unknown"),
    ],
)
def test_the_openings_checklist_needs_each_part_that_applies(parts, category, status):
    boat = CRUISER | declared("6.2.1", answer=None) | declared(*(f"6.2.1.{n}" for n in parts))
    assert checked(boat, category, 1 if category == "B" else 2, "Openings").status == status


def test_open_vents_fail_only_categories_a_and_b():
    boat = CRUISER | declared("6.2.1.5", answer=False)
    assert (option(boat, "B", 1).status, option(boat, "C", 2).status) == ("fail", "pass")


@pytest.mark.parametrize(("category", "limit"), [("A", 0.2), ("B", 0.2), ("C", 0.2), ("D", 0.1)])
def test_a_hatch_in_the_hull_may_be_on_its_limit(category, limit):
    for given, status in ((limit, "pass"), (limit - 0.001, "fail")):
        route = option(CRUISER | {"iso.hull_hatch_height_m": given}, category, 1 + (category > "B"))
        assert [c.status for c in route.checks if c.clause == "ISO 6.2.1.2"] == [status]


# The hull of 12.1 m needs 12.1 / 17 m of height, but at most 0.4 m in category D.
@pytest.mark.parametrize(("category", "id", "limit"), [("A", 1, 12.1 / 34), ("D", 2, 0.2)])
def test_a_hatch_in_the_hull_needs_half_of_the_downflooding_height(category, id, limit):
    for given, status in ((limit, "pass"), (limit - 0.001, "fail")):
        assert option(CRUISER | {"iso.hull_hatch_height_m": given}, category, id).status == status


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        ({}, 0.45),
        ({"area_mm2": 5203}, 0.6),
        ({"from_bow_m": 7.64}, 0.6),
        ({"area_mm2": None}, 0.6),
        ({"kind": "casing"}, 0.3),
    ],
)
def test_allowances_on_the_height_by_length(change, limit):
    for given, status in ((limit, "pass"), (limit - 0.001, "fail")):
        assert height([VENT | change | {"height_m": given}]).status == status


def test_only_the_low_openings_share_the_allowed_area():
    low, other = VENT | {"height_m": 0.5}, VENT | {"name": "Other", "area_mm2": 200}
    assert height([low, other | {"height_m": 0.6}]).status == "pass"
    assert height([low, other | {"height_m": 0.59}]).status == "fail"


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        ({"from_edge_m": 0.6}, 0.68 * 0.8),
        # √a / 765 = 0.1, so F2 = 1 + 0.5 × (0.1 − 0.4).
        ({"area_mm2": 76.5**2}, 0.68 * 0.85),
        ({"recess": "quick_draining"}, 0.68 * 0.7),
        # k = 0.306 / 30.6, so F3 = 0.8.
        ({"recess": "slow", "recess_volume_m3": 0.306}, 0.68 * 0.8),
        ({"recess": "slow", "recess_volume_m3": 30, "from_edge_m": 0.9}, 0.68 * 0.7 * 1.2),
        ({"from_edge_m": 1.5}, 0.4),
        ({"from_edge_m": 0.6, "kind": "casing"}, 0.68 * 0.8 / 2),
    ],
)
def test_annex_a_sets_a_height_for_each_opening(change, limit):
    for given, status in ((limit, "pass"), (limit - 0.001, "fail")):
        check = height([LARGE | change | {"height_m": given}])
        assert (check.status, check.required) == (status, pytest.approx(limit))


@pytest.mark.parametrize(
    ("category", "least", "most"),
    [("A", 0.5, 1.41), ("B", 0.4, 1.41), ("C", 0.3, 0.75), ("D", 0.2, 0.4)],
)
def test_annex_a_is_kept_within_table_a_1(category, least, most):
    id, row = 1 if category in "AB" else 2, LARGE | {"height_m": 2}
    sheltered = row | {"from_edge_m": 3, "recess": "quick_draining"}
    wide, narrow = (BOAT | {"iso.hull_beam_m": beam} for beam in (6, 0.9))
    assert height([sheltered], category, wide, id).required == least
    assert height([row], category, narrow, id).required == most


def test_annex_a_counts_the_area_of_other_openings_up_to_this_ones_top():
    vent = LARGE | {"area_mm2": 76.5**2, "height_m": 0.7}
    hatch = LARGE | {"name": "Hatch", "height_m": 1}
    assert height([vent, hatch]).required == pytest.approx(0.68)
    assert height([vent | {"top_m": 1}, hatch]).required == pytest.approx(0.68)
    assert height([vent | {"top_m": 0.99}, hatch]).required == pytest.approx(0.68 * 0.85)


def test_the_flotation_factor_is_for_option_3_and_not_option_5():
    for boat, id, factor in ((KEELBOAT, 3, 0.8), (LUGGER, 5, 1)):
        check = height(
            [LARGE | {"height_m": 1}],
            "C",
            weighed(boat, 8000, 9409.5) | SIZE | {"iso.sail_area_m2": 60},
            id,
        )
        assert check.required == pytest.approx(0.68 * factor)


def test_a_multihulls_displacement_factor_takes_its_waterline_beam():
    # ∛(10 × 8912.5 / 1025 / (11.9 × 2.5²)) = 1.05345
    check = height([LARGE | {"area_mm2": 200_000, "height_m": 1}], "A", CAT, 8)
    assert check.required == pytest.approx(11.9 / 15 * 1.05345, rel=1e-4)


def test_either_method_may_pass_but_they_are_not_mixed():
    edge, inboard = LARGE | {"height_m": 0.6}, LARGE | {"name": "Hatch", "from_edge_m": 1.5}
    for hatch_m, status in ((0.6, "pass"), (0.45, "fail")):
        rows = [edge, inboard | {"height_m": hatch_m}]
        assert option(BOAT | {"iso.openings": rows}, "B", 1).status == status


def test_a_factor_that_is_unknown_takes_its_worst_value():
    row = LARGE | {"from_edge_m": 1.5, "recess": None}
    assert height([row | {"height_m": 0.408}]).status == "pass"
    assert height([row | {"height_m": 0.407}]).missing == ("iso.openings.1.recess",)


@pytest.mark.parametrize(("lowest", "status"), [(0.7, "pass"), (0.5, "incomplete"), (0.19, "fail")])
def test_a_given_height_below_every_listed_opening_is_not_lost(lowest, status):
    boat = BOAT | {"iso.openings": [VENT | {"height_m": 0.9}], "iso.downflooding_height_m": lowest}
    assert option(boat, "B", 1).status == status


def test_an_empty_list_of_openings_proves_no_height():
    assert option(BOAT | {"iso.openings": []}, "B", 1).missing == ["iso.downflooding_height_m"]


ESTIMATED = {k: v for k, v in BOAT.items() if ".downflooding_deg." not in k} | {
    "iso.openings": [
        # 45°, 54.5° and 80°. Between them the first two exceed 1.2 × 10.2 × 3 × 1 = 36.72 cm².
        {"kind": "other", "height_m": 1, "off_centre_m": 1, "area_mm2": 3672, "recess": "none"},
        {"kind": "other", "height_m": 1.4, "off_centre_m": 1, "area_mm2": 100, "recess": "none"},
        {"kind": "main_hatch", "height_m": 1.7, "off_centre_m": 0.3, "area_mm2": 400_000},
    ]
}


def test_annex_b_estimates_each_angle_from_the_openings():
    assert checked(ESTIMATED, "C", 2, "Downflooding angle").actual == pytest.approx(45)
    fdf = "iso.minimum_operating.fdf"
    assert figures(ESTIMATED, "C")[fdf] == pytest.approx(54.46 / 90, abs=1e-4)
    assert figures(with_cells(ESTIMATED, "iso.openings", 1, area_mm2=3673), "C")[fdf] == 0.5


def test_an_estimate_above_60_degrees_is_only_a_lower_bound():
    boat = ESTIMATED | {"iso.openings": ESTIMATED["iso.openings"][2:]}
    assert checked(boat, "A", 1, "Downflooding angle").actual_text == "60° or more"
    assert f"{MO}.downflooding_deg.hatch" in option(boat, "A", 1).missing


def test_a_calculated_angle_stands_in_place_of_the_estimate():
    boat = ESTIMATED | both({"downflooding_deg.any": 50})
    assert checked(boat, "C", 2, "Downflooding angle").actual == 50


def test_annex_b_estimates_nothing_for_a_multihull_or_from_half_a_row():
    slender = ESTIMATED | {"hull": "catamaran", "iso.multihull.centres_beam_m": 2}
    assert checked(slender, "C", 2, "Downflooding angle").status == "unknown"
    partial = with_cells(ESTIMATED, "iso.openings", 2, off_centre_m=None)
    assert "iso.openings.2.off_centre_m" in checked(partial, "C", 2, "Downflooding angle").missing


def test_slow_recesses_must_be_small_for_a_boat_to_be_fully_enclosed():
    boat = without(TRAILER, "iso.openings") | {"iso.downflooding_height_m": 1, "iso.freeboard_m": 1}
    boat |= both({"downflooding_deg.cockpit": 120})
    # 7.3 × 2.48 × 1 / 40 = 0.4526
    for volume, status in ((0.2525, "pass"), (0.2526, "fail")):
        rows = [{"quick_draining": False, "volume_m3": each} for each in (0.2, volume)]
        rows.append({"quick_draining": True, "volume_m3": 2})
        assert option(boat | {"iso.recesses": rows}, "C", 2).status == status

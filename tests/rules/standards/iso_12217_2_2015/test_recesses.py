import pytest

from tests.rules.boats import LA
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    ENCLOSED_DAYBOAT,
    checked,
    option,
    weighed,
    without,
)

# FR / LH = 0.1, so the allowed loss is 25%, 55% and 120%.
BIG_CAT = weighed(CAT, 7290, 8200) | {f"{LA}.gm_m": 5}
ENDS = ("freeboard_aft_m", "freeboard_side_m", "freeboard_forward_m")
WELL = {"name": "Well", **dict(zip(ENDS, (0.99, 1.19, 1.39), strict=True))}
# Far too large, unless it is exempt.
HUGE = {"name": "Well", "length_m": 5, "breadth_m": 2, **dict.fromkeys(ENDS, 0.3)}
DAYBOAT = ENCLOSED_DAYBOAT | {"iso.recesses": [HUGE]}


def status(boat, rows, category="C", id=6):
    return option(boat | {"iso.recesses": rows}, category, id).status


@pytest.mark.parametrize(("category", "percent"), [("A", 25), ("B", 55), ("C", 120)])
def test_the_loss_of_gm_may_equal_its_limit(category, percent):
    # 102500 / (8200 × 5) = 2.5% for each m⁴, and so does 245 / 98.
    by_waterplane = without(BIG_CAT, f"{LA}.gm_m") | {f"{LA}.waterplane_inertia_m4": 98}
    for boat in (BIG_CAT, by_waterplane):
        for more, expected in ((0, "pass"), (0.01, "fail")):
            rows = [WELL | {"inertia_m4": percent / 2.5 + more}]
            assert status(boat, rows, category, 8) == expected


def test_the_estimate_from_dimensions_is_for_monohulls():
    # 270 × (l / 6.2)^0.7 against 1200 × 0.62 / 6.2 = 120, so l may be 1.9465.
    well = {"breadth_m": 2.35, **dict.fromkeys(ENDS, 0.62)}
    assert status(DAYBOAT, [well | {"length_m": 1.946}]) == "pass"
    assert status(DAYBOAT, [well | {"length_m": 1.947}]) == "fail"
    assert status(without(CAT, f"{LA}.gm_m"), CAT["iso.recesses"], "A", 8) == "incomplete"


def test_a_rectangle_can_prove_a_pass_but_not_a_fail():
    assert status(BIG_CAT, [WELL | {"length_m": 1.875, "breadth_m": 4}], "A", 8) == "pass"
    assert status(BIG_CAT, [WELL | {"length_m": 1.876, "breadth_m": 4}], "A", 8) == "incomplete"


@pytest.mark.parametrize(("category", "per_kg"), [("A", 3.6), ("B", 2.6), ("C", 2.1)])
def test_the_direct_method_needs_its_moment_and_its_water(category, per_kg):
    # 60 − 240 × 1.19 / 11.9 = 36%
    row = {
        "least_freeboard_m": 1.19,
        "swamped_fill_percent": 36,
        "swamped_moment_nm": per_kg * 8200,
    }
    assert status(BIG_CAT, [row], category, 8) == "pass"
    assert status(BIG_CAT, [row | {"swamped_moment_nm": per_kg * 8200 - 1}], category, 8) == "fail"
    assert status(BIG_CAT, [row | {"swamped_fill_percent": 35.9}], category, 8) == "fail"


BULWARK = {"bulwark_height_m": 0.249, "bulwark_drainage_percent": 5, "drains_from_sole": True}
DRAINS = {"volume_m3": 2, "drains_from_sole": True}


@pytest.mark.parametrize(
    ("exempt", "spoiler"),
    [
        ({"shallow_depth_m": 0.059}, {"shallow_depth_m": 0.06}),
        (BULWARK, {"bulwark_height_m": 0.25}),
        (BULWARK, {"bulwark_drainage_percent": 4.9}),
        (BULWARK, {"drains_from_sole": False}),
        *(
            (DRAINS | {"drainage_level": level, "drainage_area_m2": area + 0.001}, spoiler)
            for level, area in (
                ("lowest_quarter", 0.18),
                ("lowest_half", 0.32),
                ("full_depth", 0.6),
            )
            for spoiler in ({"drainage_area_m2": area}, {"drains_from_sole": False})
        ),
    ],
)
def test_each_exemption_holds_on_one_side_of_its_limit(exempt, spoiler):
    assert status(DAYBOAT, [HUGE | exempt]) == "pass"
    assert status(DAYBOAT, [HUGE | exempt | spoiler]) == "fail"


def test_an_exemption_that_is_half_given_leaves_the_recess_open():
    boat = DAYBOAT | {"iso.recesses": [HUGE | BULWARK | {"drains_from_sole": None}]}
    assert option(boat, "C", 6).missing == ["iso.recesses.1.drains_from_sole"]


@pytest.mark.parametrize(("angle", "expected"), [(90.1, "pass"), (90, "fail")])
def test_a_vanishing_angle_over_90_degrees_exempts_every_recess(angle, expected):
    boat = DAYBOAT | {f"{LA}.avs_deg": angle, "iso.cockpit_quick_draining": True}
    assert status(boat, [HUGE]) == expected


@pytest.mark.parametrize(
    ("enclosed", "category", "expected"),
    [(True, "C", "fail"), (True, "D", "pass"), (False, "C", "pass"), (None, "C", "incomplete")],
)
def test_recess_size_is_asked_of_enclosed_boats_above_category_d(enclosed, category, expected):
    assert status(DAYBOAT | {"iso.fully_enclosed": enclosed}, [HUGE], category) == expected


def test_no_recesses_is_not_the_same_as_unknown_ones():
    assert (status(DAYBOAT, []), status(DAYBOAT, None)) == ("pass", "incomplete")


@pytest.mark.parametrize(
    ("aft_from_m", "expected"), [(5.96, "fail"), (5.97, "pass"), (None, "incomplete")]
)
def test_recesses_within_any_third_of_the_length_swamp_together(aft_from_m, expected):
    # A third is 3.967 m. Alone each loses 15%, and together 30%.
    well = WELL | {"inertia_m4": 6, "length_m": 1.5}
    rows = [well | {"name": "Aft", "from_bow_m": aft_from_m}, well | {"from_bow_m": 0.5}]
    assert status(BIG_CAT, rows, "A", 8) == expected


def test_a_group_adds_its_lengths_and_takes_its_greatest_breadth_and_least_freeboard():
    rows = [
        {"from_bow_m": 2, "length_m": 1, "breadth_m": 2.35, **dict.fromkeys(ENDS, 0.9)},
        {"from_bow_m": 3.5, "length_m": 2.1, "breadth_m": 1, **dict.fromkeys(ENDS, 0.62)},
    ]
    check = checked(DAYBOAT | {"iso.recesses": rows}, "C", 6, "Loss of GM")
    # 2^−0.7 = 0.615572
    assert (check.actual, check.required) == pytest.approx((270 * 0.615572, 120))

import pytest

from tests.rules.boats import (
    CANTED_CURVE,
    CANTING,
    FIXED,
    ISO,
    LA,
    MO,
    REPORT,
    REPORT_STIX,
    UPRIGHT_CURVE,
    WITHOUT_SUMMARY,
    assess,
    both,
    verdict,
)

BOAT = FIXED | REPORT
CURVED = FIXED | WITHOUT_SUMMARY | both({"gz": UPRIGHT_CURVE})


def checked(facts, category, title):
    option = assess(facts, ISO, category).routes[0]
    return next(each for each in option.checks if each.title == title)


@pytest.mark.parametrize("category", "ABCD")
def test_a_category_a_boat_meets_every_category(category):
    result = assess(BOAT, ISO, category)
    assert result.verdict == "eligible"
    assert result.figures["iso.stix"] == pytest.approx(REPORT_STIX, abs=0.001)
    assert result.routes[0].id == ("option-1" if category in "AB" else "option-2")


@pytest.mark.parametrize(
    ("condition", "label"), [(MO, "minimum operating"), (LA, "loaded arrival")]
)
@pytest.mark.parametrize(
    ("key", "title", "category", "mass_kg", "limit"),
    [
        ("avs_deg", "Angle of vanishing stability", "A", 5000, 120),
        ("avs_deg", "Angle of vanishing stability", "A", 16_000, 100),
        ("avs_deg", "Angle of vanishing stability", "B", 5000, 105),
        ("avs_deg", "Angle of vanishing stability", "B", 8000, 95),
        ("avs_deg", "Angle of vanishing stability", "C", 5000, 90),
        ("avs_deg", "Angle of vanishing stability", "D", 5000, 75),
        ("downflooding_deg.any", "Downflooding angle", "A", 5000, 40),
        ("downflooding_deg.any", "Downflooding angle", "B", 5000, 40),
        ("downflooding_deg.any", "Downflooding angle", "C", 5000, 35),
        ("downflooding_deg.any", "Downflooding angle", "D", 5000, 30),
        ("downflooding_deg.area", "Downflooding angle", "D", 5000, 30),
        ("downflooding_deg.hatch", "Downflooding angle", "D", 5000, 30),
    ],
)
def test_an_angle_on_its_limit_fails(condition, label, key, title, category, mass_kg, limit):
    for angle, status in ((limit, "fail"), (limit + 0.01, "pass")):
        boat = BOAT | {f"{condition}.mass_kg": mass_kg, f"{condition}.{key}": angle}
        assert checked(boat, category, f"{title}, {label}").status == status


@pytest.mark.parametrize(("category", "area"), [("A", 34.4), ("B", 11.4)])
def test_righting_energy_on_its_limit_fails(category, area):
    for more, status in ((0, "fail"), (0.001, "pass")):
        boat = BOAT | {f"{MO}.mass_kg": 5000, f"{MO}.gz_area_m_deg": area + more}
        assert checked(boat, category, "Righting energy").status == status


@pytest.mark.parametrize(("category", "limit"), [("A", 32), ("B", 23), ("C", 14), ("D", 5)])
def test_stix_on_its_limit_fails(category, limit):
    computed = checked(BOAT, category, "STIX, loaded arrival")
    assert (computed.comparison, computed.required) == (">", limit)
    assert verdict(BOAT | {"iso.stix": limit}, ISO, category) == "ineligible"
    assert verdict(BOAT | {"iso.stix": limit + 0.01}, ISO, category) == "eligible"


@pytest.mark.parametrize(
    ("category", "length_m", "limit"),
    [("A", 6.8, 0.5), ("A", 17, 1), ("A", 24, 1.41), ("B", 6, 0.4), ("B", 24, 1.41),
     ("C", 6.8, 0.4), ("C", 17, 0.75), ("D", 6.46, 0.38), ("D", 17, 0.4)],
)  # fmt: skip
def test_downflooding_height_on_its_limit_passes(category, length_m, limit):
    for height, status in ((limit, "pass"), (limit - 0.001, "fail")):
        boat = BOAT | {"iso.hull_length_m": length_m, "iso.downflooding_height_m": height}
        assert checked(boat, category, "Downflooding height").status == status


@pytest.mark.parametrize(
    ("change", "inside"),
    [
        ({"iso.hull_length_m": 6}, True),
        ({"iso.hull_length_m": 5.99}, False),
        ({"iso.hull_length_m": 24}, True),
        ({"iso.hull_length_m": 24.01}, False),
        # 0.07 × 8000^(2/3) = 28
        ({"iso.loaded_mass_kg": 8000, "iso.sail_area_m2": 28}, True),
        ({"iso.loaded_mass_kg": 8000, "iso.sail_area_m2": 27.99}, False),
        ({"hull": "catamaran"}, True),
        ({"hull": "catamaran", "iso.hull_length_m": 5.9, "iso.habitable": True}, True),
        ({"hull": "catamaran", "iso.hull_length_m": 5.9, "iso.habitable": False}, False),
        ({"iso.hull_length_m": 5.9, "iso.habitable": True}, False),
        ({"iso.hull_length_m": 5.9, "iso.beyond_part_3": True}, True),
        ({"iso.hull_length_m": 5.9, "iso.beyond_part_3": False}, False),
        (
            {"iso.hull_length_m": 5.9, "iso.beyond_part_3": True}
            | {"iso.cockpit_quick_draining": False},
            False,
        ),
    ],
)
def test_scope(change, inside):
    assert (verdict(BOAT | change, ISO, "D") != "out_of_scope") == inside


@pytest.mark.parametrize(
    ("change", "factor", "limited_to"),
    [
        ({"gz_area_m_deg": 200}, "fds", 1.5),
        ({"gz_area_m_deg": 10}, "fds", 0.5),
        ({"avs_deg": 30}, "fir", 0.4),
        ({"avs_deg": 180, "mass_kg": 40_000}, "fir", 1.5),
        ({"gz90_m": 2}, "fkr", 1.5),
        ({"avs_deg": 89.9}, "fkr", 0.5),
        ({"mass_kg": 40_000}, "fdl", 1.25),
        ({"waterline_beam_m": 1}, "fbd", 0.75),
        ({"downflooding_deg.hatch": 89, "gz_downflooding_m": 0.6}, "fwm", 1),
        ({"downflooding_deg.hatch": 45, "gz_downflooding_m": 0.05}, "fwm", 0.5),
        ({"downflooding_deg.area": 20}, "fdf", 0.5),
        ({}, "fdf", 1.25),
    ],
)
def test_each_factor_is_kept_within_its_limits(change, factor, limited_to):
    # A boat of 40 t needs 81.9 m² to be a sailing boat.
    figures = assess(BOAT | both(change) | {"iso.sail_area_m2": 82}, ISO, "D").figures
    assert figures[f"iso.minimum_operating.{factor}"] == limited_to


def test_the_working_shows_each_factor_with_its_numbers():
    working = checked(BOAT, "A", "STIX, minimum operating").working
    assert [line[:3] for line in working] == [
        "LBS",
        "FDS",
        "FIR",
        "FKR",
        "FDL",
        "FBD",
        "FWM",
        "FDF",
    ]
    assert working[1] == "FDS = 75.56 / (15.81 × √11.98) = 1.3808"
    assert working[7] == "FDF = 123 / 90 = 1.3667, limited to 1.25"


def test_a_missing_factor_can_prove_a_pass_but_not_a_fail():
    # FKR falls from 1.13044 to 0.5, which leaves a STIX of 25.657.
    boat = BOAT | both({"gz90_m": None})
    assert checked(boat, "B", "STIX, minimum operating").actual == pytest.approx(25.657, abs=0.001)
    assert (verdict(boat, ISO, "B"), verdict(boat, ISO, "A")) == ("eligible", "incomplete")


@pytest.mark.parametrize("condition", [MO, LA])
def test_a_conditions_mass_is_always_needed(condition):
    assert verdict(BOAT | {f"{condition}.mass_kg": None}, ISO, "D") == "incomplete"


def test_declared_figures_alone_prove_nothing():
    boat = FIXED | {"iso.category": "A", "iso.stix": 60, "iso.avs_deg": 140}
    assert verdict(boat, ISO, "D") == "incomplete"
    assert verdict(BOAT | {"iso.avs_deg": 110}, ISO, "A") == "ineligible"


def test_a_curve_gives_the_summary_figures_and_overrules_better_ones():
    result = assess(CURVED | {f"{MO}.avs_deg": 140}, ISO, "A")
    assert result.verdict == "eligible"
    assert result.figures["iso.minimum_operating.avs_deg"] == pytest.approx(130)
    assert result.figures["iso.righting_energy_kg_m_deg"] == pytest.approx(5165 * 78)


def test_a_curve_that_stops_early_can_prove_a_pass_but_not_a_fail():
    boat = CURVED | both({"gz": [[0, 0], [70, 1.2], [110, 0.4]]})
    assert (verdict(boat, ISO, "B"), verdict(boat, ISO, "A")) == ("eligible", "incomplete")


def test_a_negative_lever_at_90_degrees_disproves_a_later_vanishing_angle():
    assert verdict(BOAT | {f"{MO}.gz90_m": -0.1}, ISO, "C") == "ineligible"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, "ineligible"),
        ({"iso.cockpit_flooding_allowed_for": True}, "eligible"),
        ({"iso.cockpit_quick_draining": None}, "incomplete"),
        (both({"downflooding_deg.cockpit": None}), "incomplete"),
    ],
)
def test_stability_ends_where_a_slow_cockpit_floods(change, expected):
    boat = CURVED | {"iso.cockpit_quick_draining": False} | both({"downflooding_deg.cockpit": 100})
    assert verdict(boat | change, ISO, "B") == expected


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        (REPORT, "incomplete"),
        (REPORT | {"iso.declarations.6.1.4": True}, "eligible"),
        (WITHOUT_SUMMARY | both({"gz": UPRIGHT_CURVE}), "incomplete"),
        (
            WITHOUT_SUMMARY | both({"gz": UPRIGHT_CURVE}) | {"iso.declarations.6.1.4": True},
            "incomplete",
        ),
        (WITHOUT_SUMMARY | both({"gz": CANTED_CURVE[5:]}), "incomplete"),
        (WITHOUT_SUMMARY | both({"gz": CANTED_CURVE}), "eligible"),
    ],
)
def test_moveable_ballast_must_be_shown_at_its_worst(facts, expected):
    assert verdict(CANTING | facts, ISO, "A") == expected


def test_the_worse_side_decides():
    figures = assess(CANTING | WITHOUT_SUMMARY | both({"gz": CANTED_CURVE}), ISO, "A").figures
    assert figures["iso.minimum_operating.avs_deg"] == pytest.approx(125)
    assert figures["iso.minimum_operating.gz_area_m_deg"] == pytest.approx(80.5)


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ({"6.2.1": None}, "incomplete"),
        ({"6.2.1": None, "6.2": True}, "eligible"),
        ({"6.2.1.3": False}, "ineligible"),
        ({"6.11": None, "6.1": True}, "incomplete"),
        ({"6.11": None, "6.11.1": True, "6.11.3": True}, "incomplete"),
        ({"6.11": None, "6.11.1": True, "6.11.2": True}, "eligible"),
        ({"C": False}, "ineligible"),
        ({"6.6": False}, "ineligible"),
        ({"5.4": False, "F": False, "6.5.2": False, "6.6.8": False}, "eligible"),
    ],
)
def test_declarations(declared, expected):
    boat = BOAT | {f"iso.declarations.{clause}": answer for clause, answer in declared.items()}
    assert verdict(boat, ISO, "A") == expected

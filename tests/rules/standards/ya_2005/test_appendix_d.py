"""D.1 to D.6, for boats whose ballast stays put."""

import pytest

from tests.rules.boats import (
    FIXED,
    HSF_RIG,
    LA,
    MO,
    REPORT,
    RMI_RIG,
    STORM_MASS_KG,
    YA,
    assess,
    check,
    route,
    verdict,
)

SCREENED = FIXED | {"loa_m": 9, "displacement_kg": 3000, "internal_ballast_percent": 0}


@pytest.mark.parametrize(
    ("key", "limits"),
    [
        ("ims.stability_index", {"1": 115, "2": 110, "3": 103, "4": 103, "5": 103, "6": 103}),
        ("irc.sss", {"2": 30, "3": 20, "4": 10, "5": 10, "6": 10}),
    ],
)
def test_a_figure_on_its_limit_passes_and_just_below_fails(key, limits):
    for category, limit in limits.items():
        assert verdict(FIXED | {key: limit}, YA, category) == "eligible"
        assert verdict(FIXED | {key: limit - 0.001}, YA, category) == "ineligible"


@pytest.mark.parametrize(("category", "limit"), [("3", 0.812), *((c, 0.625) for c in "456")])
def test_rmi_limits(category, limit):
    for share, expected in ((limit, "eligible"), (limit - 0.0001, "ineligible")):
        boat = FIXED | RMI_RIG | {"rmi.test_mass_kg": share * STORM_MASS_KG}
        assert verdict(boat, YA, category) == expected


@pytest.mark.parametrize(
    ("category", "enough"), [("1", "A"), ("2", "A"), ("3", "AB"), *((c, "ABC") for c in "456")]
)
def test_a_higher_iso_category_meets_a_lower_one(category, enough):
    for letter in "ABCD":
        boat = FIXED | {"iso.category": letter, "iso.stix": 35}
        assert verdict(boat, YA, category) == ("eligible" if letter in enough else "ineligible")


@pytest.mark.parametrize(
    ("category", "open_routes"),
    [
        ("1", "ims iso"),
        ("2", "ims iso sss"),
        ("3", "ims iso sss rmi"),
        ("4", "ims iso sss rmi"),
        ("5", "ims iso sss rmi hsf"),
        ("6", "ims iso sss rmi hsf"),
        ("trailable", "hsf"),
    ],
)
def test_routes_open_to_each_category(category, open_routes):
    result = assess(FIXED, YA, category)
    assert [each.id for each in result.routes_with("no_evidence")] == open_routes.split()


@pytest.mark.parametrize("category", ["5", "6", "trailable"])
@pytest.mark.parametrize(
    ("buoyant", "test_kg", "expected"),
    [
        (True, 34, "eligible"),
        (True, 33.99, "ineligible"),
        (False, 54, "eligible"),
        (False, 53.99, "ineligible"),
        (None, 54, "eligible"),
        (None, 53.99, "incomplete"),
        (None, 33.99, "ineligible"),
    ],
)
def test_a_mast_not_known_to_float_needs_the_full_mass(category, buoyant, test_kg, expected):
    boat = FIXED | HSF_RIG | {"hsf.mast_buoyant": buoyant, "hsf.test_mass_kg": test_kg}
    assert verdict(boat, YA, category) == expected


@pytest.mark.parametrize(
    ("key", "words"), [("ballast", "the ballast is fixed"), ("hull", "the boat is a monohull")]
)
def test_hull_and_ballast_are_always_needed(key, words):
    result = assess(FIXED | {"ims.stability_index": 140, key: None}, YA, "1")
    assert (result.verdict, result.summary) == ("incomplete", f"Passes if {words}.")
    assert route(result, "ims").missing == [key]


def test_a_failure_names_the_figure_and_the_routes_not_tried():
    summary = assess(FIXED | {"ims.stability_index": 114.96}, YA, "1").summary
    assert summary == "Stability Index: 114.96, needs at least 115. Not yet tried: ISO category."


def test_a_report_gives_the_iso_category_only_with_both_conditions():
    assert verdict(FIXED | REPORT, YA, "1") == "eligible"
    light_only = {key: value for key, value in REPORT.items() if not key.startswith(LA)}
    assert verdict(FIXED | light_only, YA, "1") == "incomplete"


def test_category_1_takes_the_lower_of_declared_and_computed_stix():
    # FDS falls in proportion, so STIX is 38.578 × √(60 / 75.56) = 34.38.
    result = assess(FIXED | REPORT | {"iso.stix": 40, f"{LA}.gz_area_m_deg": 60}, YA, "1")
    assert result.verdict == "ineligible"
    assert result.figures["iso.stix"] == pytest.approx(34.377, abs=0.001)
    assert any("The lower decides" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("letter", "category", "figures", "expected"),
    [
        ("A", "2", {"iso.stix": 32}, "eligible"),
        ("A", "2", {"iso.stix": 31.9}, "ineligible"),
        ("A", "4", {"iso.stix": 13.9}, "ineligible"),
        ("C", "4", {"iso.stix": 13.9}, "ineligible"),
        ("C", "4", {"iso.avs_deg": 89}, "ineligible"),
        ("C", "4", {"iso.stix": 9, "iso.fully_enclosed": False}, "eligible"),
        ("C", "4", {"iso.fully_enclosed": False, "iso.declarations.6.11": False}, "ineligible"),
        ("A", "2", {"iso.fully_enclosed": False}, "ineligible"),
        ("A", "2", {"iso.avs_deg": 99}, "ineligible"),
        ("A", "2", {"iso.avs_deg": 119, f"{MO}.mass_kg": 5000}, "ineligible"),
        ("A", "2", {"iso.avs_deg": 119, f"{MO}.mass_kg": 5000, f"{LA}.mass_kg": 6000}, "eligible"),
        ("A", "2", {f"{MO}.avs_deg": 99}, "ineligible"),
        ("A", "2", {"iso.declarations.6.5": False}, "ineligible"),
    ],
)
def test_a_declared_category_yields_to_its_own_figures(letter, category, figures, expected):
    assert verdict(FIXED | {"iso.category": letter} | figures, YA, category) == expected


@pytest.mark.parametrize(
    ("size", "status"),
    [
        ({"iso.hull_length_m": 6}, "pass"),
        ({"iso.hull_length_m": 5.99}, "not_applicable"),
        ({"loa_m": 5.99}, "not_applicable"),
        ({"loa_m": 25}, "incomplete"),
        ({"loa_m": 25, "iso.hull_length_m": 24}, "pass"),
        ({"loa_m": 25, "iso.hull_length_m": 24.01}, "not_applicable"),
    ],
)
def test_the_iso_route_is_for_hulls_of_6_to_24_metres(size, status):
    assert route(assess(FIXED | {"iso.category": "A"} | size, YA, "2"), "iso").status == status


@pytest.mark.parametrize(
    ("change", "passes"),
    [
        ({}, True),
        ({"ballast": "centreboard"}, True),
        ({"ballast": "variable"}, False),
        ({"ballast": None}, False),
        # 2.83 × 10 / 14 = 2.021 t, and 2.83 × 10.01 / 10 = 2.833 t.
        ({"loa_m": 10, "displacement_kg": 2025}, True),
        ({"loa_m": 10, "displacement_kg": 2024}, False),
        ({"loa_m": 10.01, "displacement_kg": 2835}, True),
        ({"loa_m": 10.01, "displacement_kg": 2834}, False),
        ({"loa_m": 6, "displacement_kg": 1505}, True),
        ({"loa_m": 6, "displacement_kg": 1504}, False),
        ({"internal_ballast_percent": 30}, True),
        ({"internal_ballast_percent": 30.1}, False),
        ({"internal_ballast_percent": None}, False),
    ],
)
def test_screening_passes_only_a_boat_that_needs_no_test(change, passes):
    found = verdict(SCREENED | change, YA, "4", accept_screening_value=True)
    assert found == ("eligible" if passes else "incomplete")


def test_screening_decides_nothing_unless_accepted_and_the_rmi_route_is_open():
    result = assess(SCREENED, YA, "4")
    assert result.verdict == "incomplete"
    assert result.figures["ya.screening_value"] == pytest.approx(8.49)
    assert verdict(SCREENED, YA, "2", accept_screening_value=True) == "incomplete"


def test_a_test_result_overrides_screening():
    boat = SCREENED | RMI_RIG | {"rmi.test_mass_kg": 20}
    assert verdict(boat, YA, "4", accept_screening_value=True) == "ineligible"


def test_a_near_miss_is_never_shown_rounded_to_the_limit():
    result = assess(FIXED | RMI_RIG | {"rmi.test_mass_kg": 0.81199 * STORM_MASS_KG}, YA, "3")
    rmi = check(result, "rmi", "Righting Moment Index")
    assert (rmi.actual_text, rmi.margin_text) == ("0.81199", "−0.00001")
    assert "0.81199" in rmi.formula


def test_the_working_shows_the_numbers():
    result = assess(FIXED | RMI_RIG | {"rmi.test_mass_kg": 40}, YA, "4")
    rmi = check(result, "rmi", "Righting Moment Index")
    assert (rmi.clause, rmi.formula) == ("D.2", "TM / W = 40 / 55.12 = 0.7257")
    assert rmi.margin == pytest.approx(40 / STORM_MASS_KG - 0.625)


def test_the_caveat_of_d_5_1_speaks_to_a_reader_of_the_certificate():
    result = assess(FIXED | RMI_RIG | {"rmi.test_mass_kg": 40}, YA, "4")
    note = check(result, "rmi", "Righting Moment Index").note
    assert "D.5.1 is open to interpretation" in note
    assert "copy" not in note

"""Appendix D, section D.7."""

import pytest

from tests.rules.boats import (
    CANTED_CURVE,
    CANTING,
    FIXED,
    GOOD_FKR,
    HSF_RIG,
    LA,
    MO,
    RMI_RIG,
    UPRIGHT_CURVE,
    WITHOUT_SUMMARY,
    YA,
    assess,
    both,
    check,
    route,
    verdict,
)

INDEXED = CANTING | {"ims.stability_index": 125}
MOVING = ["moveable", "variable", "moveable_and_variable"]


@pytest.mark.parametrize(
    "paper", [{"ims.stability_index": 125}, {"iso.category": "A", "iso.stix": 40}]
)
@pytest.mark.parametrize("side", ["iso.fkr_windward", "iso.fkr_leeward"])
@pytest.mark.parametrize("ballast", MOVING)
def test_the_lesser_fkr_must_reach_the_limit(paper, side, ballast):
    boat = CANTING | paper | GOOD_FKR | {"ballast": ballast}
    for category, limit in zip("123456", (0.9, 0.9, 0.8, 0.7, 0.7, 0.7), strict=True):
        assert verdict(boat | {side: limit}, YA, category) == "eligible"
        assert verdict(boat | {side: limit - 0.001}, YA, category) == "ineligible"
        assert verdict(boat | {side: None}, YA, category) == "incomplete"


def test_fkr_comes_from_each_side_of_a_curve_and_overrules_a_higher_declared_one():
    boat = INDEXED | {
        "iso.sail_area_m2": 250,
        "iso.cockpit_quick_draining": True,
        f"{MO}.mass_kg": 5000,
        f"{MO}.sail_centre_height_m": 10,
        f"{MO}.gz": CANTED_CURVE,
    }
    result = assess(boat | {"iso.fkr_leeward": 1.1}, YA, "1")
    # FR is the lever itself here: 1.0 m to windward, and 0.98 m to leeward.
    assert result.figures["iso.fkr_windward"] == pytest.approx(0.833)
    assert result.figures["ya.fkr"] == pytest.approx(0.82634)
    assert route(result, "ims").status == "fail"
    assert check(result, "ims", "Lesser FKR").working[0].endswith("(2 × 250 × 10)) = 0.833")
    assert verdict(boat, YA, "3") == "eligible"


def test_a_curve_with_the_keel_centred_gives_no_fkr():
    boat = INDEXED | WITHOUT_SUMMARY | both({"gz": UPRIGHT_CURVE})
    assert verdict(boat, YA, "1") == "incomplete"
    assert verdict(boat | both({"gz": CANTED_CURVE}), YA, "1") == "eligible"
    assert verdict(boat | {f"{LA}.gz": CANTED_CURVE}, YA, "1") == "incomplete"


def test_a_declared_fkr_cannot_stand_beside_a_vanishing_angle_under_90():
    assert verdict(INDEXED | GOOD_FKR | {"iso.avs_deg": 89}, YA, "4") == "ineligible"


def test_a_category_declared_not_to_be_for_the_worst_ballast_fails():
    boat = CANTING | GOOD_FKR | {"iso.category": "A", "iso.declarations.6.1.4": False}
    assert verdict(boat, YA, "2") == "ineligible"


@pytest.mark.parametrize(
    ("category", "loa_m", "required"),
    [
        ("3", 8, 0.9744),
        ("3", 8.01, 0.9744),
        *((category, 8, 0.8125) for category in "456"),
        *((category, 8.01, 0.75) for category in "456"),
    ],
)
def test_the_required_rmi_is_multiplied(category, loa_m, required):
    storm_kg = 1.7 * (33.5415 * loa_m + 36.45) / 9.4
    for rmi, expected in ((required, "eligible"), (required - 0.0001, "ineligible")):
        boat = CANTING | RMI_RIG | {"loa_m": loa_m, "rmi.test_mass_kg": rmi * storm_kg}
        result = assess(boat, YA, category)
        assert result.verdict == expected
        assert check(result, "rmi", "Righting").clause == "D.7.3.2"


@pytest.mark.parametrize("category", ["5", "6", "trailable"])
@pytest.mark.parametrize(("loa_m", "required_kg"), [(8, 54 * 1.5), (9, 58.25 * 1.3)])
def test_the_required_hsf_mass_is_multiplied(category, loa_m, required_kg):
    boat = CANTING | HSF_RIG | {"loa_m": loa_m, "hsf.mast_buoyant": False}
    assert verdict(boat | {"hsf.test_mass_kg": required_kg}, YA, category) == "eligible"
    assert verdict(boat | {"hsf.test_mass_kg": required_kg - 0.01}, YA, category) == "ineligible"


@pytest.mark.parametrize("ballast", MOVING)
def test_sss_is_closed(ballast):
    result = assess(CANTING | {"ballast": ballast, "irc.sss": 60}, YA, "2")
    assert route(result, "sss").status == "not_applicable"


def test_a_failing_fkr_is_no_evidence_for_a_route_not_tried():
    result = assess(CANTING | GOOD_FKR | {"iso.fkr_leeward": 0.6}, YA, "1")
    assert route(result, "ims").status == route(result, "iso").status == "no_evidence"


@pytest.mark.parametrize(
    ("age_date", "expected"),
    [
        ("2003", "eligible"),
        ("2004-10", "eligible"),
        ("2004-11", "ineligible"),
        ("2004", "ineligible"),
        (None, "ineligible"),
    ],
)
def test_a_dispensation_needs_an_age_date_known_to_be_before_november_2004(age_date, expected):
    boat = INDEXED | {"iso.fkr_leeward": 0.6, "age_date": age_date}
    assert verdict(boat, YA, "1", fkr_dispensation=True) == expected
    assert verdict(boat, YA, "1") == "ineligible"


def test_a_dispensation_waives_nothing_else():
    old = CANTING | {"age_date": "1999"}
    for evidence in ({"ims.stability_index": 102}, RMI_RIG | {"rmi.test_mass_kg": 40}):
        assert verdict(old | evidence, YA, "4", fkr_dispensation=True) == "ineligible"


@pytest.mark.parametrize(
    ("ballast", "clauses"),
    [
        ("fixed", []),
        ("centreboard", []),
        ("variable", ["3.01.5"]),
        ("moveable", ["3.01.6"]),
        ("moveable_and_variable", ["3.01.5", "3.01.6"]),
    ],
)
def test_entry_declarations_follow_the_ballast_and_leave_the_verdict_alone(ballast, clauses):
    result = assess(INDEXED | GOOD_FKR | {"ballast": ballast}, YA, "1")
    assert [(each.clause, each.given) for each in result.entry_declarations] == [
        (clause, None) for clause in clauses
    ]
    assert result.verdict == "eligible"


@pytest.mark.parametrize(("own", "given"), [(None, True), (False, False)])
def test_a_clause_covers_its_sub_clauses_but_a_no_wins(own, given):
    boat = CANTING | {"declarations.3.01": True, "declarations.3.01.6": own}
    assert assess(boat, YA, "1").entry_declarations[0].given is given


@pytest.mark.parametrize("sign", [GOOD_FKR, {"ims.blri": 1.1}, {f"{MO}.gz": CANTED_CURVE}])
def test_a_fixed_keel_with_the_figures_of_a_canting_one_is_queried(sign):
    assert any("ballast that moves" in text for text in assess(FIXED | sign, YA, "1").warnings)

"""Routes that a notice of race adds, and the World Sailing template."""

from datetime import date

import pytest

import rules
from rules.club import FIGURES, build, starting_points
from rules.club.figures import CHECKS, EVIDENCE
from tests.rules.boats import (
    CANTED_CURVE,
    CANTING,
    FIXED,
    GOOD_FKR,
    ISO,
    LA,
    MO,
    REPORT,
    RMI_RIG,
    STORM_MASS_KG,
    UPRIGHT_CURVE,
    WITHOUT_SUMMARY,
    assess,
    both,
    club,
    one_route,
    route,
    verdict,
)

BY_MASS = {"figure": "avs_by_mass_deg", "minimum": 130, "per_kg": 0.002, "floor": 100}
INDEX = {"figure": "stability_index", "minimum": 110}
TEMPLATE = starting_points()["world-sailing"]
WORLD_SAILING = build(TEMPLATE.model_copy(update={"confirmed": True}))


def test_every_figure_offered_can_be_checked():
    assert FIGURES.keys() == CHECKS.keys() == EVIDENCE.keys()


@pytest.mark.parametrize(
    ("figure", "value", "facts"),
    [
        ("stability_index", 118, {"ims.stability_index": 118}),
        ("lps_deg", 115, {"ims.lps_deg": 115}),
        ("stix", 33, {"iso.stix": 33}),
        ("avs_deg", 118, {"iso.avs_deg": 118}),
        ("avs_deg", 123, REPORT),
        ("righting_energy_kg_m_deg", 5165 * 75.56, REPORT),
        ("sss", 35, {"irc.sss": 35}),
        ("rmi", 0.9, RMI_RIG | {"rmi.test_mass_kg": 0.9 * STORM_MASS_KG}),
    ],
)
def test_a_figure_on_its_limit_passes_unless_the_limit_is_strict(figure, value, facts):
    row = {"figure": figure, "minimum": value}
    result = assess(FIXED | facts, one_route(row), "x")
    assert (result.verdict, result.routes[0].checks[0].clause) == ("eligible", "Notice of race")
    assert verdict(FIXED | facts, one_route(row | {"strict": True}), "x") == "ineligible"
    assert verdict(FIXED | facts, one_route(row | {"minimum": value + 0.001}), "x") == "ineligible"
    assert assess(FIXED, one_route(row), "x").routes[0].status == "no_evidence"
    for shared in FIXED:
        assert verdict(FIXED | facts | {shared: None}, one_route(row), "x") == "incomplete"


@pytest.mark.parametrize(("figure", "key"), [("fkr", "iso.fkr_leeward"), ("blri", "ims.blri")])
def test_fkr_and_blri_are_asked_only_where_the_ballast_moves(figure, key):
    book = one_route(INDEX, {"figure": figure, "minimum": 0.9}, moveable_ballast=True)
    boat = CANTING | GOOD_FKR | {"ims.stability_index": 120}
    found = [verdict(boat | {key: value}, book, "x") for value in (0.9, 0.89, None)]
    assert found == ["eligible", "ineligible", "incomplete"]
    assert verdict(FIXED | {"ims.stability_index": 120}, book, "x") == "eligible"


def test_a_dispensation_does_not_reach_an_added_route():
    book = one_route(INDEX, {"figure": "fkr", "minimum": 0.9}, moveable_ballast=True)
    boat = CANTING | {"ims.stability_index": 120, "age_date": "1999"}
    assert verdict(boat, book, "x", fkr_dispensation=True) == "incomplete"


def test_an_added_route_is_closed_to_moveable_ballast_unless_it_says_otherwise():
    boat = CANTING | {"ims.stability_index": 140}
    assert assess(boat, one_route(INDEX), "x").routes[0].status == "not_applicable"
    assert verdict(boat, one_route(INDEX, moveable_ballast=True), "x") == "eligible"


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"iso.avs_deg": 120, f"{MO}.mass_kg": 5000}, "eligible"),
        ({"iso.avs_deg": 119.9, f"{MO}.mass_kg": 5000, f"{LA}.mass_kg": 9000}, "ineligible"),
        ({"iso.avs_deg": 100, f"{MO}.mass_kg": 20_000}, "eligible"),
        ({"iso.avs_deg": 99.9, f"{MO}.mass_kg": 20_000}, "ineligible"),
        # A heavier mass asks for less, so none of these may stand in.
        ({"iso.avs_deg": 120, "displacement_kg": 9000}, "incomplete"),
        ({"iso.avs_deg": 120, "iso.loaded_mass_kg": 9000}, "incomplete"),
        ({"iso.avs_deg": 120, f"{LA}.mass_kg": 9000}, "incomplete"),
        ({"iso.avs_deg": 140}, "incomplete"),
        ({"iso.avs_deg": 99}, "ineligible"),
        (REPORT, "eligible"),
        (REPORT | {f"{LA}.avs_deg": 118.1, f"{LA}.mass_kg": 6000, "iso.avs_deg": 118}, "eligible"),
        (REPORT | {f"{LA}.avs_deg": None}, "incomplete"),
        (REPORT | {f"{LA}.avs_deg": 119, "iso.avs_deg": 130}, "ineligible"),
        (REPORT | {"iso.avs_deg": 119}, "ineligible"),
    ],
)
def test_avs_by_mass_takes_the_mass_that_cannot_flatter(facts, expected):
    assert verdict(FIXED | facts, one_route(BY_MASS), "x") == expected


def test_a_computed_stix_needs_both_conditions_and_takes_the_worse():
    book = one_route({"figure": "stix", "minimum": 35})
    light_only = {key: value for key, value in REPORT.items() if not key.startswith(LA)}
    assert verdict(FIXED | REPORT, book, "x") == "eligible"
    assert verdict(FIXED | light_only, book, "x") == "incomplete"
    worse = REPORT | {f"{LA}.gz_area_m_deg": 60, "iso.stix": 40}
    assert verdict(FIXED | worse, book, "x") == "ineligible"


@pytest.mark.parametrize(
    ("row", "declared"),
    [
        ({"figure": "stix", "minimum": 32}, {"iso.stix": 35}),
        ({"figure": "avs_deg", "minimum": 110}, {"iso.avs_deg": 120}),
    ],
)
def test_figures_for_moveable_ballast_must_be_the_most_adverse(row, declared):
    book = one_route(row, moveable_ballast=True)
    centred, canted = (WITHOUT_SUMMARY | both({"gz": gz}) for gz in (UPRIGHT_CURVE, CANTED_CURVE))
    assert verdict(CANTING | declared, book, "x") == "incomplete"
    assert verdict(CANTING | declared | centred, book, "x") == "incomplete"
    assert verdict(CANTING | declared | canted, book, "x") == "eligible"
    assert verdict(CANTING | declared | {"iso.declarations.6.1.4": True}, book, "x") == "eligible"


@pytest.mark.parametrize(
    "row", [BY_MASS, {"figure": "stix", "minimum": 32}, {"figure": "iso_category", "minimum": "A"}]
)
def test_measured_data_reaches_added_iso_figures(row):
    declared = {"iso.category": "A", "iso.stix": 38.5, "iso.avs_deg": 123, f"{MO}.mass_kg": 5165}
    measured = one_route(row, require_measured=True)
    assert verdict(FIXED | declared, one_route(row), "x") == "eligible"
    assert verdict(FIXED | declared, measured, "x") == "incomplete"
    assert verdict(FIXED | declared | REPORT, measured, "x") == "eligible"


def test_an_added_route_checks_each_certificate_that_it_rests_on():
    book = one_route(
        INDEX, {"figure": "sss", "minimum": 30}, require_measured=True, max_certificate_age_days=30
    )
    result = assess(
        FIXED | {"ims.stability_index": 120, "irc.sss": 40}, book, "x", event_date=date(2026, 1, 1)
    )
    assert result.routes[0].missing == ["ims.measured", "ims.issued_on", "irc.issued_on"]


def test_an_added_route_is_open_outside_the_bases_scope_and_ignores_its_changed_limits():
    book = club(
        base=ISO,
        limits=[{"name": "stix", "value": 20}],
        routes=[{"id": id, "title": id, "categories": ["A"]} for id in ("orc", "plate")],
        requirements=[
            {"route": "orc", **INDEX},
            {"route": "plate", "figure": "iso_category", "minimum": "A"},
        ],
    )
    maxi = assess(FIXED | {"iso.hull_length_m": 30, "ims.stability_index": 130}, book, "A")
    assert [each.status for each in maxi.routes] == ["not_applicable", "pass", "not_applicable"]
    weak = assess(FIXED | REPORT | both({"gz_area_m_deg": 40}), book, "A")
    assert (route(weak, "option-1").status, route(weak, "plate").status) == ("pass", "fail")


def test_a_multihull_is_out_of_scope():
    boat = {"hull": "catamaran", "ballast": "fixed", "ims.stability_index": 130}
    assert verdict(boat, one_route(INDEX), "x") == "out_of_scope"


def test_the_empty_starting_point_assesses_nothing():
    with pytest.raises(rules.RulesError, match="none yet"):
        assess(FIXED, build(starting_points()["empty"]), "1")


def test_the_world_sailing_template_must_be_confirmed_and_is_not_built_in():
    assert "second-hand" in TEMPLATE.notice
    assert "world-sailing" not in rules.RULEBOOKS
    with pytest.raises(rules.RulesError, match="not confirmed"):
        build(TEMPLATE)


@pytest.mark.parametrize(("category", "limit"), [("0", 120), ("1", 115), ("2", 110), ("3", 103)])
def test_world_sailing_index(category, limit):
    assert verdict(FIXED | {"ims.stability_index": limit}, WORLD_SAILING, category) == "eligible"
    low = FIXED | {"ims.stability_index": limit - 0.1}
    assert verdict(low, WORLD_SAILING, category) == "ineligible"
    canting = CANTING | GOOD_FKR | {"ims.stability_index": 140}
    assert verdict(canting, WORLD_SAILING, category) == "incomplete"


@pytest.mark.parametrize("category", "012")
def test_world_sailing_stix_avs_and_energy(category):
    limits = {"iso.stix": 32, "iso.avs_deg": 120, f"{MO}.gz_area_m_deg": 34.4}
    boat = FIXED | {f"{MO}.mass_kg": 5000, "iso.cockpit_quick_draining": True}
    boat |= {key: limit + 0.01 for key, limit in limits.items()}
    assert verdict(boat, WORLD_SAILING, category) == "eligible"
    for key, limit in limits.items():
        assert route(assess(boat | {key: limit}, WORLD_SAILING, category), "stix").status == "fail"


def test_world_sailing_iso_category():
    found = [verdict(FIXED | {"iso.category": "A"}, WORLD_SAILING, c) for c in "0123"]
    assert found == ["eligible", "eligible", "incomplete", "incomplete"]
    assert verdict(FIXED | {"iso.category": "B"}, WORLD_SAILING, "1") != "eligible"

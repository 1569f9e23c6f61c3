"""A limit that a club tightens cannot be got round by an ISO option that does not test it."""

import pytest

from rules.club import describe, read_rulebook
from tests.rules.boats import ISO, assess, club, route, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    BEACH_CAT,
    CAT,
    DAYBOAT,
    KEELBOAT,
    SKIFF,
    TRAILER,
    declared,
)

STIFF = {"pull_kg": 200, "lever_m": 8, "heel_deg": 30, "stayed_dry": True}


def changing(name, value, category="C", **fields):
    return {"base": ISO, "limits": [{"name": name, "category": category, "value": value}], **fields}


def test_a_boat_that_fails_the_clubs_stix_cannot_pass_by_wind_stiffness():
    boat = TRAILER | declared("6.8") | {f"iso.wind_stiffness.{k}": v for k, v in STIFF.items()}
    boat |= {"iso.standard_sail_area_m2": 25, "iso.standard_sail_centre_height_m": 4.3}
    assert route(assess(boat, ISO, "C"), "option-5").status == "pass"
    result = assess(boat, club(**changing("stix", 40)), "C")
    assert result.verdict == "ineligible"
    assert "tightens “STIX”" in route(result, "option-5").note


# Table 2 says which options have each requirement.
@pytest.mark.parametrize(
    ("name", "value", "category", "boat", "still_eligible"),
    [
        ("stix", 15, "C", KEELBOAT, False),
        ("stix", 15, "C", BEACH_CAT, False),
        ("stix", 13, "C", KEELBOAT, True),
        ("avs_deg.floor", 100, "C", SKIFF, False),
        ("avs_deg.per_kg", 0.001, "A", CAT, False),
        ("avs_deg.per_kg", 0.003, "A", CAT, True),
        ("righting_energy_kg_m_deg", 200_000, "A", CAT, False),
        ("downflooding_deg", 36, "C", DAYBOAT, False),
        ("downflooding_height_m.least", 0.41, "C", DAYBOAT, False),
        ("downflooding_height_m.least", 0.41, "C", KEELBOAT, True),
        ("downflooding_height_m.least", 0.6, "A", CAT, True),
    ],
)
def test_only_the_options_without_a_tightened_limit_close(
    name, value, category, boat, still_eligible
):
    assert verdict(boat, ISO, category) == "eligible"
    result = verdict(boat, club(**changing(name, value, category)), category)
    assert (result == "eligible") == still_eligible


def test_other_categories_keep_their_options():
    assert verdict(KEELBOAT, club(**changing("stix", 20)), "D") == "eligible"


def test_an_added_route_lets_multihulls_back_in():
    routes = [{"id": "multi", "title": "Multihulls", "categories": ["A"], "hulls": "multihulls"}]
    needs = [{"route": "multi", "figure": "iso_category", "minimum": "A"}]
    book = club(**changing("stix", 35, "A", routes=routes, requirements=needs))
    assert verdict(CAT, book, "A") == "eligible"


def test_the_description_says_what_a_tightened_limit_closes():
    fields = changing("stix", 35, "A", title="Race", closed_routes=[{"route": "option-1"}])
    assert describe(read_rulebook(fields))[-2:] == [
        "Category A: a route that does not test “STIX” is closed: "
        "“ISO 12217-2 option 8 (multihulls)”.",
        "Category A: no route is open, so no boat is eligible.",
    ]

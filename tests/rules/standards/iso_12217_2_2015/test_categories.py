"""The best category, and how it reaches the race rulebooks."""

import pytest

import rules
from compliance.demo.iso_boats import ISO_BOATS
from rules.club import RulebookError, describe, read_rulebook, route_choices
from rules.standards.iso_12217_2_2015.report import best_category
from tests.rules.boats import FIXED, ISO, MO, REPORT, YA, assess, club, document, route, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    CRUISER,
    DAYBOAT,
    FORM_STABLE,
    KEELBOAT,
    LUGGER,
    SCHOOL,
    SKIFF,
    TRAILER,
    TRI,
    declared,
    without,
)


@pytest.mark.parametrize("boat", ISO_BOATS, ids=lambda boat: boat.document["name"])
def test_each_example_boat_passes_by_its_option_alone(boat):
    result = rules.assess(boat.document, ISO, boat.category)
    assert [each.id for each in result.routes_with("pass")] == [boat.option]
    assert (result.grading.category, result.grading.route) == (boat.category, boat.option)
    assert result.warnings == ()


def test_the_examples_cover_every_numbered_option():
    assert {boat.option for boat in ISO_BOATS} == {f"option-{n}" for n in range(1, 9)}


@pytest.mark.parametrize(("enclosed", "closed"), [(True, "3 4 7"), (False, "2"), (None, "")])
def test_the_deck_closes_options_as_table_2_does(enclosed, closed):
    result = assess(DAYBOAT | {"iso.fully_enclosed": enclosed}, ISO, "D")
    assert [r.id for r in result.routes_with("not_applicable")] == [
        f"option-{n}" for n in closed.split()
    ]


def test_a_failed_option_names_those_not_yet_tried():
    result = assess(TRAILER | {"iso.stix": 10}, ISO, "C")
    assert result.verdict == "ineligible"
    assert result.summary.endswith("Not yet tried: ISO 12217-2 option 5 or 6.")


def test_the_result_names_the_best_category_whichever_is_asked_for():
    grading = assess(TRI, ISO, "A").to_dict()["grading"]
    assert (grading["category"], grading["next_category"], grading["next_route"]) == (
        "C",
        "B",
        "option-8",
    )
    assert grading["stopped_by"][0]["clause"] == "ISO 7.9"
    assert "Category B is out of reach. Bow-down righting area: 4.4" in grading["summary"]


def test_the_next_category_may_only_lack_a_fact():
    grading = best_category(document(CAT | {f"{MO}.gm_stern_down_m": None}))
    assert (grading.category, grading.missing) == ("C", (f"{MO}.gm_stern_down_m",))
    assert "Category B needs more facts" in grading.summary


def test_a_boat_with_no_category_is_told_what_stops_the_lowest():
    grading = best_category(document(SKIFF | {"iso.capsize.attempts": 4}))
    assert (grading.category, grading.next_category) == (None, "D")
    assert grading.summary.endswith("Number of attempts: 4, needs at most 3.")


@pytest.mark.parametrize("facts", [{}, {"iso.category": "A"}, REPORT | {"iso.hull_length_m": 30}])
def test_a_boat_without_figures_or_outside_the_standard_is_not_graded(facts):
    assert "grading" not in assess(FIXED | facts, ISO, "A").to_dict()


@pytest.mark.parametrize("boat", [TRAILER, KEELBOAT, SCHOOL, LUGGER, DAYBOAT, SKIFF])
def test_category_c_by_any_option_meets_appendix_d(boat):
    assert (verdict(boat, YA, "4"), verdict(boat, YA, "2")) == ("eligible", "ineligible")


def test_a_form_stable_category_b_meets_a_race_that_asks_for_c():
    assert verdict(FORM_STABLE, ISO, "C") == "ineligible"
    found = route(assess(FORM_STABLE, YA, "4"), "iso")
    assert found.status == "pass"
    assert found.checks[0].note.startswith("Category B is assessed by option 1 with clause 6.5.2")


@pytest.mark.parametrize(
    ("boat", "expected"),
    [
        (SKIFF | {"iso.capsize.righted": False}, "ineligible"),
        (SKIFF | {"iso.capsize.righted": None}, "eligible"),
        (without(SCHOOL, "iso.knockdown"), "eligible"),
        (
            DAYBOAT
            | {"iso.fully_enclosed": True, "iso.stix": 9, "iso.recesses": []}
            | declared("6.3"),
            "eligible",
        ),
        (DAYBOAT | {"iso.fully_enclosed": True, "iso.stix": 9}, "incomplete"),
        (SKIFF | {"iso.capsize.righted": None, "iso.category": "B"}, "ineligible"),
    ],
)
def test_a_plate_stands_unless_the_boats_own_figures_refute_it(boat, expected):
    assert verdict({"iso.category": "C"} | boat, YA, "4") == expected


def with_multihulls(hulls="multihulls", figure="iso_category", minimum="B", **fields):
    return {
        "base": YA,
        "routes": [{"id": "multi", "title": "Multihulls", "categories": ["2"], "hulls": hulls}],
        "requirements": [{"route": "multi", "figure": figure, "minimum": minimum}],
        **fields,
    }


PLATED = {"hull": "multihull", "ballast": "centreboard"}


@pytest.mark.parametrize(
    ("boat", "expected"),
    [
        (CAT, "eligible"),
        (TRI, "ineligible"),
        (TRI | {"iso.category": "B"}, "ineligible"),
        (PLATED | {"iso.category": "B", "iso.avs_deg": 70}, "eligible"),
        (PLATED | {"iso.category": "C"}, "ineligible"),
        (PLATED | {"ims.stability_index": 130}, "incomplete"),
        (PLATED | {"hull": None, "iso.category": "B"}, "incomplete"),
    ],
)
def test_a_club_can_require_a_category_of_a_multihull(boat, expected):
    assert verdict(boat, club(**with_multihulls()), "2") == expected


def test_measured_data_means_a_computed_category_for_a_multihull_too():
    book = club(**with_multihulls(require_measured=True))
    assert verdict(CAT, book, "2") == "eligible"
    assert verdict(PLATED | {"iso.category": "A"}, book, "2") == "incomplete"


@pytest.mark.parametrize(("hulls", "status"), [("multihulls", "not_applicable"), ("any", "pass")])
def test_a_route_for_multihulls_lets_no_monohull_through(hulls, status):
    result = assess(FIXED | {"iso.category": "B"}, club(**with_multihulls(hulls)), "2")
    assert route(result, "multi").status == status


def test_a_multihull_is_covered_only_where_a_route_is_open_to_it():
    assert verdict(CAT, club(**with_multihulls()), "1") == "out_of_scope"
    assert verdict(CAT, club(**with_multihulls("monohulls")), "2") == "out_of_scope"
    assert verdict(CAT, club(base=ISO), "A") == "eligible"
    assert verdict(CAT, club(base=ISO, closed_routes=[{"route": "option-8"}]), "A") == "incomplete"
    alone = with_multihulls(base=None, categories=[{"id": "2", "title": "Two"}])
    assert verdict(CRUISER, club(**alone), "2") == "out_of_scope"


@pytest.mark.parametrize(
    ("fields", "path", "cause"),
    [
        (with_multihulls("any", "stix", 30), ("requirements", 0, "figure"), "figure for monohulls"),
        (with_multihulls("cats"), ("routes", 0, "hulls"), "'multihulls'"),
    ],
)
def test_a_multihull_route_that_makes_no_sense_is_refused(fields, path, cause):
    with pytest.raises(RulebookError) as caught:
        club(**fields)
    assert [(p.path, cause in p.message) for p in caught.value.problems] == [(path, True)]


def test_the_description_says_which_hulls_a_route_is_for():
    sentences = describe(read_rulebook({"title": "Race", **with_multihulls()}))
    assert "“Multihulls”, for multihulls, needs ISO design category B or higher" in sentences[1]


def test_a_club_can_close_any_option_and_its_own_angle_closes_the_alternative():
    assert len(route_choices(ISO)) == 10
    book = club(base=ISO, limits=[{"name": "avs_deg.floor", "category": "B", "value": 100}])
    assert verdict(FORM_STABLE, book, "B") == "ineligible"

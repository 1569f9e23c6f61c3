"""Which rulebooks, papers and exhibits belong to which boats."""

import json

import pytest

import rules
from boats import papers
from boats.overview import short_answer
from compliance.demo import class_boats
from compliance.demo.class_boats import EXAMPLES, RADIO_YACHT
from rules.document.keys import FACTS, flatten
from tests.rules.boats import FIXED, club, one_route

CRUISER = FIXED | {"loa_m": 12, "ims": {"stability_index": 125}}
GENERAL = ["ya-2005", "ims-2004", "iso-12217-2-2015"]
FULL_SIZE = [
    (book, category)
    for book in rules.RULEBOOKS.values()
    for category in book.categories
    if book.id != "a-class-2016"
]
every_example = pytest.mark.parametrize(
    "example", EXAMPLES, ids=lambda each: f"{each.document['name']}, {each.category}"
)


@every_example
def test_each_example_gets_its_verdict_and_draws_no_query(example):
    result = rules.assess(example.document, example.rulebook, example.category)
    assert (result.verdict, result.warnings) == (example.verdict, ())


def test_each_new_category_has_an_example_that_passes_and_one_that_fails():
    books = [book for book in rules.RULEBOOKS.values() if book.id not in GENERAL]
    assert {(each.rulebook, each.category, each.verdict) for each in EXAMPLES} == {
        (book.id, category, verdict)
        for book in books
        for category in book.categories
        for verdict in ("eligible", "ineligible")
    }


@pytest.mark.parametrize(
    "boat",
    [
        RADIO_YACHT,
        CRUISER | {"loa_m": 1.9},
        CRUISER | {"a_class": {"declarations": {"D": True}}},
    ],
)
def test_no_full_size_rulebook_covers_a_radio_yacht(boat):
    own = one_route({"figure": "stability_index", "minimum": 100})
    for book, category in [*FULL_SIZE, (own, "x")]:
        assert "full-size yachts only" in rules.assess(boat, book, category).out_of_scope


@pytest.mark.parametrize(
    "facts", [{"loa_m": 12}, {"displacement_kg": 900}, {"beam_m": 2}, {"irc": {"sss": 30}}]
)
@pytest.mark.parametrize("book", [rules.RULEBOOKS["a-class-2016"], club(base="a-class-2016")])
def test_the_a_class_covers_no_full_size_yacht(facts, book):
    for category in book.categories:
        assert rules.assess(RADIO_YACHT | facts, book, category).verdict == "out_of_scope"
        assert rules.exhibits_for(RADIO_YACHT | facts, book, category).tables == ()


def test_a_radio_yacht_may_state_its_own_size():
    size = {"loa_m": 1.95, "beam_m": 0.36, "displacement_kg": 22.4}
    result = rules.assess(RADIO_YACHT | size, "a-class-2016", "certification")
    assert (result.verdict, result.warnings) == ("eligible", ())


@pytest.mark.parametrize(
    ("boat", "shown"),
    [
        ({}, GENERAL),
        (CRUISER, GENERAL),
        (CRUISER | {"hull": "catamaran"}, ["iso-12217-2-2015", "ya-2005", "ims-2004"]),
        (CRUISER | {"mca": {"downflooding_deg": 70}}, [*GENERAL, "mca-sailing"]),
        (FIXED | {"moveable_ballast": class_boats.OPEN_60["moveable_ballast"]}, GENERAL),
        (class_boats.OPEN_60, ["imoca-60-2004"]),
        (class_boats.SCHOONER, ["usl-sailing"]),
        (RADIO_YACHT, ["a-class-2016"]),
    ],
)
def test_an_owner_is_shown_only_the_rulebooks_that_concern_the_boat(boat, shown):
    assert list(rules.concerning(boat)) == shown


@pytest.mark.parametrize(
    ("boat", "shown"),
    [
        (class_boats.SCHOONER, ["large-smooth", "large-open"]),
        (class_boats.BEACH_CATAMARAN, ["catamaran-beach"]),
        (class_boats.CHARTER_CATAMARAN, ["catamaran-2c", "catamaran-1d"]),
        (RADIO_YACHT, ["certification"]),
        (class_boats.INSPECTED_RADIO_YACHT, ["certification", "inspection", "inspection-full"]),
    ],
)
def test_an_owner_is_shown_only_the_categories_that_concern_the_boat(boat, shown):
    assert list(rules.concerning(boat).values()) == [shown]


def test_a_failed_inspection_leads_the_answer_over_a_good_certificate():
    (boat,) = (each.document for each in EXAMPLES if each.document["name"] == "Spare Battery")
    assert short_answer(RADIO_YACHT)["verdict"] == "eligible"
    assert short_answer(boat)["verdict"] == "ineligible"


def test_a_catamaran_too_long_for_its_class_is_told_so():
    boat = {"hull": "catamaran", "usl": {"measured_length_m": 18, "mast_height_m": 20}}
    assert "catamaran-2" in rules.concerning(boat)["usl-sailing"]
    assert "less than 15 m" in rules.assess(boat, "usl-sailing", "catamaran-2").summary


@every_example
def test_exhibits_are_plain_json_and_a_club_rulebook_inherits_them(example):
    data = rules.exhibits_for(example.document, example.rulebook, example.category).to_dict()
    assert json.loads(json.dumps(data, allow_nan=False)) == data
    own = rules.exhibits_for(example.document, club(base=example.rulebook), example.category)
    assert own.to_dict() == data
    has_no_curve = example.category in ("catamaran-beach", "catamaran-2")
    assert bool(data["charts"]) != (has_no_curve or "inspection" in example.category)


def test_the_declared_papers_show_every_key_of_their_sections():
    declared = {id: p for book in rules.RULEBOOKS.values() for id, p in book.papers.items()}
    sections = {section for paper in declared.values() for section in paper.sections}
    shown = {key for paper in declared.values() for key in paper.keys}
    assert shown == {key for key in FACTS if key.partition(".")[0] in sections}
    assert max(map(len, declared)) <= 20


@every_example
def test_the_papers_of_a_boat_show_all_of_its_facts(example):
    facts = flatten(example.document)
    groups = papers.groups_for(papers.papers_giving(facts))
    assert facts.keys() <= {key for group in groups for key in group.keys + group.more}


def test_radio_and_full_size_papers_are_never_offered_together_once_the_kind_is_known():
    radio = {"a-class", "a-class-inspection", "a-class-full"}
    assert papers.papers_open_to(flatten(RADIO_YACHT)).keys() == radio
    assert papers.papers_open_to({}, ["a-class"]).keys() == radio
    assert not papers.papers_open_to({"loa_m": 12}, ["a-class"]).keys() & radio
    assert not papers.papers_open_to({}, ["orc"]).keys() & radio
    shown = {key for group in papers.groups_for(radio) for key in group.keys + group.more}
    assert {key for key in shown if "a_class" not in key} == {
        *("name", "sail_number", "design", "hull")
    }

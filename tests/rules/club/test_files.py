"""Reading, writing and describing a club's rulebook."""

import json
import re

import pytest

import rules
from rules import club
from tests.shared import ROOT

FULL = """
title = "Lighthouse Race"
version = 3
base = "ya-2005"
notice = "Two lines,\\nwith “quotes” and a \\\\."
require_measured = true
accept_screening_value = true
max_certificate_age_days = 365
categories = [{ id = "ocean", title = "Ocean division" }]
limits = [
    { name = "stability_index", category = 1, value = 118 },
    { name = "iso_category", category = 4, value = "B" },
]
closed_routes = [{ route = "sss" }]
routes = [{ id = "avs", title = "AVS", categories = ["ocean", 1], moveable_ballast = true }]
requirements = [
    { route = "avs", figure = "avs_by_mass_deg", minimum = 130, per_kg = 0.002, floor = 100 },
    { route = "avs", figure = "fkr", minimum = 0.9, strict = true },
]
declarations = [{ id = "keel", text = "The keel was inspected this year" }]
"""
ROUTE = {"id": "own", "title": "Own", "categories": ["1"]}
NEED = {"route": "own", "figure": "stix", "minimum": 32}


def needing(**change):
    return {"routes": [ROUTE], "requirements": [NEED | change]}


def limit(name, value, category=""):
    return {"limits": [{"name": name, "value": value, "category": category}]}


@pytest.mark.parametrize("book", [club.parse_rulebook(FULL), *club.starting_points().values()])
def test_a_rulebook_round_trips_as_toml_and_json(book):
    assert club.parse_rulebook(club.dump_rulebook(book)) == book
    assert club.parse_rulebook("\ufeff" + json.dumps(book.model_dump(mode="json"))) == book


def test_a_built_rulebook_names_itself_and_is_cached():
    built = club.build(club.parse_rulebook(FULL))
    assert (built.id, built.title) == ("club-lighthouse-race-v3", "Lighthouse Race")
    assert built.edition.startswith("version 3, based on Yachting Australia")
    assert list(built.categories) == [*"123456", "trailable", "ocean"]
    assert club.build(club.parse_rulebook(FULL)) is built


def test_a_forms_strings_are_read():
    fields = {"title": "Race", "version": "2", "base": "ya-2005", **limit("rmi", "0.7")}
    assert club.read_rulebook(fields).limits[0].value == 0.7
    assert club.read_rulebook({"title": "Race", "base": ""}).base is None


@pytest.mark.parametrize(
    ("fields", "path", "cause"),
    [
        ({"titel": "x"}, ("titel",), "Did you mean title?"),
        ({"title": ""}, ("title",), "required"),
        ({"title": "x" * 121}, ("title",), "at most 120"),
        ({"title": "a\0b"}, ("title",), "control character"),
        ({"format": 2, "novelty": 1}, (), "format 1 only"),
        ({"version": True}, ("version",), "not true or false"),
        ({"base": "ya2005"}, ("base",), "Did you mean ya-2005?"),
        ({"require_measured": "no"}, ("require_measured",), "true or false"),
        ({"max_certificate_age_days": 0}, ("max_certificate_age_days",), "at least 1"),
        (
            {"base": "ims-2004", "accept_screening_value": True},
            ("accept_screening_value",),
            "ya-2005",
        ),
        ({"categories": [{"id": "Trailable", "title": "T"}]}, ("categories", 0, "id"), "already"),
        ({"categories": [{"id": "a b", "title": "T"}]}, ("categories", 0, "id"), "no spaces"),
        (limit("stabilty_index", 118), ("limits", 0, "name"), "Did you mean stability_index?"),
        (limit("sss", 40, "1"), ("limits", 0, "category"), "Choose from 2, 3, 4, 5, 6"),
        (limit("stability_index", 11.8), ("limits", 0, "value"), "from 50 to 250"),
        (limit("stability_index", "A"), ("limits", 0, "value"), "from 50 to 250"),
        (limit("stability_index", float("nan")), ("limits", 0, "value"), "Enter a number"),
        (limit("stability_index", "100 + 18"), ("limits", 0, "value"), "Enter a number"),
        (limit("iso_category", 1), ("limits", 0, "value"), "one of A, B, C, D"),
        ({"base": "ims-2004", **limit("lps_deg.least", 100)}, ("limits", 0, "value"), "from 103°"),
        (
            {"base": "iso-12217-2-2015", **limit("downflooding_height_m.least", 0.6, "D")},
            ("limits",),
            "above its cap",
        ),
        ({"limits": limit("sss", 40)["limits"] * 2}, ("limits", 1, "name"), "repeats row 1"),
        ({"limits": limit("sss", 40)["limits"] * 201}, ("limits",), "at most 200"),
        ({"closed_routes": [{"route": "ss"}]}, ("closed_routes", 0, "route"), "Did you mean sss?"),
        (
            {"closed_routes": [{"route": "sss", "catgory": "2"}]},
            ("closed_routes", 0, "catgory"),
            "Did you mean category?",
        ),
        (
            {"closed_routes": [{"route": "sss", "require_measured": True}]},
            ("closed_routes", 0, "require_measured"),
            "top of the file",
        ),
        ({"routes": [ROUTE]}, ("routes", 0, "categories"), "would pass"),
        (
            needing(figure="fkr", minimum=0.9) | {"routes": [ROUTE | {"moveable_ballast": True}]},
            ("routes", 0, "categories"),
            "other than FKR and BLRI",
        ),
        (needing() | {"routes": [ROUTE | {"id": "ims"}]}, ("routes", 0, "id"), "already"),
        ({"requirements": [NEED]}, ("requirements", 0, "route"), "not a route"),
        (needing(figure="stx"), ("requirements", 0, "figure"), "Did you mean stix?"),
        (needing(floor=100), ("requirements", 0, "floor"), "Only the figure"),
        (
            needing(figure="avs_by_mass_deg", minimum=130, per_kg=0.002),
            ("requirements", 0, "floor"),
            "needs this",
        ),
        (
            {"routes": [ROUTE], "requirements": [NEED, NEED | {"figure": "fkr", "minimum": 0.9}]},
            ("requirements", 1, "figure"),
            "closed to them",
        ),
        *(
            ({"declarations": [{"id": id, "text": "T"}]}, ("declarations", 0, "id"), "a clause")
            for id in ("3.01.6", "3.01", "6.2.1")
        ),
    ],
)
def test_a_fault_is_reported_at_its_field(fields, path, cause):
    with pytest.raises(club.RulebookError) as caught:
        club.read_rulebook({"title": "Race", "base": "ya-2005"} | fields)
    assert caught.value.problems[0].path == path
    assert cause in caught.value.problems[0].message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "title: This is required"),
        ('title = "Race"\nversion = ', "not valid TOML"),
        ('title = "Race"\nbase = ya\n', "line 2"),
        ('{"title": "Race",}', "not valid JSON.*line 1"),
        ('{"title": "Race", "limits": [], "limits": []}', "limits is given twice"),
        (FULL.replace("118", "1180"), "limits, row 1, value: Enter a number from 50 to 250"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("#" * 300_000, "at most 200000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_place_and_cause(text, cause):
    with pytest.raises(rules.RulesError, match=cause):
        club.parse_rulebook(text)


def test_a_copy_that_skipped_validation_is_not_built():
    book = club.parse_rulebook(FULL).model_copy(update={"requirements": ()})
    with pytest.raises(rules.RulesError, match="would pass"):
        club.build(book)


def test_describe_states_every_change():
    text = "\n".join(club.describe(club.parse_rulebook(FULL)))
    for words in (
        "Adds Ocean division.",
        "Category 1: “Stability Index” is 118, in place of 115 (D.2).",
        "Category 4: “ISO design category” is B, in place of C (D.2).",
        "Categories 2, 3, 4, 5 and 6: the route “IRC SSS numeral” is closed.",
        "130° − 0.002° a kilogram, with a floor of 100°; FKR more than 0.9",
        "screening value",
        "Measured data is required",
        "at most 365 days",
        "“The keel was inspected this year”",
    ):
        assert words in text


def test_choices_give_the_bases_values():
    index = club.limit_choices("ims-2004")["stability_index"]
    assert index.values == {"0": 120, "1": 115, "2": 110}
    assert club.route_choices("ya-2005")["hsf"].categories == ("5", "6", "trailable")
    assert not club.limit_choices(None) and not club.route_choices(None)


def test_the_manual_has_a_valid_example_and_every_name():
    manual = (ROOT / "docs/reference/club-rulebooks.md").read_text(encoding="utf-8")
    club.build(club.parse_rulebook(re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1]))
    names = [*club.FIGURES, *(name for id in rules.RULEBOOKS for name in club.limit_choices(id))]
    assert [name for name in names if f"`{name}`" not in manual] == []

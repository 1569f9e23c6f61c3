import json
from datetime import date

import pytest

import rules
from rules.document.keys import FACTS, flatten, nest
from tests.rules.boats import FIXED, MO, REPORT, YA, assess, document
from tests.shared import ROOT


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("loa", 10, "Did you mean loa_m?"),
        ("stability_index", 120, "Did you mean ims.stability_index?"),
        ("ims.stabilty_index", 120, "Did you mean stability_index?"),
        ("loa_m", -9, "at least 0.5 metres"),
        ("loa_m", float("nan"), "real number"),
        ("loa_m", float("inf"), "real number"),
        ("loa_m", True, "not true or false"),
        ("loa_m", "long", "Enter a number"),
        ("beam_m", 3900, "Check the unit"),
        ("beam_m", 39, "too wide"),
        ("displacement_kg", 6.5, "Check the unit"),
        ("displacement_kg", 12, "tonnes"),
        ("hull", "mono", "Did you mean monohull?"),
        ("iso.category", "a", "Did you mean A?"),
        ("ims.measured", "yes", "true or false"),
        ("ims.issued_on", "31/3/2026", "such as 2026-03-31"),
        ("irc.issued_on", 0, "such as 2026-03-31"),
        ("age_date", "11/04", "Enter a year"),
        ("name", "x" * 121, "at most 120 characters"),
        ("rmi.freeboard_mid_m", 0, "more than 0"),
        ("ims", 120, "set of keys"),
        ("declarations", {"3.01.9": True}, "no clause 3.01.9"),
        ("iso.declarations.6", {"11": True}, "in quotes"),
        (f"{MO}.gz", [[0, 0], [10], [20, 1]], "Point 2"),
        (f"{MO}.gz", [[0, 0], [10, 200], [20, 400]], "metres"),
    ],
)
def test_a_bad_value_is_refused_at_its_key(key, value, cause):
    with pytest.raises(rules.DocumentError) as caught:
        rules.clean_document(nest({"loa_m": 12, key: value}))
    (problem,) = caught.value.problems
    assert problem.key == key
    assert cause in problem.message


@pytest.mark.parametrize("boat", [None, [], "boat", {1: 2}])
def test_what_is_not_a_document_is_refused(boat):
    with pytest.raises(rules.DocumentError):
        rules.assess(boat, YA, "1")


def test_the_stored_form_is_plain_json_without_unknowns():
    boat = {
        "name": " Tern ",
        "design": "",
        "sail_number": "007",
        "loa_m": None,
        "age_date": "6/2004",
        "ims": {"issued_on": date(2026, 3, 31)},
        "iso": {"stix": None},
    }
    assert rules.clean_document(boat) == {
        "name": "Tern",
        "sail_number": "007",
        "age_date": "2004-06",
        "ims": {"issued_on": "2026-03-31"},
    }


def test_dotted_keys_round_trip_with_clause_numbers_whole():
    assert nest(REPORT)["iso"]["declarations"] == {"6.2.1": True, "6.11": True}
    assert flatten(nest(REPORT)) == REPORT


@pytest.mark.parametrize(
    ("facts", "query"),
    [
        ({"loa_m": 40, "displacement_kg": 7000}, "unusual for a boat of 40 m"),
        ({"loa_m": 7, "hsf.sheer_to_hounds_m": 24}, "unusual for a boat of 7 m"),
        ({"iso.hull_beam_m": 3, f"{MO}.waterline_beam_m": 3.2}, "is more than"),
        ({"beam_m": 3, f"{MO}.gz90_m": 2.5}, "unusual for a beam"),
        ({"ims.stability_index": 230}, "unusually high"),
    ],
)
def test_a_doubtful_value_is_never_assessed_in_silence(facts, query):
    assert any(query in warning for warning in assess(facts, YA, "5").warnings)


def test_a_sound_boat_draws_no_query():
    assert assess(FIXED | REPORT, YA, "1").warnings == ()


@pytest.mark.parametrize(
    ("rulebook", "category", "cause"),
    [("ya2005", "1", "Did you mean ya-2005"), (YA, "0", "It has 1, 2")],
)
def test_an_unknown_rulebook_or_category_is_refused(rulebook, category, cause):
    with pytest.raises(rules.RulesError, match=cause):
        rules.assess(document(FIXED), rulebook, category)


def test_terms_round_trip_through_json():
    terms = rules.Terms(True, False, date(2026, 12, 26), ("keel",))
    assert rules.Terms.from_dict(json.loads(json.dumps(terms.to_dict()))) == terms
    assert rules.Terms.from_dict({}) == rules.Terms()


@pytest.mark.parametrize(
    "data", [{"fkr_dispensation": "no"}, {"event_date": "soon"}, {"declared": "keel"}, {"x": 1}]
)
def test_bad_terms_are_refused(data):
    with pytest.raises(rules.RulesError, match=next(iter(data))):
        rules.Terms.from_dict(data)


def test_the_manual_lists_every_key():
    pages = (
        "reference/boat-document.md",
        *(f"standards/{name}.md" for name in ("usl", "a-class", "class-screens")),
    )
    docs = ROOT / "docs"
    manual = "".join((docs / page).read_text(encoding="utf-8") for page in pages)
    names = {
        key.rpartition("declarations.")[2] if "declarations." in key else key.rpartition(".")[2]
        for key in FACTS
    } | {column for spec in FACTS.values() for column in spec.columns}
    assert [name for name in sorted(names) if f"{name}`" not in manual] == []

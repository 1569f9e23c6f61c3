"""What a notice of race does to a built-in rulebook."""

from datetime import date

import pytest

import rules
from rules.club import build, describe, limit_choices, read_rulebook, starting_points
from tests.rules.boats import (
    CANTED_CURVE,
    CANTING,
    FIXED,
    GOOD_FKR,
    HSF_RIG,
    IMS,
    ISO,
    LA,
    REPORT,
    RMI_RIG,
    WITHOUT_SUMMARY,
    YA,
    assess,
    both,
    check,
    club,
    route,
    verdict,
)
from tests.rules.standards.test_cases import CASES

INDEXED = FIXED | {"ims.stability_index": 117}
SCREENED = FIXED | {"loa_m": 9, "displacement_kg": 3000, "internal_ballast_percent": 10}
RMI, HSF = RMI_RIG | {"rmi.test_mass_kg": 55}, HSF_RIG | {"hsf.test_mass_kg": 85}
RACE_DAY = date(2026, 12, 26)

# For every limit that can be changed: a boat that passes, and a value that stops it.
TIGHTENED = [
    (YA, "stability_index", 117.1, "1", INDEXED),
    (YA, "iso_category", "B", "4", FIXED | {"iso.category": "C"}),
    (YA, "stix", 35, "2", FIXED | {"iso.category": "A", "iso.stix": 34}),
    (YA, "sss", 35, "2", FIXED | {"irc.sss": 34}),
    (YA, "rmi", 1, "4", FIXED | RMI),
    (YA, "hsf", 3, "5", FIXED | HSF),
    (YA, "fkr", 1.01, "1", INDEXED | CANTING | GOOD_FKR),
    (YA, "rmi_multiplier.short", 1.6, "4", CANTING | RMI),
    (YA, "rmi_multiplier.long", 1.6, "4", CANTING | RMI | {"loa_m": 8.1}),
    (YA, "hsf_multiplier.short", 3, "5", CANTING | HSF),
    (YA, "hsf_multiplier.long", 3, "5", CANTING | HSF | {"loa_m": 8.1}),
    (YA, "screening_value.short", 8, "4", SCREENED),
    (YA, "screening_value.long", 9, "4", SCREENED | {"loa_m": 10.5}),
    (YA, "screening_internal_ballast_percent.most", 5, "4", SCREENED),
    (YA, "screening_displacement_t.above", 3, "4", SCREENED),
    (IMS, "stability_index", 117.1, "1", INDEXED),
    (IMS, "lps_deg.least", 115, "1", INDEXED | {"ims.lps_deg": 114}),
    (IMS, "blri", 0.95, "1", INDEXED | CANTING | {"ims.blri": 1, "ims.lsm1_m": 15}),
    (ISO, "stix", 39, "A", FIXED | REPORT),
    (ISO, "avs_deg.start", 124, "C", FIXED | REPORT),
    (ISO, "avs_deg.per_kg", 0.001, "A", FIXED | REPORT),
    (ISO, "avs_deg.floor", 124, "C", FIXED | REPORT),
    (ISO, "righting_energy_kg_m_deg", 400_000, "A", FIXED | REPORT),
    (ISO, "downflooding_deg", 140, "A", FIXED | REPORT),
    (ISO, "downflooding_height_m.least", 1.1, "A", FIXED | REPORT),
    (
        ISO,
        "downflooding_height_m.most",
        1,
        "D",
        FIXED | REPORT | {"iso.downflooding_height_m": 0.5},
    ),
]


def test_an_unchanged_starting_point_behaves_exactly_as_its_base():
    books = starting_points()
    for case in CASES:
        own = rules.assess(case["boat"], build(books[case["rulebook"]]), case["category"])
        built_in = rules.assess(case["boat"], case["rulebook"], case["category"])
        assert own.to_dict() | {"rulebook": case["rulebook"]} == built_in.to_dict()


def test_every_changeable_limit_is_tried_below():
    offered = {(base, name) for base in rules.RULEBOOKS for name in limit_choices(base)}
    assert offered == {row[:2] for row in TIGHTENED}


@pytest.mark.parametrize(
    ("base", "name", "value", "category", "boat"), TIGHTENED, ids=[row[1] for row in TIGHTENED]
)
def test_a_changed_limit_decides_and_leaves_the_base_alone(base, name, value, category, boat):
    book = club(base=base, limits=[{"name": name, "category": category, "value": value}])
    result = assess(boat, book, category, accept_screening_value=True)
    assert result.verdict != "eligible"
    assert any("The notice of race sets" in each.note for each in result.routes)
    for failed in (c for each in result.routes for c in each.checks if c.status == "fail"):
        assert failed.clause == "Notice of race"
    assert verdict(boat, base, category, accept_screening_value=True) == "eligible"


def test_a_row_for_one_category_beats_a_row_for_all():
    rows = [
        {"name": "stability_index", "category": "1", "value": 115},
        {"name": "stability_index", "value": 118},
    ]
    book = club(base=YA, limits=rows)
    assert check(assess(INDEXED, book, "1"), "ims", "Stability").clause == "D.2"
    assert [verdict(INDEXED, book, category) for category in "12"] == ["eligible", "ineligible"]


def test_a_closed_route_passes_no_boat():
    book = club(base=YA, closed_routes=[{"route": "ims", "category": "2"}])
    assert route(assess(INDEXED, book, "2"), "ims").status == "not_applicable"
    assert [verdict(INDEXED, book, category) for category in "12"] == ["eligible", "incomplete"]


def test_a_category_with_every_route_closed_says_so():
    book = read_rulebook({"title": "Race", "base": IMS, "closed_routes": [{"route": "ims"}]})
    result = assess(INDEXED, build(book), "1")
    assert result.verdict == "incomplete"
    assert result.summary.startswith("No route is open to this boat.")
    assert "no boat is eligible" in describe(book)[-1]


def test_the_rulebook_can_accept_the_screening_value():
    assert verdict(SCREENED, club(base=YA, accept_screening_value=True), "4") == "eligible"


@pytest.mark.parametrize("base", [YA, IMS])
@pytest.mark.parametrize(
    ("measured", "expected"), [(True, "eligible"), (False, "ineligible"), (None, "incomplete")]
)
def test_measured_data_means_a_measured_certificate(base, measured, expected):
    book = club(base=base, require_measured=True)
    assert verdict(INDEXED | {"ims.measured": measured}, book, "1") == expected


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        (FIXED | {"iso.category": "A", "iso.stix": 50, "iso.avs_deg": 135}, "incomplete"),
        (FIXED | REPORT, "eligible"),
        (FIXED | REPORT | {"iso.category": "A", f"{LA}.avs_deg": None}, "incomplete"),
        (FIXED | REPORT | {"iso.category": "B"}, "ineligible"),
        (FIXED | REPORT | {"iso.stix": 34}, "ineligible"),
        # Without FKR the report shows a STIX of only 25.7, which a declared one may not lift.
        (FIXED | REPORT | both({"gz90_m": None}) | {"iso.stix": 50}, "incomplete"),
        (INDEXED | CANTING | GOOD_FKR | {"ims.measured": True}, "incomplete"),
        (CANTING | WITHOUT_SUMMARY | both({"gz": CANTED_CURVE}), "eligible"),
    ],
)
def test_measured_data_means_computed_iso_figures(facts, expected):
    assert verdict(facts, club(base=YA, require_measured=True), "1") == expected


@pytest.mark.parametrize(("section", "boat"), [("ims", INDEXED), ("irc", FIXED | {"irc.sss": 40})])
@pytest.mark.parametrize(
    ("issued_on", "event_date", "expected"),
    [
        ("2025-12-26", RACE_DAY, "eligible"),
        ("2025-12-25", RACE_DAY, "ineligible"),
        ("2026-12-26", RACE_DAY, "eligible"),
        ("2026-12-27", RACE_DAY, "ineligible"),
        (None, RACE_DAY, "incomplete"),
        ("2026-12-01", None, "incomplete"),
    ],
)
def test_a_certificates_age_is_taken_at_the_event(section, boat, issued_on, event_date, expected):
    book = club(base=YA, max_certificate_age_days=365)
    key = f"{section}.issued_on"
    result = assess(boat | {key: issued_on}, book, "2", event_date=event_date)
    assert result.verdict == expected
    assert all(key in each.facts for each in result.routes_with("pass"))


def test_own_declarations_gate_entry_and_not_the_verdict():
    rows = [
        {"id": "keel", "text": "Inspected"},
        {"id": "crew", "text": "Trained"},
        {"id": "raft", "text": "Serviced", "category": "2"},
    ]
    boat = INDEXED | CANTING | GOOD_FKR
    result = assess(boat, club(base=YA, declarations=rows), "1", declared=("keel", "3.01.6"))
    assert result.verdict == "eligible"
    given = {each.clause: each.given for each in result.entry_declarations}
    assert given == {"3.01.6": None, "keel": True, "crew": None}

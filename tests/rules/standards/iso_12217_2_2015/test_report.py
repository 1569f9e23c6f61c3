import json
from dataclasses import asdict

import pytest

import rules
from compliance.demo.iso_boats import ISO_BOATS
from rules.document.keys import FACTS, flatten
from rules.standards.iso_12217_2_2015.options import OPTIONS
from rules.standards.iso_12217_2_2015.report import (
    open_options,
    owners_manual,
    safety_signs,
    steps_for,
    worksheets,
)
from rules.standards.iso_12217_2_2015.report.signs import sign_size
from tests.rules.boats import ISO, MO, assess, document, route
from tests.rules.standards.iso_12217_2_2015 import boats
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    CRUISER,
    DAYBOAT,
    FORM_STABLE,
    LUGGER,
    SKIFF,
    TRAILER,
    with_cells,
    without,
)

EXAMPLES = [(flatten(boat.document), boat.category, boat.option) for boat in ISO_BOATS] + [
    (FORM_STABLE, "B", "option-1-form-stable"),
    (boats.BEACH_CAT, "C", "option-8-recovery"),
    (boats.ENCLOSED_DAYBOAT, "C", "option-6"),
]
every_example = pytest.mark.parametrize(
    ("facts", "category", "id"), EXAMPLES, ids=[e[2] for e in EXAMPLES]
)


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"hull": "monohull", "iso.fully_enclosed": True}, "1:AB 1-form-stable:B 2:CD 5:CD 6:CD"),
        ({"hull": "monohull", "iso.fully_enclosed": False}, "3:CD 4:CD 5:CD 6:CD 7:CD"),
        ({"hull": "catamaran"}, "8:ABCD 8-recovery:CD"),
        ({"hull": "trimaran", "iso.fully_enclosed": False}, "8:CD 8-recovery:CD"),
    ],
)
def test_the_hull_and_deck_settle_the_open_options(facts, expected):
    found = [
        f"{o.id.removeprefix('option-')}:{''.join(o.categories)}"
        for o in open_options(document(facts))
    ]
    assert found == expected.split()


@every_example
def test_filling_in_only_the_steps_passes_the_option(facts, category, id):
    draft, done = {}, set()
    while step := next(
        (s for s in steps_for(document(draft), id, category) if s.id not in done), None
    ):
        draft |= {key: facts[key] for key in step.keys + step.more if key in facts}
        # A form asks for each clause, where an example declares the one above it.
        for key in (key for key in step.keys + step.more if ".declarations." in key):
            if any(key.startswith(f"{given}.") for given in facts):
                draft[key] = True
        done.add(step.id)
    assert route(assess(draft, ISO, category), id).status == "pass"


@pytest.mark.parametrize("id", OPTIONS)
def test_the_steps_hold_each_key_once_and_whatever_an_empty_form_misses(id):
    hull = {"hull": "catamaran" if OPTIONS[id].clause_7 else "monohull"}
    for category in OPTIONS[id].enclosed:
        steps = steps_for(hull, id, category)
        keys = [key for step in steps for key in step.keys + step.more]
        assert len(keys) == len(set(keys)) and set(keys) <= FACTS.keys()
        missing = {
            k for s in worksheets(hull, category, id).sheets for c in s.checks for k in c.missing
        }
        assert {key for step in steps for key in step.missing} == missing != set()


@pytest.mark.parametrize(
    ("facts", "id", "category", "expected"),
    [
        (SKIFF, "option-7", "C", "boat masses capsize water manual"),
        (DAYBOAT, "option-6", "C", "boat masses openings stiffness flotation water manual"),
        (
            CAT,
            "option-8",
            "A",
            "boat masses openings height righting wind recesses inversion water manual",
        ),
        (CAT, "option-8", "D", "boat masses openings height righting wind water manual"),
    ],
)
def test_a_form_has_only_the_steps_that_the_option_needs(facts, id, category, expected):
    assert [step.id for step in steps_for(document(facts), id, category)] == expected.split()


def test_a_step_knows_the_cell_that_it_misses():
    boat = document(with_cells(CAT, "iso.escapes", 2, upright_height_m=None))
    found = {step.id: step.missing for step in steps_for(boat, "option-8", "A") if step.missing}
    assert found == {"inversion": ("iso.escapes.2.upright_height_m",)}


@pytest.mark.parametrize(
    ("option", "category", "cause"),
    [("option-9", "C", "no option"), ("option-3", "A", "does not give")],
)
def test_an_option_that_does_not_exist_for_the_category_is_refused(option, category, cause):
    with pytest.raises(rules.RulesError, match=cause):
        steps_for({}, option, category)


@pytest.mark.parametrize(
    ("facts", "used"),
    [
        (CRUISER, "3 6 7"),
        (TRAILER, "3 4 6 7"),
        (boats.KEELBOAT, "3 8"),
        (boats.SCHOOL, "3 8 10"),
        (LUGGER, "3 9"),
        (boats.ENCLOSED_DAYBOAT, "3 5 9 10"),
        (SKIFF, "11"),
        (CAT, "3 5 10 12 13 14"),
        (FORM_STABLE, "3 5 6 7 10 13"),
    ],
)
def test_each_option_fills_the_worksheets_that_annex_j_gives_it(facts, used):
    sheets = worksheets(document(facts)).sheets
    assert [sheet.number for sheet in sheets] == list(range(1, 17))
    assert {s.number: s.status for s in sheets if s.status} == dict.fromkeys(
        [1, 2, *map(int, used.split()), 15, 16], "pass"
    )


@every_example
def test_the_worksheets_hold_every_check_of_the_route(facts, category, id):
    book = worksheets(document(facts))
    assert (book.category, book.option, book.status) == (category, id, "pass")
    checks = {check for sheet in book.sheets for check in sheet.checks}
    assert checks == set(route(assess(facts, ISO, category), id).checks)
    assert all(len(row) == len(t.headings) for s in book.sheets for t in s.tables for row in t.rows)
    json.dumps([asdict(book), asdict(owners_manual(document(facts)))], allow_nan=False)


def test_a_worksheet_has_the_facts_the_sums_and_the_curves():
    sheets = worksheets(document(DAYBOAT)).sheets
    assert sheets[0].tables[0].rows[-1] == ("Total", "595", "670", "995", "995")
    assert ("Hull beam (BH)", "2.35 m") in [(line.label, line.text) for line in sheets[8].given]
    righting, wind = sheets[8].curves
    assert righting.points[0] == (0, pytest.approx(294 * 2.35))
    assert wind.points[0] == (0, pytest.approx(0.75 * 11**2 * 17 * 3.7))


def test_papers_for_a_category_that_is_not_met_say_so():
    assert worksheets(document(TRAILER), "A").status == "fail"
    assert owners_manual(document(TRAILER), "a").status == "fail"
    assert (worksheets({}).status, owners_manual({}).status) == ("unknown", "unknown")


def test_the_manual_splits_the_maximum_load():
    # The tanks hold 95% of 640 kg. The rest is 600 of crew, 180 of gear, 200 and 150.
    texts = [
        line.text
        for line in owners_manual(document(with_cells(CRUISER, "iso.masses", 8, mass_kg=70))).masses
    ]
    assert texts == ["1130 kg", "608 kg", "1738 kg", "7900 kg", "8160 kg", "0 kg"]


def test_the_manual_names_what_it_lacks_and_the_verdict_does_not_wait_for_it():
    manual = owners_manual(document(FORM_STABLE))
    assert (manual.status, manual.masses[0].text) == ("pass", "unknown")
    assert "iso.masses" in manual.missing


@pytest.mark.parametrize(
    ("facts", "items"),
    [
        (CRUISER, ""),
        (TRAILER, "b"),
        (LUGGER, "a i"),
        (DAYBOAT, "f i"),
        (SKIFF, "h"),
        (CAT, "f g i"),
        (CRUISER | {"ballast": "moveable_and_variable"}, "c d"),
    ],
)
def test_the_manual_has_the_notes_that_apply(facts, items):
    assert [note.clause for note in owners_manual(document(facts)).notes] == [
        f"F.2 {item})" for item in items.split()
    ]


def test_only_a_boat_that_is_shown_to_float_is_said_to():
    sinks = [LUGGER, CAT | {"iso.habitable": False}, DAYBOAT | {"iso.flotation": []}]
    for facts in sinks:
        assert "could then sink" in owners_manual(document(facts), "C").notes[-1].text
    assert "stay afloat" in owners_manual(document(DAYBOAT)).notes[-1].text


def test_the_manual_gives_stix_for_both_conditions_rounded_down():
    stix = owners_manual(document(boats.FIXED | boats.REPORT)).stix
    assert [row[1:] for row in stix.rows] == [("38.5", "38.5"), ("123", "123")]
    assert owners_manual(document(SKIFF)).stix is None


def test_the_wind_table_rounds_each_combination_down_to_a_whole_knot():
    # In heel, 1.85 × √(142,774 / (71.86 + sails)), with 800.8, 636, 345 and 38.5 m³ of sail.
    table = owners_manual(document(CAT)).wind
    assert [(row.minimum_operating_kn, row.maximum_load_kn) for row in table.rows] == [
        (23, None),
        (26, None),
        (34, None),
        (66, None),
    ]
    loaded = {
        f"iso.conditions.maximum_load.{name}_moment_knm": 200
        for name in ("transverse", "longitudinal")
    }
    # 1.85 × √(200,000 / 872.66) = 28.007
    assert owners_manual(document(CAT | loaded)).wind.rows[0].maximum_load_kn == 28


def test_the_wind_table_says_where_each_speed_comes_from():
    boat = with_cells(CAT, "iso.sails", 2, combination="first reef and  GENOA")
    trials = [{"name": "Storm jib", "wind_kn": 60}, {"name": "Main alone", "wind_kn": 50}]
    rows = owners_manual(document(boat | {"iso.rig_limit_kn": 20, "iso.trials": trials})).wind.rows
    assert [(row.minimum_operating_kn, row.method) for row in rows] == [
        (20, "rig strength"),
        (26, "calculation"),
        (34, "calculation"),
        (42, "sailing trials"),
        # Its area is not known, so it may be full sail.
        (20, "rig strength"),
    ]


@pytest.mark.parametrize(
    ("facts", "category", "expected"),
    [
        (CRUISER, "A", []),
        (
            FORM_STABLE,
            "B",
            [("reef", "Figure 3", "19 knots (10 m/s)"), ("capsize", "Figure 3", "capsize")],
        ),
        (LUGGER, "C", [("reef", "Figure 7", "before water")]),
        (
            boats.ENCLOSED_DAYBOAT,
            "C",
            [("reef", "Figure 7", "22 knots (11.7 m/s)"), ("buoyancy", "Table E.1", "pierce")],
        ),
        (
            SKIFF | {"iso.flotation": [], "iso.has_cabin": True},
            "C",
            [("capsize", "Figure 8", "trapped")],
        ),
        (
            CAT,
            "A",
            [
                ("reef", "Figure 9", "23 knots"),
                ("capsize", "Figure 10", "capsize"),
                ("keep_shut", "6.2.1.6", "UNDER WAY"),
            ],
        ),
        (without(CAT, "iso.buoyancy", "iso.manual"), "C", [("reef", "Figure 9", "23 knots")]),
    ],
)
def test_a_boat_gets_the_signs_that_its_option_needs(facts, category, expected):
    signs = safety_signs(document(facts), category)
    assert [(sign.id, sign.clause) for sign in signs] == [each[:2] for each in expected]
    assert all(each[2] in sign.text for sign, each in zip(signs, expected, strict=True))


def test_a_sign_whose_wind_is_unknown_has_no_text():
    assert safety_signs(document(CAT | {f"{MO}.vcg_m": None}), "A")[0].text == ""


def test_labels_have_their_own_letter_heights():
    signs = safety_signs(document(with_cells(CAT, "iso.escapes", 1, kind="break_out")), "A")
    assert {s.id: s.size.capitals_mm for s in signs} == {
        "reef": 7.2,
        "capsize": 7.2,
        "keep_shut": 4.8,
        "escape": 12,
    }


@pytest.mark.parametrize(
    ("nearest", "furthest", "sizes"),
    [(0.1, 0.6, (20, 2.4, 1.7)), (0.61, 1.2, (20, 4.8, 3.4)), (1.21, 1.8, (30, 7.2, 5.1)),
     (1.81, 2.4, (40, 9.6, 6.9)), (2.41, None, (50, 12, 8.6))],
)  # fmt: skip
def test_signs_have_the_sizes_of_table_10(nearest, furthest, sizes):
    assert (
        tuple(vars(sign_size(nearest)).values())
        == tuple(vars(sign_size(furthest)).values())
        == sizes
    )

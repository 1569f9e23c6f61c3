"""Lists of rows, on a document that has one list of every kind of column."""

from typing import Literal

import pytest

import rules
from rules.core.sheet import Sheet
from rules.document import parse
from rules.document.keys import FACTS, Place, cells_of, flatten, nest, place_of, spec_of, specs_in
from rules.document.rows import row_changes
from rules.document.types import Flag, Number, RowModel, Whole, choice, fact, rows


class Locker(RowModel):
    name: str | None = fact("Name", max_length=20)
    side: Literal["port", "starboard"] | None = choice(
        "Side", {"port": "To port", "starboard": "To starboard"}
    )
    depth_m: Number | None = fact("Depth", "To its floor.", gt=0, le=3)
    shelves: Whole | None = fact("Shelves", ge=0, le=9)
    dry: Flag | None = fact("Dry")


class Sample(rules.Boat):
    lockers: tuple[Locker, ...] | None = rows("Lockers", most=3)


AFT, BOW = {"name": "Aft", "depth_m": 0.5}, {"name": "Bow", "side": "port", "dry": True}


@pytest.fixture(autouse=True)
def sample_document(monkeypatch, spec=specs_in(Sample)["lockers"]):  # noqa: B008
    monkeypatch.setattr(parse, "Boat", Sample)
    monkeypatch.setitem(FACTS, "lockers", spec)


def test_each_column_has_what_a_form_needs():
    spec = FACTS["lockers"]
    assert (spec.kind, spec.limits) == ("rows", {"max_length": 3})
    assert [c.kind for c in spec.columns.values()] == ["text", "choice", "number", "number", "flag"]
    depth = spec.columns["depth_m"]
    assert (depth.label, depth.unit, depth.help) == ("Depth", "m", "To its floor.")
    assert depth.limits == {"gt": 0, "le": 3}
    assert (depth.whole, spec.columns["shelves"].whole) == (False, True)
    assert spec.columns["side"].choices["port"] == "To port"


def test_a_list_is_one_fact_that_round_trips():
    boat = {"name": "Tern", "lockers": [AFT, BOW]}
    assert flatten(rules.clean_document(boat)) == boat == nest(flatten(boat))


def test_blank_cells_are_dropped_but_a_blank_row_never_becomes_an_empty_list():
    blank = {"name": " ", "depth_m": "", "dry": None}
    assert rules.clean_document({"lockers": [blank]}) == {"lockers": [{}]}
    assert rules.clean_document({"lockers": []}) == {"lockers": []}
    assert rules.clean_document({"lockers": None}) == {}


@pytest.mark.parametrize(
    ("lockers", "key", "cause"),
    [
        ([AFT, {"depth_m": 500}], "lockers.2.depth_m", "at most 3 metres. Check the unit"),
        ([{"depth": 1}], "lockers.1.depth", "Did you mean depth_m?"),
        ([{"side": "prot"}], "lockers.1.side", "Did you mean port?"),
        ([{"shelves": 1.5}], "lockers.1.shelves", "whole number"),
        ([AFT, 3], "lockers.2", "set of keys"),
        (AFT, "lockers", "must be a list"),
        ([AFT] * 4, "lockers", "at most 3 rows"),
    ],
)
def test_an_error_points_into_the_list(lockers, key, cause):
    with pytest.raises(rules.DocumentError) as caught:
        rules.clean_document({"lockers": lockers})
    (problem,) = caught.value.problems
    assert problem.key == key
    assert cause in problem.message


def test_a_pointer_names_its_row_and_column():
    assert place_of("lockers.2.depth_m") == Place("lockers", 2, "depth_m")
    assert spec_of("lockers.2.depth_m").label == "Lockers, row 2: Depth"
    assert spec_of("lockers.2").label == "Lockers, row 2"
    assert place_of("iso.declarations.6.2") is None
    assert cells_of("lockers", [{}, AFT]) == {"lockers.2.name": "Aft", "lockers.2.depth_m": 0.5}


def test_a_list_is_shown_in_brief_by_line_and_as_a_table():
    spec = FACTS["lockers"]
    assert [spec.show(value) for value in (None, [], [AFT], [AFT, BOW])] == [
        *("unknown", "None", "1 row", "2 rows")
    ]
    assert spec.lines([AFT]) == [("Lockers, row 1", "Aft; Depth: 0.5 m")]
    assert spec.table([AFT, BOW]) == [
        ["Name", "Side", "Depth", "Dry"],
        ["Aft", "", "0.5 m", ""],
        ["Bow", "To port", "", "Yes"],
    ]


@pytest.mark.parametrize(
    ("before", "after", "lines"),
    [
        ([BOW, AFT], [BOW, AFT | {"depth_m": 1}], ["Lockers, row 2: Depth: 0.5 m → 1 m"]),
        ([AFT, BOW], [BOW], ["Lockers, row 1 removed: Aft; Depth: 0.5 m"]),
        ([BOW], [AFT, BOW], ["Lockers, row 1 added: Aft; Depth: 0.5 m"]),
        (None, [AFT], ["Lockers, row 1 added: Aft; Depth: 0.5 m"]),
        (None, [], ["Lockers: None"]),
        ([AFT], None, ["Lockers: unknown"]),
        ([AFT], [AFT], []),
    ],
)
def test_changes_name_the_row_and_the_cell(before, after, lines):
    assert row_changes("lockers", before, after) == lines


def test_a_route_reads_the_list_once_and_misses_a_cell_by_its_pointer():
    sheet = Sheet({"lockers": [AFT, {}]})
    first, second = sheet.rows("lockers")
    assert (first.name, first.number("depth_m").exact) == ("Aft", 0.5)
    assert (second.name, second.number("depth_m").missing) == ("row 2", ("lockers.2.depth_m",))
    assert sheet.facts_read == ("lockers",)
    assert Sheet({}).rows("lockers") is None

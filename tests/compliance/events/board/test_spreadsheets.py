from datetime import UTC, date, datetime
from io import BytesIO

import pytest
from openpyxl import load_workbook

from boats.importers.entries import read_entry_table
from compliance.events.board.spreadsheets import csv_bytes, xlsx_bytes

HEADINGS = ["Boat name", "Sail number"]
TEXTS = [
    *("=1+1", "+61 400", "-Tern", "@Home", "'=1", "'Tis", '="007"', "#N/A", "0038", "1E5"),
    *("Müsli 帆", 'Salt, "Pepper"; Co'),
]
WRITERS = [csv_bytes, lambda headings, rows: xlsx_bytes(headings, rows, title="Entries")]


def sheet_of(rows, title="Entries"):
    return load_workbook(BytesIO(xlsx_bytes(HEADINGS, rows, title=title))).active


@pytest.mark.parametrize("write", WRITERS, ids=["csv", "xlsx"])
def test_our_own_reader_gets_the_same_text_back(write):
    rows = [[text, "0038"] for text in TEXTS]
    table = read_entry_table(write(HEADINGS, iter(rows)), "export")
    assert (table.headings, [row.cells for row in table.rows]) == (HEADINGS, rows)


@pytest.mark.parametrize("write", WRITERS, ids=["csv", "xlsx"])
def test_other_values_and_control_characters(write):
    rows = [["A\x00B\x1b\ud800", 7], [date(2026, 3, 4), -0.1 - 0.2], [None, 0], ["x", float("nan")]]
    table = read_entry_table(write(HEADINGS, rows), "export")
    expected = [["A B", "7"], ["2026-03-04", "-0.3"], ["", "0"], ["x", ""]]
    assert [row.cells for row in table.rows] == expected


def test_csv_is_marked_as_utf8_and_starts_no_cell_with_a_formula():
    data = csv_bytes(["=Ü"], [["\t=1+1", "\r@x", -2.5, "0038"]])
    assert data == b"\xef\xbb\xbf'=\xc3\x9c\r\n'=1+1,'@x,-2.5,0038\r\n"


def test_workbook_text_is_stored_as_text():
    cells = [row[0] for row in sheet_of([[text] for text in TEXTS]).iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in TEXTS]


def test_workbook_numbers_and_times_are_stored_as_such():
    sheet = sheet_of([[1.5, datetime(2026, 3, 4, 9, 30, tzinfo=UTC)]])
    assert [cell.value for cell in sheet[2]] == [1.5, datetime(2026, 3, 4, 9, 30)]


@pytest.mark.parametrize(
    ("title", "name"), [("Cup 2026/27: [A]", "Cup 2026 27 A"), ("?", "Sheet"), ("x" * 40, "x" * 31)]
)
def test_any_title_makes_a_sheet_name_that_excel_takes(title, name):
    assert sheet_of([], title).title == name

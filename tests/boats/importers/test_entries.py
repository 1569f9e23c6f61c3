import json

import pytest

from boats.importers.entries import (
    EntryRow,
    EntryTable,
    entry_rows,
    guess_columns,
    read_entry_table,
)
from boats.importers.errors import ReadError
from tests.boats.importers import files
from tests.shared import real_file

ROWS = [
    ["Boat Name", "Sail No.", "Class", "Skipper", "E-mail", "Division"],
    ["Müsli", "0038", "First 40.7", "Zoë O'Neil", "zoe@example.org", "Div 1"],
    ["Salt, Pepper", "AUS 320", "J/111", "Ann Lee", "", "Div 2"],
]


def entries(data, filename="entries"):
    table = read_entry_table(data, filename)
    return entry_rows(table, guess_columns(table.headings))


def test_the_real_sailwave_series_has_29_boats_in_51_records():
    data = real_file("entries/sailwave.blw").read_bytes()
    rows = entries(data)
    assert len(rows) == len({row.name for row in rows}) == 29
    assert rows[0] == EntryRow(2, "Toughnut", "GBR 1411t", "MG335", "Helm 65", "", "Division C HPH")
    assert read_entry_table(data, "a.blw").warnings[0].endswith("22.")


def test_a_sailwave_alias_is_dropped_unless_its_original_is_gone():
    records = [("1", "Tern", "0"), ("2", "Tern", "1"), ("3", "Skua", "9"), ("4", "Tern", "8")]
    rows = [
        [key, value, id, ""]
        for id, name, alias in records
        for key, value in (("compboat", name), ("compalias", alias))
    ]
    assert [row.name for row in entries(files.csv_file(*rows))] == ["Tern", "Skua"]


@pytest.mark.parametrize("saving", files.SAVINGS)
def test_a_list_reads_the_same_however_it_is_saved(saving):
    found = [
        [row.name, row.sail_number, row.design, row.owner_name, row.email, row.division]
        for row in entries(files.SAVINGS[saving](ROWS))
    ]
    assert found == ROWS[1:]


@pytest.mark.parametrize(
    ("headings", "fields"),
    [
        ("Sail No,Boat Name,Skipper,From", "sail_number name owner_name -"),
        (
            "YACHT_SAIL_1,YACHT_SAIL_2,YACHT_NAME,OWNER_FIRST,OWNER_LAST,YACHT_MAKE",
            "nation sail_number name owner_first_name owner_last_name design",
        ),
        ("SailNumber,BoatName,BoatType,BoatOwner", "sail_number name design owner_name"),
        ("boat,sail_no,helm,class", "name sail_number owner_name design"),
        ("Name,Yacht,Sail #,Class,Design", "owner_name name sail_number division design"),
        ("Name,Helm,Owner,Owner's email,Crew email", "name - owner_name email -"),
        (
            "Boat,Bow No,First name,Surname,Fleet",
            "name - owner_first_name owner_last_name division",
        ),
    ],
)
def test_columns_are_recognised_by_heading(headings, fields):
    expected = {field: column for column, field in enumerate(fields.split()) if field != "-"}
    assert guess_columns(headings.split(",")) == expected


def test_sail_numbers_keep_their_zeros_in_a_workbook():
    book = files.workbook(A=[["Sail No"], [38], [38.0], ["007"], [320]])
    book["A"]["A2"].number_format, book["A"]["A5"].number_format = "0000", '"AUS "0'
    assert [row.sail_number for row in entries(files.saved(book))] == [
        "0038",
        "38",
        "007",
        "AUS 320",
    ]


@pytest.mark.parametrize(
    ("nation", "cell", "sail_number"),
    [
        *[("Irl", "2112", "IRL 2112"), ("IRL", "GBR 9", "GBR 9"), ("Ireland", "9", "9")],
        *[("IRL", "", ""), ("", '="0038"', "0038"), ("", "'0038", "0038"), ("", "38.0", "38")],
    ],
)
def test_sail_numbers(nation, cell, sail_number):
    (row,) = entries(files.csv_file(["Boat", "Nat", "Sail"], ["Tern", nation, cell]))
    assert row.sail_number == sail_number


@pytest.mark.parametrize(
    ("cell", "email", "noted"),
    [
        ("Ann@Example.org", "ann@example.org", False),
        ("Lee, Ann <ann@example.org>", "ann@example.org", False),
        ("ann@example.org; bo@example.org", "ann@example.org", True),
        ("ann lee@example.org", "", True),
        ("ann@example,org", "", True),
        ("n/a", "", False),
    ],
)
def test_a_bad_email_is_dropped_and_the_boat_is_kept(cell, email, noted):
    (row,) = entries(files.csv_file(["Boat", "Email"], ["Tern", cell]))
    assert (row.email, bool(row.note), row.problem) == (email, noted, "")


def test_unusable_rows_have_a_problem():
    rows = entries(b"Boat,Sail,Owner\n,,Ann\n-,n/a,Bo\nTotal,,\n" + b"x" * 121 + b",1,\n,7,\n")
    assert [bool(row.problem) for row in rows] == [True, True, True, True, False]


def test_a_subheading_is_pointed_out():
    rows = entries(b"Boat,Sail,Owner\nCruisers,,\nTern,1,\n")
    assert ["subheading" in row.note for row in rows] == [True, False]


def test_pasted_cells_with_no_headings_lose_no_boat():
    table = read_entry_table(b"Tern\t0038\tAnn\tLee\nSkua\t7\n", "Pasted cells")
    assert table.headings == ["Column 1", "Column 2", "Column 3", "Column 4"]
    columns = {"name": 0, "sail_number": 1, "owner_first_name": 2, "owner_last_name": 3}
    assert entry_rows(table, columns) == [
        EntryRow(1, "Tern", "0038", "", "Ann Lee", "", ""),
        EntryRow(2, "Skua", "7", "", "", "", ""),
    ]


def test_headings_that_are_not_recognised_are_still_headings():
    table = read_entry_table(b"Vene;Purjenumero\nTiira;FIN 7\n", "a.csv")
    assert (table.headings, len(table.rows)) == (["Vene", "Purjenumero"], 1)


def test_a_row_with_too_many_cells_is_pointed_out():
    assert "row 3" in read_entry_table(b"Boat,Sail\nTern,1\nSalt, Pepper,2\n", "a").warnings[0]


def test_a_table_survives_json():
    table = read_entry_table(files.csv_file(*ROWS), "a.csv")
    assert EntryTable.from_dict(json.loads(json.dumps(table.to_dict()))) == table


def test_headings_alone_are_refused():
    with pytest.raises(ReadError, match="no entries"):
        read_entry_table(files.csv_file(ROWS[0]), "a.csv")

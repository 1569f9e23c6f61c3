"""What every reader does with a file before it looks at the meaning."""

from contextlib import suppress
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from boats.importers.documents import read_boats
from boats.importers.entries import entry_rows, guess_columns, read_entry_table
from boats.importers.errors import ReadError
from boats.importers.gz import read_gz
from boats.importers.listings import read_listing
from tests.boats.importers import files


def read_entries(data, filename):
    table = read_entry_table(data, filename)
    return entry_rows(table, guess_columns(table.headings))


READERS = [read_listing, read_gz, read_entries, read_boats]


def archive(parts):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        for name, content in parts.items():
            zipped.writestr(name, content)
    return file.getvalue()


def with_sheet_xml(change):
    with ZipFile(BytesIO(files.saved(files.workbook(A=[["Boat"], ["Tern"]])))) as zipped:
        parts = {name: zipped.read(name) for name in zipped.namelist()}
    name = "xl/worksheets/sheet1.xml"
    return archive(parts | {name: change(parts[name])})


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old Excel.*\.xls"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (bytes(range(256)), "not a text file"),
        (b"<html><table>", "web page"),
        ("Boat,Sail".encode("utf-16")[:-1], "cut short"),
        (archive({"list.csv": "Boat"}), "ZIP archive"),
        (archive({"content.xml": ""}), "OpenDocument"),
        (archive({"word/document.xml": ""}), "Word"),
        (files.saved(files.workbook(A=[["Boat"]]))[:900], "damaged"),
        (files.saved(files.workbook(A=[])), "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_refused_by_name(read, data, cause):
    with pytest.raises(ReadError, match=rf"^sent\.csv: .*{cause}"):
        read(data, "sent.csv")


def test_a_zip_bomb_is_refused_before_it_is_unpacked():
    bomb = with_sheet_xml(lambda xml: b" " * 60_000_000)
    assert len(bomb) < 100_000
    with pytest.raises(ReadError, match="unpacks to more than the limit of 50 MB"):
        read_entries(bomb, "a.xlsx")


def test_a_row_far_down_a_sheet_meets_the_limit_of_cells():
    data = with_sheet_xml(lambda xml: xml.replace(b'<row r="2"', b'<row r="999999999"'))
    with pytest.raises(ReadError, match="2,000,000 cells"):
        read_entries(data, "a.xlsx")


def test_xml_entities_are_not_expanded():
    entity = b'<!DOCTYPE w [<!ENTITY boat "Tern">]><worksheet'
    data = with_sheet_xml(lambda xml: xml.replace(b"<worksheet", entity))
    with pytest.raises(ReadError, match="damaged"):
        read_entries(data, "a.xlsx")


def test_limits_of_size_and_rows_are_stated():
    with pytest.raises(ReadError, match="limit of 2 MB"):
        read_gz(b"0,0\n" * 600_000, "a.csv")
    with pytest.raises(ReadError, match="limit of 10,000 rows"):
        read_entries(b"Boat\n" + b"Tern\n" * 10_001, "a.csv")
    with pytest.raises(ReadError, match="limit of 50,000 rows"):
        read_listing(b"a\n" * 50_001, "a.csv")


def test_rows_keep_their_real_line_numbers():
    data = b'sep=;\nTitle\n\nBoat;Sail No\n"Two\nlines";1\n\nTern;2\n'
    assert [(row.line, row.name) for row in read_entries(data, "a")] == [
        (5, "Two lines"),
        (8, "Tern"),
    ]


def test_an_open_quotation_mark_does_not_swallow_the_boats_below_it():
    with pytest.raises(ReadError, match=r"a\.csv, row 3: A quotation mark"):
        read_entries(b'Boat,Sail No\nTern,1\n"Skua,2\nPetrel,3\n', "a.csv")


def test_semicolons_inside_cells_do_not_make_a_semicolon_file():
    rows = read_entries(b"Boat,Owner\nTern,Ann; Bo\nSkua,Cy; Di\nAuk,Ed; Flo\n", "a.csv")
    assert rows[0].owner_name == "Ann; Bo"


def test_a_code_page_is_never_assumed_in_silence():
    table = read_entry_table("Boat\nMüsli\n".encode() + "Zoë\n".encode("cp1252"), "a.csv")
    assert [row.cells for row in table.rows] == [["Müsli"], ["Zoë"]]
    assert "Windows-1252" in table.warnings[0]


def test_the_sheet_that_is_read_is_named_and_can_be_chosen():
    book = files.workbook(
        Old=[["Boat"], ["Auk"]], Sat=[["Boat"], ["Tern"]], Sun=[["Boat"], ["Skua"]]
    )
    book["Old"].sheet_state, book.active = "hidden", 1
    data = files.saved(book)
    assert read_entry_table(data, "a").warnings == ["Only the sheet “Sat” is read, and not “Sun”."]
    assert read_entry_table(data, "a", sheet="sun").rows[0].cells == ["Skua"]
    with pytest.raises(ReadError, match="no sheet “Mon”"):
        read_entry_table(data, "a", sheet="Mon")


SAMPLES = [
    files.csv_file(files.ORC_HEADINGS, files.ORC_ROW),
    files.csv_file(files.IRC_HEADINGS, files.IRC_ROW),
    files.orc_json(),
    f"{files.RMS_HEADINGS}\n{files.RMS_ROW}\n".encode(),
    b"Heel\tGZ\rdeg\tm\r\n0\t0\r\n60\t0,5\r\n120\t-0,1\r\n",
    b"Heel;0;60;120\nRM kg.m;0;2000;-300\n",
    b"Heel  GZ\n0 0\n60 0.5\n120 -0.1\n",
    b'"compboat","Tern","1",""\n"compalias","0","1",""\n',
    b"Boat,Sail No,Email\nTern,1,a@example.org\n",
    b'name = "Tern"\nloa_m = 9.5\n[ims]\nissued_on = 2026-03-04\n',
    b'[{"name": "Tern", "iso": {"conditions": {"loaded_arrival": {"gz": [[0, 0], [9, 1]]}}}}]',
    files.saved(files.workbook(A=[["Heel", "GZ"], [0, 0], [60, 0.5], [120, -0.1]])),
]
WORDS = [
    *("Heel", "GZ", "RM", "deg", "rad", "m", "ft", "kN.m", "NAME", "SAILNUMB", "INDEX", "STIX"),
    *("Boat", "Email", "0", "-1", "30", "1,234", "1e308", "1e999", "nan", "n/a", "9" * 400, "²"),
    *('"', ",", ";", "\t", "\r", "\n", " ", "", "\x00", "[", "{", "\\ud800", "null", "sep=;", "="),
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        patch = draw(st.binary(max_size=3) | st.sampled_from(WORDS).map(str.encode))
        data = data[:start] + patch + data[start + draw(st.sampled_from([0, 1, 4, 9, 999])) :]
    return data


GRIDS = st.lists(st.lists(st.sampled_from(WORDS), max_size=5), max_size=7).map(
    lambda rows: "\n".join(map("\t".join, rows)).encode()
)


@pytest.mark.parametrize("read", READERS)
@seed(2026)
@settings(max_examples=400, deadline=None, database=None)
@given(damaged() | GRIDS | st.binary(), st.sampled_from(["a.csv", "a.json", "a.toml", "a.blw"]))
def test_junk_is_read_or_refused_and_never_crashes(read, data, filename):
    with suppress(ReadError):
        read(data, filename)

import re
from io import BytesIO

import pytest
from openpyxl import Workbook

from tests.boats.pages import upload
from tests.shared import real_file

CONDITION = "iso.conditions.minimum_operating"
GZ, FILE, UNIT, MASS = (f"{CONDITION}.{name}" for name in ("gz", "gz.file", "gz.unit", "mass_kg"))
POINTS = [[0, 0], [60, 0.8], [120, 0.1], [180, 0]]
TABLE = "Heel\tGZ (m)\n0\t0\n60\t0.8\n120\t0.1\n180\t0"
BARE = "0\t0\n60\t2.5\n120\t0.5\n180\t0"
MOMENTS = "Heel,RM (kg.m)\n0,0\n60,4000\n120,500\n180,0"


@pytest.fixture
def send(new_form):
    return lambda typed: new_form("report").save({"name": "Tern"} | typed)


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        "Heel;GZ (m)\r\n0;0\r\n60;0,8\r\n120;0,1\r\n180;0\r\n",
        "\n0 0\n60 0.8\n120 0.1\n180 0\n",
        "\t0\t60\t120\t180\nGZ (mm)\t0\t800\t100\t0",
    ],
)
def test_a_table_is_pasted(send, saved, text):
    send({GZ: text})
    assert saved()[GZ] == POINTS


def test_a_workbook_is_uploaded(send, saved):
    book, file = Workbook(), BytesIO()
    for row in [["Heel", "GZ (m)"], *POINTS]:
        book.active.append(row)
    book.save(file)
    page = send({FILE: upload("gz.xlsx", file.getvalue())})
    assert saved()[GZ] == POINTS
    assert "Righting lever (GZ)" in page.text


@pytest.mark.parametrize("how", ["uploaded", "pasted"])
@pytest.mark.parametrize(("name", "last"), [("maxsurf_columns.txt", 90), ("maxsurf_rows.txt", 180)])
def test_real_maxsurf_tables(send, saved, name, last, how):
    data = real_file(f"gz/{name}").read_bytes()
    # A browser sends every line end in a text box as CRLF, a bare carriage return too.
    pasted = re.sub(r"\r\n|\r|\n", "\r\n", data.decode("cp1252"))
    send({FILE: upload(name, data)} if how == "uploaded" else {GZ: pasted})
    levers = dict(saved()[GZ])
    assert list(levers) == list(range(last + 1))
    assert [levers[angle] for angle in (10, 67, 68)] == [0.116, 0.001, -0.016]


def test_a_bad_table_is_refused_at_its_field_and_kept(send, saved):
    text = TABLE.replace("0.8", "O.8")
    page = send({GZ: text})
    assert re.search("(line|row) 3.*not a number", page.beside(GZ))
    assert page.value(GZ).split() == text.split()
    assert saved() is None


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"", "empty"), (b"%PDF-1.4\n", "PDF"), (b"Dear Olive,\nNo table today.", "No GZ table")],
)
def test_a_bad_file_is_refused_at_its_field(send, saved, data, message):
    page = send({FILE: upload("gz.txt", data)})
    assert message in page.beside(FILE)
    assert saved() is None


def test_a_bad_file_is_not_dropped_in_silence_on_adding_a_paper(send):
    page = send({FILE: upload("gz.txt", "No table today."), "add_paper": "irc"})
    assert "No GZ table" in page.beside(FILE)


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_an_upload_outlives_an_error_elsewhere(send, saved, units):
    file = upload("gz.txt", "0\t0\n60\t800\n120\t100\n180\t0")
    page = send({FILE: file, UNIT: "mm", "units": units, "age_date": "old"})
    page.save({"age_date": ""})
    assert saved()[GZ] == POINTS


def test_moments_need_the_conditions_mass(send, saved):
    page = send({GZ: MOMENTS})
    assert "mass is needed" in page.beside(GZ)
    assert "with a mass of 5000 kg" in page.save({MASS: "5000"}).text
    assert saved()[GZ] == POINTS


def test_uploaded_moments_follow_a_corrected_mass(send, saved):
    page = send({FILE: upload("rm.csv", MOMENTS), MASS: "3000", "age_date": "old"})
    page.save({MASS: "5000", "age_date": ""})
    assert saved()[GZ] == POINTS


@pytest.mark.parametrize(
    ("units", "lever", "word"), [("metric", 2.5, "metres"), ("imperial", 0.762, "feet")]
)
def test_a_table_without_a_unit_follows_the_switch_and_says_so(send, saved, units, lever, word):
    page = send({GZ: BARE, "units": units})
    assert saved()[GZ][1] == [60, lever]
    assert (
        f"Minimum operating condition: The table gives no unit, so the levers are read as {word}"
        in page.text
    )


@pytest.mark.parametrize("text", [TABLE, "Levers in cm\nHeel\tGZ\n0\t0\n60\t8\n120\t1\n180\t0"])
def test_a_tables_own_unit_beats_the_switch(send, saved, text):
    send({GZ: text, "units": "imperial"})
    assert saved()[GZ][1] == [60, 0.8 if text == TABLE else 0.08]


def test_how_an_upload_was_read_is_told_when_the_form_comes_back(send):
    page = send({FILE: upload("gz.txt", TABLE + "\n170\tn/a"), "age_date": "old"})
    assert "no figure at 170°" in page.beside(GZ)


def test_levers_too_long_for_the_beam_are_queried(send, saved):
    page = send({GZ: BARE, "beam_m": "3.8"})
    assert "A lever of 2.5 m is unusual for a beam of 3.8 m" in page.beside(GZ)
    assert saved() is None


def test_a_stored_table_is_replaced_and_removed(send, edit_form, owner, saved):
    send({GZ: BARE})
    boat = owner.boats.get()
    edit_form(boat).save({FILE: upload("gz.txt", TABLE)})
    assert saved()[GZ] == POINTS
    edit_form(boat).save({GZ: " \r\n"})
    assert saved() == {"name": "Tern"}

import re
from io import BytesIO

import pytest
from openpyxl import Workbook

from boats.iso.questionnaire import Questionnaire
from tests.boats.pages import upload, visit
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


CURVES = {
    "report": (GZ, MASS),
    "ballast-curves": ("moveable_ballast.centred.gz", "moveable_ballast.centred.mass_kg"),
    "mca": ("mca.gz", "mca.mass_kg"),
}


@pytest.mark.parametrize("paper", CURVES)
@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_saved_moments_outlive_a_corrected_mass(new_form, edit_form, owner, saved, paper, units):
    curve, mass = CURVES[paper]
    table = "Heel;RM (kN·m)\n0;0\n60;39,2266\n120;1,2340\n170;850e-3\n180;0"
    new_form(paper).save({"name": "Tern", "units": units, curve: table, mass: "4000 kg"})
    page = edit_form(boat := owner.boats.get())
    assert page.value(curve).split()[2:9] == [
        "Righting",
        "moment",
        "(kN.m)",
        "0",
        "0",
        "60",
        "39.2266",
    ]
    page.save()
    assert boat.revisions.count() == 1

    history = edit_form(boat).save({mass: "5000 kg"}).follow("Revision 2").text
    assert saved()[curve][1] == [60, 0.8]
    assert {"metric": "4000 kg → 5000 kg", "imperial": "8818.5 lb → 11023 lb"}[units] in history
    assert "GZ curve" not in history

    page = edit_form(boat)
    page.save({curve: page.value(curve).replace("39.2266", "49.03325")})
    assert saved()[curve][1:3] == [[60, 1], [120, pytest.approx(1234 / 9.80665 / 5000)]]


def test_saved_moments_need_their_mass_until_levers_replace_them(send, edit_form, owner, saved):
    send({GZ: MOMENTS, MASS: "5000"})
    page = edit_form(owner.boats.get()).save({MASS: ""})
    assert "mass is needed" in page.beside(MASS)
    page.save({GZ: TABLE})
    assert saved() == {"name": "Tern", GZ: POINTS}


def test_a_mass_corrected_on_a_stale_page_keeps_the_newer_table(send, edit_form, owner, saved):
    send({GZ: MOMENTS, MASS: "5000"})
    stale = edit_form(boat := owner.boats.get())
    edit_form(boat).save({GZ: MOMENTS.replace("4000", "3000")})
    stale.save({MASS: "6000"}).save()
    assert saved()[GZ][1] == [60, 0.5]


def test_a_mass_corrected_in_the_iso_steps_keeps_the_moments(
    send, browser, edit_form, owner, saved
):
    send({GZ: MOMENTS, MASS: "5000", "hull": "monohull", "iso.fully_enclosed": "yes"})
    boat = owner.boats.get()
    steps = Questionnaire(boat.current.document).steps
    id = next(step.id for step in steps if MASS in step.keys + step.more)
    visit(browser, f"/boats/{boat.pk}/iso/{id}/").submit({MASS: "6000"})
    edit_form(boat).save({GZ: MOMENTS.replace("4000", "3000")})
    visit(browser, f"/boats/{boat.pk}/iso/finish/").press("Finish")
    assert (saved()[MASS], saved()[GZ][1]) == (6000, [60, 0.5])


CANTED = [
    [-180, -0.4],
    [-120, 0.3],
    [-60, -0.5],
    [-10, 0.2],
    [0, 0.4],
    [10, 0.6],
    [60, 1],
    [180, -0.4],
]
WRITTEN = {
    "leeward levers are given as positive": [[a, -gz if a < 0 else gz] for a, gz in CANTED],
    "mirrored": [[-a, -gz] for a, gz in reversed(CANTED)],
}


def pasted(points, heading="GZ (m)", times=1):
    return "\n".join([f"Heel,{heading}", *(f"{a},{gz * times:g}" for a, gz in points)])


def answer(page, words):
    (value,) = page.main.xpath(".//label[contains(., $words)]/input/@value", words=words)
    return {f"{GZ}.signs": value}


@pytest.mark.parametrize("finding", WRITTEN)
@pytest.mark.parametrize(("heading", "times"), [("GZ (m)", 1), ("RM (kg.m)", 5000)])
def test_other_signs_are_asked_about_with_the_chart(send, saved, finding, heading, times):
    file = upload("gz.csv", pasted(WRITTEN[finding], heading, times))
    page = send({FILE: file, MASS: "5000", "ballast": "moveable"})
    assert finding in page.beside(f"{GZ}.signs")
    assert len(page.main.xpath(".//fieldset//svg//polyline")) == 2
    assert page.save().has_field(f"{GZ}.signs")
    assert saved() is None
    page = page.save(answer(page, "The corrected curve") | {"age_date": "old"})
    assert not page.has_field(f"{GZ}.signs")
    page.save({"age_date": ""})
    assert saved()[GZ] == CANTED


@pytest.mark.parametrize("finding", WRITTEN)
def test_a_table_kept_as_given_is_warned_of_and_can_be_corrected_later(
    send, edit_form, owner, saved, finding
):
    page = send({GZ: pasted(WRITTEN[finding]), "ballast": "moveable", "hull": "monohull"})
    assert finding in page.save(answer(page, "The table as given")).text
    assert saved()[GZ] == WRITTEN[finding]
    edit_form(boat := owner.boats.get()).save()
    assert boat.revisions.count() == 1
    page = edit_form(boat)
    page.save(answer(page, "The corrected curve"))
    assert saved()[GZ] == CANTED


def test_an_answer_does_not_carry_over_to_another_table(send, saved):
    first, second = map(pasted, WRITTEN.values())
    page = send({GZ: first})
    assert "mirrored" in page.save(answer(page, "The table as given") | {GZ: second}).text
    assert saved() is None


def test_the_ballast_curves_give_fkr_once_the_form_is_complete(new_form, edit_form, owner):
    table = "Heel,Windward,Leeward\n0,0.4,-0.4\n45,1,0.4\n90,0.5,0.2\n135,-0.2,-0.1\n180,-0.4,0.4"
    page = new_form("orc", "ballast-curves").save(
        {"name": "Tern", "hull": "monohull", "ballast": "moveable", "ims.stability_index": "125"}
        | {"moveable_ballast.deployed.gz": table, "moveable_ballast.deployed.mass_kg": "6000"}
    )
    assert "Still needed: Sail area for FKR (AS); Sail centre height for FKR (hCE)" in page.text
    names = ("sail_area_m2", "sail_centre_height_m", "cockpit_quick_draining")
    typed = dict(
        zip((f"moveable_ballast.{name}" for name in names), ("60", "8", "yes"), strict=True)
    )
    page = edit_form(owner.boats.get()).save(typed)
    assert "Eligible for Categories 1, 2" in page.text
    assert "Lesser FKR of the two sides : 0.92" in page.text

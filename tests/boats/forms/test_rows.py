import pytest

from boats.papers import papers_giving
from boats.revisions import revise

(PAPER,) = papers_giving({"usl.sails": []})
MAIN = {"name": "Main", "area_m2": 31.7, "lever_m": 6.123456}
JIB = {"name": "Jib", "area_m2": 20, "lever_m": 5, "headsail": True}


def rigged(*sails):
    return {"name": "Tern", "usl": {"sails": list(sails)}}


def test_rows_are_added_one_by_one_and_nothing_is_saved_meanwhile(new_form, saved):
    typed = {"usl.sails.1.name": "Main", "usl.sails.1.area_m2": "31,7", "add_row": "usl.sails"}
    page = new_form(PAPER).save(typed)
    assert "Nothing is saved" not in page.text
    assert page.field("usl.sails.2.name").get("autofocus") is not None
    assert saved() is None
    page.save({"name": "Tern", "usl.sails.2.headsail": "yes"})
    assert saved()["usl.sails"] == [{"name": "Main", "area_m2": 31.7}, {"headsail": True}]


def test_a_blank_list_is_unknown_and_none_has_to_be_said(new_form, edit_form, owner, saved):
    new_form(PAPER).save({"name": "Tern"})
    assert saved() == {"name": "Tern"}
    edit_form(owner.boats.get()).save({"add_paper": PAPER}).save({"usl.sails.none": "on"})
    edit_form(owner.boats.get()).save()
    assert saved()["usl.sails"] == []


def test_none_beside_a_row_is_refused(own, edit_form):
    assert "Remove the rows" in edit_form(own(rigged(MAIN))).save({"usl.sails.none": "on"}).text


def test_a_removed_row_goes_with_its_errors(own, edit_form, saved):
    edit_form(own(rigged(MAIN, JIB))).save({"usl.sails.1.remove": "on", "usl.sails.1.area_m2": "x"})
    assert saved()["usl.sails"] == [JIB]


@pytest.mark.parametrize(("typed", "error"), [("big", "is not a number"), ("-3", "Must be")])
def test_an_error_is_at_its_cell_even_below_a_removed_row(own, edit_form, typed, error):
    form = edit_form(own(rigged(MAIN, JIB)))
    page = form.save({"usl.sails.1.remove": "on", "usl.sails.2.area_m2": typed})
    assert error in page.beside("usl.sails.2.area_m2")
    assert "Sails, row 2: " in page.text
    assert (page.value("usl.sails.2.area_m2"), page.value("usl.sails.1.name")) == (typed, "Main")


def test_feet_apply_to_typed_cells_and_leave_the_others_exact(own, edit_form, saved):
    page = edit_form(own(rigged(MAIN, JIB))).save({"units": "imperial", "add_row": "usl.sails"})
    page.save({"usl.sails.2.lever_m": "20"})
    assert saved()["usl.sails"] == [MAIN, JIB | {"lever_m": 6.096}]


def test_a_list_changed_meanwhile_is_brought_into_the_form(own, owner, edit_form, saved):
    boat = own(rigged(MAIN))
    page = edit_form(boat)
    revise(boat, by=owner, document=rigged(JIB, MAIN))
    page.save({"design": "Sloop"}).save()
    assert (saved()["usl.sails"], saved()["design"]) == ([JIB, MAIN], "Sloop")

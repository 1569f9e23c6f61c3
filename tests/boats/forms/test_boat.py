from itertools import combinations

import pytest

from boats.forms.boat import BoatForm
from boats.papers import PAPERS, papers_giving
from rules.core.calculated.provenance import is_provenance
from rules.document.keys import FACTS, flatten
from rules.document.model import BALLASTS
from tests.boats.iso_steps import on_iso_steps
from tests.boats.pages import visit
from tests.cast import KESTREL, days_from_now

SIZED = {"name": "Tern", "loa_m": "12", "beam_m": "3.8", "displacement_kg": "6500"}
# A hull study writes the rest.
TYPED = [key for key in FACTS if not is_provenance(key)]
# A field is doubled by two papers that share it, so pairs find what any larger choice would.
EVERY_CHOICE_OF_PAPERS = [
    chosen for count in (0, 1, 2, len(PAPERS)) for chosen in combinations(PAPERS, count)
]


def test_every_fact_is_on_some_papers_page_or_iso_step(new_form):
    pages = [new_form(paper) for paper in PAPERS]
    keys = set(TYPED) - on_iso_steps()
    assert [key for key in keys if not any(page.has_field(key) for page in pages)] == []


def test_any_choice_of_papers_shows_each_of_its_fields_once():
    for papers in EVERY_CHOICE_OF_PAPERS:
        form = BoatForm(papers=papers)
        shown = [field.name for each in form.fieldsets for field in each.fields + each.more]
        assert sorted(name for name in shown if name in FACTS) == sorted(form.keys), papers


def test_any_stored_fact_brings_the_paper_that_shows_it():
    keys = set(TYPED) - on_iso_steps().difference(*(paper.keys for paper in PAPERS.values()))
    assert [key for key in keys if key not in BoatForm(papers=papers_giving({key: 1})).keys] == []


def test_the_form_shows_only_the_papers_held(browser):
    page = visit(browser, "/boats/add/").submit({"papers": ["irc"]})
    assert page.has_field("irc.sss")
    assert not page.has_field("ims.stability_index")
    assert page.is_folded_away("loa_m")


def test_hull_and_ballast_come_in_the_models_order(new_form):
    def choices(name):
        return new_form().main.xpath(".//input[@name=$name]/@value", name=name)

    assert choices("hull") == ["monohull", "catamaran", "trimaran", ""]
    assert choices("ballast") == [*BALLASTS, ""]


def test_an_empty_field_is_unknown_and_zero_is_zero(new_form, saved):
    new_form("orc", "report").save({"name": " Tern ", "internal_ballast_percent": "0"})
    assert saved() == {"name": "Tern", "internal_ballast_percent": 0}


def test_every_kind_of_answer_is_saved(new_form, saved):
    typed = {"sail_number": "0038", "ballast": "moveable", "age_date": "6/2004"}
    typed |= {"ims.issued_on": "31/03/2025", "ims.measured": "no", "declarations.3.01.6": "yes"}
    new_form("orc", "plate").save(typed | {"iso.category": "B"})
    assert saved() == {
        "sail_number": "0038",
        "ballast": "moveable",
        "age_date": "2004-06",
        "ims.issued_on": "2025-03-31",
        "ims.measured": False,
        "declarations.3.01.6": True,
        "iso.category": "B",
    }


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("loa_m", "12,19", 12.19),
        ("loa_m", "12,192", 12.192),
        ("loa_m", " 12.19\u00a0", 12.19),
        ("ims.stability_index", "118,2", 118.2),
        ("displacement_kg", "6,500", 6500),
        ("displacement_kg", "6 500", 6500),
        ("displacement_kg", "6'500", 6500),
        ("displacement_kg", "6.500,5", 6500.5),
        ("displacement_kg", "6,500.5", 6500.5),
        ("displacement_kg", "6500,5", 6500.5),
        ("ims.ra90_m", "−0,25", -0.25),
    ],
)
def test_numbers_are_read_as_people_write_them(new_form, saved, key, text, value):
    new_form("orc").save(SIZED | {key: text})
    assert saved()[key] == value


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("loa_m", "-12", "at least 0.5 metres"),
        ("loa_m", "0", "at least 0.5 metres"),
        ("loa_m", "NaN", "not a number"),
        ("loa_m", "inf", "not a number"),
        ("loa_m", "1e999", "too large"),
        ("loa_m", "twelve", "not a number"),
        ("loa_m", "12,1,9", "not a number"),
        ("beam_m", "3800", "at most 40 metres. Check the unit."),
        ("beam_m", "38", "too wide"),
        ("displacement_kg", "6.5", "at least 10 kilograms. Check the unit."),
        ("displacement_kg", "6.500", "Check the unit."),
        ("displacement_kg", "12,5", "Is it in tonnes?"),
        ("rmi.test_mass_kg", "1,250", "could mean 1250 or 1.250"),
        ("rmi.test_mass_kg", "-1", "at least 0"),
        ("internal_ballast_percent", "120", "at most 100"),
        ("ims.lps_deg", "181", "at most 180 degrees"),
        ("ims.issued_on", "2025-02-30", "valid date"),
        ("ims.issued_on", "0025-03-01", "year in full"),
        ("age_date", "old", "Enter a year"),
        ("name", "x" * 121, "at most 120 characters"),
        ("name", "", "name or its sail number"),
    ],
)
def test_an_impossible_value_is_refused_at_its_field(new_form, saved, key, text, message):
    page = new_form("orc", "rmi").save(SIZED | {key: text})
    assert message in page.beside(key)
    assert page.value(key) == text
    assert saved() is None


def test_a_certificate_cannot_be_issued_in_the_future(new_form, saved):
    page = new_form("irc").save({"name": "Tern", "irc.issued_on": days_from_now(3).isoformat()})
    assert "in the future" in page.beside("irc.issued_on")
    assert saved() is None


def test_nothing_typed_is_lost_to_an_error(new_form, saved):
    typed = SIZED | {"units": "imperial", "loa_m": "40,0", "beam_m": "wide", "ballast": "variable"}
    typed |= {"ims.measured": "yes", "ims.issued_on": "2025-03-31", "ims.lsm0_m": "-3"}
    page = new_form("orc").save(typed)
    assert {key: page.value(key) for key in typed} == typed
    assert "not a number" in page.beside("beam_m")
    assert "at least" in page.beside("ims.lsm0_m")
    assert not page.is_folded_away("ims.lsm0_m")
    page.save({"beam_m": "12.5", "ims.lsm0_m": ""})
    assert (saved()["loa_m"], saved()["ballast"]) == (12.192, "variable")


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("displacement_kg", {"name": "Tern", "displacement_kg": "12.5"}),
        ("beam_m", SIZED | {"beam_m": "12.5"}),
        ("ims.stability_index", {"name": "Tern", "ims.stability_index": "181"}),
    ],
)
def test_a_doubtful_value_is_saved_only_once_confirmed(new_form, saved, key, typed):
    page = new_form("orc").save(typed)
    assert "Please check" in page.beside(key)
    page = page.save()
    assert saved() is None
    assert "Worth a second look" in page.confirm().text
    assert saved()[key] == float(typed[key])


def test_confirming_one_figure_does_not_confirm_another(new_form, saved):
    page = new_form().save(SIZED | {"beam_m": "12.5"})
    page = page.save({"confirmed": page.field("confirmed").get("value"), "beam_m": "15"})
    assert "15 m is unusual" in page.beside("beam_m")
    assert page.value("confirmed") == ""
    assert saved() is None


def test_a_confirmed_figure_is_not_queried_at_each_edit(own, edit_form, saved):
    edit_form(own({"name": "Tern", "loa_m": 12, "beam_m": 12.5})).save({"design": "Raft"})
    assert saved()["design"] == "Raft"


def test_adding_a_paper_keeps_what_is_typed_and_saves_nothing(new_form, saved):
    page = new_form("orc").save({"ims.stability_index": "118,2", "add_paper": "irc"})
    assert "Nothing is saved yet" not in page.text
    assert page.main.xpath(".//*[@autofocus]/@name") == ["irc.sss"]
    assert saved() is None
    page.save({"name": "Tern", "irc.sss": "35"})
    assert saved() == {"name": "Tern", "ims.stability_index": 118.2, "irc.sss": 35}


def test_a_plates_figures_survive_adding_an_irc_certificate(own, edit_form, saved):
    boat = own({"name": "Tern", "iso": {"category": "A", "loaded_mass_kg": 8000}})
    edit_form(boat).save({"add_paper": "irc"}).save({"irc.sss": "35"})
    assert saved() == boat.current.facts | {"irc.sss": 35}


def test_a_fact_without_a_field_is_kept(own, edit_form, saved):
    document = KESTREL | {"hull": "multihull", "iso": {"declarations": {"6.3": True}}}
    edit_form(own(document)).save({"name": "Hawk"})
    assert saved() == flatten(document) | {"name": "Hawk"}


def test_emptying_a_field_makes_it_unknown(own, edit_form, saved):
    edit_form(own(KESTREL)).save({"ims.stability_index": "", "ballast": ""})
    assert set(saved()) == {"name", "sail_number", "design", "hull"}


def test_saving_twice_adds_one_boat(new_form, owner):
    page = new_form()
    assert page.save(SIZED).path == page.save(SIZED).path
    assert owner.boats.count() == 1


def test_a_revision_number_too_long_to_read_names_no_revision(own, edit_form, saved):
    edit_form(own({"name": "Tern"})).save({"design": "Raft", "based_on": "9" * 5000})
    assert saved()["design"] == "Raft"

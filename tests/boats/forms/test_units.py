import pytest

from boats.views.remembered_units import set_units
from compliance.demo.fleet import ENTERED_BY_OWNERS
from compliance.demo.iso_boats import ISO_BOATS
from tests.boats.pages import visit

AWKWARD = {"name": "Tern", "loa_m": 12.345, "beam_m": 3.81234, "displacement_kg": 6543.21}
AREA = "iso.conditions.minimum_operating.gz_area_m_deg"


def switched(page, units):
    """What the page's script sends once the switch is moved."""
    stored = page.main.xpath(".//input[@data-metric]")
    return {"units": units, "shown_units": units} | {
        field.name: field.get(f"data-{units}") for field in stored
    }


@pytest.mark.parametrize(
    ("key", "text", "metric"),
    [
        ("loa_m", "40", 12.192),
        ("beam_m", "12,5", 3.81),
        ("displacement_kg", "10,000", 4535.9237),
        ("iso.sail_area_m2", "1000", 92.90304),
        (AREA, "200", 60.96),
        ("iso.avs_deg", "120", 120),
        ("iso.stix", "35", 35),
        ("internal_ballast_percent", "5", 5),
    ],
)
def test_feet_and_pounds_are_stored_as_metres_and_kilograms(new_form, saved, key, text, metric):
    new_form("report", "plate").save({"name": "Tern", "units": "imperial", key: text})
    assert saved()[key] == metric


def test_a_limit_in_metres_says_what_the_feet_came_to(new_form):
    page = new_form().save({"name": "Tern", "units": "imperial", "beam_m": "150"})
    assert "Read as 45.72 m. Must be at most 40 metres." in page.beside("beam_m")


def test_pounds_typed_as_kilograms_beside_feet_typed_as_metres_are_not_saved(new_form, saved):
    page = new_form().save({"name": "Tern", "loa_m": "40", "displacement_kg": "14000"})
    assert "Check it and its unit" in page.beside("displacement_kg")
    assert saved() is None


def test_switching_units_changes_only_the_figure_that_is_typed(own, edit_form, saved):
    page = edit_form(own(AWKWARD))
    in_feet = switched(page, "imperial")
    assert (in_feet["loa_m"], in_feet["displacement_kg"]) == ("40.502", "14425")
    page.save(in_feet | {"beam_m": "12.5"})
    assert saved() == AWKWARD | {"beam_m": 3.81}


def test_a_form_that_comes_back_in_feet_does_not_drift(own, edit_form, saved):
    page = edit_form(own(AWKWARD))
    page = page.save(switched(page, "imperial") | {"age_date": "old"})
    page = page.save(switched(page, "metric"))
    page.save(switched(page, "imperial") | {"age_date": "2003"})
    assert saved() == AWKWARD | {"age_date": "2003"}


def test_without_scripts_stored_figures_follow_the_switch_on_the_next_page(own, edit_form, saved):
    page = edit_form(own(AWKWARD)).save({"units": "imperial", "add_paper": "rmi"})
    assert page.value("loa_m") == "40.502"
    page.save({"rmi.foretriangle_height_m": "50"})
    assert saved() == AWKWARD | {"rmi.foretriangle_height_m": 15.24}


def test_a_figure_typed_in_feet_is_shown_again_as_typed(new_form, edit_form, owner):
    new_form().save({"name": "Tern", "units": "imperial", "loa_m": "39.37"})
    assert switched(edit_form(owner.boats.get()), "imperial")["loa_m"] == "39.37"


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_saving_an_untouched_form_adds_no_revision(own, edit_form, units):
    for demo in ENTERED_BY_OWNERS:
        boat = own(demo.document)
        page = edit_form(boat)
        assert page.save(switched(page, units)).path == boat.get_absolute_url()
        assert boat.revisions.count() == 1, boat


RL24 = {"name": "Tern", "units": "imperial", "loa_m": "24", "beam_m": "7' 10\""}
TEST_MASS = "hsf.test_mass_kg"


def test_a_form_filled_in_pounds_reopens_in_them_on_any_device(new_form, owner, client_of, saved):
    new_form("hsf").save(RL24 | {TEST_MASS: "65"})
    page = visit(client_of(owner), f"/boats/{owner.boats.get().pk}/figures/")
    assert [page.value(name) for name in ("units", "loa_m", TEST_MASS)] == ["imperial", "24", "65"]
    assert "65 lb → 70 lb" in page.save({TEST_MASS: "70"}).follow("Revision 2").text
    assert (saved()[TEST_MASS], saved()["beam_m"]) == (31.7514659, 2.3876)


def test_a_form_that_reopens_in_feet_is_saved_without_a_change(own, edit_form):
    for document in (AWKWARD, *(demo.document for demo in (*ENTERED_BY_OWNERS, *ISO_BOATS))):
        set_units(boat := own(document), "imperial")
        page = edit_form(boat)
        assert page.value("units") == "imperial"
        assert page.save().path == boat.get_absolute_url()
        assert boat.revisions.count() == 1, boat


def test_switching_back_is_remembered_though_no_figure_changes(own, edit_form):
    set_units(boat := own(AWKWARD), "imperial")
    page = edit_form(boat)
    page.save(switched(page, "metric"))
    assert edit_form(boat).value("loa_m") == "12.345"


def test_a_curve_reopens_in_feet_and_says_so(own, edit_form, saved):
    set_units(
        boat := own({"name": "Tern", "mca": {"gz": [[0, 0], [60, 0.762], [120, 0]]}}), "imperial"
    )
    page = edit_form(boat)
    assert page.value("mca.gz").split()[2:8] == ["GZ", "(ft)", "0", "0", "60", "2.5"]
    page.save({"mca.gz": page.value("mca.gz").replace("2.5", "2")})
    assert saved()["mca.gz"][1] == [60, 0.6096]


def test_the_quick_check_keeps_its_units_and_hands_them_to_the_boat(browser, edit_form, owner):
    result = visit(browser, "/check/figures/", papers="hsf").save(RL24)
    assert result.follow("Change the figures").value("loa_m") == "24"
    result.press("Save to my boats")
    assert edit_form(owner.boats.get()).value("loa_m") == "24"


def test_the_iso_steps_and_the_boat_form_share_their_units(own, browser, edit_form):
    set_units(boat := own({"name": "Tern", "iso": {"hull_length_m": 9.144}}), "imperial")
    page = visit(browser, f"/boats/{boat.pk}/iso/")
    assert page.value("iso.hull_length_m") == "30"
    page.save(switched(page, "metric"))
    form = edit_form(boat)
    assert form.value("iso.hull_length_m") == "9.144"
    form.save(switched(form, "imperial"))
    assert visit(browser, page.path).value("iso.hull_length_m") == "30"


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_a_typed_unit_beats_the_switch(new_form, saved, units):
    typed = {"loa_m": "22’ 6”", "beam_m": "2.4 m", TEST_MASS: "70 lb"}
    new_form("hsf").save({"name": "Tern", "units": units} | typed)
    assert [saved()[key] for key in typed] == [6.858, 2.4, 31.7514659]


def test_a_unit_of_the_wrong_kind_is_refused_and_kept(new_form, saved):
    page = new_form("hsf").save({"name": "Tern", "loa_m": "70 lb", "beam_m": "150 ft"})
    assert "“70 lb” is a mass. Give a length" in page.beside("loa_m")
    assert "Read as 45.72 m" in page.beside("beam_m")
    assert (page.value("loa_m"), saved()) == ("70 lb", None)


def test_an_estimate_is_worked_and_answered_in_pounds(browser):
    typed = {"moment-displacement": "20,000", "moment-lever": "3", "moment-new_lever": "48 in"}
    page = visit(browser, "/estimates/", estimate="moment", units="imperial", **typed)
    assert "New displacement 15000 lb" in page.text

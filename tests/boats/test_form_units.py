import pytest

from compliance.demo.fleet import ENTERED_BY_OWNERS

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

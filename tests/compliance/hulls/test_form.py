import pytest
from django.urls import reverse

from boats.hydrostatics.study.parse import STUDY
from compliance.demo.hull import INPUTS
from compliance.hulls.forms.layout import FIRST
from compliance.hulls.models import Study
from tests.boats.pages import visit
from tests.compliance.hulls.samples import SIMPLE, run_jobs, studied

MASS, VCG = f"{FIRST}.mass_kg", f"{FIRST}.vcg_m"
CREW = {"crew.limit": "4", "crew.x_m": "2", "crew.z_m": "2,5"}


def row(key, **cells):
    return {f"{key}.{name}": text for name, text in cells.items()}


@pytest.fixture
def form(owner, hull):
    return visit(owner, hull.get_absolute_url()).follow("give its weight")


def test_only_the_mass_and_centre_are_in_view_and_every_input_has_a_field(form):
    names = form.main.xpath(".//input[@type!='hidden' and @name!='units']/@name | .//select/@name")

    assert {name for name in names if not form.is_folded_away(name)} == set(
        row(FIRST, mass_kg=0, vcg_m=0, lcg_m=0, tcg_m=0)
    )
    assert {name.partition(".")[0] for name in names} == set(STUDY.parts)
    assert len(names) == len(set(names))


def test_mass_and_centre_are_enough_as_people_write_them(form):
    page = form.submit({MASS: "41,000", VCG: "−0,125"})

    assert "Waiting to start" in page.text
    assert Study.objects.get().inputs == {
        "conditions": {"minimum_operating": {"mass_kg": 41000, "vcg_m": -0.125}}
    }


def test_a_study_in_feet_and_pounds_reopens_in_them_and_does_not_drift(form, owner):
    form.submit(
        {"units": "imperial", MASS: "90,000", VCG: "2' 3\"", f"{FIRST}.lcg_m": "5.123456 m"}
    )
    study = Study.objects.get()
    known = {"mass_kg": 40823.3133, "vcg_m": 0.6858, "lcg_m": 5.123456}
    assert study.inputs["conditions"]["minimum_operating"] == known

    again = visit(owner, reverse("hulls:again", args=[study.pk]))
    assert [again.value(name) for name in ("units", MASS, VCG)] == ["imperial", "90000", "2.25"]
    again.submit({MASS: "91000"})
    assert Study.objects.latest("pk").inputs["conditions"]["minimum_operating"] == known | {
        "mass_kg": 41276.90567
    }


def test_zero_is_a_figure(form):
    form.submit({MASS: "41000", VCG: "0", f"{FIRST}.lcg_m": "0"})

    known = Study.objects.get().inputs["conditions"]["minimum_operating"]
    assert (known["vcg_m"], known["lcg_m"]) == (0, 0)


def test_a_second_tap_starts_no_second_study(form):
    typed = {MASS: "41000", VCG: "0.7"}

    assert form.submit(typed).path == form.submit(typed).path


def test_an_empty_form_asks_for_the_mass_and_the_centre(form):
    page = form.submit({MASS: ""})

    assert "is needed" in page.beside(MASS)
    assert "is needed" in page.beside(VCG)


def test_each_error_is_at_its_field_in_an_open_fold_and_nothing_typed_is_lost(form):
    typed = {MASS: "heavy", VCG: "0,7"} | row("openings.1", name="Vent", x_m="5", both_sides="on")
    typed |= row("canting_keel", mass_kg="1,200", cant_deg="120")

    page = form.submit(typed)

    assert {name: page.value(name) for name in typed if "both" not in name}.items() < typed.items()
    assert page.field("openings.1.both_sides").checked
    assert "not a number" in page.beside(MASS)
    assert "could mean 1200 or 1.200" in page.beside("canting_keel.mass_kg")
    assert "at most 90°" in page.beside("canting_keel.cant_deg")
    assert "is needed" in page.beside("openings.1.z_m")
    assert not page.is_folded_away("openings.1.z_m")
    assert page.is_folded_away("crew.limit")
    for link in page.main.xpath(".//*[@role='alert']//a/@href"):
        assert page.main.xpath(".//*[@id=$id]", id=link[1:])
    assert not Study.objects.exists()


def test_rows_are_added_without_scripts_and_empty_ones_close_up(form):
    hull = row("masses.1", name="Hull", mass_kg="9000", x_m="5", z_m="1")
    page = form.submit(hull | {"add_rows": "masses"})
    assert "Correct these" not in page.text
    assert not page.is_folded_away("masses.4.name")

    page = page.submit(row("masses.4", name="Keel", mass_kg="4000", x_m="5"))
    assert page.value("masses.2.name") == "Keel"
    assert "is needed" in page.beside("masses.2.z_m")
    assert "is needed" in page.beside("crew.limit")

    page.submit({"masses.2.z_m": "0,1"} | CREW)
    assert [each["z_m"] for each in Study.objects.get().inputs["masses"]] == [1, 0.1]


def test_a_weight_given_two_ways_is_refused(form):
    page = form.submit({MASS: "41000", VCG: "1"} | row("light_craft", mass_kg="9000", vcg_m="1"))

    assert "Leave this empty: it is worked out from “Light craft" in page.text
    assert not Study.objects.exists()


def test_a_message_names_fields_by_their_labels(form):
    readings = {}
    for number in "123":
        readings |= row(f"inclining.readings.{number}", mass_kg="100", shift_m=number)

    page = form.submit(readings | CREW)

    assert "Give either “Heel” or “Deflection”" in page.text


def test_what_only_the_calculation_can_see_comes_back_to_its_field(form):
    page = form.submit({MASS: "41000", VCG: "70"})
    run_jobs()

    page = visit(page.client, page.path)

    assert "far outside the hull" in page.beside(VCG)
    assert "Calculating" in page.submit({VCG: "0.7"}).text


def test_a_boat_that_sinks_is_told_so_with_its_inputs_kept(form):
    page = form.submit({MASS: "90000", VCG: "1"})
    run_jobs()

    page = visit(page.client, page.path)

    assert Study.objects.get().error in page.text
    assert page.value(MASS) == "90000"


@pytest.mark.parametrize(
    "inputs",
    [
        INPUTS,
        SIMPLE
        | {
            "bow": "-x",
            "kn_masses_kg": [20_000, 30_000.5],
            "canting_keel": {"mass_kg": 9000, "pivot_z_m": 0, "centre_z_m": -2, "cant_deg": 30},
            "cockpits": [INPUTS["cockpits"][0] | {"quick_draining": False, "sole_z_m": 1e-05}],
        },
    ],
)
def test_a_study_runs_again_from_its_very_inputs(owner, hull, inputs):
    first = studied(hull, inputs)

    visit(owner, reverse("hulls:again", args=[first.pk])).press("Calculate")

    assert [study.inputs for study in Study.objects.all()] == [first.inputs] * 2

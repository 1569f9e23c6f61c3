"""Results, advice and the test sheet in feet and pounds, and masses for a mast that is unknown."""

import pytest
from django.urls import reverse

from boats.views.remembered_units import set_units
from rules.core.text.in_units import check_in
from rules.document.keys import nest
from tests.boats.pages import visit
from tests.reports.pdfs import text_of
from tests.rules.advice.boats import TRAILER, advice, case, yacht

IM, MAST, SEALED = "hsf.sheer_to_hounds_m", "hsf.mast_length_m", "hsf.mast_buoyant"
TEST_MASS = "hsf.test_mass_kg"
RULES = {"rules": "ya-2005:trailable"}
# D.6 asks 54 kg of the trailer sailer, which is 119.05 lb, or 34 kg (74.96 lb) with a sealed mast.
SEVENTY_POUNDS = TRAILER | {"name": "Dabchick", TEST_MASS: 31.7514659}
SHORTFALL = "Test mass at the hounds: 70 lb, needs at least 119.1 lb."


@pytest.fixture
def owner(cast, client_of):
    return client_of(cast.owner)


@pytest.fixture
def in_feet(cast):
    def boat(facts):
        made = cast.boat(nest({key: value for key, value in facts.items() if value is not None}))
        set_units(made, "imperial")
        return made

    return boat


def advised(client, name, boat, **query):
    return visit(client, reverse(f"advice:boat_{name}", args=[boat.pk]), **query)


def test_the_boats_pages_give_its_result_and_figures_in_its_units(owner, in_feet):
    boat = in_feet(SEVENTY_POUNDS)
    text = visit(owner, boat.get_absolute_url()).text
    assert SHORTFALL in text
    assert "Margin −49 lb" in text
    assert "Test mass (TM) 70 lb" in text
    assert "31.7" not in text
    assert SHORTFALL in advised(owner, "ways", boat, **RULES).text
    assert "Needs at least 119.1 lb" in advised(owner, "what_if", boat, **RULES).text
    assert "67.9 to 72.1 lb" in advised(owner, "firmness", boat, **RULES).text


@pytest.mark.parametrize("mass", [53.98, 53.999, 53.9999999, 54.0000001, 54.001, 54.02])
def test_a_narrow_result_reads_the_same_way_in_pounds(mass):
    check = check_in("imperial", mass_check({SEALED: False, TEST_MASS: mass}))
    held, needed = (float(text.split()[-2]) for text in (check.actual_text, check.required_text))
    assert (held > needed, held < needed) == (mass > 54, mass < 54)
    assert needed >= 54 / 0.45359237


def test_an_official_sees_the_figures_as_on_the_owners_papers(cast, owner, client_of):
    entry = cast.entered(nest(SEVENTY_POUNDS), cast.add_division("Small", "trailable"))
    set_units(entry.boat, "imperial")
    review = visit(client_of(cast.official), entry.review_url).text
    assert "70 lb (31.751 kg)" in review
    assert SHORTFALL in review
    assert SHORTFALL in visit(owner, f"/entries/{entry.pk}/").text


def test_advice_asks_for_masses_in_pounds_rounded_up(owner, in_feet):
    untested = in_feet(SEVENTY_POUNDS | {TEST_MASS: None})
    assert "must hold at least 119.1 lb" in advised(owner, "ways", untested, **RULES).text
    nearly = in_feet(SEVENTY_POUNDS | {TEST_MASS: 48})
    assert "until it holds 119.1 lb" in advised(owner, "ways", nearly, **RULES).text


def test_an_assumption_in_feet_reaches_the_sliders_unchanged(owner, in_feet):
    boat = in_feet(yacht(0.45) | {"name": "Tender"})
    page = advised(owner, "ways", boat, rules="ya-2005:2").submit({"bulb_depth_m": "6"})
    assert "The bulb is 6 ft below" in page.text
    sliders = page.follow("Try it with the sliders")
    assert (sliders.value("bulb_depth_m"), sliders.value("units")) == ("6", "imperial")
    assert "With this change · Eligible" in sliders.text
    assert "from 0.165 ft to 49.212 ft" in page.submit({"bulb_depth_m": "60"}).text


@pytest.mark.parametrize("typed", ["22", "22 ft", "22’ 0”", "6.7056 m"])
def test_the_sheet_takes_and_prints_the_boats_units(owner, in_feet, typed):
    page = advised(owner, "test_sheet", in_feet(SEVENTY_POUNDS | {IM: None})).submit({IM: typed})
    # (3 × 8 × 2.5² + 88) / 6.7056 = 35.493 kg, or 78.248 lb. The mast adds 20 kg, or 44.092 lb.
    assert "122.4 lb 78.3 lb" in page.text
    (address,) = page.main.xpath(".//a[contains(., 'Download')]/@href")
    printed = text_of(owner.get(address).content)
    assert all(each in printed for each in ("122.4 lb", "78.3 lb", "22 ft", "26.247 ft"))
    assert " kg" not in printed
    assert "(kg)" not in printed.lower()


def test_feet_typed_on_a_metric_sheet_give_no_mass_to_hold(cast, owner):
    boat = cast.boat(nest({key: value for key, value in SEVENTY_POUNDS.items() if key != IM}))
    page = advised(owner, "test_sheet", boat).submit({IM: "22"})
    assert "22 m is unusual for a boat of 8 m" in page.beside(IM)
    assert "Download" not in page.text
    # (3 × 8 × 2.5² + 88) / 22 = 10.82 kg, and / 6.7056 = 35.49 kg.
    assert "10.9 kg" not in page.text
    assert "35.5 kg" in page.submit({IM: "22 ft"}).text


def test_the_sheet_can_be_switched_for_one_printing(owner, in_feet):
    boat = in_feet(SEVENTY_POUNDS)
    page = advised(owner, "test_sheet", boat).submit({"units": "metric"})
    assert (page.value("loa_m"), page.value(IM)) == ("8", "7")
    (address,) = page.main.xpath(".//a[contains(., 'Download')]/@href")
    assert "54.0 kg" in text_of(owner.get(address).content)


def mass_check(changes):
    routes = case(TRAILER | {SEALED: None} | changes, "ya-2005", "trailable").assessment.routes
    return next(route for route in routes if route.id == "hsf").checks[0]


@pytest.mark.parametrize(
    ("changes", "status", "needs"),
    [
        ({TEST_MASS: 60}, "pass", "at least 54 kg"),
        ({TEST_MASS: 48}, "unknown", "at least 54 kg, unless the mast is sealed"),
        ({TEST_MASS: None}, "unknown", "at least 54 kg, unless the mast is sealed"),
        ({TEST_MASS: 30}, "fail", "at least 54 kg"),
        ({TEST_MASS: 30, MAST: None}, "fail", "at least 34 kg even with a sealed mast"),
        ({TEST_MASS: 30, SEALED: True}, "fail", "at least 34 kg"),
    ],
)
def test_a_mast_that_is_unknown_is_not_shown_the_sealed_mass(changes, status, needs):
    check = mass_check(changes)
    assert (check.status, check.required_text) == (status, needs)


def test_advice_that_reaches_only_the_sealed_mass_says_so():
    boat = TRAILER | {SEALED: None, TEST_MASS: 23, "displacement_kg": 300}
    items = advice(boat, "ya-2005", "trailable")
    (step,) = [item for item in items if "until it holds" in item.title]
    assert step.title.endswith("34 kg at the hounds, if the mast is sealed")
    assert "needs at least 54 kg, unless the mast is sealed" in step.detail


def test_a_required_mass_is_never_shown_rounded_down(cast, owner):
    # 238 / 10.803 + 20 = 42.031 kg.
    boat = cast.boat(nest(SEVENTY_POUNDS | {IM: 10.803}))
    assert "Needs at least 42.1 kg" in advised(owner, "what_if", boat, **RULES).text
    assert "42.1 kg" in advised(owner, "test_sheet", boat).text

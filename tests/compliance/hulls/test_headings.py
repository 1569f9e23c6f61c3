"""A vessel under a code of its own is headed by that code's verdict, before a study and after."""

import pytest

from boats.overview import overview, short_answer
from compliance.demo import class_boats
from tests.boats.pages import visit
from tests.compliance.hulls.samples import BOX_BOAT, HALF_DEEP, read_hull, studied

pytestmark = pytest.mark.usefixtures("quick")

DECLARED = {"declarations": class_boats.SCHOONER["usl"]["declarations"]}
LIGHT_AND_LOADED = {
    "step_deg": 5,
    "conditions": {"minimum_operating": HALF_DEEP, "loaded_arrival": HALF_DEEP},
}


def headline(page):
    return page.main.find_class("answer")[0].findtext("h2")


def test_a_vessel_that_fails_after_a_study_is_told_so_on_every_page(cast, owner):
    # 105 Pa on 300 m² at 10 m is 315 kN·m, and 41 t with a lever under 0.6 m gives 241 kN·m.
    rig = {"windage_area_m2": 300, "windage_lever_m": 10}
    boat = cast.boat(BOX_BOAT | {"usl": rig | DECLARED}, evidence=False)
    study = visit(owner, studied(read_hull(boat), LIGHT_AND_LOADED).get_absolute_url())
    assert headline(study).startswith("Fails: Large vessel")

    study.press("Use these figures")

    assert headline(visit(owner, boat.get_absolute_url())).startswith("Fails: Large vessel")
    assert "Fails: Large vessel" in visit(owner, "/").text


@pytest.mark.parametrize(
    "example", [each for each in class_boats.EXAMPLES if each.rulebook != "a-class-2016"]
)
def test_a_stray_figure_for_another_rulebook_does_not_hide_the_verdict(example):
    stray = example.document | {"iso": {"crew_limit": 8}}
    assert overview(stray).answer == short_answer(stray) == short_answer(example.document)
    assert short_answer(stray)["verdict"] != "incomplete"


def test_a_fail_in_open_waters_is_not_hidden_by_a_gap_in_smooth_waters():
    usl = {"gz": [[0, 0], [40, 0.6], [80, 0], [90, -0.1]]}
    answer = short_answer(BOX_BOAT | {"usl": usl})
    assert answer["headline"] == "Fails: Large vessel, open waters"

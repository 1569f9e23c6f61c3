from math import acos, degrees

import pytest
from pytest import approx

from rules import RulesError
from rules.advice import Tolerances, firmness_of
from tests.rules.advice.boats import TRAILER, case, yacht
from tests.rules.boats import FIXED, YA, one_route


@pytest.mark.parametrize(
    ("index", "could_flip"), [(113.9, False), (114, True), (115.9, True), (116, False)]
)
def test_an_index_within_its_tolerance_of_the_limit_could_flip(index, could_flip):
    found = firmness_of(case(FIXED | {"ims.stability_index": index}, YA, "1"))
    assert found.could_flip is could_flip
    assert (found.figures[0].low, found.figures[0].high) == approx((index - 1, index + 1))


def test_a_tolerance_can_be_changed():
    subject = case(FIXED | {"ims.stability_index": 118}, YA, "1")
    assert firmness_of(subject, Tolerances(index_points=4)).could_flip
    with pytest.raises(RulesError, match="Angles: a tolerance runs from 0 to 20°"):
        Tolerances(angle_deg=-1)


def test_a_second_route_keeps_a_narrow_pass_firm():
    facts = FIXED | {"ims.stability_index": 110.2}
    found = firmness_of(case(facts | {"irc.sss": 40}, YA, "2"))
    assert (found.could_flip, found.figures[0].could_flip) == (False, True)
    assert firmness_of(case(facts | {"irc.sss": 30.2}, YA, "2")).could_flip


def test_errors_that_are_harmless_alone_can_flip_a_verdict_together():
    # 3% off 56 kg leaves 54.3 kg, which is enough until the lengths are out as well.
    found = firmness_of(case(TRAILER | {"hsf.test_mass_kg": 56}, YA, "trailable"))
    needed = (3 * 8.04 * 2.5125**2 + 11 * 8.04) / 6.965 + 0.2 * 10.05**2
    assert found.figures[0].least_margin == approx(56 * 0.97 - needed)
    assert found.could_flip
    assert found.matters_most.label == "Test mass (TM)"


def test_a_curve_varies_with_the_height_of_the_centre_of_gravity():
    book = one_route({"figure": "avs_deg", "minimum": 110})
    found = firmness_of(case(yacht(0.5), book, "x"))
    expected = [degrees(acos(-weight / 1.2)) for weight in (0.48, 0.52)]
    assert [found.figures[0].low, found.figures[0].high] == approx(expected, abs=0.02)
    assert found.matters_most.label == "Height of the centre of gravity"


def test_a_result_with_no_measured_figure_has_no_range():
    assert firmness_of(case(FIXED | {"iso.category": "A"}, YA, "2")).figures == ()
    assert firmness_of(case(FIXED, YA, "2")).figures == ()


def test_equal_masses_that_a_tolerance_moves_past_each_other_do_not_flip_a_pass():
    assert not firmness_of(case(yacht(0.9), "ya-2005", "1")).could_flip

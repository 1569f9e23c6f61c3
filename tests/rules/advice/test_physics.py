from math import acos, cos, degrees, radians, sin

import pytest
from pytest import approx

from rules import GzCurve
from rules.advice import Layout
from rules.advice.adjustments import altered
from rules.advice.alteration import Alteration
from rules.advice.solving import least_steps, least_steps_near
from tests.rules.advice.boats import TRAILER, curve
from tests.rules.boats import CANTING, FIXED, MO

LAYOUT = Layout(bulb_depth_m=2, aloft_height_m=8, cant_deg=40)
KEELER = FIXED | {"loa_m": 12, f"{MO}.mass_kg": 5000, f"{MO}.gz": curve(0.5, 0.6)}


def changed(facts, **amounts):
    return altered(facts, Alteration(**amounts), LAYOUT).changes


def lever(changes, heel):
    return GzCurve(changes[f"{MO}.gz"]).lever_at(heel)


def test_a_lower_centre_of_gravity_gives_the_closed_form_vanishing_angle():
    after = GzCurve(changed(KEELER, lower_m=0.1)[f"{MO}.gz"])
    assert after.vanishing_deg.exact == approx(degrees(acos(-0.6 / 1.2)), abs=0.02)


def test_a_bulb_and_a_lighter_rig_move_the_centre_of_gravity_by_their_moments():
    heavier, lighter = changed(KEELER, bulb_kg=250), changed(KEELER, less_aloft_kg=50)
    assert lever(heavier, 90) == approx(0.5 + 250 * 2 / 5250, abs=1e-5)
    assert lever(lighter, 90) == approx(0.5 + 50 * 8 / 4950, abs=1e-5)
    assert (heavier[f"{MO}.mass_kg"], lighter[f"{MO}.mass_kg"]) == (5250, 4950)


def test_a_bulb_costs_freeboard_and_a_lighter_rig_earns_none():
    facts = KEELER | {f"{MO}.waterline_length_m": 10, f"{MO}.waterline_beam_m": 3}
    facts |= {"iso.downflooding_height_m": 1, f"{MO}.downflooding_deg.any": 110}
    heavier = changed(facts, bulb_kg=418.2)
    assert heavier["iso.downflooding_height_m"] == approx(1 - 418.2 / (1025 * 0.68 * 30))
    assert heavier[f"{MO}.downflooding_deg.any"] < 110
    assert "iso.downflooding_height_m" not in changed(facts, less_aloft_kg=50)


@pytest.mark.parametrize(("less_deg", "bulb_kg"), [(15, 0), (0, 300), (15, 300)])
def test_a_canting_keel_agrees_with_a_sum_over_point_masses(less_deg, bulb_kg):
    def with_keel(cant_deg, keel_kg):
        """The keel hangs 2 m from a pivot at the old centre of gravity."""
        mass, cant = 3000 + keel_kg, radians(cant_deg)
        hull_height = 2000 * 2 * cos(radians(40)) / 3000
        down = (keel_kg * 2 * cos(cant) - 3000 * hull_height) / mass
        return curve(0.5 + down, 0.6, keel_kg * 2 * sin(cant) / mass)

    facts = KEELER | CANTING | {f"{MO}.gz": with_keel(40, 2000)}
    after = changed(facts, less_cant_deg=less_deg, bulb_kg=bulb_kg)[f"{MO}.gz"]
    expected = with_keel(40 - less_deg, 2000 + bulb_kg)
    assert [gz for _, gz in after] == approx([gz for _, gz in expected], abs=2e-5)


def test_a_test_mass_rises_by_the_moment_over_its_arm():
    arm = 7 + 0.4
    assert changed(TRAILER, lower_m=0.05)["hsf.test_mass_kg"] == approx(48 + 1200 * 0.05 / arm)
    # The new mass also acts through the old lever.
    expected = 48 + 30 * (2 + 48 * arm / 1200) / arm
    assert changed(TRAILER, bulb_kg=30)["hsf.test_mass_kg"] == approx(expected)


def test_summary_figures_follow_a_curve_that_is_straight_past_90_degrees():
    summary = {"avs_deg": 120, "gz90_m": 0.6, "gz_area_m_deg": 60}
    after = changed({f"{MO}.{name}": value for name, value in summary.items()}, lower_m=0.1)
    avs = after[f"{MO}.avs_deg"]
    assert 0.02 * (120 - avs) + 0.1 * sin(radians(avs)) == approx(0, abs=1e-6)
    assert after[f"{MO}.gz90_m"] == approx(0.7)
    assert after[f"{MO}.gz_area_m_deg"] == approx(60 + degrees(0.1 * 1.5))


def test_less_sail_leaves_the_windage_of_hull_and_spars():
    facts = {"usl.windage_area_m2": 300, "usl.windage_lever_m": 10}
    facts |= {"usl.bare_poles_area_m2": 100, "usl.bare_poles_lever_m": 4}
    after = changed(facts, less_sail_percent=25)
    assert after["usl.windage_area_m2"] == 250
    assert after["usl.windage_lever_m"] == approx((400 + 0.75 * 2600) / 250)


def test_raising_the_centre_of_gravity_voids_a_knockdown_test_and_lowering_it_does_not():
    facts = KEELER | {"iso.knockdown.recovered": True}
    assert changed(facts, lower_m=-0.01)["iso.knockdown.recovered"] is None
    assert "iso.knockdown.recovered" not in changed(facts, lower_m=0.01)


@pytest.mark.parametrize("least", [1, 2, 37, 100, 101])
def test_the_search_finds_the_first_step_that_works_from_any_guess(least):
    expected = least if least <= 100 else None
    assert least_steps(lambda n: n >= least, 100) == expected
    for guess in range(1, 101):
        assert least_steps_near(lambda n: n >= least, 100, guess) == expected

import json
from math import atan, cos, degrees, radians, tan

import numpy as np
import pytest
from pytest import approx

from boats.hydrostatics import CalculationError, equilibrium, gz_curve, load_hull
from tests.boats.hydrostatics.solids import (
    SEA,
    box,
    box_lever,
    catamaran,
    prism,
    rectangle,
    section_lever,
    subdivided,
    tapered,
    together,
    wall_sided,
)
from tests.shared import real_file

ANGLES = range(181)
MICRON = 1e-6


@pytest.mark.parametrize(
    ("beam", "depth", "draft", "vcg"),
    [
        pytest.param(4, 2, 0.3, 0.8, id="shallow"),
        pytest.param(4, 2, 1.7, 0.9, id="deep"),
        pytest.param(2, 2, 1, 0.5, id="edges on the water at 45"),
        pytest.param(2, 5, 3, 1, id="tall"),
        pytest.param(4, 2, 0.002, 0.5, id="barely wet"),
        pytest.param(4, 2, 1.998, 0.2, id="awash"),
    ],
)
def test_a_box_matches_its_closed_form(beam, depth, draft, vcg):
    curve = gz_curve(box(20, beam, depth), mass_kg=20 * beam * draft * SEA, vcg_m=vcg)
    expected = [box_lever(beam, depth, draft, vcg, angle) for angle in ANGLES]
    assert curve.levers_m == approx(expected, abs=MICRON)


def test_rows_of_vertices_on_the_waterline_do_no_harm():
    hull = subdivided(subdivided(subdivided(box(20, 2, 2))))
    for draft in (0.25, 0.5625, 1, 1.75):
        for angle in (0, 45, 90, 135, 180):
            curve = gz_curve(hull, mass_kg=40 * draft * SEA, vcg_m=0.3, angles_deg=[angle])
            assert curve.levers_m[0] == approx(box_lever(2, 2, draft, 0.3, angle), abs=MICRON)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.85])
def test_a_cylinder_rights_about_its_axis(share):
    turns = np.linspace(0, 2 * np.pi, 2500, endpoint=False)
    hull = prism(list(zip(np.cos(turns), np.sin(turns), strict=True)), 10)
    curve = gz_curve(hull, mass_kg=share * np.pi * 10 * SEA, vcg_m=-0.4)
    assert curve.levers_m == approx(0.4 * np.sin(np.radians(ANGLES)), abs=MICRON)


class TestCatamaran:
    @pytest.fixture
    def levers(self):
        return gz_curve(catamaran(), mass_kg=12 * 2 * 0.4 * SEA, vcg_m=1.2).levers_m

    def test_it_is_wall_sided_while_both_hulls_float(self, levers):
        bm = 2 * (1 / 12 + 3**2) / (2 * 0.4)
        assert levers[:7] == approx([wall_sided(bm, 0.2 - 1.2, a) for a in range(7)], abs=MICRON)

    def test_it_is_one_box_while_a_hull_flies(self, levers):
        expected = [
            box_lever(1, 1.5, 0.8, 1.2, angle) + 3 * cos(radians(angle)) for angle in range(10, 171)
        ]
        assert levers[10:171] == approx(expected, abs=MICRON)

    def test_it_matches_its_section_all_the_way_over(self, levers):
        sections = [rectangle(1, 1.5, -3), rectangle(1, 1.5, 3)]
        expected = [section_lever(sections, 0.8, 0, 1.2, angle) for angle in ANGLES]
        assert levers == approx(expected, abs=MICRON)

    def test_one_hull_may_be_all_but_under_water(self):
        curve = gz_curve(catamaran(), mass_kg=0.999 * 18 * SEA, vcg_m=0.5, angles_deg=[90])
        assert curve.levers_m[0] == approx(0.25, abs=MICRON)


@pytest.mark.parametrize("index", range(4))
def test_the_shared_hulls(index):
    case = json.loads(real_file("../cases/hulls.json").read_text())[index]
    angles, levers = zip(*case["gz"], strict=True)
    load = {key: case[key] for key in ("mass_kg", "lcg_m", "vcg_m")}
    curve = gz_curve(load_hull(real_file(f"../{case['hull']}")), angles_deg=angles, **load)
    assert curve.levers_m == approx(levers, abs=case["tolerance_m"])


def test_a_box_trims_until_buoyancy_is_under_the_weight():
    # Wall-sided fore and aft: the shift is tan θ (GM + BM tan² θ / 2).
    bm, slope = 10**2 / 12, tan(radians(5))
    shift = slope * (bm + 0.5 - 0.7 + bm * slope**2 / 2)
    curve = gz_curve(box(), mass_kg=40 * SEA, vcg_m=0.7, lcg_m=5 + shift, angles_deg=[0])
    assert curve.trims_deg[0] == approx(5, abs=1e-6)


def test_a_boat_that_is_unstable_in_trim_falls_off_to_a_steady_one():
    bm, gm = 4**2 / (12 * 2), -0.05
    curve = gz_curve(box(4, 8, 4), mass_kg=64 * SEA, vcg_m=1 + bm - gm, angles_deg=[0])
    assert abs(curve.trims_deg[0]) == approx(degrees(atan((-2 * gm / bm) ** 0.5)), abs=1e-5)


def test_weight_on_the_rising_side_adds_to_the_lever():
    curve = gz_curve(box(), mass_kg=30 * SEA, vcg_m=0.8, tcg_m=0.2, angles_deg=[0, 40, -40])
    plain = box_lever(4, 2, 0.75, 0.8, 40)
    extra = 0.2 * cos(radians(40))
    assert curve.levers_m == approx([0.2, extra + plain, extra - plain], abs=MICRON)


def test_levers_come_in_the_order_asked():
    angles = np.array([90, 10, 10, 135.5, 0, 330])
    levers = gz_curve(box(), mass_kg=20 * SEA, vcg_m=0.8, angles_deg=angles).levers_m
    expected = [box_lever(4, 2, 0.5, 0.8, angle) for angle in angles[:-1]]
    assert levers == approx([*expected, -box_lever(4, 2, 0.5, 0.8, 30)], abs=MICRON)


def test_fresh_water_sinks_the_boat_deeper():
    curve = gz_curve(box(), mass_kg=20_000, vcg_m=0.8, angles_deg=[5], water_density_kg_m3=1000)
    assert curve.levers_m[0] == approx(box_lever(4, 2, 0.5, 0.8, 5), abs=MICRON)


def test_the_sure_search_agrees_with_newtons_method(monkeypatch):
    load = {"mass_kg": 5000, "vcg_m": 0.9, "lcg_m": 3, "angles_deg": range(-180, 181, 45)}
    quick = gz_curve(tapered(), **load)
    monkeypatch.setattr(equilibrium, "MOST_STEPS", 0)
    sure = gz_curve(tapered(), **load)
    assert np.ptp(quick.trims_deg) > 1
    assert sure.levers_m == approx(quick.levers_m, abs=MICRON)
    assert sure.trims_deg == approx(quick.trims_deg, abs=1e-5)


def test_a_lone_body_under_water_is_found_across_a_gap():
    hull = together(box(10, 4, 1), box(10, 4, 1, z=30))
    curve = gz_curve(hull, mass_kg=20 * SEA, vcg_m=0.3, angles_deg=[3])
    assert curve.levers_m[0] == approx(box_lever(4, 1, 0.5, 0.3, 3), abs=MICRON)
    assert curve.levels_m[0] == approx(0.5 * cos(radians(3)))


def test_an_angle_with_no_equilibrium_is_an_error():
    with pytest.raises(CalculationError, match="At 0° of heel the boat finds no steady trim"):
        gz_curve(box(), mass_kg=70 * SEA, vcg_m=1.9, lcg_m=8, angles_deg=[0])


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"mass_kg": 82_000}, "too heavy to float, and would sink: the hull supports 82,000 kg"),
        ({"mass_kg": 4.2}, "too light"),
        ({"mass_kg": 0}, "mass must be a number above zero"),
        ({"mass_kg": float("nan")}, "mass must be a number above zero"),
        ({"vcg_m": float("inf")}, "VCG must be a real number"),
        ({"lcg_m": 4769}, "outside the hull, which runs from x = 0.00 m to 10.00 m"),
        ({"angles_deg": []}, "at least one angle"),
        ({"angles_deg": [0, float("nan")]}, "at least one angle"),
        ({"water_density_kg_m3": 1.025}, "density must be in kg/m³"),
    ],
)
def test_an_impossible_load_is_refused_by_name(load, cause):
    with pytest.raises(CalculationError, match=cause):
        gz_curve(box(), **{"mass_kg": 20_000, "vcg_m": 1, **load})

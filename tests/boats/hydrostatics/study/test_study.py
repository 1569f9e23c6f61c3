import json
from math import atan, cos, degrees, radians, sin

import numpy as np
import pytest
from pytest import approx

from boats.hydrostatics import CalculationError
from boats.hydrostatics.study import StudyError, parse_study, run_study
from tests.boats.hydrostatics.solids import (
    SEA,
    box,
    box_lever,
    catamaran,
    moved,
    rectangle,
    section_lever,
    together,
)
from tests.boats.hydrostatics.studies import (
    HALF_DEEP,
    KEEL,
    LIGHT_CRAFT,
    WING_TANK,
    first,
    half_deep,
    main_curve,
    opening,
    studied,
)

ANGLES = range(-180, 181, 5)
COCKPIT = {"name": "Well", "from_x_m": -1, "to_x_m": 11, "breadth_m": 2, "sole_z_m": 1.2}


def levers(curve):
    return [lever for _, lever in curve["gz"]]


def lever(draft, tcg, vcg, angle):
    centred = np.sign(angle) * box_lever(4, 2, draft, vcg, abs(angle))
    return centred + tcg * cos(radians(angle))


class TestBallast:
    # A quarter of the mass, 2 m below its pivot, swung through 30°.
    TCG, VCG = 0.25, 0.7 + 0.5 * (1 - cos(radians(30)))

    @pytest.fixture
    def canted(self):
        rated = {"sail_area_m2": 300, "centre_height_m": 12}
        rig = {"sail_area_m2": 400, "centre_z_m": 11}
        return half_deep(canting_keel=KEEL, rig=rig, rated_rig=rated)

    def test_a_keel_moves_the_centre_of_gravity_out_and_up(self, canted):
        expected = [lever(1, self.TCG, self.VCG, angle) for angle in ANGLES]
        assert levers(main_curve(canted)) == approx(expected, abs=1e-6)

    def test_the_boat_lists_towards_its_keel(self, canted):
        list_deg = main_curve(canted)["list_deg"]
        assert list_deg < -10
        assert lever(1, self.TCG, self.VCG, list_deg) == approx(0, abs=0.002)

    def test_knockdown_figures(self, canted):
        gz90, curve = 1 - self.VCG, main_curve(canted)
        fkr = 0.5 + 0.333 * gz90 * 41_000 / (2 * 400 * 10)
        assert (curve["windward"]["fkr"], curve["leeward"]["fkr"]) == approx((fkr, fkr))
        blri = first(canted)["blri"]
        assert (blri["ra90_m"], blri["displacement_kg"]) == approx((gz90, 41_000))
        assert blri["index"] == approx(gz90 * 41_000 / (2 * 300 * 12) * 0.333 + 0.5)

    def test_areas_to_90_degrees_count_only_righting(self, canted):
        angles = np.linspace(0, 90, 901)
        for name, side in (("windward", 1), ("leeward", -1)):
            righting = [max(0, side * lever(1, self.TCG, self.VCG, side * a)) for a in angles]
            found, area = main_curve(canted)[name], np.trapezoid(righting, angles)
            assert found["area_to_90_m_deg"] == approx(area, rel=0.005)
            assert found["moment_area_to_90_kg_m_deg"] == approx(area * 41_000, rel=0.005)

    def test_the_keels_buoyancy_swings_with_it(self):
        hull = together(box(), box(10, 0.1, 2, z=-2.1))
        body = {"from_x_m": -1, "to_x_m": 11, "below_z_m": -0.05}
        result = half_deep(hull, canting_keel=KEEL | {"body": body})
        c, s = cos(radians(30)), sin(radians(30))
        fin = [(y * c - z * s, y * s + z * c) for y, z in rectangle(0.1, 2, z=-2.1)]
        expected = [section_lever([rectangle(4, 2), fin], 4, self.TCG, self.VCG, a) for a in ANGLES]
        curve = main_curve(result)
        assert levers(curve) == approx(expected, abs=1e-6)
        assert curve["leeward"]["gz90_m"] == approx(-expected[18], abs=1e-6)
        assert first(result)["blri"]["ra90_m"] != approx(curve["windward"]["gz90_m"], abs=0.01)
        lines = result["outlines"][curve["outline"]]["sections"][3]["lines"]
        assert min(z for line in lines for _, z in line) == approx(fin[0][1], abs=1e-4)

    def test_water_adds_mass_to_windward(self):
        result = half_deep(ballast_tanks=[WING_TANK])
        expected = [lever(1.05, 3 / 42, (28 + 3) / 42, angle) for angle in ANGLES]
        assert levers(main_curve(result)) == approx(expected, abs=1e-6)
        assert first(result)["curves"]["water_both"]["mass_kg"] == approx(44 * SEA)

    def test_every_extreme_is_tried(self):
        tanks = [WING_TANK, WING_TANK | {"offset_m": 0}]
        condition = first(half_deep(canting_keel=KEEL, ballast_tanks=tanks))
        centres = {
            (round(each["mass_kg"] / SEA), round(each["tcg_m"] * each["mass_kg"] / SEA))
            for each in condition["curves"].values()
        }
        keel_centred = [(40, 0), (42, 3), (44, 0)]
        keel_canted = [(40, 10), (42, 13), (42, 7), (44, 10)]
        assert centres == {(m + more, y) for m, y in keel_centred + keel_canted for more in (0, 2)}
        assert condition["main_curve"] == "keel+water_windward"

    def test_each_of_several_tanks_is_also_tried_alone(self):
        tanks = [WING_TANK | {"x_m": 1}, WING_TANK | {"x_m": 9}]
        condition = first(half_deep(ballast_tanks=tanks, openings=[opening(1, 2, x_m=0)]))
        aft = condition["curves"]["water_both+tank_1"]
        assert (len(condition["curves"]), aft["lcg_m"]) == (7, approx((200 + 4) / 44))
        assert condition["worst"]["downflooding_deg"] == aft["downflooding_deg"]

    def test_a_lopsided_boat_is_tried_on_both_tacks(self):
        conditions = {"minimum_operating": HALF_DEEP | {"tcg_m": -0.05}}
        condition = first(studied(conditions=conditions, canting_keel=KEEL))
        other = condition["curves"]["keel+other_tack"]
        assert other["tcg_m"] == approx(-0.3)
        assert (
            condition["worst"]["avs_deg"]
            == other["avs_deg"]
            < condition["curves"]["keel"]["avs_deg"]
        )


class TestFlooding:
    def angles(self, *openings):
        return main_curve(half_deep(openings=openings))["downflooding_deg"]

    def test_an_opening_floods_on_its_own_side(self):
        result = half_deep(openings=[opening(1.5, 2)])
        (found,) = main_curve(result)["openings"]
        assert found["negative_deg"] == approx(degrees(atan(1 / 1.5)), abs=1e-5)
        assert found["positive_deg"] == approx(180 - degrees(atan(1 / 1.5)), abs=1e-5)
        assert first(result)["downflooding_height_m"] == approx(1)

    def test_the_deck_edge(self):
        curve = main_curve(half_deep())
        assert curve["windward"]["deck_edge_deg"] == approx(degrees(atan(0.5)), abs=1e-3)

    def test_openings_add_up_to_the_area_that_counts(self):
        # 1.2 × 10 × 4 × 1 = 48 cm².
        found = self.angles(
            opening(2, 1.5, area_cm2=900, keep_shut=True),
            opening(1, 1.5, area_cm2=30),
            opening(-1, 1.6, area_cm2=30),
            opening(1, 1.7, area_cm2=17.9),
            opening(1, 2, area_cm2=1),
            opening(0.5, 2, kind="main_hatch"),
        )
        expected = {
            "any": degrees(atan(0.25)),
            "area": 45,
            "hatch": degrees(atan(2)),
            "cockpit": None,
        }
        assert found == approx(expected, abs=1e-4)

    def test_a_twin_opening_counts_on_the_other_side(self):
        pair = opening(1, 1.5, area_cm2=30, both_sides=True)
        assert self.angles(pair, opening(-1, 2, area_cm2=30))["area"] == approx(45, abs=1e-4)

    def test_openings_that_never_add_up_give_180(self):
        assert self.angles(opening(1, 2, area_cm2=5))["area"] == 180

    def test_no_openings_means_unknown(self):
        assert set(self.angles().values()) == {None}

    def test_an_opening_under_water_floods_at_once(self):
        result = half_deep(openings=[opening(2, 0.9)])
        assert main_curve(result)["downflooding_deg"]["any"] == 0
        assert any("“Vent” is under water" in warning for warning in result["warnings"])

    def test_a_cockpit_gives_no_buoyancy(self):
        curve = main_curve(half_deep(cockpits=[COCKPIT | {"quick_draining": True}]))
        sections = [rectangle(4, 2), rectangle(2, 0.8, z=1.2)[::-1]]
        assert levers(curve) == approx(
            [section_lever(sections, 4, 0, 0.7, a) for a in ANGLES], abs=1e-6
        )
        assert curve["downflooding_deg"]["cockpit"] is None

    def test_overlapping_cockpits_are_taken_out_once(self):
        cockpits = [
            COCKPIT | {"quick_draining": True, "from_x_m": a, "to_x_m": b}
            for a, b in ((1, 4), (6, 3))
        ]
        assert half_deep(cockpits=cockpits)["hull"]["volume_m3"] == approx(80 - 5 * 2 * 0.8)

    def test_a_slow_cockpit_fills_over_its_coaming(self):
        small = {"from_x_m": 4.99, "to_x_m": 5.01, "sole_z_m": 1.99, "quick_draining": False}
        curve = main_curve(half_deep(cockpits=[COCKPIT | small]))
        assert curve["downflooding_deg"]["cockpit"] == approx(45, abs=0.001)


def test_kn_is_the_lever_from_the_lowest_point():
    kn = half_deep(kn_masses_kg=[60 * SEA, 12 * SEA])["kn"]
    for curve, draft in zip(kn["curves"], (0.3, 1.5), strict=True):
        expected = [box_lever(4, 2, draft, 0, angle) for angle, _ in curve["kn"]]
        assert [value for _, value in curve["kn"]] == approx(expected, abs=1e-6)


def test_a_drawing_has_the_section_and_its_waterline():
    result = half_deep()
    (line,) = result["outlines"]["centred"]["sections"][3]["lines"]
    assert {tuple(corner) for corner in line} >= set(rectangle(4, 2)) and len(line) <= 5
    for position in main_curve(result)["positions"]:
        heel, (_, y, z) = radians(position["heel_deg"]), position["buoyancy_m"]
        assert position["water_m"] == approx(cos(heel), abs=1e-4)
        assert position["gz_m"] == approx(-y * cos(heel) + (z - 0.7) * sin(heel), abs=2e-4)


def test_a_hull_drawn_off_the_origin_has_its_masses_on_its_own_centreline():
    here = studied(**LIGHT_CRAFT, canting_keel=KEEL)
    there = studied(moved(box(), (0, 7, 0)), **LIGHT_CRAFT, canting_keel=KEEL)
    assert levers(main_curve(there)) == approx(levers(main_curve(here)), abs=1e-6)


def test_the_longitudinal_curve_needs_the_bow():
    assert first(half_deep())["longitudinal"] is None
    assert first(half_deep(bow="-x"))["longitudinal"]["stem_head_m"][0] == 0
    given = first(half_deep(box(bow="+x"), stem_head={"x_m": 10, "z_m": 1.5}))["longitudinal"]
    assert given["limiting_trim_deg"] == approx(degrees(atan(0.1)), abs=1e-4)


def test_a_trimarans_limit_is_its_main_stem():
    hull = together(catamaran("+x"), moved(box(10, 2, 2), (1, 0, 0)))
    result = studied(hull, conditions={"sailing": {"mass_kg": 15_000, "vcg_m": 1}})
    assert result["conditions"]["sailing"]["longitudinal"]["stem_head_m"][::2] == [11, 2]


def test_the_result_is_plain_json_and_its_inputs_run_again():
    result = studied(box(bow="+x"), **LIGHT_CRAFT, canting_keel=KEEL, openings=[opening(1, 2)])
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    assert run_study(box(bow="+x"), parse_study(result["inputs"])) == result


def test_progress_counts_up_to_its_total():
    calls = []
    run_study(box(), parse_study(LIGHT_CRAFT | {"step_deg": 5}), lambda *pair: calls.append(pair))
    assert calls == [(0, 1), *((done, 11) for done in range(12))]


def test_progress_can_cancel():
    def cancel(done, total):
        if done == 4:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        run_study(box(), parse_study(LIGHT_CRAFT), cancel)


@pytest.mark.parametrize(
    ("inputs", "key", "cause"),
    [
        ({"openings": [opening(1, 2), opening(1500, 2)]}, "openings.2.y_m", "at most 500 m"),
        ({"openings": [opening(150, 2)]}, "openings.1.y_m", "far outside the hull"),
        ({"hull_length_m": 33}, "hull_length_m", "file gives 10.00 m"),
        ({"ballast_tanks": [WING_TANK | {"offset_m": 3}]}, "ballast_tanks.1.offset_m", "outside"),
        ({"canting_keel": KEEL | {"mass_kg": 50_000}}, "canting_keel.mass_kg", "outweigh"),
        (
            {"canting_keel": KEEL | {"body": {"from_x_m": 4, "to_x_m": 6, "below_z_m": 0}}},
            "canting_keel.body",
            "no keel",
        ),
        (
            {"canting_keel": KEEL | {"body": {"from_x_m": 4, "to_x_m": 6, "below_z_m": 1}}},
            "canting_keel.body",
            "too much for a keel",
        ),
        (
            {"cockpits": [COCKPIT | {"sole_z_m": 2.1, "quick_draining": False}]},
            "cockpits.1",
            "sole",
        ),
        ({"rig": {"sail_area_m2": 50, "centre_z_m": 1.5}}, "rig.centre_z_m", "below the deck"),
        ({"canoe_bottom_z_m": 1.2}, "canoe_bottom_z_m", "above the water"),
        ({"kn_masses_kg": [90_000]}, "kn_masses_kg", "too heavy"),
    ],
)
def test_what_does_not_fit_the_hull_is_refused_at_its_key(inputs, key, cause):
    with pytest.raises(StudyError, match=cause) as raised:
        half_deep(**inputs)
    assert [problem.key for problem in raised.value.problems] == [key]


def test_a_condition_that_sinks_is_named():
    cargo = {"name": "Cargo", "kind": "payload", "mass_kg": 70_000, "x_m": 5, "z_m": 1}
    with pytest.raises(CalculationError, match=r"^Loaded arrival condition: .* too heavy"):
        studied(**LIGHT_CRAFT, loads=[cargo])

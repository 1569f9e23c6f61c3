from math import atan, degrees, radians, tan

import numpy as np
import pytest
from pytest import approx

from boats.hydrostatics import CalculationError
from boats.hydrostatics.study import StudyError, facts_of
from tests.boats.hydrostatics.solids import SEA, box, catamaran, moved, together
from tests.boats.hydrostatics.studies import CREW, LIGHT_CRAFT, WING_TANK, first, studied

MASSES = [
    {"name": "Hull", "mass_kg": 12_000, "x_m": 5.2, "z_m": 1},
    {"name": "Ballast", "mass_kg": 8000, "x_m": 4.7, "z_m": 0.1},
]


def of_each(result, key):
    return [each.get(key, each["upright"].get(key)) for each in result["conditions"].values()]


def tank(liquid, breadth_m=1, **more):
    place = {"x_m": 5, "z_m": 0.3, "length_m": 2, "breadth_m": breadth_m}
    return {"name": "Tank", "liquid": liquid, "capacity_l": 1000, **place, **more}


@pytest.mark.parametrize(("length", "crew_kg"), [(8, 75), (8.01, 150), (16, 150), (16.01, 225)])
def test_the_least_crew_goes_by_hull_length(length, crew_kg):
    result = studied(box(11), hull_length_m=length, **LIGHT_CRAFT)
    assert of_each(result, "mass_kg") == [20_000 + crew_kg, 20_450, 20_450]


def test_the_other_crew_are_at_the_sheer_amidships():
    result = studied(**LIGHT_CRAFT | {"crew": {"limit": 6, "x_m": 1, "z_m": 2.5}})
    arrival = result["conditions"]["loaded_arrival"]["upright"]
    assert arrival["vcg_m"] == approx((20_000 * 0.6 + 150 * 2.5 + 300 * 2) / 20_450)
    assert arrival["lcg_m"] == approx((20_000 * 5 + 150 * 1 + 300 * 5) / 20_450)


def test_a_crew_limit_of_one_still_carries_the_least_crew():
    result = studied(**LIGHT_CRAFT | {"crew": CREW | {"limit": 1}})
    assert of_each(result, "mass_kg") == [20_150] * 3


@pytest.mark.parametrize(
    ("inputs", "added"),
    [
        ({"loads": [MASSES[0] | {"mass_kg": 100, "kind": "equipment"}]}, [100, 100, 100]),
        ({"loads": [MASSES[0] | {"mass_kg": 100, "kind": "provisions"}]}, [0, 10, 100]),
        ({"loads": [MASSES[0] | {"mass_kg": 100, "kind": "payload"}]}, [0, 100, 100]),
        ({"tanks": [tank("fuel", density_kg_m3=840)]}, [0, 84, 798]),
        ({"tanks": [tank("oil", density_kg_m3=900)]}, [0, 90, 855]),
        ({"tanks": [tank("fresh_water")]}, [0, 100, 950]),
        ({"tanks": [tank("waste_water")]}, [0, 950, 950]),
        ({"tanks": [tank("live_well")]}, [0, 973.75, 973.75]),
        ({"ballast_tanks": [WING_TANK]}, [0, 0, 4100]),
    ],
)
def test_each_condition_carries_its_share(inputs, added):
    masses = of_each(studied(**LIGHT_CRAFT, **inputs), "mass_kg")
    assert np.subtract(masses, [20_150, 20_450, 20_450]) == approx(added)


def test_one_wide_tank_brings_in_the_free_surface_of_all():
    narrow = tank("fuel", 1, density_kg_m3=800, second_moment_m4=0.1)
    at_limit = studied(**LIGHT_CRAFT, tanks=[tank("fresh_water", 1.4), narrow])
    wide = studied(**LIGHT_CRAFT, tanks=[tank("fresh_water", 1.41), narrow])
    rise = (2 * 1.41**3 / 12 * 1000 + 0.1 * 800) / (20_450 + 180)
    assert of_each(at_limit, "free_surface_m") == [0, 0, 0]
    assert of_each(wide, "free_surface_m")[:2] == approx([0, rise])
    assert of_each(wide, "vcg_m")[1] - of_each(at_limit, "vcg_m")[1] == approx(rise)


def test_a_vcg_from_masses_is_raised_by_a_twentieth_of_the_depth():
    result = studied(masses=MASSES, crew=CREW)
    assert first(result)["upright"]["vcg_m"] == approx((12_000 + 800 + 375) / 20_150 + 0.1)
    assert of_each(result, "vcg_margin_m") == approx([0.1] * 3)
    assert result["preliminary"] == []
    assert of_each(studied(**LIGHT_CRAFT), "vcg_margin_m") == [0] * 3


def test_the_margin_leaves_out_the_keel():
    hull = together(box(), moved(box(2, 0.2, 1.5, z=-1.5), (4, 0, 0)))
    found = first(studied(hull, masses=MASSES, crew=CREW))
    stated = first(studied(hull, masses=MASSES, crew=CREW, canoe_bottom_z_m=-0.2))
    assert found["vcg_margin_m"] == approx(0.1, abs=0.002)
    assert stated["vcg_margin_m"] == approx(0.11)


def test_masses_are_no_evidence_for_a_boat_with_a_small_gm():
    result = studied(box(beam=3), masses=MASSES, crew=CREW)
    assert first(result)["upright"]["gm_m"] < 1.5
    with pytest.raises(CalculationError, match=r"not evidence.*Below 1\.5 m"):
        facts_of(result)


class TestInclining:
    # At 0.5 m, KM = 0.25 + 16 / 6.
    KM = 0.25 + 16 / 6

    def inclining(self, gm=2.0, mass_kg=20 * SEA, **more):
        readings = [
            {
                "mass_kg": 500,
                "shift_m": shift,
                "heel_deg": degrees(atan(500 * shift / mass_kg / gm)),
            }
            for shift in (-3, -1.5, 0, 1.5, 3)
        ]
        return {"readings": readings, "mass_kg": mass_kg, **more}

    def reduced(self, inclining, hull=None):
        return studied(hull, inclining=inclining, crew=CREW)["inclining"]

    def test_gm_and_vcg(self):
        found = self.reduced(self.inclining())
        assert (found["gm_m"], found["scatter_deg"]) == approx((2, 0), abs=1e-9)
        assert found["light_craft"]["vcg_m"] == approx(self.KM - 2)

    def test_scatter_is_that_of_least_squares_with_an_intercept(self):
        # The errors are ±2 mm and have no trend; 10 mm is the gauge's zero.
        deflections = {-3: -0.138, -1: -0.042, 1: 0.058, 3: 0.162}
        readings = [
            {"mass_kg": 1025, "shift_m": s, "deflection_m": d} for s, d in deflections.items()
        ]
        found = self.reduced({"readings": readings, "mass_kg": 20 * SEA, "pendulum_length_m": 2})
        spread = (4 * 0.001**2 / 2) ** 0.5
        assert (found["gm_m"], found["intercept"]) == approx((2, 0.005))
        assert found["scatter_deg"] == approx(degrees(spread), rel=1e-5)
        assert found["gm_standard_error_m"] == approx(2 * spread / 20**0.5 / 0.025)
        assert found["points"][0] == approx([-3075, -0.069])

    def test_it_is_corrected_to_the_light_craft(self):
        found = self.reduced(
            self.inclining(
                free_surface_kg_m=1025,
                list_deg=1,
                take_off=[{"name": "Weights", "mass_kg": 500, "x_m": 5, "z_m": 2.2}],
                put_on=[{"name": "Sails", "mass_kg": 100, "x_m": 7, "z_m": 3}],
            )
        )
        assert found["light_craft"] == approx(
            {
                "mass_kg": 20_100,
                "lcg_m": (20_000 * 5 + 700) / 20_100,
                "tcg_m": 20_500 * 2 * tan(radians(1)) / 20_100,
                "vcg_m": (20_500 * (self.KM - 2.05) - 1100 + 300) / 20_100,
            }
        )

    def test_freeboards_give_the_mass_and_trim(self):
        marks = [{"x_m": 1, "freeboard_m": 1.54}, {"x_m": 9, "freeboard_m": 0.96, "from_z_m": 1.5}]
        inclining = self.inclining(mass_kg=20_000, freeboards=marks, water_density_kg_m3=1000)
        found = self.reduced(inclining | {"mass_kg": None})
        assert found["trim_deg"] == approx(degrees(atan(0.01)))
        assert found["as_inclined"]["mass_kg"] == approx(20_000)
        lcg = 5 + 0.01 * (0.25 + 100 / 6 - (self.KM - 2))
        assert found["as_inclined"]["lcg_m"] == approx(lcg, abs=1e-4)

    def test_a_weighed_mass_floats_in_the_water_of_the_test(self):
        found = self.reduced(self.inclining(mass_kg=20_000, water_density_kg_m3=1000))
        assert found["metacentre_z_m"] == approx(self.KM)

    def test_doubts_are_raised(self):
        marks = [{"x_m": x, "freeboard_m": 1.45} for x in (1, 9)]
        inclining = self.inclining(freeboards=marks)
        inclining["readings"][1]["heel_deg"] = 0
        warnings = " ".join(self.reduced(inclining)["warnings"])
        assert "The freeboards give 22,550 kg" in warnings
        assert "stray reading" in warnings

    def test_readings_of_the_wrong_sign_are_refused(self):
        with pytest.raises(StudyError, match="does not grow with the shift"):
            self.reduced(self.inclining(gm=-2))

    @pytest.mark.parametrize(("gm", "reasons"), [(4.99, 0), (5.01, 1)])
    def test_it_is_no_evidence_above_5_m(self, gm, reasons):
        result = studied(box(beam=5), inclining=self.inclining(gm), crew=CREW)
        assert len(result["preliminary"]) == reasons

    def test_a_catamaran_can_use_masses(self):
        masses = [{"name": "Boat", "mass_kg": 9000, "x_m": 6, "z_m": 1.3}]
        result = studied(catamaran(), masses=masses, crew=CREW)
        assert (result["preliminary"], first(result)["vcg_margin_m"]) == (
            [],
            approx(0.075, abs=5e-4),
        )

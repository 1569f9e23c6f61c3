import pytest

from rules.document.keys import FACTS
from tests.rules.boats import FIXED, ISO, LA, MO, REPORT, REPORT_STIX, assess, both, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    DAYBOAT,
    FORM_STABLE,
    SKIFF,
    SMALL_COCKPIT,
    checked,
    declared,
    figures,
    option,
    with_cells,
    without,
)

# It needs more than 1.2 m³.
BOAT = DAYBOAT | {"iso.loaded_mass_kg": 1020, "iso.buoyancy": [], "iso.flotation": []}
TANK = {"kind": "air_tank", "as_required": True, "test_pressure_kpa": 2.5, "pressure_drop_kpa": 1}
BASIC = TANK | {"test_pressure_kpa": 1.25, "pressure_drop_kpa": 0.75}
FOAM = {"kind": "low_density", "as_required": True, "absorption_percent": 8}
DENSITIES = {
    "lead": 11_400, "bronze": 8900, "brass": 8450, "steel": 7800, "cast_iron": 7300,
    "aluminium": 2700, "grp": 1500, "structural_foam": 80, "balsa": 150, "oak": 770, "teak": 640,
    "mahogany": 550, "equipment": 2000, "stores": 2000, "glass": 2500, "window_plastic": 1200,
    "diesel_engine": 5000, "petrol_engine": 4000, "outboard_engine": 3000, "drive_strut": 3000,
    "plywood": 600, "cedar": 370, "spruce": 430,
}  # fmt: skip


def volume(**lists):
    return figures(BOAT | {f"iso.{key}": rows for key, rows in lists.items()}, "C")[
        "iso.buoyant_volume_m3"
    ]


def status(*elements, **facts):
    boat = BOAT | {"iso.flotation": list(elements)} | {f"iso.{k}": v for k, v in facts.items()}
    return option(boat, "C", 6).status


def test_each_material_has_the_density_of_table_d_1():
    found = {name: 1 / volume(buoyancy=[{"material": name, "mass_kg": 1}]) for name in DENSITIES}
    assert found == pytest.approx(DENSITIES)
    assert volume(flotation=[FOAM | {"mass_kg": 20}]) == pytest.approx(0.5)
    others = FACTS["iso.buoyancy"].columns["material"].choices.keys() - DENSITIES.keys()
    assert others == {"sails_and_ropes", "other", "fixed_tank", "compartment"}


def test_sails_count_for_nothing_and_of_a_mass_and_a_volume_the_lesser_counts():
    assert volume(buoyancy=[{"material": "sails_and_ropes", "mass_kg": 120}]) == 0
    for given, used in ((0.1, 0.1), (0.3, 0.2)):
        assert volume(buoyancy=[{"material": "grp", "mass_kg": 300, "volume_m3": given}]) == used


def test_the_buoyant_volume_must_exceed_its_limit():
    assert (status(TANK | {"volume_m3": 1.2}), status(TANK | {"volume_m3": 1.201})) == (
        "fail",
        "pass",
    )


def test_a_part_that_is_unknown_can_prove_a_pass_but_not_a_fail():
    vague = [{"material": "grp"}]
    assert status(TANK | {"volume_m3": 1.3}, buoyancy=vague) == "pass"
    assert status(TANK | {"volume_m3": 1.1}, buoyancy=vague) == "incomplete"


@pytest.mark.parametrize(
    ("element", "spoiler"),
    [
        (TANK, {"pressure_drop_kpa": 1.01}),
        (TANK, {"test_pressure_kpa": 2.49}),
        (BASIC, {"pressure_drop_kpa": 0.76}),
        (BASIC | {"kind": "air_container"}, {"test_pressure_kpa": 1.24}),
        (FOAM, {"absorption_percent": 8.1}),
        (FOAM | {"absorption_percent": None, "imo_approved": True}, {"absorption_percent": 9}),
        ({"kind": "inflated_bag", "as_required": True}, {"as_required": False}),
    ],
)
def test_annex_e_on_both_sides_of_each_limit(element, spoiler):
    assert status(element | {"volume_m3": 2}, engine_power_kw=0) == "pass"
    assert status(element | {"volume_m3": 2} | spoiler, engine_power_kw=0) == "fail"


@pytest.mark.parametrize(
    ("change", "power", "expected"),
    [
        ({}, 3, "pass"),
        ({}, 3.1, "fail"),
        ({}, None, "incomplete"),
        ({"seamless": True}, 9, "pass"),
        (TANK, 9, "pass"),
    ],
)
def test_with_an_engine_a_lightly_tested_tank_loses_the_largest_chamber(change, power, expected):
    tanks = [BASIC | change | {"volume_m3": size} for size in (0.5, 0.9, 0.6)]
    assert status(*tanks, engine_power_kw=power) == expected


def test_five_chambers_lose_their_two_largest():
    tanks = [BASIC | {"volume_m3": size} for size in (0.1, 0.5, 0.2, 0.4, 0.3)]
    assert volume(flotation=tanks, engine_power_kw=5) == pytest.approx(0.6)


@pytest.mark.parametrize(("opened", "expected"), [(1, "pass"), (0, "fail"), (None, "incomplete")])
def test_those_chambers_must_be_open_in_a_physical_test(opened, expected):
    boat = with_cells(SKIFF, "iso.flotation", 1, test_pressure_kpa=1.25)
    boat |= {"iso.engine_power_kw": 4, "iso.chambers_opened": opened}
    assert option(boat, "C", 7).status == expected


def test_a_compartment_has_to_be_declared_sealed():
    boat = BOAT | {"iso.buoyancy": [{"material": "compartment", "volume_m3": 2}]}
    assert option(boat, "C", 6).missing == ["iso.declarations.6.9.2"]


@pytest.mark.parametrize(
    ("boat", "afloat", "mass", "expected"),
    [(BOAT, True, 1020, "pass"), (BOAT, True, 1019, "fail"), (DAYBOAT, False, 1020, "fail")],
)
def test_a_flooding_test_may_stand_in_and_a_sinking_overrules(boat, afloat, mass, expected):
    test = {"iso.flooding_test.stayed_afloat": afloat, "iso.flooding_test.mass_kg": mass}
    assert option(boat | test | declared("6.9.2"), "C", 6).status == expected


# 6500 / 850 = 7.647 m³
FLOATS = {"iso.buoyancy": [{"material": "other", "volume_m3": 7.65}], "iso.flotation": []}
CREDITED = FIXED | REPORT | FLOATS | both({"flooded_gz90_m": 0.01})


def test_flooded_buoyancy_raises_fdf_by_a_fifth_after_its_limits():
    found = figures(CREDITED, "A")
    assert found["iso.minimum_operating.fdf"] == 1.5
    assert found["iso.stix"] == pytest.approx(REPORT_STIX * 1.2**0.5, abs=0.002)


@pytest.mark.parametrize(
    "boat",
    [
        CREDITED | {f"{MO}.flooded_gz90_m": 0},
        CREDITED | {f"{MO}.flooded_gz90_m": None},
        CREDITED | {"iso.buoyancy": None},
        CREDITED | {"iso.flooding_test.stayed_afloat": False},
        with_cells(CREDITED, "iso.buoyancy", 1, volume_m3=7.64),
        CREDITED
        | {"iso.buoyancy": [], "iso.flotation": [TANK | {"volume_m3": 9, "as_required": False}]},
    ],
)
def test_the_credit_needs_both_the_lever_and_the_volume(boat):
    assert figures(boat, "A")["iso.minimum_operating.fdf"] == 1.25


def form_stable(boat):
    return option(boat, "B", "1-form-stable")


@pytest.mark.parametrize(("mass", "limit"), [(10_000, 80), (12_000, 75)])
def test_a_form_stable_boat_needs_a_smaller_vanishing_angle(mass, limit):
    boat = FORM_STABLE | both({"mass_kg": mass}) | {"iso.loaded_mass_kg": mass}
    boat |= {"iso.buoyancy": [{"material": "other", "volume_m3": 15}]}
    assert form_stable(boat | both({"avs_deg": limit + 0.01})).status == "pass"
    assert form_stable(boat | {f"{LA}.avs_deg": limit}).status == "fail"
    assert (option(boat, "B", 1).status, verdict(boat, ISO, "B")) == ("fail", "eligible")


def test_the_alternative_is_for_category_b_and_only_if_claimed():
    assert verdict(FORM_STABLE, ISO, "A") == "ineligible"
    plain = without(FORM_STABLE, "iso.buoyancy", "iso.flotation", "iso.declarations.6.5.2")
    assert [(r.id, r.status) for r in assess(plain, ISO, "B").routes] == [("option-1", "fail")]
    assert "6.5.2" in checked(plain, "B", 1, "Angle of vanishing").note


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"iso.loaded_mass_kg": 11_688}, "fail"),
        (declared("6.5.2", answer=False), "fail"),
        (declared("6.5.2", answer=None), "incomplete"),
        ({f"{MO}.transverse_moment_knm": None}, "incomplete"),
        ({"iso.recesses": [SMALL_COCKPIT | {"breadth_m": 4, "length_m": 5}]}, "fail"),
        ({"iso.recesses": None} | both({"avs_deg": 89.9}), "incomplete"),
        ({"iso.recesses": None} | both({"avs_deg": 90}), "pass"),
    ],
)
def test_a_form_stable_boat_must_float_publish_its_winds_and_have_small_recesses(change, expected):
    assert form_stable(FORM_STABLE | change).status == expected


def test_a_form_stable_boats_wind_allows_for_twice_the_pressure():
    # 2 × 0.75 × 10² × 80 × 8 = 96,000 N·m, and 10 m/s is 19.438 knots.
    assert figures(FORM_STABLE, "B")["iso.reefing_wind_kn"] == pytest.approx(19.438, abs=0.001)

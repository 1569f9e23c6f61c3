import pytest

import rules
from tests.rules.boats import ISO, MO, assess, document, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    CRUISER,
    DAYBOAT,
    LUGGER,
    checked,
    declared,
    figures,
    option,
    with_cells,
)

PARTS = {
    "empty_craft": 7000, "standard_equipment": 200, "outboard": 30, "ballast": 70, "stores": 150,
    "personal_effects": 160, "provisions": 100, "drinking_water": 400, "fuel": 200, "oil": 20,
    "portable_fluids": 40, "waste_water": 100, "other_fluids": 20, "variable_ballast": 300,
    "cargo": 11, "optional_equipment": 12, "liferaft": 13, "tender": 14, "margin": 15,
}  # fmt: skip
LISTED = CRUISER | {"iso.masses": [{"kind": kind, "mass_kg": kg} for kind, kg in PARTS.items()]}


def test_each_condition_is_built_from_its_parts():
    found = figures(LISTED, "A")
    # Crew 600, gear 150 + 160 + 65, food 100, 95% of 780 in tanks, and 300 of water ballast.
    load = 600 + 375 + 100 + 741 + 300
    expected = {
        "empty_craft.mass_kg": 7000,
        "light_craft.mass_kg": 7300,
        "minimum_operating.mass_kg": 7300 + 150 + 150,
        "maximum_load_kg": load,
        "maximum_load.mass_kg": 7300 + load,
        # Less 85% of 660 of fuel, oil and water, and 90% of the food.
        "loaded_arrival.mass_kg": 7300 + load - 561 - 90,
    }
    assert {name: found[f"iso.{name}"] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("boat", "missing"),
    [
        (CRUISER | declared("5.1", answer=None), "iso.declarations.5.1"),
        (with_cells(CRUISER, "iso.masses", 3, mass_kg=None), "iso.masses.3.mass_kg"),
        (with_cells(CRUISER, "iso.masses", 3, kind=None), "iso.masses.3.kind"),
        (CRUISER | {"iso.masses": CRUISER["iso.masses"][1:]}, "iso.masses"),
        (CRUISER | {"iso.masses": []}, "iso.masses"),
        (CRUISER | {"iso.crew_limit": None}, "iso.crew_limit"),
    ],
)
def test_a_list_with_a_gap_gives_no_mass(boat, missing):
    found = option(boat, "A", 1)
    assert (found.status, found.missing) == ("incomplete", [missing])


@pytest.mark.parametrize(("given", "used"), [(7000, 7000), (9000, 8490)])
def test_of_a_given_mass_and_a_sum_the_lighter_sets_the_vanishing_angle(given, used):
    boat = CRUISER | {f"{MO}.mass_kg": given}
    angle = checked(boat, "A", 1, "Angle of vanishing stability, minimum")
    assert angle.required == pytest.approx(130 - used / 500)
    assert any("add up to 8490 kg" in warning for warning in assess(boat, ISO, "A").warnings)


@pytest.mark.parametrize(("given", "used"), [(900, 995), (1100, 1100)])
def test_of_a_given_load_and_a_sum_the_heavier_has_to_float(given, used):
    boat = DAYBOAT | {"iso.loaded_mass_kg": given}
    assert checked(boat, "C", 6, "Buoyant volume").required == pytest.approx(used / 850)


@pytest.mark.parametrize(("percent", "warned"), [(4, False), (5, True)])
def test_the_builders_tolerance_warns_and_never_blocks(percent, warned):
    # 1.2 m³ floats 1020 kg, and the boat is 995 kg, of which 560 kg is the empty craft.
    boat = DAYBOAT | {"iso.buoyancy": [], "iso.mass_tolerance_percent": percent}
    result = assess(with_cells(boat, "iso.flotation", 1, volume_m3=0.7), ISO, "C")
    assert result.verdict == "eligible"
    assert any("5% heavier" in w and "Buoyant volume" in w for w in result.warnings) == warned
    assert len(result.warnings) == warned


def test_a_lighter_build_can_lose_a_category_too():
    warnings = assess(DAYBOAT | {"iso.mass_tolerance_percent": 20}, ISO, "C").warnings
    assert any("20% lighter" in warning and "Wind" in warning for warning in warnings)


@pytest.mark.parametrize(
    ("row", "guide"), [(2, "standard equipment looks light"), (4, "belongings look light")]
)
def test_a_load_below_the_standards_guides_draws_a_warning(row, guide):
    result = assess(with_cells(CAT, "iso.masses", row, mass_kg=100), ISO, "A")
    assert [guide in warning for warning in result.warnings] == [True]
    assert result.verdict == "eligible"


def test_a_crew_limit_that_has_no_room_fails():
    assert verdict(CRUISER | declared("5.1", answer=False), ISO, "A") == "ineligible"


@pytest.mark.parametrize(
    ("boat", "key", "cause"),
    [
        (CAT | {f"{MO}.transverse_moment_knm": 14_000}, f"{MO}.transverse_moment_knm", "N·m"),
        (
            with_cells(DAYBOAT, "iso.flotation", 2, volume_m3=300),
            "iso.flotation.2.volume_m3",
            "litres",
        ),
        (DAYBOAT | {"iso.openings": [{"from_bow_m": 18}]}, "iso.openings.1.from_bow_m", "beyond"),
        (
            DAYBOAT | {"iso.openings": [{"height_m": 1, "top_m": 0.2}]},
            "iso.openings.1.top_m",
            "below",
        ),
        (
            with_cells(DAYBOAT, "iso.flotation", 1, test_pressure_kpa=250),
            "iso.flotation.1.test_pressure_kpa",
            "at most 50",
        ),
    ],
)
def test_a_figure_in_the_wrong_unit_is_refused_at_its_cell(boat, key, cause):
    with pytest.raises(rules.DocumentError) as caught:
        rules.clean_document(document(boat))
    assert [(p.key, cause in p.message) for p in caught.value.problems] == [(key, True)]


@pytest.mark.parametrize(
    ("boat", "query"),
    [
        (LUGGER | {"iso.wind_stiffness.pull_kg": 608}, "newtons"),
        (
            LUGGER | {"iso.openings": [{"kind": "main_hatch", "area_mm2": 4200}]},
            "row 1: Clear area",
        ),
        (LUGGER | {"iso.capsize.afloat_level_min": 120}, "seconds"),
        (with_cells(LUGGER, "iso.masses", 1, mass_kg=0.69), "tonnes"),
        (with_cells(DAYBOAT, "iso.buoyancy", 1, mass_kg=3100), "more than the boat"),
        (CAT | {"iso.multihull.centres_beam_m": 6.6}, "hull beam"),
    ],
)
def test_a_likely_slip_of_the_unit_draws_a_warning(boat, query):
    assert any(query in warning for warning in assess(boat, ISO, "D").warnings)

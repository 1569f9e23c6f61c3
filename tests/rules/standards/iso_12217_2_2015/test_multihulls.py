import pytest

from tests.rules.boats import ISO, LA, MO, assess, verdict
from tests.rules.standards.iso_12217_2_2015.boats import (
    CAT,
    DAYBOAT,
    TRI,
    checked,
    declared,
    figures,
    option,
    weighed,
    with_cells,
    without,
)

# With 5000 kg, a lever of 1 m is 49.03 kN·m. The windage is slight, so that BPF is 1.
KNM_PER_M = 49.03
HULL = {"kind": "hull", "area_m2": 5, "height_m": 0.5, "frontal_area_m2": 2, "frontal_height_m": 1}
WING = {"kind": "wing_mast", "area_m2": 1, "height_m": 5.5}
STIFF = weighed(CAT, 5000, 6150) | {
    # Wide enough for the longest lever, and for the widest spacing of hulls, that a test gives it.
    "beam_m": 16,
    "iso.hull_beam_m": 16,
    "iso.multihull.centres_beam_m": 14,
    "iso.windage": [HULL, WING, {"kind": "rigging", "area_m2": 0, "height_m": 5}],
    "iso.standard_sail_area_m2": 20,
    "iso.standard_sail_centre_height_m": 4,
    "iso.multihull.sidehull_volume_m3": 9,
    "iso.buoyancy": [{"material": "other", "volume_m3": 8}],
    f"{MO}.transverse_moment_knm": 300,
    f"{MO}.longitudinal_moment_knm": 300,
    f"{MO}.longitudinal_area_knm_rad": 50,
}
BARE = without(STIFF, "iso.buoyancy", "iso.escapes")
LEVERS = [
    ("catamaran", "A", 1.85), ("catamaran", "B", 1.3), ("catamaran", "C", 0.7),
    ("trimaran", "A", 2.9), ("trimaran", "B", 2.2), ("trimaran", "C", 1.5),
]  # fmt: skip
AREAS = [("A", 20), ("B", 7), ("C", 2)]
MARGINS = {"catamaran": 1.35, "trimaran": 1.8}


def status(boat, category):
    return option(boat, category, 8).status


def susceptible(boat, category):
    """A boat without buoyancy or escapes passes only if it is not."""
    return {"pass": False, "incomplete": True}[status(boat, category)]


@pytest.mark.parametrize(("hull", "category", "lever"), LEVERS)
def test_the_righting_lever_must_exceed_table_8(hull, category, lever):
    for more, expected in ((0, "fail"), (0.001, "pass")):
        moment = {"hull": hull, f"{MO}.transverse_moment_knm": (lever + more) * KNM_PER_M}
        assert status(STIFF | moment, category) == expected


@pytest.mark.parametrize(("category", "area"), AREAS)
def test_the_righting_area_must_exceed_table_9(category, area):
    for more, expected in ((0, "fail"), (0.001, "pass")):
        assert (
            status(STIFF | {f"{MO}.longitudinal_area_knm_rad": area + more}, category) == expected
        )


@pytest.mark.parametrize("end", ["bow", "stern"])
@pytest.mark.parametrize(
    ("category", "mass", "limit"), [("A", 4000, 5000), ("A", 5000, 5500), ("B", 5000, 1500)]
)
def test_the_diagonal_moment_must_exceed_its_limit(end, category, mass, limit):
    for more, expected in ((0, "fail"), (1, "pass")):
        gm = {f"{MO}.mass_kg": mass, f"{MO}.gm_{end}_down_m": (limit + more) / (0.1711 * mass)}
        assert status(STIFF | gm, category) == expected


def test_the_lower_categories_ask_for_less():
    assert status(without(STIFF, f"{MO}.gm_"), "C") == "pass"
    assert (
        status(
            without(STIFF, f"{MO}.gm_", f"{LA}.gm_m", "iso.recesses")
            | {f"{MO}.longitudinal_area_knm_rad": 0},
            "D",
        )
        == "pass"
    )


def test_the_bare_poles_speed_counts_each_surface_as_annex_g_does():
    windage = [
        {
            "kind": "hull",
            "area_m2": 20,
            "height_m": 1,
            "frontal_area_m2": 10,
            "frontal_height_m": 1.2,
        },
        {"kind": "mast", "area_m2": 5, "height_m": 9.5, "frontal_area_m2": 2},
        {"kind": "boom_sail", "area_m2": 50, "height_m": 3.5},
        {"kind": "furled_sail", "luff_m": 12, "perpendicular_m": 4.5, "height_m": 7},
        WING,
    ]
    boat = STIFF | {"iso.windage": windage}
    # In heel: hull 30, mast 50, its rigging 8, boom 8 and roll 9, with 6 for the wing mast.
    rolling = figures(boat | {f"{MO}.transverse_moment_knm": 81}, "C")
    assert rolling["iso.bare_poles_speed_kn"] == pytest.approx(1.85 * (81_000 / 90) ** 0.5)
    assert rolling["iso.bare_poles_factor"] == pytest.approx((55.5 / 70) ** 0.4)
    # In pitch: 12, 19, 7.6, 7 and 8.4, with 5.5 for the wing mast.
    pitching = figures(boat | {f"{MO}.longitudinal_moment_knm": 19.48}, "C")
    assert pitching["iso.bare_poles_speed_kn"] == pytest.approx(1.85 * (19_480 / 48.7) ** 0.5)
    # Under sail nothing is stowed, and the standard plan adds 20 × 4.5.
    assert rolling["iso.reefing_wind_kn"] == pytest.approx(1.85 * (81_000 / (70.4 + 96)) ** 0.5)


def test_windage_raises_the_requirements():
    # 1.85 × √(2.684 × 1000 / 7.1) = 35.97 kn in pitch, so BPF = 0.7662.
    boat = STIFF | {f"{MO}.longitudinal_moment_knm": 2.684}
    assert checked(boat, "A", 8, "Greatest").required == pytest.approx(1.85 / 0.7662, rel=1e-3)
    assert checked(boat, "A", 8, "Bow-down").required == pytest.approx(20 / 0.7662, rel=1e-3)


def test_without_windage_a_boat_can_fail_but_not_pass():
    boat = STIFF | {"iso.windage": [HULL]}
    assert option(boat, "A", 8).missing == ["iso.windage"]
    assert status(boat | {f"{MO}.longitudinal_area_knm_rad": 20}, "A") == "fail"


BY_FORMULA = weighed(CAT, 5080, 6000) | {
    "iso.hull_length_m": 10,
    f"{MO}.waterline_length_m": 10,
    f"{MO}.waterline_beam_m": 2,
    f"{MO}.vcg_m": 2,
    f"{MO}.stem_immersion_deg": 15,
}


def test_a_catamarans_moments_come_from_its_dimensions():
    found = figures(BY_FORMULA, "B")
    # tan φ = 0.2, so LMT = 9.4 × 5080 × (2.5 − 0.4) / √1.04.
    names = {
        "transverse_moment_knm": 98.33185,
        "longitudinal_moment_knm": 80,
        "longitudinal_area_knm_rad": 12,
    }
    assert {name: found[f"iso.minimum_operating.{name}"] for name in names} == pytest.approx(names)


@pytest.mark.parametrize(
    ("change", "trim"), [({"stem_immersion_deg": 25}, 20), ({"stem_immersion_deg": None}, 19.06)]
)
def test_the_limiting_trim_is_at_most_20_degrees(change, trim):
    found = figures(BY_FORMULA | {f"{MO}.{k}": v for k, v in change.items()}, "B")
    assert found["iso.minimum_operating.limiting_trim_deg"] == pytest.approx(trim, abs=0.005)


@pytest.mark.parametrize(("draught", "known"), [(0.8, True), (5 / 6, False), (None, False)])
def test_formula_g_3_needs_hulls_that_are_far_apart_for_their_draught(draught, known):
    found = figures(BY_FORMULA | {f"{MO}.canoe_draught_m": draught}, "B")
    assert ("iso.minimum_operating.transverse_moment_knm" in found) == known


def test_a_trimaran_needs_its_moments_from_the_hull():
    names = {"transverse_moment_knm", "longitudinal_moment_knm", "longitudinal_area_knm_rad"}
    assert set(option(CAT | {"hull": "trimaran"}, "C", 8).missing) == {f"{MO}.{n}" for n in names}


@pytest.mark.parametrize(
    ("points", "given", "lever"),
    [
        ([[0, 0], [10, 2.4], [80, 0]], None, "2.4 m"),
        ([[0, 0], [10, 2.4], [80, 0]], 2 * KNM_PER_M, "2 m"),
        ([[0, 0], [5, 1], [10, 2.4]], None, "2.4 m or more"),
        ([[-60, 0], [-10, -1.9], [0, 0], [10, 2.4], [80, 0]], None, "1.9 m"),
    ],
)
def test_a_curve_gives_the_lever_of_its_worse_side(points, given, lever):
    boat = STIFF | {f"{MO}.gz": points, f"{MO}.transverse_moment_knm": given}
    assert checked(boat, "A", 8, "Greatest righting lever").actual_text == lever


def test_trials_give_70_percent_and_the_rig_may_give_less():
    trials = without(TRI, "iso.windage", "iso.sails") | {"iso.trial_wind_kn": 30}
    assert (status(trials, "D"), figures(trials, "D")["iso.reefing_wind_kn"]) == ("pass", 21)
    assert figures(trials | {"iso.rig_limit_kn": 18}, "D")["iso.reefing_wind_kn"] == 18
    assert figures(CAT | {"iso.trial_wind_kn": 50}, "D")["iso.reefing_wind_kn"] < 24


def test_a_sail_with_no_combination_gives_no_wind():
    boat = with_cells(CAT, "iso.sails", 2, combination=None)
    assert option(boat, "A", 8).missing == ["iso.sails.2.combination"]


@pytest.mark.parametrize(("hull", "category", "lever"), LEVERS)
def test_a_lever_below_its_margin_is_susceptible(hull, category, lever):
    for less, expected in ((0, False), (0.001, True)):
        moment = (lever * MARGINS[hull] - less) * KNM_PER_M
        boat = BARE | {"hull": hull, f"{MO}.transverse_moment_knm": moment}
        assert susceptible(boat, category) == expected


@pytest.mark.parametrize("hull", MARGINS)
@pytest.mark.parametrize(("category", "area"), AREAS)
def test_an_area_below_its_margin_is_susceptible(hull, category, area):
    for less, expected in ((0, False), (0.001, True)):
        boat = BARE | {"hull": hull, f"{MO}.longitudinal_area_knm_rad": area * MARGINS[hull] - less}
        assert susceptible(boat, category) == expected


@pytest.mark.parametrize(("category", "knots"), [("A", 25), ("B", 22), ("C", 19), ("D", 16)])
def test_a_boat_that_reefs_early_is_susceptible(category, knots):
    # In heel the hull and wing mast give 10 m³, and the sails are on a lever of 4.5 m.
    area = (300_000 / (knots / 1.85) ** 2 - 10) / 4.5
    for more, expected in ((0, False), (0.01, True)):
        assert susceptible(BARE | {"iso.standard_sail_area_m2": area + more}, category) == expected


@pytest.mark.parametrize(
    ("category", "beam", "volume", "expected"),
    [("A", 13.9, 7.8, False), ("A", 13.9, 7.79, True), ("A", 14, 1, False),
     ("B", 7.9, 7.79, True), ("B", 8, 1, False), ("C", 5, 1, False)],
)  # fmt: skip
def test_a_narrow_trimaran_with_small_sidehulls_is_susceptible(category, beam, volume, expected):
    # 1.3 × 6150 / 1025 = 7.8 m³
    sizes = {"iso.multihull.centres_beam_m": beam, "iso.multihull.sidehull_volume_m3": volume}
    sizes[f"{MO}.transverse_moment_knm"] = 0.55 * beam * KNM_PER_M
    assert susceptible(BARE | {"hull": "trimaran"} | sizes, category) == expected


@pytest.mark.parametrize(
    ("habitable", "expected"), [(True, "fail"), (None, "incomplete"), (False, "pass")]
)
def test_only_a_habitable_boat_has_to_float_when_inverted(habitable, expected):
    assert status(CAT | {"iso.habitable": habitable, "iso.buoyancy": []}, "A") == expected


@pytest.mark.parametrize(
    ("category", "kind", "column", "enough", "not_enough"),
    [
        *((c, "hatch", "inverted_height_m", 0.2, 0.199) for c in "AB"),
        *((c, "hatch", "inverted_height_m", -0.399, -0.4) for c in "CD"),
        *((c, "panel", "upright_height_m", 0.2, 0.199) for c in "AB"),
        *((c, "hatch", "upright_height_m", 0.1, 0.099) for c in "CD"),
        ("C", "access", "swim_m", 5, 5.01),
        ("A", "break_out", "break_out_s", 59.9, 60),
        ("B", "hatch", "kind", "panel", "access"),
    ],
)
def test_escapes_on_both_sides_of_each_limit(category, kind, column, enough, not_enough):
    overpowered = CAT | {"iso.standard_sail_area_m2": 250}
    for value, expected in ((enough, "pass"), (not_enough, "fail"), (None, "incomplete")):
        boat = with_cells(overpowered, "iso.escapes", 2, **{"kind": kind, column: value})
        assert status(boat, category) == expected


def test_a_susceptible_boat_with_no_escape_fails():
    assert status(CAT | {"iso.escapes": []}, "A") == "fail"


@pytest.mark.parametrize(
    "clause", ["7.5", "7.6", "7.7", "7.8", "7.10", "7.12.2", "7.12.4", "7.13.6", "G"]
)
def test_a_no_to_any_clause_that_applies_fails(clause):
    assert status(CAT | declared(clause, answer=False), "A") == "fail"


@pytest.mark.parametrize(("category", "expected"), [("B", "ineligible"), ("C", "eligible")])
def test_an_open_multihull_stops_at_category_c(category, expected):
    assert verdict(CAT | {"iso.fully_enclosed": False}, ISO, category) == expected


@pytest.mark.parametrize(("beam", "passes"), [(1.239, True), (1.24, False), (None, False)])
def test_a_slender_multihull_is_assessed_as_a_monohull(beam, passes):
    result = assess(DAYBOAT | {"hull": "trimaran", "iso.multihull.centres_beam_m": beam}, ISO, "C")
    assert (result.verdict == "eligible") == passes
    assert ("option-8" in [route.id for route in result.routes]) != passes


def test_the_kind_of_multihull_has_to_be_stated():
    assert option(STIFF | {"hull": "multihull"}, "C", 8).missing == ["hull"]


def test_a_multihulls_water_ballast_must_be_at_its_worst():
    assert option(CAT | {"ballast": "variable"}, "A", 8).missing == ["iso.declarations.6.1.4"]

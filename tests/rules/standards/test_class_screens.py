"""The IMOCA, Volvo and MCA screens."""

from math import cos, radians

import pytest

import rules
from compliance.demo.class_boats import OPEN_60, VOLVO_70
from rules.document.keys import flatten
from tests.rules.boats import CANTED_CURVE, FIXED, UPRIGHT_CURVE, assess, check, document
from tests.rules.class_fleet import CENTRED, DEPLOYED

IMOCA, VOLVO, MCA = "imoca-60-2004", "volvo-70-2004", "mca-sailing"
BOATS = {
    # Areas of 78 and 10 m·deg; a list of 10°; capsize points at −125° and 140°.
    IMOCA: flatten(OPEN_60) | {CENTRED: UPRIGHT_CURVE, DEPLOYED: CANTED_CURVE},
    VOLVO: flatten(VOLVO_70) | {DEPLOYED: CANTED_CURVE},
    MCA: FIXED
    | {"mca.gz": UPRIGHT_CURVE, "mca.downflooding_deg": 75, "mca.required_range_deg": 120},
}
DECLARED = {
    CENTRED: None,
    DEPLOYED: None,
    "imoca.avs_centred_deg": 130,
    "imoca.area_ratio": 6,
    "imoca.static_heel_port_deg": 9,
    "imoca.static_heel_starboard_deg": 9,
    "volvo.avs_canted_deg": 120,
}


def run(rulebook, changes):
    return assess(BOATS[rulebook] | changes, rulebook, "stability")


@pytest.mark.parametrize(
    ("rulebook", "key", "passes", "fails"),
    [
        (IMOCA, "imoca.avs_centred_deg", 127.5, 127.49),
        (IMOCA, "imoca.static_heel_port_deg", 10, 10.01),
        (IMOCA, "imoca.static_heel_starboard_deg", 10, 10.01),
        (IMOCA, "imoca.area_ratio", 5, 4.99),
        (IMOCA, "imoca.watertight_compartments", 6, 5),
        (IMOCA, "imoca.watertight_bulkheads", 5, 4),
        *((IMOCA, key, True, False) for key, value in BOATS[IMOCA].items() if value is True),
        (VOLVO, "volvo.keel_cant_deg", 40, 40.01),
        (VOLVO, "volvo.avs_canted_deg", 115, 114.99),
        (VOLVO, "volvo.empty_mass_kg", 12_500, 12_499),
        (VOLVO, "volvo.bulb_mass_kg", 4000, 3999),
    ],
)
def test_each_declared_limit_on_both_sides_and_unknown(rulebook, key, passes, fails):
    assert run(rulebook, DECLARED | {key: passes}).verdict == "eligible"
    assert run(rulebook, DECLARED | {key: fails}).verdict == "ineligible"
    assert run(rulebook, DECLARED | {key: None}).routes[0].missing == [key]


def test_the_imoca_figures_come_from_the_curves():
    result = run(IMOCA, {})
    names = ("avs_centred_deg", "area_ratio", "static_heel_port_deg", "static_heel_starboard_deg")
    assert [result.figures[f"imoca.{name}"] for name in names] == pytest.approx([130, 7.8, 10, 10])
    assert result.verdict == "eligible"


@pytest.mark.parametrize(("trough_m", "verdict"), [(-0.624, "eligible"), (-0.625, "ineligible")])
def test_the_area_ratio_of_a_curve_on_both_sides(trough_m, verdict):
    # 78 / 5 = ½ × 50 × 0.624
    curve = [[0, 0], [70, 1.2], [130, 0], [155, trough_m], [180, 0]]
    assert run(IMOCA, {CENTRED: curve}).verdict == verdict


def test_a_curve_with_no_negative_area_passes_and_one_cut_short_is_unknown():
    assert run(IMOCA, {CENTRED: [[0, 0], [80, 1.5], [180, 0]]}).verdict == "eligible"
    assert run(IMOCA, {CENTRED: UPRIGHT_CURVE[:-1]}).routes[0].missing == [CENTRED]


@pytest.mark.parametrize("mirror", [1, -1])
def test_a_curve_that_lists_too_far_overrules_a_declared_static_heel(mirror):
    curve = [[mirror * (-11 if a == -10 else a), mirror * gz] for a, gz in CANTED_CURVE]
    result = run(IMOCA, DECLARED | {DEPLOYED: curve})
    assert result.verdict == "ineligible"
    assert any("The greater decides" in warning for warning in result.warnings)


@pytest.mark.parametrize("rulebook", [IMOCA, VOLVO])
@pytest.mark.parametrize("curve", [UPRIGHT_CURVE, CANTED_CURVE[5:]], ids=["symmetric", "one side"])
def test_a_curve_that_does_not_show_both_sides_of_the_cant_proves_nothing(rulebook, curve):
    assert run(rulebook, {DEPLOYED: curve}).verdict == "incomplete"


def test_a_fixed_keel_needs_no_static_heel():
    assert run(IMOCA, {"ballast": "fixed", DEPLOYED: None}).verdict == "eligible"


@pytest.mark.parametrize(("leeward", "verdict"), [(-115, "eligible"), (-114, "ineligible")])
def test_the_worse_side_of_a_canted_curve_decides_even_against_a_declared_avs(leeward, verdict):
    curve = [[leeward if angle == -125 else angle, gz] for angle, gz in CANTED_CURVE]
    assert run(VOLVO, {DEPLOYED: curve}).verdict == verdict
    assert run(VOLVO, {DEPLOYED: curve, "volvo.avs_canted_deg": 140}).verdict == verdict


@pytest.mark.parametrize("rulebook", BOATS)
def test_each_screen_is_labelled_as_a_summary_and_covers_monohulls(rulebook):
    assert "summary" in rules.RULEBOOKS[rulebook].edition
    assert "own text" in run(rulebook, {}).routes[0].note
    assert run(rulebook, {"hull": "catamaran"}).verdict == "out_of_scope"


def _meeting_at(heel_deg, gust_deg):
    """A curve with a corner on the wind lever, for a GZ of 1 m at the gust's heel."""
    lever = 0.5 * (cos(radians(heel_deg)) / cos(radians(gust_deg))) ** 1.3
    return [[0, 0], [heel_deg, lever], [heel_deg + 5, 1.5], [gust_deg, 1], [130, 0]]


@pytest.mark.parametrize(("flooding", "gust"), [(40, 40), (60, 60), (85, 60)])
def test_the_gust_is_taken_to_downflooding_or_60_degrees(flooding, gust):
    result = run(MCA, {"mca.gz": _meeting_at(20, gust), "mca.downflooding_deg": flooding})
    assert result.figures["mca.steady_heel_deg"] == pytest.approx(20)


def test_the_steady_heel_between_two_points():
    # GZ rises in a straight line past 60°, so the two meet where θ = 30 × (2 cos θ)^1.3.
    heel = run(MCA, {}).figures["mca.steady_heel_deg"]
    assert heel == pytest.approx(30 * (2 * cos(radians(heel))) ** 1.3)


@pytest.mark.parametrize(("heel", "verdict"), [(15.01, "eligible"), (15, "ineligible")])
def test_the_steady_heel_must_exceed_15_degrees(heel, verdict):
    assert run(MCA, {"mca.gz": _meeting_at(heel, 60)}).verdict == verdict


def test_a_boat_with_no_lever_left_in_the_gust_has_no_steady_heel():
    result = run(MCA, {"mca.gz": [[0, 0], [25, 1], [50, 0], [90, -1]]})
    assert check(result, "mca", "Steady heel").status == "fail"


@pytest.mark.parametrize(
    ("vanishing", "required", "verdict"),
    [
        *((120, 120, "eligible"), (119.9, 120, "ineligible")),
        *((90, 70, "eligible"), (89.9, 70, "ineligible")),
        *((150, None, "incomplete"), (89.9, None, "ineligible")),
    ],
)
def test_the_range_is_the_one_entered_and_never_under_90(vanishing, required, verdict):
    curve = [[0, 0], [60, 1], [vanishing, 0], [170, -0.3]]
    assert run(MCA, {"mca.gz": curve, "mca.required_range_deg": required}).verdict == verdict


def test_the_mca_chart_has_the_gust_through_the_curve_at_twice_the_steady_wind():
    (chart,) = rules.exhibits_for(document(BOATS[MCA]), MCA, "stability").charts
    boat, gust, steady = (rules.GzCurve(each.points).lever_at(60) for each in chart.series[:3])
    assert (gust, steady) == pytest.approx((boat, boat / 2))


def test_the_volvo_chart_marks_the_capsize_points_and_the_list():
    (chart,) = rules.exhibits_for(document(BOATS[VOLVO]), VOLVO, "stability").charts
    assert [mark.at[0] for mark in chart.marks] == [-125, 140, -10]

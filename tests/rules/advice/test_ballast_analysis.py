"""The moveable-ballast analysis and the design estimates. Neither decides a verdict."""

from math import cos, log, pi

import pytest

import rules
from rules.advice.moveable_ballast import estimates
from rules.advice.moveable_ballast.analysis import analyse
from rules.advice.moveable_ballast.explaining import exhibits_of, sentences
from tests.rules.boats import CANTED_CURVE, CANTING, FIXED, MO, UPRIGHT_CURVE, document
from tests.rules.class_fleet import CENTRED, DEPLOYED

BOAT = CANTING | {
    DEPLOYED: CANTED_CURVE,
    CENTRED: UPRIGHT_CURVE,
    "moveable_ballast.deployed.mass_kg": 10_000,
    "moveable_ballast.centred.mass_kg": 9000,
}
# The paper's two boats: its angles and levers, joined by straight lines.
CANTING_KEEL = [[-180, -0.6], [-110, -1.5], [-23, 0], [0, 0.7], [50, 1.8], [113, 0], [180, -0.6]]
WATER_BALLAST = [
    [-180, -0.2], [-169, 0], [-150, 0.4], [-130, 0], [-60, -1.2], [-11, 0],
    [0, 0.4], [45, 1.5], [105, 0], [150, -1.78], [180, -0.2],
]  # fmt: skip


def run(changes):
    return analyse(document(BOAT | changes))


def test_each_position_has_its_capsize_point_and_area():
    positions = run({}).positions
    assert [(each.id, each.capsize_deg) for each in positions] == [
        *(("windward", 140), ("centred", 130), ("leeward", 125))
    ]
    # 57 + 39; 42 + 20; and, from the 10° list, 45.5 + 17.85.
    assert [each.area_to_90_m_deg for each in positions] == pytest.approx([96, 62, 63.35])
    moments = [each.moment_area_to_90_kg_m_deg for each in positions]
    assert moments == pytest.approx([960_000, 558_000, 633_500])


def test_the_papers_canting_keel_rights_itself():
    analysis = run({DEPLOYED: CANTING_KEEL})
    assert (analysis.list_deg, analysis.capsize_points_deg) == (23, (113,))
    assert (analysis.self_righting, analysis.self_righting_centred) == (True, False)
    assert any("caught aback, it comes back from any heel" in each for each in sentences(analysis))


def test_the_papers_water_ballasted_boat_rests_upside_down():
    analysis = run({DEPLOYED: WATER_BALLAST, "ballast": "variable"})
    (inversion,) = analysis.inversions
    assert (analysis.list_deg, analysis.self_righting) == (11, False)
    assert (inversion.rests_deg, inversion.easier_m, inversion.harder_m) == (-169, 0.4, 1.78)
    assert any("0.4 m the easier way" in each for each in sentences(analysis))


def test_a_curve_drawn_the_other_way_round_gives_the_same_analysis():
    mirrored = run({DEPLOYED: [[-angle, -lever] for angle, lever in CANTED_CURVE]})
    assert mirrored.positions == run({}).positions
    assert any("mirrored" in warning for warning in mirrored.warnings)


def test_an_iso_curve_serves_when_there_is_no_other():
    analysis = analyse(document(CANTING | {f"{MO}.gz": CANTED_CURVE, f"{MO}.mass_kg": 5000}))
    assert analysis.position("windward").moment_area_to_90_kg_m_deg == pytest.approx(480_000)
    assert analysis.position("centred") is None
    assert CENTRED in analysis.missing


def test_a_short_curve_leaves_figures_unknown():
    analysis = run({DEPLOYED: [[-60, -1], [-10, 0], [0, 0.3], [60, 1.6]], CENTRED: None})
    assert analysis.self_righting is None
    assert {(each.capsize_deg, each.area_to_90_m_deg) for each in analysis.positions} == {
        (None, None)
    }
    assert exhibits_of(analysis).tables == ()


def test_a_curve_in_the_wrong_place_is_not_used():
    analysis = run({DEPLOYED: UPRIGHT_CURVE, CENTRED: CANTED_CURVE})
    assert (analysis.positions, len(analysis.warnings)) == ((), 2)
    assert (sentences(analysis), exhibits_of(analysis).charts) == ([], ())


def test_a_fixed_keel_has_no_analysis():
    assert analyse(FIXED) is None


def test_the_areas_are_set_beside_a_conventional_yachts():
    analysis = run({"moveable_ballast.conventional_area_kg_m_deg": 1_267_000})
    assert "50% of a conventional yacht's" in sentences(analysis)[-1]
    assert exhibits_of(analysis).tables[0].rows[0][1] == "96 m·deg, or 960,000 kg·m·deg"


@pytest.mark.parametrize(("gz_m", "tonnes"), [(1.27, 5.5), (1.7, 4.1)])
def test_displacement_for_equal_moment_matches_the_papers_table(gz_m, tonnes):
    assert estimates.displacement_for_equal_moment_kg(10, 0.7, gz_m) == pytest.approx(tonnes, 0.005)


def test_induced_drag_from_effective_draught():
    # 10 000² / (π × 1000 × 5² × 2²)
    assert estimates.induced_drag_n(10_000, 5, 2, 1000) == pytest.approx(1000 / pi)


def test_the_gap_is_the_same_on_either_side_of_the_wake():
    assert estimates.gap_m(6, 32, 2) == estimates.gap_m(6, 2, 32) == pytest.approx(3)


def _by_vortex_energy(span_ratio, gap_ratio, count=300):
    """σ from the mutual energy of two trailing vortex sheets, with no use of their downwash."""
    turns = [(n + 0.5) * pi / count for n in range(count)]
    total = sum(
        cos(a) * cos(b) * log((cos(a) - span_ratio * cos(b)) ** 2 + (2 * gap_ratio) ** 2)
        for a in turns
        for b in turns
    )
    return -total / count**2


@pytest.mark.parametrize("ratios", [(1, 0.25), (0.6, 0.05), (0.8, 0.05), (1.25, 0.1), (0.8, 1)])
def test_the_interference_factor_agrees_with_another_method(ratios):
    assert estimates.interference_factor(*ratios) == pytest.approx(_by_vortex_energy(*ratios), 1e-4)


def test_the_interference_factor_runs_from_the_span_ratio_to_nothing():
    assert estimates.interference_factor(0.7, 0) == 0.7
    assert estimates.interference_factor(0.7, 1e-6) == pytest.approx(0.7, abs=1e-4)
    assert estimates.interference_factor(0.7, 1000) == pytest.approx(0, abs=1e-6)


def test_equal_spans_lose_29_percent_of_their_drag_at_a_gap_of_a_quarter():
    drags = [estimates.relative_drag(0.5, 1, gap) for gap in (0, 0.25)]
    assert drags == pytest.approx([1, 0.71], abs=0.005)


def test_two_foil_drag_with_no_gap():
    # σ = 0.5, and q = 2000 Pa: (1500² + 2 × 0.5 × 1500 × 1000 + 1000²) / (2000 π).
    assert estimates.two_foil_drag_n(4000, 0.25, 2, 1, 0, 2, 1000) == pytest.approx(2375 / pi)


@pytest.mark.parametrize(
    ("ratios", "share"),
    [((0.6, 0.05), 0.058), ((0.8, 0.05), 0.166), ((0.8, 0), 0), ((1, 0), 0.5), ((1, 0.2), 0.5)],
)
def test_the_best_share_gives_the_least_drag(ratios, share):
    best = estimates.best_share(*ratios)
    assert best == pytest.approx(share, abs=0.0005)
    least = estimates.relative_drag(best, *ratios)
    assert all(estimates.relative_drag(n / 20, *ratios) >= least - 1e-12 for n in range(21))


@pytest.mark.parametrize(
    ("estimate", "arguments", "cause"),
    [
        (estimates.induced_drag_n, (1000, 0, 2), "speed must be more than 0"),
        (estimates.induced_drag_n, (float("nan"), 3, 2), "heeling force"),
        (estimates.induced_drag_n, (1e200, 3, 2), "heeling force"),
        (estimates.displacement_for_equal_moment_kg, (5000, 1, -1), "new righting arm"),
        (estimates.relative_drag, (20, 0.8, 0.05), "at most 1"),
        (estimates.best_share, (0, 0.05), "span ratio"),
    ],
)
def test_an_estimate_names_its_bad_input(estimate, arguments, cause):
    with pytest.raises(rules.RulesError, match=cause):
        estimate(*arguments)

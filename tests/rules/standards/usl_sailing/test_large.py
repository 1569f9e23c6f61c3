"""USL C.12.8, on curves of straight lines whose areas are triangles."""

from itertools import pairwise

import pytest

import rules
from compliance.demo.class_boats import BRIGANTINE
from rules.document.keys import flatten
from rules.standards.usl_sailing import formulas
from tests.rules.boats import CANTED_CURVE, FIXED, assess, check, document

USL = "usl-sailing"
# GZ is 0.02 m a degree up to 1 m at 50°, and falls as steeply to 0 at 100°.
VESSEL = FIXED | {
    "usl.displacement_kg": 100_000,
    "usl.gz": [[0, 0], [50, 1], [100, 0], [140, -0.8], [180, 0]],
    "usl.deck_edge_deg": 30,
    "usl.downflooding_deg": 45,
    "usl.windage_area_m2": 400,
    "usl.windage_lever_m": 10,
    "usl.declarations.C.12.8.2": True,
    "usl.declarations.C.1.3.3.2": True,
}
# 0.6 / cos² 30°; 20.25 / (22.5 + 14.3); 50 / 45.
ARMS_M = {"a": 0.8, "b": 20.25 / 36.8, "c": 50 / 45}
TITLES = {"a": "at the deck edge", "b": "to downflooding", "c": "over the whole range"}
LISTED = VESSEL | {
    "usl.windage_area_m2": None,
    "usl.windage_lever_m": None,
    "usl.bare_poles_area_m2": 100,
    "usl.bare_poles_lever_m": 4,
    "usl.sails": [
        {"name": "Main", "area_m2": 150, "lever_m": 12},
        {"area_m2": 60, "lever_m": 10, "headsail": True},
        {"area_m2": 40, "lever_m": 15, "headsail": True},
    ],
}


def run(changes, category="large-open", base=VESSEL):
    return assess(base | changes, USL, category)


def pressure(result, name):
    return check(result, "large", f"Wind pressure balanced {TITLES[name]}")


@pytest.mark.parametrize("name", ARMS_M)
def test_each_arm_and_its_pressure(name):
    figures = run({}).figures
    assert figures[f"usl.hz_{name}_m"] == pytest.approx(ARMS_M[name])
    assert figures[f"usl.pressure_{name}_pa"] == pytest.approx(ARMS_M[name] * 980_700 / 4000)


@pytest.mark.parametrize(("name", "least_pa"), [("a", 105), ("b", 115), ("c", 130)])
def test_each_pressure_may_equal_its_limit_but_not_fall_below_it(name, least_pa):
    area = ARMS_M[name] * 98_070 / least_pa
    assert pressure(run({"usl.windage_area_m2": area}), name).status == "pass"
    assert pressure(run({"usl.windage_area_m2": area + 0.01}), name).status == "fail"


@pytest.mark.parametrize(("category", "least"), [("large-smooth", 70), ("large-open", 90)])
def test_the_range_needed_depends_on_the_waters(category, least):
    for vanishing, status in ((least, "pass"), (least - 0.01, "fail")):
        result = run({"usl.gz": [[0, 0], [40, 1], [vanishing, 0], [120, -1]]}, category)
        assert check(result, "large", "Range").status == status


def test_downflooding_counts_only_to_60_degrees():
    # 25 + 9 m·deg, over 30 + 14.3 × √3 / 2.
    assert run({"usl.downflooding_deg": 80}).figures["usl.hz_b_m"] == pytest.approx(34 / 42.38416)


def test_a_range_under_90_degrees_counts_its_negative_area():
    result = run({"usl.gz": [[0, 0], [40, 1], [80, 0], [120, -1]]})
    assert result.figures["usl.hz_c_m"] == pytest.approx((40 - 1.25) / 45)


def test_a_range_over_120_degrees_is_cut_off_there():
    result = run({"usl.gz": [[0, 0], [60, 1], [160, 0], [180, 0]]})
    assert result.figures["usl.hz_c_m"] == pytest.approx((30 + 60 * 0.7) / 45)


def test_a_peak_before_35_degrees_is_cut_off_between_the_points():
    # GZ(35°) is 0.8, which the rising line reaches at 16°.
    figures = run({"usl.gz": [[0, 0], [20, 1], [95, 0], [110, -0.2]]}).figures
    assert figures["usl.hz_a_m"] == pytest.approx(0.8 / 0.75)
    assert figures["usl.hz_c_m"] == pytest.approx((6.4 + 19 * 0.8 + 24) / 45)


def test_a_peak_at_35_degrees_is_left_whole():
    figures = run({"usl.gz": [[0, 0], [35, 1], [100, 0], [110, -0.2]]}).figures
    assert figures["usl.hz_c_m"] == pytest.approx(50 / 45)


def test_a_second_peak_beyond_the_plot_does_not_save_the_first():
    curve = [[0, 0], [20, 1], [35, 0.8], [120, 0.1], [150, 2], [180, 0]]
    assert run({"usl.gz": curve}).figures["usl.hz_a_m"] == pytest.approx(0.8 / 0.75)


def test_capping_adds_a_point_at_each_crossing():
    assert formulas.capped([(0, 0), (10, 2), (30, 0)], 1) == (
        (0, 0), (5, 1), (10, 1), (20, 1), (30, 0),
    )  # fmt: skip


@pytest.mark.parametrize(
    ("curve", "verdict"),
    [
        ([[0, 0], [50, 1], [90, 0.2]], "eligible"),
        ([[0, 0], [50, 1], [80, 0.4]], "incomplete"),
        ([[0, 0], [50, 1], [75, 0], [80, -0.2]], "incomplete"),
        ([[0, 0], [20, 1], [32, 1.1]], "incomplete"),
    ],
)
def test_a_curve_must_reach_90_degrees_to_pass(curve, verdict):
    assert run({"usl.gz": curve}, "large-smooth").verdict == verdict


def test_a_curve_that_stops_while_positive_cannot_fail_on_its_area():
    result = run({"usl.gz": [[0, 0], [50, 1], [90, 0.2]], "usl.windage_area_m2": 900})
    assert pressure(result, "c").missing == ("usl.gz",)


@pytest.mark.parametrize("curve", [CANTED_CURVE, [[0, 0], [40, -0.1], [75, 0], [100, 3], [150, 0]]])
def test_a_list_or_a_loll_leaves_no_range(curve):
    result = run({"usl.gz": curve}, "large-smooth")
    assert (result.verdict, result.figures["usl.range_deg"]) == ("ineligible", 0)


@pytest.mark.parametrize(
    ("ballast", "worst", "verdict"),
    [
        ("moveable", True, "incomplete"),
        ("variable", None, "incomplete"),
        ("variable", True, "eligible"),
        (None, None, "incomplete"),
    ],
)
def test_ballast_that_moves_needs_its_worst_curve(ballast, worst, verdict):
    assert run({"ballast": ballast, "usl.worst_ballast": worst}).verdict == verdict


@pytest.mark.parametrize("key", VESSEL)
def test_each_fact_is_needed_and_is_named_when_missing(key):
    result = run({key: None})
    assert (result.verdict, result.routes[0].missing) == ("incomplete", [key])


@pytest.mark.parametrize("clause", ["C.12.8.2", "C.1.3.3.2", "C.12"])
def test_a_denied_declaration_fails(clause):
    assert run({f"usl.declarations.{clause}": False}).verdict == "ineligible"


def windage(result):
    return result.figures["usl.windage_area_m2"], result.figures["usl.windage_lever_m"]


def test_a_list_of_sails_adds_up_with_the_hull():
    assert windage(run({}, base=LISTED)) == pytest.approx((350, 3400 / 350))


@pytest.mark.parametrize(("area", "expected"), [(99, (349, 2992 / 349)), (100, (350, 3400 / 350))])
def test_the_foretriangle_stands_in_only_for_headsails_that_exceed_it(area, expected):
    triangle = {"usl.foretriangle_area_m2": area, "usl.foretriangle_lever_m": 8}
    assert windage(run(triangle, base=LISTED)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"usl.bare_poles_area_m2": None}, ["usl.bare_poles_area_m2"]),
        ({"usl.sails": [{"area_m2": 10}]}, ["usl.sails.1.lever_m"]),
        ({"usl.sails": []}, ["usl.windage_area_m2", "usl.windage_lever_m"]),
        ({"usl.foretriangle_area_m2": 50}, ["usl.foretriangle_lever_m"]),
    ],
)
def test_a_gap_in_the_sail_plan_is_never_taken_as_no_windage(changes, missing):
    result = run(changes, base=LISTED)
    assert (result.verdict, result.routes[0].missing) == ("incomplete", missing)


def test_part_of_a_sail_plan_can_already_fail():
    sails = [{"area_m2": 900, "lever_m": 15}, {"name": "Jib"}]
    assert run({"usl.sails": sails}, base=LISTED).verdict == "ineligible"


@pytest.mark.parametrize(("declared", "decides"), [(300, 350), (400, 400)])
def test_the_greater_of_declared_and_listed_windage_decides(declared, decides):
    result = run({"usl.windage_area_m2": declared, "usl.windage_lever_m": 10}, base=LISTED)
    assert windage(result)[0] == decides
    assert any("The greater decides" in warning for warning in result.warnings)


def test_the_largest_windage_is_set_by_the_tightest_pressure():
    largest = run({}).figures["usl.largest_windage_area_m2"]
    assert largest == pytest.approx(ARMS_M["b"] * 98_070 / 115)


@pytest.mark.parametrize(("factor", "verdict"), [(0.9999, "eligible"), (1.0001, "ineligible")])
def test_the_largest_sail_area_just_passes(factor, verdict):
    scale = factor * run({}, base=LISTED).figures["usl.largest_sail_area_m2"] / 250
    sails = [sail | {"area_m2": sail["area_m2"] * scale} for sail in LISTED["usl.sails"]]
    assert run({"usl.sails": sails}, base=LISTED).verdict == verdict


def test_no_sail_area_is_offered_to_a_vessel_that_fails_on_range():
    result = run({"usl.gz": [[0, 0], [40, 1], [80, 0], [120, -1]]})
    assert "usl.largest_windage_area_m2" not in result.figures


def test_the_table_rounds_the_largest_area_down():
    (table,) = rules.exhibits_for(document(VESSEL), USL, "large-open").tables
    assert table.rows[1][1] == "469.2 m²"  # 469.26


def _area(series):
    points = [point for point in series.points if point[0] < series.shaded_to]
    points.append((series.shaded_to, rules.GzCurve(series.points).lever_at(series.shaded_to)))
    return sum((a[1] + b[1]) / 2 * (b[0] - a[0]) for a, b in pairwise(points))


def test_each_chart_shows_its_arms_in_balance():
    static, *dynamic = rules.exhibits_for(BRIGANTINE, USL, "large-open").charts
    angle = flatten(BRIGANTINE)["usl.deck_edge_deg"]
    righting, heeling = (rules.GzCurve(each.points).lever_at(angle) for each in static.series[:2])
    assert righting == pytest.approx(heeling)
    assert [chart.id for chart in dynamic] == ["hz-b", "hz-c"]
    for chart in dynamic:
        assert _area(chart.series[0]) == pytest.approx(_area(chart.series[1]), rel=0.002)


def test_a_truncated_chart_also_shows_the_curve_as_given():
    boat = document(VESSEL | {"usl.gz": [[0, 0], [20, 1], [95, 0], [110, -0.2]]})
    cut, _, given = rules.exhibits_for(boat, USL, "large-open").charts[0].series
    assert [max(y for _, y in each.points) for each in (cut, given)] == pytest.approx([0.8, 1])


def test_a_multihull_is_not_a_large_vessel():
    assert run({"hull": "catamaran"}).verdict == "out_of_scope"

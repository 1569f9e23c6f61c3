"""Two-sided tables in other sign conventions, and FKR from a canting keel's curve."""

from math import cos, radians, sin

import pytest

from rules import GzCurve, assess
from rules.document.keys import nest

DEPLOYED = "moveable_ballast.deployed"
AREA, HEIGHT = "moveable_ballast.sail_area_m2", "moveable_ballast.sail_centre_height_m"
COCKPIT = "moveable_ballast.cockpit_quick_draining"
LIGHTEST = "iso.conditions.minimum_operating"


def canted(offset=0.4, ballast=0.2, form=0.5, step=10, start=-180):
    """GZ at 90° is `ballast` on both sides."""

    def lever(angle):
        heel = radians(angle)
        return round(ballast * sin(heel) + form * sin(2 * heel) + offset * cos(heel), 6) + 0.0

    return [(angle, lever(angle)) for angle in range(start, 181, step)]


def unsigned(points):
    return [(angle, -lever if angle < 0 else lever) for angle, lever in points]


def sizes(points):
    return [(angle, abs(lever) if angle < 0 else lever) for angle, lever in points]


def mirrored(points):
    return sorted((-angle, -lever) for angle, lever in points)


def negated(points):
    return [(angle, -lever) for angle, lever in points]


def unsigned_with_upright(points):
    return [(angle, -lever if angle <= 0 else lever) for angle, lever in points]


SHAPES = [
    canted(offset, ballast, form, step)
    for offset, ballast, form in [
        (0.4, 0.2, 0.5),
        (0.55, 1.05, 1.05),
        (0.1, 0.6, 0.3),
        (0.5, 0.9, 0.1),
    ]
    for step in (2, 5, 10, 15)
]
CATAMARAN = [(0, 0), (10, 2.3), (30, 1.7), (60, 0.4), (90, -1.2), (180, 0)]


@pytest.mark.parametrize(
    "points",
    [
        *SHAPES,
        canted(0),
        canted(step=30),
        canted(step=45),
        canted(0.1, -0.6, 0.6),
        canted(0, -0.6, 0.6),
        canted(start=-10),
        canted(start=-30),
        canted(0.5, 0.9, 0.1, start=-30),
        canted(0, start=-30),
        canted(start=0),
        [*mirrored(CATAMARAN[1:]), *CATAMARAN],
    ],
)
def test_a_table_in_our_convention_is_left_alone(points):
    assert GzCurve(points).corrected is None


@pytest.mark.parametrize("points", SHAPES)
@pytest.mark.parametrize(
    "written",
    [unsigned, mirrored, negated, unsigned_with_upright, lambda points: unsigned(mirrored(points))],
)
def test_another_convention_is_recognised_and_undone(points, written):
    curve = GzCurve(written(points))
    assert list(curve.corrected.points) == points
    assert any("sign" in warning or "mirrored" in warning for warning in curve.warnings)


@pytest.mark.parametrize("points", SHAPES)
@pytest.mark.parametrize("written", [sizes, lambda points: [(a, abs(gz)) for a, gz in points]])
def test_bare_sizes_do_not_become_a_boat_that_never_capsizes(points, written):
    found, true = GzCurve(GzCurve(written(points)).corrected.points), GzCurve(points)
    assert found.negative_side.vanishing_deg.low == pytest.approx(
        true.negative_side.vanishing_deg.low, abs=1
    )
    assert found.lever_at(-90) == true.lever_at(-90)


@pytest.mark.parametrize("points", [canted(0), canted(0, start=-30)])
def test_a_fixed_keel_table_without_signs_is_recognised(points):
    assert list(GzCurve(unsigned(points)).corrected.points) == points


def race(changes=None, category="1"):
    facts = {
        "hull": "monohull",
        "ballast": "moveable",
        "ims.stability_index": 125,
        f"{DEPLOYED}.mass_kg": 6000,
        f"{DEPLOYED}.gz": canted(),
        AREA: 60,
        HEIGHT: 8,
        COCKPIT: True,
    } | (changes or {})
    return assess(nest({k: v for k, v in facts.items() if v is not None}), "ya-2005", category)


DECLARED = {"iso.fkr_windward": 1.1, "iso.fkr_leeward": 1.1}
# ISO 6.6.4: 0.5 + 0.333 × 0.2 × 6000 / (2 × 60 × 8).
FKR = 0.91625


def test_the_curve_with_the_ballast_to_one_side_gives_fkr():
    result = race()
    assert (result.verdict, result.figures["ya.fkr"]) == ("eligible", pytest.approx(FKR))
    assert {f"{DEPLOYED}.gz", f"{DEPLOYED}.mass_kg", AREA, HEIGHT} <= set(result.routes[0].facts)
    assert race({AREA: 70}).routes[0].status == "fail"


def test_it_serves_the_iso_route_too():
    plate = {"iso.category": "A", "iso.stix": 40, "iso.declarations.6.1.4": True}
    # Category A needs 118° at this mass, which the usual curve here falls short of.
    plate[f"{DEPLOYED}.gz"] = canted(offset=0.05, form=0.12)
    assert race(plate | {"ims.stability_index": None}).routes_with("pass")[0].id == "iso"


@pytest.mark.parametrize("key", [AREA, HEIGHT, COCKPIT, f"{DEPLOYED}.mass_kg"])
def test_it_asks_for_what_the_formula_lacks(key):
    result = race({key: None})
    assert (result.verdict, result.routes[0].missing) == ("incomplete", [key])
    assert any("not checked against" in each for each in race({key: None} | DECLARED).warnings)


def test_a_stability_report_may_give_the_sail_plan_and_the_greater_counts():
    report = {"iso.sail_area_m2": 60, f"{LIGHTEST}.sail_centre_height_m": 8}
    for own in ({AREA: None, HEIGHT: None}, {AREA: 30, HEIGHT: 4}):
        assert race(report | own).figures["ya.fkr"] == pytest.approx(FKR)


@pytest.mark.parametrize("answer", [True, False, None])
def test_a_slow_cockpit_that_fills_before_90_degrees_ends_recovery(answer):
    slow = {"iso.cockpit_quick_draining": False, f"{LIGHTEST}.downflooding_deg.cockpit": 70}
    assert race(slow | {COCKPIT: answer}).figures["ya.fkr"] == 0.5


def test_a_slow_cockpit_needs_the_angle_at_which_it_fills():
    assert race({COCKPIT: False}).routes[0].missing == [f"{LIGHTEST}.downflooding_deg.cockpit"]


def test_the_lesser_decides_beside_a_declared_figure():
    assert race(DECLARED | {AREA: 70}).routes[0].status == "fail"
    assert race(DECLARED | {"iso.fkr_leeward": 0.85}).figures["ya.fkr"] == 0.85
    passing = race(DECLARED)
    assert passing.figures["ya.fkr"] == pytest.approx(FKR)
    assert f"{DEPLOYED}.gz" not in passing.routes[0].facts


def test_a_curve_that_ends_before_90_degrees_fails_with_no_sail_plan():
    result = race(DECLARED | {f"{DEPLOYED}.gz": canted(ballast=-0.1), AREA: None})
    assert (result.routes[0].status, result.figures["ya.fkr"]) == ("fail", 0.5)


@pytest.mark.parametrize("points", [canted(0), canted(start=0), canted(start=-60)])
def test_a_curve_that_does_not_show_both_sides_proves_nothing(points):
    assert race({f"{DEPLOYED}.gz": points}).verdict == "incomplete"


def test_an_unsigned_table_is_warned_of_and_never_passes():
    result = race(DECLARED | {f"{DEPLOYED}.gz": unsigned(canted())})
    assert result.verdict != "eligible"
    assert any("leeward levers are given as positive" in each for each in result.warnings)


@pytest.mark.parametrize("section", [DEPLOYED, LIGHTEST])
def test_a_mirrored_table_keeps_its_sides(section):
    points = [(a, lever + 0.1 * (a == 90)) for a, lever in canted()]
    result = race(
        {f"{DEPLOYED}.gz": None, "iso.sail_area_m2": 60, f"{LIGHTEST}.sail_centre_height_m": 8}
        | {"iso.cockpit_quick_draining": True}
        | {f"{section}.gz": mirrored(points), f"{section}.mass_kg": 6000}
    )
    assert result.figures["iso.fkr_leeward"] == pytest.approx(FKR)
    assert result.figures["iso.fkr_windward"] == pytest.approx(0.875 + 0.0833 * 1800 / 960)
    assert any("mirrored" in each for each in result.warnings)


def test_an_unsigned_table_does_not_shrink_the_static_heel():
    boat = {"hull": "monohull", "ballast": "moveable", f"{DEPLOYED}.gz": unsigned(canted())}
    checks = assess(nest(boat), "imoca-60-2004", "stability").routes[0].checks
    assert {c.status for c in checks if c.title.startswith("Static heel")} == {"unknown"}


@pytest.mark.parametrize("ballast", [-0.1, -0.3, -0.6])
@pytest.mark.parametrize("offset", [0.03, 0.1, 0.2])
@pytest.mark.parametrize("step", [5, 10, 15, 20])
@pytest.mark.parametrize("written", [unsigned, negated, unsigned_with_upright, sizes])
def test_wrong_signs_never_turn_an_early_capsize_into_a_pass(ballast, offset, step, written):
    """The leeward side ends before 90°. Unsigned, it looks like a list, and then a recovery."""
    sound, tender = canted(offset, 0.6, 0.6, step), canted(offset, ballast, 0.6, step)
    points = [p for p in tender if p[0] < 0] + [p for p in sound if p[0] >= 0]
    result = race({f"{DEPLOYED}.gz": written(points)})
    assert result.verdict != "eligible"
    # Longer steps can miss all the stability that so tender a side has.
    assert step > 15 or any("wrong sign" in each for each in result.warnings)

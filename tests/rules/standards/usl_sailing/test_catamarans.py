"""USL C.14.1 to C.14.4."""

import pytest

import rules
from compliance.demo.class_boats import BEACH_CATAMARAN, CHARTER_CATAMARAN, DAY_CATAMARAN
from rules.document.keys import flatten
from tests.rules.boats import assess, check, document

BEACH, CLASS_2, CLASS_2C, CLASS_1D = (f"catamaran-{name}" for name in ("beach", "2", "2c", "1d"))
CHARTER = flatten(CHARTER_CATAMARAN) | {
    "usl.displacement_kg": 10_000,
    "usl.gz": [[0, 0], [15, 2], [75, 0], [90, -0.5]],
    "usl.windage_area_m2": 120,
    "usl.windage_lever_m": 8,
    "usl.bare_poles_area_m2": 40,
    "usl.bare_poles_lever_m": 3,
}
BOATS = {
    BEACH: flatten(BEACH_CATAMARAN),
    CLASS_2: flatten(DAY_CATAMARAN),
    CLASS_2C: CHARTER,
    CLASS_1D: CHARTER,
}
with_a_curve = pytest.mark.parametrize("category", [CLASS_2C, CLASS_1D])


def run(category, changes):
    return assess(BOATS[category] | changes, "usl-sailing", category)


def status(category, title, changes):
    return check(run(category, changes), category, title).status


@pytest.mark.parametrize(
    ("category", "limit"), [(BEACH, 7), (CLASS_2, 15), (CLASS_2C, 15), (CLASS_1D, 15)]
)
def test_each_class_covers_boats_under_its_length(category, limit):
    assert run(category, {"usl.measured_length_m": limit - 0.01}).verdict == "eligible"
    assert run(category, {"usl.measured_length_m": limit}).verdict == "out_of_scope"


@pytest.mark.parametrize("category", BOATS)
def test_only_a_known_catamaran_passes(category):
    verdicts = [run(category, {"hull": h}).verdict for h in ("monohull", "trimaran", "multihull")]
    assert verdicts == ["out_of_scope", "out_of_scope", "incomplete"]


def _answers():
    skipped = {CLASS_2C: "C.14.4.6", CLASS_1D: "C.14.3.5"}
    for category, facts in BOATS.items():
        for key, value in facts.items():
            if value is True and not key.endswith(skipped.get(category, "?")):
                yield category, key


@pytest.mark.parametrize(("category", "key"), list(_answers()))
def test_each_answer_is_needed_and_a_no_fails(category, key):
    assert run(category, {key: None}).routes[0].missing == [key]
    assert run(category, {key: False}).verdict == "ineligible"


def test_the_information_list_has_twelve_items_that_one_declaration_can_cover():
    items = [key for key in CHARTER if "C.14.3.4" in key]
    changes = dict.fromkeys(items) | {"usl.declarations.C.14.3.4": True}
    assert (len(items), run(CLASS_2C, changes).verdict) == (12, "eligible")


@pytest.mark.parametrize(("mass_kg", "expected"), [(2441, "pass"), (2440, "fail")])
def test_class_2_must_exceed_4_88(mass_kg, expected):
    # 0.6 × 2440 × 4 / (2 × 50 × 12) = 4.88
    rig = {"usl.hull_spacing_m": 4, "usl.sail_area_m2": 50, "usl.mast_height_m": 12}
    assert status(CLASS_2, "Sail-carrying", rig | {"usl.displacement_kg": mass_kg}) == expected


@with_a_curve
def test_the_capsizing_moment_must_exceed_that_of_100_pascals(category):
    # 100 Pa × 120 m² × 8 m
    assert status(category, "Minimum capsizing", {"usl.capsizing_moment_knm": 96.01}) == "pass"
    assert status(category, "Minimum capsizing", {"usl.capsizing_moment_knm": 96}) == "fail"


def test_a_capsizing_moment_above_the_greatest_righting_moment_proves_nothing():
    # 2 m × 10 t × 9.807 = 196.14 kN·m
    assert run(CLASS_2C, {"usl.capsizing_moment_knm": 196}).verdict == "eligible"
    result = run(CLASS_2C, {"usl.capsizing_moment_knm": 197})
    assert result.routes[0].missing == ["usl.capsizing_moment_knm"]
    assert any("Check it and its unit" in warning for warning in result.warnings)


@with_a_curve
@pytest.mark.parametrize(("angle", "expected"), [(10, "pass"), (9.9, "fail")])
def test_gz_must_peak_at_10_degrees_or_more(category, angle, expected):
    curve = [[0, 0], [angle, 2], [75, 0]]
    assert status(category, "Angle of the greatest", {"usl.gz": curve}) == expected


@with_a_curve
@pytest.mark.parametrize(
    ("peak_deg", "peak_m"),
    [
        (15, 0.84),  # ½ × 15 × 0.84 = 6.3 = 3.15 × 30 / 15
        (30, 0.21),  # ½ × 30 × 0.21 = 3.15
        (40, 0.28),  # The same triangle to 30°.
    ],
)
def test_the_area_needed_grows_as_the_peak_comes_sooner(category, peak_deg, peak_m):
    for lever, expected in ((peak_m, "pass"), (peak_m - 0.001, "fail")):
        curve = [[0, 0], [peak_deg, lever], [75, 0]]
        assert status(category, "Area under", {"usl.gz": curve}) == expected


def test_a_curve_still_rising_at_its_end_proves_no_fail():
    result = run(CLASS_1D, {"usl.gz": [[0, 0], [4, 0.2], [8, 0.4]]})
    assert (result.verdict, result.routes[0].missing) == ("incomplete", ["usl.gz"])


@pytest.mark.parametrize(("crowd_knm", "expected"), [(81.684, "pass"), (81.69, "fail")])
def test_passengers_and_wind_may_take_60_percent_of_the_greatest_gz(crowd_knm, expected):
    # 0.6 × 2 m × 98.07 kN = 117.684 kN·m, of which the wind takes 300 Pa × 120 m³ = 36.
    assert status(CLASS_1D, "GZ needed", {"usl.passenger_moment_knm": crowd_knm}) == expected


def test_class_2c_asks_nothing_about_passengers():
    assert run(CLASS_2C, {"usl.passenger_moment_knm": None}).verdict == "eligible"


def test_offshore_class_1_is_reported_as_not_covered():
    assert "C.14.5) are not covered" in run(CLASS_1D, {}).routes[0].note


def test_a_measured_length_far_below_the_overall_length_is_queried():
    assert any("unusual" in warning for warning in run(CLASS_2, {"loa_m": 18}).warnings)


def test_the_passenger_chart_shows_the_lever_against_its_limit():
    (chart,) = rules.exhibits_for(document(CHARTER), "usl-sailing", CLASS_1D).charts
    levels = [series.points[0][1] for series in chart.series[1:]]
    assert levels == pytest.approx([1.2, 98 / 98.07])
    assert chart.series[0].shaded_to == 15

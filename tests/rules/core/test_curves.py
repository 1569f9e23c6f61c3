"""Curves whose figures have closed forms."""

from math import asin, cos, degrees, inf, radians, sin

import pytest

from rules import CurveError, GzCurve
from tests.rules.boats import CANTED_CURVE


def sampled(lever, start=0, stop=180):
    return GzCurve(
        [(angle / 2, lever(radians(angle / 2))) for angle in range(2 * start, 2 * stop + 1)]
    )


def test_a_symmetric_curve():
    # GZ = sin θ (cos θ + 0.5) is zero at 120°, with areas of 9/8 before and 1/8 after.
    figures = sampled(lambda heel: sin(heel) * (cos(heel) + 0.5)).to_dict()
    assert figures["symmetric"] and figures["warnings"] == []
    assert figures["avs_deg"] == pytest.approx(120)
    assert figures["gz_area_m_deg"] == pytest.approx(degrees(9 / 8), rel=1e-4)
    assert figures["sides"]["positive"]["inverted_area_m_deg"] == pytest.approx(
        degrees(1 / 8), rel=1e-3
    )
    assert figures["sides"]["positive"]["gz_area_to_90_m_deg"] == pytest.approx(
        degrees(1), rel=1e-4
    )
    # The peak is where cos θ = (√33 − 1) / 8.
    assert (figures["max_gz_deg"], figures["max_gz_m"]) == pytest.approx((53.5, 0.88009), rel=1e-4)
    assert (figures["gz90_m"], figures["gz_minus_90_m"]) == pytest.approx((0.5, -0.5))
    assert figures["capsize_points_deg"] == pytest.approx([-120, 120])
    assert figures["inverted_equilibria_deg"] == [180]
    assert (figures["list_deg"], figures["self_righting"]) == (0, False)


def test_a_cylinder_with_its_weight_off_centre():
    # GZ = sin(θ + 20°)
    figures = sampled(lambda heel: sin(heel + radians(20)), -180).to_dict()
    assert not figures["symmetric"] and figures["self_righting"]
    assert figures["list_deg"] == pytest.approx(-20)
    assert figures["capsize_points_deg"] == pytest.approx([160])
    assert figures["avs_deg"] == pytest.approx(160)
    assert figures["gz_area_m_deg"] == pytest.approx(degrees(1 + cos(radians(20))), rel=1e-4)
    assert figures["gz_minus_90_m"] == pytest.approx(-cos(radians(20)))


def test_a_listing_side_counts_positive_area_only():
    leeward = GzCurve(CANTED_CURVE).negative_side.to_dict()
    assert (leeward["avs_deg"], leeward["gz_area_m_deg"]) == pytest.approx((125, 80.5))


def test_a_boat_in_loll_vanishes_at_its_angle_of_loll():
    curve = sampled(lambda heel: sin(heel) * (sin(heel) - 0.25))
    assert curve.vanishing_deg.exact == pytest.approx(degrees(asin(0.25)), abs=0.01)


def test_a_long_stretch_without_stability_is_not_skipped():
    assert GzCurve([(0, 0), (40, 0), (80, 1), (140, 0)]).vanishing_deg.exact == 40


@pytest.mark.parametrize(("dip", "vanishes"), [(0, 60), (-0.5, 50)])
def test_stability_ends_at_the_first_zero(dip, vanishes):
    curve = GzCurve([(0, 0), (30, 1), (60, dip), (90, 1), (150, 0)])
    assert curve.vanishing_deg.exact == pytest.approx(vanishes)


def test_a_curve_is_straight_between_points_and_never_extrapolated():
    curve = GzCurve([(60, 0.5), (0, 0), (40, 1)])
    assert (curve.lever_at(50), curve.lever_at(61)) == (0.75, None)
    assert (curve.vanishing_deg.low, curve.vanishing_deg.exact) == (60, None)
    area = curve.positive_side.positive_area(90)
    assert (area.low, area.high) == (35, inf)
    assert "steps of up to 40°" in curve.warnings[0] and "at least 60°" in curve.warnings[1]


def test_one_side_of_an_asymmetric_curve_gives_no_vanishing_angle():
    curve = GzCurve(CANTED_CURVE[5:])
    assert curve.to_dict()["avs_deg"] is None
    assert "one side only" in curve.warnings[-1]


def test_levers_with_the_wrong_sign_show_no_stability():
    curve = GzCurve([(-120, 0), (-60, 1), (0, 0), (60, 1), (120, 0)])
    assert curve.vanishing_deg.exact == 0
    assert "Check its signs" in curve.warnings[-1]


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(0, 0), (10, 0.2)], "needs 3 to"),
        ([(0, 0), (10, float("nan")), (20, 1)], "finite"),
        ([(0, 0), (10, 0.2), (190, 0)], "190°"),
        ([(0, 0), (10, 200), (20, 400)], "metres"),
        ([(0, 0), (10, 0.2), (10, 0.3), (20, 1)], "two different levers at 10°"),
        ([(5, 0.1), (10, 0.2), (20, 0.4)], "include upright"),
    ],
)
def test_points_that_make_no_curve_are_refused(points, cause):
    with pytest.raises(CurveError, match=cause):
        GzCurve(points)

"""The steady heel angle of MGN 280, 11.8. Angles are in degrees."""

from collections.abc import Sequence
from itertools import pairwise

from rules.core.curves.gz import Point
from rules.core.text.arithmetic import cos_deg, kept_within, power, stated
from rules.core.text.working import printed

MOST_GUST_HEEL_DEG = 60
STEADY_SHARE_OF_GUST = 0.5


@printed("θf", "°")
def heel_in_gust_deg(downflooding_deg: float) -> float:
    return kept_within(downflooding_deg, 0, MOST_GUST_HEEL_DEG)


def gust_lever_m(gz_m: float, gust_heel_deg: float, heel_deg: float) -> float:
    """The lever, at some heel, of the gust that balances GZ at θf."""
    return stated(gz_m, "m") * power(cos_deg(heel_deg) / cos_deg(gust_heel_deg), 1.3)


@printed("Wind lever", "m")
def steady_lever_m(gz_m: float, gust_heel_deg: float, heel_deg: float) -> float:
    return STEADY_SHARE_OF_GUST * gust_lever_m(gz_m, gust_heel_deg, heel_deg)


def steady_heel_deg(points: Sequence[Point]) -> float:
    """Where the steady lever first meets a GZ curve that is given from upright to θf."""
    gust_heel, gz = points[-1]

    def spare_m(heel_deg: float, lever_m: float) -> float:
        return lever_m - steady_lever_m(gz, gust_heel, heel_deg)

    if gz <= 0 or spare_m(*points[0]) >= 0:
        return 0.0
    # Up to 60° the wind's lever is concave, so it cannot dip below a segment and come back.
    low, high = next(pair for pair in pairwise(points) if spare_m(*pair[1]) >= 0)
    for _ in range(60):
        middle = ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2)
        low, high = (low, middle) if spare_m(*middle) >= 0 else (middle, high)
    return low[0]

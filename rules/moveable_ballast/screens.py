"""What the IMOCA and Volvo screens share."""

from itertools import pairwise
from math import copysign

from rules.bounds import Bounds
from rules.checks import Check, compare
from rules.curves import GzCurve
from rules.display import plain, plain_apart
from rules.exhibits import Chart, Mark, Series, upright_line
from rules.limits import Limit
from rules.sheet import Sheet
from rules.sides import Sides

SUMMARY = (
    "This screen follows a 2004 summary of the class rules in a technical paper. It is not the "
    "class's own text, and says nothing of the rules in force today."
)


def vanishing_check(sheet: Sheet, title: str, sides: Sides, key: str, limit: Limit) -> Check:
    """From the declared angle, the worse side of the curve, or the lower of the two."""
    computed = sides.least(lambda side: side.vanishing_deg).within(0, 180)
    if not sides.given:
        computed = computed._replace(missing=(key,))
    avs = sheet.declared_or_computed(key, computed, name=title, rounding=0.5)
    return compare(
        limit.clause,
        title,
        sheet.record(key, avs),
        ">=",
        limit["least"],
        unit="°",
        note=sheet.source_note(key, computed),
    )


def list_deg(curve: GzCurve) -> Bounds:
    """How far the boat heels at rest. A curve that stops sooner gives a lower bound."""
    for side in (curve.positive_side, curve.negative_side):
        if side and side.points[0][1] < 0:
            for (angle, lever), (next_angle, next_lever) in pairwise(side.points):
                if next_lever >= 0:
                    share = lever / (lever - next_lever)
                    return Bounds.exactly(angle + (next_angle - angle) * share)
            return Bounds(side.points[-1][0], 180)
    return Bounds.exactly(0) if curve.lever_at(0) == 0 else Bounds(0, 180)


def curve_chart(id: str, title: str, curve: GzCurve, least_avs_deg: float | None = None) -> Chart:
    """A curve with its capsize points, and the least that a screen allows for them."""
    points = curve.positive_side.points if curve.symmetric else curve.points

    def capsize_mark(angle: float) -> Mark:
        limit = None if least_avs_deg is None else copysign(least_avs_deg, angle)
        return Mark(f"Capsizes at {plain_apart(angle, 1, limit)}°", (angle, 0))

    marks = [capsize_mark(angle) for angle in curve.capsize_points_deg if angle >= points[0][0]]
    if not curve.symmetric and curve.list_deg is not None:
        marks.append(Mark(f"Rests at {plain_apart(curve.list_deg, 1)}°", (curve.list_deg, 0)))
    series = [Series("Righting arm", points)]
    if least_avs_deg is not None:
        series.append(upright_line(f"Least AVS, {plain(least_avs_deg)}°", least_avs_deg, points))
    x_label = "Heel" if curve.symmetric else "Heel (positive with the ballast to windward)"
    return Chart(id, title, tuple(series), tuple(marks), x_label=x_label)

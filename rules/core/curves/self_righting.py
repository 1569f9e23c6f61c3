"""The vanishing-angle check and the chart that the screens for canting-keel classes share."""

from dataclasses import replace
from math import copysign

from rules.core.bounds import Bounds
from rules.core.checks import Check, compare
from rules.core.contradictions.reasoning import Extreme
from rules.core.contradictions.routes import unless_disproved
from rules.core.curves.gz import GzCurve
from rules.core.curves.sides import Sides
from rules.core.curves.sides import list_deg as list_deg
from rules.core.exhibits import Chart, Mark, Series, upright_line
from rules.core.limits import Limit
from rules.core.sheet import Sheet
from rules.core.text.display import plain, plain_apart

SUMMARY = (
    "This screen follows a 2004 summary of the class rules in a technical paper. It is not the "
    "class's own text, and says nothing of the rules in force today."
)


def vanishing_check(sheet: Sheet, title: str, sides: Sides, key: str, limit: Limit) -> Check:
    """Check the AVS: as declared, from the curve's worse side, or the lower of the two."""
    computed = sides.least(lambda side: side.vanishing_deg).within(0, 180)
    if not sides.given:
        computed = computed._replace(missing=(key,))
    avs = sheet.declared_or_computed(key, computed, name=title, rounding=0.5)
    check = compare(limit.clause, title, sheet.record(key, avs), ">=", limit["least"], unit="°")
    return beside_curve(sheet, check, key, sides, computed)


def beside_curve(sheet: Sheet, check: Check, key: str, sides: Sides, computed: Bounds) -> Check:
    """Note a figure that is also declared, and fail it if the curve's bounds disprove it."""
    check = replace(check, note=sheet.source_note(key, computed))
    declared = sheet.number(key).exact
    if computed.exact is not None or declared is None or check.status == "fail":
        return check
    ceiling = Extreme(computed.high, (sides.key,) if sides.given else ())
    return unless_disproved(sheet, check, key, ceiling, proven=computed.low, declared=declared)


def curve_chart(id: str, title: str, curve: GzCurve, least_avs_deg: float | None = None) -> Chart:
    """A chart of a curve with its capsize points, and the least that a screen allows for them."""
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

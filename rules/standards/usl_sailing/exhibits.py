"""A chart of each balance, and the most sail that passes."""

from collections.abc import Iterator

from rules.core.alternatives import outcome
from rules.core.curves.sides import points_to, worst_condition
from rules.core.exhibits import Chart, Exhibits, Mark, Series, Table, level, sampled
from rules.core.sheet import Sheet
from rules.core.text.display import places_apart, plain, plain_apart, round_down, round_up
from . import formulas
from .balances import range_deg
from .catamarans import area_angle_deg, crowding_lever_m, peak_m
from .large import BALANCES, LIMITS, Arm, Vessel

_CAPTIONS = {
    "a": "The heeling arm crosses the righting arm as the deck edge goes under.",
    "b": "The two shaded areas are equal up to the downflooding angle, or 60° if that is less.",
    "c": "The two shaded areas are equal over the range of stability, taken as 90° to 120°.",
}
_AREAS = {"sail": "sail area", "windage": "windage area, hull and rig included"}
_PRESENT_AREA = {
    "pass": "So does the present area.",
    "fail": "The present area does not.",
    "unknown": "It is not yet known whether the present area does.",
}


def _balance_chart(name: str, arm: Arm) -> Chart | None:
    plot, angle, upright = arm.plot, arm.balance.angle_deg, arm.balance.arm_m.low
    if plot is None or angle is None:
        return None
    shaded_to = None if name == "a" else angle
    heeling = sampled(lambda heel: formulas.heeling_arm_m(upright, heel), 90)
    series = [
        Series("Righting arm", points_to(plot.side, plot.end_deg), shaded_to=shaded_to),
        Series(
            f"Heeling arm, HZ_{name.upper()} = {plain(upright, 3)} m",
            heeling,
            "against",
            shaded_to and min(shaded_to, 90),
        ),
    ]
    if plot.side != plot.given:
        series.append(
            Series("Before truncation", points_to(plot.given, plot.end_deg), "background")
        )
    mark = Mark(
        f"Balanced {'to' if shaded_to else 'at'} {plain(angle, 1)}°",
        (angle, plot.side.lever_at(angle) or 0),
    )
    return Chart(f"hz-{name}", f"Balance {BALANCES[name]}", tuple(series), (mark,), _CAPTIONS[name])


def large_exhibits(sheet: Sheet, category: str) -> Exhibits:
    vessel = Vessel(sheet, category)
    charts = (_balance_chart(name, arm) for name, arm in vessel.arms.items())
    return Exhibits(tuple(filter(None, charts)), tuple(_most_sail(vessel)))


def _most_sail(vessel: Vessel) -> Iterator[Table]:
    """A table of the largest area: of the sails if they are listed, or else of all the windage."""
    for name, largest in list(vessel.largest_areas_m2().items())[:1]:
        present = vessel.windage.sails if name == "sail" else vessel.windage
        assert present is not None
        now = present.area_m2.low
        places = max(
            places_apart(now, 1, largest.low), places_apart(largest.low, 1, now, round_down)
        )
        # The largest is rounded down, so that the figure shown does pass.
        most = f"{plain(round_down(largest.low, places), places)} m²"
        rows = [
            (f"Present {_AREAS[name]}", f"{plain(now, places)} m²"),
            (f"Largest {_AREAS[name]}", most if largest.exact else f"{most} or more"),
        ]
        pressures = outcome(map(vessel.pressure_check, BALANCES))
        if pressures == "fail":
            excess = plain(round_up(now - largest.high, places), places)
            rows.append(("Too much by", f"{excess} m²{'' if largest.exact else ' or more'}"))
        note = (
            "The largest area meets all three pressures of C.12.8.3, if its centre stays at the "
            f"present height. {_PRESENT_AREA[pressures]}"
        )
        if vessel.sides.least(range_deg).high < LIMITS["range_deg"]["large-open"]:
            note += " The range of stability is too short for open waters, whatever the sail."
        yield Table("largest-sail", "The most sail that passes", tuple(rows), note)


def catamaran_exhibits(sheet: Sheet, category: str) -> Exhibits:
    side = worst_condition(sheet, "usl").worse(lambda side: peak_m(side).low)
    if side is None or category not in ("catamaran-2c", "catamaran-1d"):
        return Exhibits()
    points = points_to(side, max(side.vanishing_deg.low, 30))
    end, angle = points[-1][0], area_angle_deg(sheet, side).low
    series = [Series("Righting arm", points, shaded_to=angle)]
    if category == "catamaran-1d":
        share, lever = LIMITS["share_of_max_gz_percent"]["most"], crowding_lever_m(sheet)[0]
        series.append(level(f"{share}% of the greatest GZ", peak_m(side).low * share / 100, 0, end))
        if lever.exact is not None:
            series.append(level("Passengers and wind", lever.exact, 0, end, "against"))
    peak = max(points, key=lambda point: point[1])
    marks = (Mark(f"Greatest GZ, at {plain_apart(peak[0], 1)}°", peak),)
    caption = "The shaded area is the one that C.14.3.3 measures."
    return Exhibits((Chart("catamaran", "Static stability", tuple(series), marks, caption),))

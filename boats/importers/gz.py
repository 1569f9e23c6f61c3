"""GZ tables: heel against righting lever or righting moment."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from math import degrees, isfinite

from boats.importers.decoding import check_size
from boats.importers.errors import ReadError, quoted
from boats.importers.gz_layout import Reading, Series, find_series, split_unit
from boats.importers.gz_units import (
    KILOGRAM_METRES,
    METRES,
    UNITS,
    in_radians,
    is_lever,
    is_moment,
    side_named,
    unit_named,
    units_in,
    words,
)
from boats.importers.limits import Limits
from boats.importers.numbers import decimal_mark, doubtful_mark, is_blank, is_number, parse_number
from boats.importers.tables import open_file
from rules import CurveError, GzCurve
from rules.core.curves.gz import MAX_LEVER_M, NOISE_SHARE_OF_PEAK, Point

__all__ = ["MAX_MEGABYTES", "UNITS", "GzTable", "read_gz"]

MAX_MEGABYTES = 2
# Tighter than for other tables, because the quick check reads these for anyone.
LIMITS = Limits(
    text_cells=200_000, workbook_cells=200_000, unpacked_megabytes=10, formatting=100_000
)
_LEAST_MASS_KG = 10
_USUAL_PEAK_M = (0.05, 5)
_UNIT_IN_TITLE = re.compile(r"\b(?:in|units?|gz) (feet|ft|inches|cm|mm|(?:centi|milli)met\w+)\b")


@dataclass(frozen=True)
class GzTable:
    curve: GzCurve
    # About the reading of the file. The curve has warnings of its own.
    warnings: list[str]
    # The table in its own unit, by rising heel.
    unit: str = "m"
    figures: tuple[Point, ...] = ()
    # Whether metres were assumed, since neither the table nor the caller gave a unit.
    unit_assumed: bool = False


def read_gz(
    data: bytes,
    filename: str,
    *,
    mass_kg: float | None = None,
    unit: str | None = None,
    sheet: str | None = None,
) -> GzTable:
    """Read a GZ table, in `unit` if it states none. Moments need `mass_kg`. Raises ReadError."""
    check_size(data, filename, MAX_MEGABYTES)
    series = find_series(open_file(data, filename, LIMITS), sheet)
    warnings: list[str] = []
    chosen = unit
    figures, unit, assumed = _figures(series, chosen, mass_kg, filename, warnings)
    if series.leeward:
        other = replace(series.leeward, titles=series.titles)
        stated = _stated_units(other, other.readings) or not _stated_units(series, series.readings)
        leeward, its_unit, _ = _figures(
            other, chosen if stated else unit, mass_kg, filename, warnings
        )
        if its_unit != unit:
            raise ReadError(filename, f"The table mixes units: {unit} and {its_unit}.")
        figures = _joined(figures, leeward, filename, warnings)
    scale = _metres_per(unit, mass_kg, filename)
    levers = {angle: _lever(figure, scale) for angle, figure in figures.items()}
    try:
        curve = GzCurve(levers.items())
    except CurveError as error:
        raise ReadError(filename, str(error)) from None
    peak = max(map(abs, levers.values()))
    if not _USUAL_PEAK_M[0] <= peak <= _USUAL_PEAK_M[1]:
        warnings.append(f"The greatest lever is {peak:g} m, which is unusual. Check the unit.")
    return GzTable(
        curve, list(dict.fromkeys(warnings)), unit, tuple(sorted(figures.items())), assumed
    )


def _figures(
    series: Series, unit: str | None, mass_kg: float | None, filename: str, warnings: list[str]
) -> tuple[dict[float, float], str, bool]:
    """The figures by angle, as they are written, their unit, and whether it is only assumed."""
    readings = _usable(series.readings, filename, warnings)
    given = _unit(series, readings, unit, filename)
    if not given:
        warnings.append("The table gives no unit, so the levers are read as metres.")
    unit = given or "m"
    scale = _metres_per(unit, mass_kg, filename)
    mark = _decimal_mark(readings, unit)
    radians = in_radians(series.angle_heading)
    figures: dict[float, float] = {}
    for reading in readings:
        try:
            angle, figure = _point(reading, mark, scale, radians)
            if figures.setdefault(angle, figure) != figure:
                raise ValueError(f"This is a second, different figure for {angle:g}°.")
        except ValueError as error:
            raise ReadError(filename, str(error), reading.place) from None
    steps = {second > first for first, second in pairwise(figures)}
    if len(steps) > 1:
        if not series.angle_heading:
            raise ReadError(filename, "The angles must come first, and be in order.")
        warnings.append("The angles are not in order. Check that none is mistyped.")
    return figures, unit, not given


def _joined(
    windward: dict[float, float], leeward: dict[float, float], filename: str, warnings: list[str]
) -> dict[float, float]:
    """Join the two sides into one curve, with the leeward one at negative heel."""
    if any(min(side, default=0) < 0 < max(side) for side in (windward, leeward)):
        cause = "The windward and leeward columns must each run one way from 0°."
        raise ReadError(filename, cause)
    if not (any(windward) and any(leeward)):
        raise ReadError(filename, "The windward and leeward columns both need figures.")
    upright, its_upright = windward.get(0), leeward.get(0)
    # One upright lever rights the boat from one side and heels it to the other. A table that gives
    # it the same sign twice has signed its leeward levers as at negative heel, or not at all.
    sign = 1 if upright and its_upright and upright * its_upright > 0 else -1
    joined = {-abs(angle): sign * figure + 0.0 for angle, figure in leeward.items()}
    noise = NOISE_SHARE_OF_PEAK * max(map(abs, windward.values()))
    if upright is not None and its_upright is not None and abs(upright - joined[0]) > noise:
        cause = (
            f"At 0° the windward column gives {upright:g} and the leeward one {its_upright:g}. "
            "They must be the same size, since the ballast only changes sides."
        )
        raise ReadError(filename, cause)
    warnings.append("The leeward figures are put at negative heel, to make one curve.")
    joined |= {abs(angle): figure for angle, figure in windward.items()}
    return {angle + 0.0: figure for angle, figure in joined.items()}


def _lever(figure: float, scale: float) -> float:
    return round(figure * scale, 9) + 0.0


def _usable(readings: list[Reading], filename: str, warnings: list[str]) -> list[Reading]:
    """The table's points, less its gaps and the notes below it."""
    last = max((i for i, reading in enumerate(readings) if is_number(reading.angle)), default=-1)
    usable: list[Reading] = []
    gaps: list[Reading] = []
    for index, reading in enumerate(readings):
        has_value = is_number(split_unit(reading.value)[0])
        if is_number(reading.angle):
            (gaps if is_blank(reading.value) else usable).append(reading)
        elif has_value and index < last:
            cause = f"{quoted(reading.angle)} is not an angle." if reading.angle else "No angle."
            raise ReadError(filename, cause, reading.place)
        elif has_value:
            warnings.append(f"{reading.place.capitalize()} has no angle, and is left out.")
    if gaps:
        angles = ", ".join(f"{reading.angle}°" for reading in gaps[:10])
        more = f" and {len(gaps) - 10} more angles" if len(gaps) > 10 else ""
        warnings.append(f"The table has no figure at {angles}{more}. Those points are left out.")
    return usable


def _stated_units(series: Series, readings: list[Reading]) -> set[str]:
    in_cells = {unit for reading in readings if (unit := split_unit(reading.value)[1])}
    return units_in(series.value_heading) | in_cells


def _unit(series: Series, readings: list[Reading], chosen: str | None, filename: str) -> str | None:
    heading = series.value_heading
    if chosen and not unit_named(chosen):
        raise ReadError(filename, f"There is no unit {chosen}. The units are {', '.join(UNITS)}.")
    if "kn" in words(heading).split() and "kN" not in heading and not is_moment(heading):
        raise ReadError(filename, "This is a table of KN (cross curves), not of GZ.")
    stated = _stated_units(series, readings)
    if not stated and not chosen and (title := _UNIT_IN_TITLE.search(words(series.titles))):
        stated = units_in(title[1])
    if len(stated) > 1:
        raise ReadError(filename, f"The table mixes units: {' and '.join(sorted(stated))}.")
    unit = unit_named(chosen) if chosen else None
    if unit and stated - {unit}:
        raise ReadError(filename, f"The table says that it is in {stated.pop()}, not {unit}.")
    known = is_lever(heading) or is_moment(heading) or unit_named(heading) or side_named(heading)
    if heading and not known and not unit:
        cause = f"{quoted(heading)} is not a heading for GZ. Rename it “GZ (m)”, or give the unit."
        raise ReadError(filename, cause)
    unit = unit or next(iter(stated), None)
    if is_moment(heading) and unit not in KILOGRAM_METRES:
        cause = f"{quoted(heading)} needs a unit of moment: {', '.join(KILOGRAM_METRES)}."
        raise ReadError(filename, cause)
    if not unit and re.search(r"[(\[]", heading):
        raise ReadError(filename, f"The unit of {quoted(heading)} is not clear. Give the unit.")
    return unit


def _metres_per(unit: str, mass_kg: float | None, filename: str) -> float:
    if unit in METRES:
        return METRES[unit]
    if mass_kg is None:
        cause = f"The table gives righting moment ({unit}), so the boat's mass is needed too."
        raise ReadError(filename, cause)
    if not (isfinite(mass_kg) and mass_kg >= _LEAST_MASS_KG):
        raise ReadError(filename, f"The mass must be at least {_LEAST_MASS_KG} kilograms.")
    return KILOGRAM_METRES[unit] / mass_kg


def _decimal_mark(readings: list[Reading], unit: str) -> str:
    """How to read "1,234" and "1.234" in this table, or "" if nothing in it tells."""
    if unit in ("m", "ft"):
        return "either"
    values = [split_unit(reading.value)[0] for reading in readings]
    for cells in (values, [reading.angle for reading in readings]):
        if len(marks := set(map(decimal_mark, cells)) - {""}) == 1:
            return marks.pop()
    # Beside a plain 850, 1.234 may well be 1234.
    hundreds = any(re.fullmatch(r"-?\d{3}", value) for value in values)
    return "" if hundreds or "," in map(doubtful_mark, values) else "."


def _point(reading: Reading, mark: str, scale: float, radians: bool) -> tuple[float, float]:
    angle = parse_number(reading.angle, thousands=False)
    if radians:
        angle = round(degrees(angle), 1)
    if abs(angle) > 180:
        raise ValueError(f"Heel angles run from −180° to 180°, but this is {angle:g}°.")
    figure = split_unit(reading.value)[0]
    if (doubtful := doubtful_mark(figure)) and mark not in (doubtful, "either"):
        if not mark:
            raise ValueError(
                f"{quoted(figure)} could be thousands or a decimal. Save the table without "
                "thousands separators, or with more decimal places."
            )
        figure = figure.replace(doubtful, "")
    value = parse_number(figure, thousands=False)
    if not abs(lever := _lever(value, scale)) <= MAX_LEVER_M:
        raise ValueError(f"This makes a lever of {lever:g} m, which no boat has. Check the unit.")
    return angle, value

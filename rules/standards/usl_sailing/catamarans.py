"""C.14.1 to C.14.4: sailing catamarans."""

from collections.abc import Iterable
from math import inf

from rules.core.bounds import Bounds, missing_from, scaled
from rules.core.checklist import declared_check, flag_check
from rules.core.checks import Check, compare, confirm
from rules.core.curves.gz import Side
from rules.core.curves.sides import Sides, points_to, worst_condition
from rules.core.results import Route
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, plain
from rules.core.text.working import Working, work
from . import formulas
from .large import LIMITS
from .section import BEACH, INFORMATION, SUBDIVISION
from .windage import bare_poles, windage_of

CLAUSES = {
    "catamaran-beach": "USL C.14.1",
    "catamaran-2": "USL C.14.2",
    "catamaran-2c": "USL C.14.3",
    "catamaran-1d": "USL C.14.4",
}
NOT_COVERED = "Class 1 catamarans in offshore areas (C.14.5) are not covered."
# Ours, not the Code's. It only draws a warning.
_USUAL_SHARE_OF_LOA = 0.8


def scope_checks(sheet: Sheet, category: str) -> list[Check]:
    clause, hull = CLAUSES[category], sheet.text("hull")
    is_catamaran = None if hull in (None, "multihull") else hull == "catamaran"
    longest = sheet.limit(LIMITS["measured_length_m"])[category]
    length = sheet.number("usl.measured_length_m")
    return [
        confirm(clause, "Catamaran", is_catamaran, key="hull", passes_if="the boat is a catamaran"),
        compare(clause, "Measured length", length, "<", longest, unit="m", places=2),
    ]


def _declared(sheet: Sheet, clauses: Iterable[str]) -> list[Check]:
    def printed(clause: str) -> str:
        if clause in INFORMATION:
            return "C.14.3.4({})({})".format(*clause.split(".")[-2:])
        return "C.14.1" if clause in BEACH else clause

    return [declared_check(sheet, f"usl.declarations.{c}", f"USL {printed(c)}") for c in clauses]


def _sail_carrying_check(sheet: Sheet) -> Check:
    limit = sheet.limit(LIMITS["sail_carrying_kg_m2"])
    names = ("displacement_kg", "hull_spacing_m", "sail_area_m2", "mast_height_m")
    power = work(formulas.sail_carrying_kg_m2, *(sheet.number(f"usl.{name}") for name in names))
    sheet.record("usl.sail_carrying_kg_m2", power.value)
    title = "Sail-carrying power"
    return compare(limit.clause, title, power, ">", limit["above"], unit="kg/m²", places=2)


def _peak(side: Side) -> tuple[Bounds, Bounds]:
    """The angle and size of the greatest GZ. A curve still rising at its end gives lower bounds."""
    angle, lever = Side(points_to(side, side.vanishing_deg.low)).maximum
    if side.vanishing_deg.exact is None and angle == side.points[-1][0]:
        return Bounds(angle, 180), Bounds(lever, inf)
    return Bounds.exactly(angle), Bounds.exactly(lever)


def peak_deg(side: Side) -> Bounds:
    return _peak(side)[0]


def peak_m(side: Side) -> Bounds:
    return _peak(side)[1]


def _wind_moment(wind_pa: float, windage_m3: Bounds, symbol: str = "") -> Working:
    moment = windage_m3.rising(lambda m3: formulas.wind_moment_knm(wind_pa, m3))
    return work(formulas.wind_moment_knm, wind_pa, windage_m3, gives=moment, symbol=symbol)


def _capsizing_moment_knm(sheet: Sheet, sides: Sides) -> Bounds:
    key = "usl.capsizing_moment_knm"
    declared, mass = sheet.number(key), sheet.number("usl.displacement_kg")
    if declared.exact is None or mass.exact is None:
        return Bounds(0, declared.high, missing_from((declared, mass)))
    # A steady moment of this size would capsize the boat, so a sudden one needs no more.
    most = max(0, sides.least(peak_m).high * mass.exact * formulas.GRAVITY_M_S2 / 1000)
    return declared if declared.exact <= most else Bounds(0, most, (key,))


def _capsizing_check(sheet: Sheet, sides: Sides) -> Check:
    limit, windage = sheet.limit(LIMITS["capsizing_moment"]), windage_of(sheet)
    wind = _wind_moment(limit["wind_pa"], windage.moment_m3, "Wind heeling moment, all sail set")
    sheet.record("usl.wind_moment_knm", wind.value)
    title, moment = "Minimum capsizing moment", _capsizing_moment_knm(sheet, sides)
    return compare(limit.clause, title, moment, ">", wind, unit="kN·m", working=windage.working)


def area_angle_deg(sheet: Sheet, side: Side) -> Bounds:
    """θ of C.14.3.3."""
    return peak_deg(side).within(0, sheet.limit(LIMITS["area_m_deg"])["to_deg"])


def _area_and_need(sheet: Sheet, side: Side) -> tuple[Bounds, Bounds]:
    limit, angle = sheet.limit(LIMITS["area_m_deg"]), area_angle_deg(sheet, side)
    area = formulas.net_area_m_deg(points_to(side, angle.low))

    def need(angle_deg: float) -> float:
        return formulas.required_area_m_deg(limit["least"], limit["to_deg"], angle_deg)

    if angle.low == 0:
        return Bounds(0, 0 if angle.high == 0 else inf), Bounds(limit["least"], inf)
    needed = Bounds(need(angle.high), need(angle.low))
    return Bounds(area, inf if angle.exact is None else area), needed


def _area_check(sheet: Sheet, sides: Sides) -> Check:
    limit = sheet.limit(LIMITS["area_m_deg"])

    def spare(side: Side) -> tuple[float, float]:
        """A side's area to spare, so that one sure to fail sorts before one that only might."""
        area, need = _area_and_need(sheet, side)
        return (min(area.high - need.low, 0), area.low - need.high)

    side = sides.worse(spare)
    area, need = _area_and_need(sheet, side) if side else (Bounds(), Bounds(limit["least"]))
    area = sides.least(lambda _: area)
    angle = area_angle_deg(sheet, side) if side else Bounds()
    # The need falls as the angle rises, so a lower bound of the angle would not give its figure.
    inputs = limit["least"], limit["to_deg"], Bounds() if angle.exact is None else angle
    symbol = f"Required to {figure_text(angle, '°')}"
    required = work(formulas.required_area_m_deg, *inputs, gives=need, symbol=symbol)
    sheet.record("usl.area_m_deg", area)
    sheet.record("usl.required_area_m_deg", need)
    title = "Area under the GZ curve"
    return compare(limit.clause, title, area, ">=", required, unit="m·deg", places=2)


def _curve_checks(sheet: Sheet, sides: Sides) -> list[Check]:
    limit = sheet.limit(LIMITS["max_gz_deg"])
    angle = sheet.record("usl.max_gz_deg", sides.least(peak_deg))
    return [
        _capsizing_check(sheet, sides),
        compare(limit.clause, "Angle of the greatest GZ", angle, ">=", limit["least"], unit="°"),
        _area_check(sheet, sides),
    ]


def crowding_lever_m(sheet: Sheet) -> tuple[Bounds, list[str]]:
    """The lever of passengers and wind together, which is taken not to ease with heel."""
    wind_pa, poles = sheet.limit(LIMITS["bare_poles"])["wind_pa"], bare_poles(sheet)
    wind = _wind_moment(wind_pa, poles.moment_m3)
    sheet.record("usl.bare_poles_moment_knm", wind.value)
    crowd, mass = sheet.number("usl.passenger_moment_knm"), sheet.number("usl.displacement_kg")
    lever = work(formulas.crowded_lever_m, crowd, wind.value, mass)
    sheet.record("usl.heeling_lever_m", lever.value)
    return lever.value, [poles.working, wind.line(), lever.line()]


def _crowding_check(sheet: Sheet, sides: Sides) -> Check:
    limit = sheet.limit(LIMITS["share_of_max_gz_percent"])
    lever, working = crowding_lever_m(sheet)
    peak = sheet.record("usl.max_gz_m", sides.least(peak_m))
    symbol = "Allowed share of the greatest GZ"
    most = work(formulas.allowed_lever_m, peak, limit["most"], by=scaled, symbol=symbol)
    title = "GZ needed against passengers and wind"
    return compare(limit.clause, title, lever, "<=", most, unit="m", places=3, working=working)


def _own_checks(sheet: Sheet, category: str) -> list[Check]:
    clause = CLAUSES[category]
    if category == "catamaran-beach":
        flags = ("usl.recognised_design", "usl.daylight_only")
        return [*_declared(sheet, BEACH), *(flag_check(sheet, key, clause) for key in flags)]
    subdivision = _declared(sheet, [SUBDIVISION[category]])
    if category == "catamaran-2":
        daylight = flag_check(sheet, "usl.daylight_only", clause)
        return [_sail_carrying_check(sheet), daylight, *subdivision]
    sides = worst_condition(sheet, "usl")
    checks = _curve_checks(sheet, sides)
    if category == "catamaran-1d":
        checks.append(_crowding_check(sheet, sides))
    return [*checks, *_declared(sheet, INFORMATION), *subdivision, sheet.ballast_check(clause)]


def _query_length(sheet: Sheet) -> None:
    measured, overall = sheet.number("usl.measured_length_m"), sheet.number("loa_m")
    if measured.high < _USUAL_SHARE_OF_LOA * overall.low:
        sheet.warn(
            f"A measured length of {plain(measured.high)} m is unusual for a boat of "
            f"{plain(overall.low)} m. Check it."
        )


def catamaran_route(sheet: Sheet, category: str) -> Route:
    _query_length(sheet.for_route())
    checks = _own_checks(sheet, category)
    shared = {"hull", "ballast", "usl.displacement_kg", "usl.daylight_only"}
    has_evidence = bool(set(sheet.facts_read) - shared)
    return sheet.route(
        category,
        CLAUSES[category],
        checks + scope_checks(sheet, category),
        has_evidence=has_evidence,
        note=NOT_COVERED if category == "catamaran-1d" else "",
    )

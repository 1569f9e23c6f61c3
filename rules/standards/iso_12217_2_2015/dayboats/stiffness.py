"""Clause 6.8: the wind that a boat stands before it floods, by test or by calculation."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, inf

from rules.core.alternatives import best_of, holds
from rules.core.bounds import Bounds, compute, least, missing_from, scaled
from rules.core.checks import Check, compare
from rules.core.curves.gz import Side
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, plain
from rules.core.text.working import work
from ..conditions import Condition
from ..declared import declaration, denials, observed, with_parts
from ..edition import LIMITS
from ..loading.masses import mass_of
from . import formulas

KEY = "iso.wind_stiffness"
TEST = tuple(f"{KEY}.{name}" for name in ("pull_kg", "lever_m", "heel_deg", "stayed_dry"))
REEFED = (f"{KEY}.reefed_area_m2", f"{KEY}.reefed_centre_height_m")
STANDARD = ("iso.standard_sail_area_m2", "iso.standard_sail_centre_height_m")
DEPTH = "iso.conditions.minimum_operating.lateral_centre_depth_m"
_WINDS, _HEEL = LIMITS["wind_stiffness_m_s"], LIMITS["stiffness_heel_deg"]
_STEP_DEG = 0.1


@dataclass(frozen=True)
class SailPlan:
    area: Bounds
    # h′CE + hLP.
    arm: Bounds


@dataclass(frozen=True)
class _Wind:
    speed: Bounds
    formula: str
    # What else the method needs.
    checks: tuple[Check, ...] = ()
    working: tuple[str, ...] = ()


def sail_plan(sheet: Sheet, keys: tuple[str, str]) -> SailPlan:
    area, height = map(sheet.number, keys)
    return SailPlan(area, compute(lambda above, below: above + below, height, sheet.number(DEPTH)))


def stiffness_checks(sheet: Sheet, category: str, *, option: int) -> list[Check]:
    required = _WINDS[f"option_{option}"][category]
    methods: list[Callable[[Sheet, SailPlan], _Wind]] = []
    if sheet.has(*TEST) or not sheet.has(f"{KEY}.gz"):
        methods.append(_tested)
    if sheet.has(f"{KEY}.gz"):
        methods.append(_calculated)
    full = [sheet.once(method, sail_plan(sheet, STANDARD)) for method in methods]
    # The reefing speed of 6.8.4.3 is that of the standard sail plan, whichever plan passes.
    if sound := [wind.speed.low for wind in full if holds(wind.checks) and wind.speed.low > 0]:
        sheet.figures["iso.wind_stiffness_m_s"] = min(sound)
    ways = _deciding(sheet, [_against(w, "Wind that the boat stands", required) for w in full])
    if sheet.has(*REEFED):
        reefed = []
        for method, unreefed in zip(methods, full, strict=True):
            wind = sheet.once(method, sail_plan(sheet, REEFED))
            title = "Wind at which to reef"
            reef_at = compare("ISO 6.8.4.3", title, unreefed.speed, ">", 0, unit="m/s")
            checks = _against(wind, "Wind that the boat stands reefed", required)
            reefed.append([*checks, _reefed_share(sheet), reef_at, *denials(sheet, ["6.8.4.2"])])
        ways += _deciding(sheet, reefed)
    return [
        *best_of(*ways),
        declaration(sheet, "6.8.4.3", "The manual says when to reef"),
        declaration(sheet, "6.8.4.4", "The reefing sign is fitted"),
        *denials(sheet, ["6.8.1", "6.8.4.1", "6.8.4.5", "8"]),
    ]


def _deciding(sheet: Sheet, ways: list[list[Check]]) -> list[list[Check]]:
    """The worse of a test and a calculation decides. Each way begins with its wind."""
    # A test that lacks one reading was still made, and may turn out to be the worse.
    lacks_one = sum(sheet.has(key) for key in TEST[:3]) == 2
    return [way for way in ways if way[0].status == "fail"] or (ways[:1] if lacks_one else ways)


def _against(wind: _Wind, title: str, required: float) -> list[Check]:
    check = compare(
        _WINDS.clause,
        title,
        wind.speed,
        ">",
        required,
        unit="m/s",
        formula=wind.formula,
        working=wind.working,
    )
    return [check, *wind.checks]


def _reefed_share(sheet: Sheet) -> Check:
    limit, full = LIMITS["reefed_share"], sheet.number(STANDARD[0])
    needed = work(formulas.least_reefed_area_m2, full, *limit["least"], by=scaled)
    reefed = sheet.number(REEFED[0])
    return compare(limit.clause, "Reefed sail area", reefed, ">=", needed, unit="m²")


def _tested(sheet: Sheet, sails: SailPlan) -> _Wind:
    pull, lever, heel = map(sheet.number, TEST[:3])
    beam = sheet.number("iso.hull_beam_m")
    within = compare(_HEEL.clause, "Heel in the test", heel, "<=", _HEEL["most"], unit="°")
    # Past 45° the test is void, and past 90° the formula has no value.
    usable = Bounds() if within.status == "fail" else heel
    speed = work(formulas.tested_wind_m_s, lever, pull, beam, sails.area, sails.arm, usable)
    dry = observed(sheet, _HEEL.clause, "Dry up to that heel", TEST[3])
    prepared = declaration(sheet, "6.8.2.1", "Prepared to heel")
    refused = denials(sheet, ["6.8.2.2", "6.8.2.3", "6.8.2.4"])
    return _Wind(speed.value, speed.line(), (within, dry, prepared, *refused))


def _flooding_deg(sheet: Sheet) -> Bounds:
    """The downflooding angle with one crew. The minimum operating condition may stand in."""
    key = f"{KEY}.downflooding_deg"
    angle = sheet.number(key)
    if angle.exact is None:
        angle = Condition(sheet, "minimum_operating").any_flooding_deg()[0]
    # Water that came in during a test disproves any later angle.
    if sheet.flag(TEST[3]) is False and angle.low >= sheet.number(TEST[2]).low:
        return Bounds(0, 180, (key,))
    return angle if angle.exact is not None else Bounds(angle.low, 180, (key,))


def _calculated(sheet: Sheet, sails: SailPlan) -> _Wind:
    """The curves cross before the limiting heel in any wind less than the greatest balanced one."""
    curve, mass = sheet.curve(f"{KEY}.gz"), mass_of(sheet, "one_crew")
    assert curve is not None
    beam, end = sheet.number("iso.hull_beam_m"), _flooding_deg(sheet).within(0, _HEEL["most"])
    if missing := missing_from((mass, beam, sails.area, sails.arm)):
        return _Wind(Bounds(missing=missing + end.missing), "")

    def righting_nm(side: Side, heel_deg: float) -> float:
        return formulas.stiffness_nm(side.lever_at(heel_deg) or 0, mass.low, beam.low, heel_deg)

    def strongest(side: Side, to_deg: float) -> tuple[float, float]:
        last = min(to_deg, side.points[-1][0])
        heels = [n * _STEP_DEG for n in range(ceil(last / _STEP_DEG) - 1)]
        heels += [last, *(heel for heel, _ in side.points if heel < last)]
        area, arm = sails.area.low, sails.arm.low
        return max(
            (formulas.balanced_wind_m_s(righting_nm(side, h), area, arm, h), h) for h in heels
        )

    def speed_on(side: Side | None) -> Bounds:
        if side is None or side.points[-1][0] < end.high:
            low = strongest(side, end.low)[0] if side else 0
            return Bounds(low, inf, (f"{KEY}.gz", *end.missing))
        return end.rising(lambda to_deg: strongest(side, to_deg)[0])

    sides = dict.fromkeys((curve.positive_side, curve.negative_side))
    speed = least(*map(speed_on, sides))
    if end.low == 0:
        # A boat that may flood upright has no heel to lean on.
        speed = Bounds(0, speed.high if end.high else 0, speed.missing)
    side = min(filter(None, sides), key=lambda side: strongest(side, end.low))
    heel = strongest(side, end.low)[1]
    moment = work(formulas.stiffness_nm, side.lever_at(heel) or 0, mass, beam, heel)
    wind = work(formulas.balanced_wind_m_s, moment.value, sails.area, sails.arm, heel, gives=speed)
    formula = wind.line() if end.low else ""
    working = (
        f"Heel is limited to {figure_text(end, '°')}, by downflooding or by {_HEEL['most']}°. "
        f"The boat stands most at {plain(heel)}°",
        moment.line(),
    )
    return _Wind(speed, formula, tuple(denials(sheet, with_parts("6.8.3", "C"))), working)

"""Clause 7.5 and Annex G: the bare poles speed, and the wind at which to shorten each sail plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rules.core.alternatives import with_working
from rules.core.bounds import Bounds, least, scaled, total
from rules.core.checks import Check, compare
from rules.core.sheet import Sheet
from rules.core.text.display import filled, is_same, plain
from rules.core.text.working import work
from ..dayboats.stiffness import STANDARD
from ..declared import declaration, denials, with_parts
from ..edition import LIMITS
from . import formulas, windage
from .righting import Figure, Righting
from .windage import WINDAGE, Direction, Surface

SAILS, TRIALS = "iso.sails", "iso.trials"
TRIAL, RIG_LIMIT = "iso.trial_wind_kn", "iso.rig_limit_kn"
STANDARD_PLAN = "Standard sail plan"
_BY_TRIALS = "sailing trials"
# Each sail's name, area, and height above the waterline.
Plan = Sequence[tuple[str, Bounds, Bounds]]


@dataclass(frozen=True)
class WindLimit:
    combination: str
    area_m2: Bounds
    knots: Bounds
    # The basis as it is printed, which says so if it is carried over from a smaller combination.
    method: str
    working: tuple[str, ...]
    # The basis is "calculation", "sailing trials" or "rig strength": whichever gives the least.
    basis: str = ""

    @property
    def is_by_trials(self) -> bool:
        return self.basis == _BY_TRIALS


def _speed(righting: Righting, direction: Direction, plan: Plan, *, annex_g: bool) -> Figure:
    sheet = righting.sheet
    moment = righting.transverse_nm if direction == "heel" else righting.longitudinal_nm
    rig = windage.surfaces(sheet, direction) if annex_g or sheet.has(WINDAGE) else []
    bluff, wings = windage.moments(rig, stowed_sails=not plan)
    sails = [Surface(name, "sail", a, windage.lever(sheet, h, direction)) for name, a, h in plan]
    driven = total([wings, *(sail.moment_m3 for sail in sails)])
    if bluff.high + driven.high == 0:
        bluff = Bounds(missing=(WINDAGE,))
    formula = formulas.limiting_wind_kn if annex_g else formulas.form_stable_wind_kn
    speed = work(formula, moment.value, bluff, driven, by=scaled)
    steps = (*(sails if plan else rig), speed)
    return Figure(speed.value, tuple(f"In {direction}, {step}" for step in steps))


def calculated_speed(righting: Righting, plan: Plan, *, annex_g: bool = True) -> Figure:
    """The lesser of heel and pitch. A form-stable monohull has heel alone, by 6.5.2 f)."""
    directions: list[Direction] = ["heel", "pitch"] if annex_g else ["heel"]
    speeds = [_speed(righting, direction, plan, annex_g=annex_g) for direction in directions]
    working = tuple(line for speed in speeds for line in speed.working)
    return Figure(least(*(speed.value for speed in speeds)), working)


def bare_poles(righting: Righting) -> Figure:
    """BPF, clause 7.7."""
    speed = calculated_speed(righting, ())
    knots = righting.sheet.record("iso.bare_poles_speed_kn", speed.value)
    factor = knots.within(0, formulas.SAFE_BARE_POLES_KN).rising(formulas.bare_poles_factor)
    line = work(formulas.bare_poles_factor, knots, gives=factor).line()
    moments = (*righting.transverse_nm.working, *righting.longitudinal_nm.working)
    righting.sheet.record("iso.bare_poles_factor", factor)
    return Figure(factor, (*moments, *speed.working, line))


def bare_poles_checks(sheet: Sheet, category: str) -> list[Check]:
    if category not in LIMITS["righting_lever_m"]:
        return []
    factor = bare_poles(Righting(sheet))
    check = compare("ISO 7.7", "Bare poles factor", factor.value, ">", 0, places=3)
    return with_working([check], *factor.working)


def standard_plan(sheet: Sheet) -> Plan:
    return [(STANDARD_PLAN, sheet.number(STANDARD[0]), sheet.number(STANDARD[1]))]


def _limit(righting: Righting, name: str, plan: Plan, trial: Bounds, *, annex_g: bool) -> WindLimit:
    sheet, speeds = righting.sheet, {}
    working: list[str] = []
    if plan:
        figure = calculated_speed(righting, plan, annex_g=annex_g)
        # Trials are enough without a calculation, but one that can be made is not ignored.
        if trial.exact is None or figure.value.exact is not None:
            speeds["calculation"] = figure.value
            working += figure.working
    if trial.exact is not None or not plan:
        tried = work(formulas.tried_wind_kn, trial, LIMITS["trials"]["share"], by=scaled)
        speeds[_BY_TRIALS] = tried.value
        working.append(f"From trials, {tried}")
    area = total(area for _, area, _ in plan) if plan else Bounds()
    if sheet.has(RIG_LIMIT) and (
        name == STANDARD_PLAN or area.high >= sheet.number(STANDARD[0]).low
    ):
        speeds["rig strength"] = rig = sheet.number(RIG_LIMIT)
        working.append(filled("The rig's strength allows {kn} kn", kn=rig))
    basis = min(speeds, key=lambda basis: speeds[basis].low)
    return WindLimit(name, area, least(*speeds.values()), basis, tuple(working), basis)


def _held_to_less_sail(limit: WindLimit, table: list[WindLimit]) -> WindLimit:
    """7.5 b) takes each combination alone, by either method, so more sail could get more wind."""
    area = limit.area_m2.low
    smaller = [
        each for each in table if each.area_m2.high < area or is_same(each.area_m2.high, area)
    ]
    lowest = min([limit, *smaller], key=lambda each: each.knots.high)
    if lowest is limit:
        return limit
    knots = lowest.knots.high
    line = f"{lowest.combination} has no more sail, and is allowed only {plain(knots)} kn"
    held = least(limit.knots, Bounds.exactly(knots))
    method = f"{lowest.basis} with less sail"
    working = (*limit.working, line)
    return replace(limit, knots=held, method=method, working=working, basis=lowest.basis)


def wind_table(righting: Righting, *, annex_g: bool) -> list[WindLimit]:
    """The standard sail plan, then each other combination. Trials are of the lighter condition."""
    sheet, untried = righting.sheet, Bounds()
    plans: dict[str, list[tuple[str, Bounds, Bounds]]] = {STANDARD_PLAN: [*standard_plan(sheet)]}
    trials = {STANDARD_PLAN: sheet.number(TRIAL)}
    spellings: dict[str, str] = {}

    def known_as(name: str) -> str:
        name = f"{name}, as listed" if name.casefold() == STANDARD_PLAN.casefold() else name
        return spellings.setdefault(" ".join(name.casefold().split()), name)

    for row in sheet.rows(SAILS) or ():
        area = row.number("area_m2")
        if not row.has("combination"):
            # Alone, this sail would be given more wind than its combination can stand.
            area = Bounds(missing=(row.key("combination"),))
        sail = (row.name, area, row.number("height_m"))
        plans.setdefault(known_as(row.text("combination") or row.name), []).append(sail)
    for row in sheet.rows(TRIALS) or ():
        name, wind = known_as(row.name), row.number("wind_kn")
        trials[name] = least(trials.get(name, wind), wind)
    if righting.name != "minimum_operating":
        trials = {}
    table = [
        _limit(righting, name, plans.get(name, ()), trials.get(name, untried), annex_g=annex_g)
        for name in {**plans, **trials}
    ]
    return [_held_to_less_sail(limit, table) for limit in table]


def information_checks(sheet: Sheet, category: str, *, annex_g: bool = True) -> list[Check]:
    """The figures that clause 7.5, or 6.5.2 f), has the builder publish."""
    righting = Righting(sheet)
    table, clause = wind_table(righting, annex_g=annex_g), "7.5" if annex_g else "6.5.2"
    if table[0].knots.low > 0:
        sheet.figures["iso.reefing_wind_kn"] = table[0].knots.low
    checks = [
        compare(
            f"ISO {clause}",
            f"Wind at which to shorten sail, {limit.combination}",
            limit.knots,
            ">",
            0,
            unit="kn",
            working=limit.working,
        )
        for limit in table
    ]
    if table[0].basis == "calculation":
        moments = [righting.transverse_nm, *([righting.longitudinal_nm] if annex_g else [])]
        checks = with_working(checks, *(line for moment in moments for line in moment.working))
    checks.append(declaration(sheet, clause, "Stability information is provided"))
    if annex_g:
        checks.append(declaration(sheet, "7.6", "Safety signs are fitted"))
        if sheet.has(WINDAGE):
            checks.append(declaration(sheet, "7.7", "The windage list is complete"))
    return checks + denials(sheet, ["8", *(with_parts("G", "H") if annex_g else ())])

"""C.12.8: large sailing vessels, and by C.13 sail training vessels."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from rules.core.bounds import Bounds, compute, least, missing_from
from rules.core.checklist import declared_check
from rules.core.checks import Check, compare
from rules.core.curves.sides import Sides, worst_condition
from rules.core.limits import Edition
from rules.core.results import Route
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import formulas
from .balances import Balance, Plot, range_deg
from .section import LARGE
from .windage import Windage, windage_of

EDITION = Edition.of_package("rules.standards.usl_sailing")
LIMITS = EDITION.limits
BALANCES = {"a": "at the deck edge", "b": "to downflooding", "c": "over the whole range"}
_NOTE = (
    "Sail training vessels are held to the same criteria (C.13.1). The Authority may ask for other "
    "calculations from a vessel of unusual form, proportion or rig."
)


@dataclass(frozen=True)
class Arm:
    """One heeling arm on the worse side, and how it was found."""

    arm_m: Bounds
    balance: Balance
    plot: Plot | None


class Vessel:
    def __init__(self, sheet: Sheet, category: str) -> None:
        self.sheet, self.category = sheet, category
        self.sides: Sides = worst_condition(sheet, "usl")
        self.mass_kg = sheet.number("usl.displacement_kg")
        self.windage: Windage = windage_of(sheet)
        deck_edge, flooding = map(sheet.number, ("usl.deck_edge_deg", "usl.downflooding_deg"))
        self.arms = {
            "a": self._arm(lambda plot: plot.at_deck_edge(deck_edge), deck_edge),
            "b": self._arm(lambda plot: plot.to_downflooding(flooding), flooding),
            "c": self._arm(Plot.over_range),
        }

    def _arm(self, balance: Callable[[Plot], Balance], *angle: Bounds) -> Arm:
        arm = self.sides.least(lambda side: balance(Plot.of(side)).arm_m)
        arm = arm._replace(missing=missing_from((arm, *angle)))
        side = self.sides.worse(lambda side: balance(Plot.of(side)).arm_m.low)
        plot = Plot.of(side) if side else None
        return Arm(arm, balance(plot) if plot else Balance(arm), plot)

    def range_check(self) -> Check:
        limit = self.sheet.limit(LIMITS["range_deg"])
        found = self.sheet.record("usl.range_deg", self.sides.least(range_deg))
        title, note = "Range of positive stability", ""
        if found.high == 0:
            note = "The range must start at upright, so a list or a loll leaves none."
        return compare(limit.clause, title, found, ">=", limit[self.category], unit="°", note=note)

    def _pressure(self, arm: Bounds) -> Bounds:
        mass, moment = self.mass_kg.exact, self.windage.moment_m3
        missing = missing_from((arm, self.mass_kg, moment))
        if mass is None or moment.low == 0:
            return Bounds(missing=missing)
        found = arm.rising(lambda arm_m: formulas.pressure_pa(arm_m, mass, moment.low))
        if moment.exact is None:
            # Part of the windage may already be too much.
            return Bounds(-inf, max(found.high, 0), missing)
        return found

    def pressure_check(self, name: str) -> Check:
        limit, arm = self.sheet.limit(LIMITS["pressure_pa"]), self.arms[name]
        self.sheet.record(f"usl.hz_{name}_m", arm.arm_m)
        pressure = self.sheet.record(f"usl.pressure_{name}_pa", self._pressure(arm.arm_m))
        inputs = arm.arm_m, self.mass_kg, self.windage.moment_m3
        symbol = f"Pressure from HZ_{name.upper()}"
        worked = work(formulas.pressure_pa, *inputs, gives=pressure, symbol=symbol)
        title = f"Wind pressure balanced {BALANCES[name]}"
        working = (*(self.windage.working if name == "a" else ()), *arm.balance.working)
        return compare(limit.clause, title, worked, ">=", limit[name], unit="Pa", working=working)

    def largest_windage_m3(self) -> Bounds:
        """The most area times lever that meets all three pressures."""
        mass, limit = self.mass_kg.exact, self.sheet.limit(LIMITS["pressure_pa"])
        if mass is None:
            return Bounds()

        def allowed_by(name: str) -> Bounds:
            arm = self.arms[name].arm_m
            return arm.rising(lambda arm_m: formulas.largest_windage_m3(arm_m, mass, limit[name]))

        return least(*map(allowed_by, self.arms))

    def largest_areas_m2(self) -> dict[str, Bounds]:
        """The largest windage that passes, and sail area if listed, each at its present lever."""
        largest, windage = self.largest_windage_m3(), self.windage
        area, moment = windage.area_m2.exact, windage.moment_m3.exact
        if area is None or moment is None or self.range_check().status != "pass":
            return {}
        areas = {"windage": largest.rising(lambda most: most * area / moment)}
        if sails := windage.sails:
            spare = compute(lambda most, lever: (most - moment) / lever, largest, sails.lever_m)
            areas = {"sail": spare.rising(lambda more: sails.area_m2.low + more), **areas}
        return {name: found for name, found in areas.items() if found.low > 0}


def large_route(sheet: Sheet, category: str) -> Route:
    vessel = Vessel(sheet, category)
    checks = [
        vessel.range_check(),
        *map(vessel.pressure_check, BALANCES),
        *(declared_check(sheet, f"usl.declarations.{key}", f"USL {key}") for key in LARGE),
        sheet.ballast_check("USL C.12.8.3(3)(a)"),
        sheet.monohull_check("USL C.12.8"),
    ]
    for name, area in vessel.largest_areas_m2().items():
        sheet.record(f"usl.largest_{name}_area_m2", area)
    has_evidence = sheet.has_section("usl")
    return sheet.route("large", "USL C.12.8", checks, has_evidence=has_evidence, note=_NOTE)

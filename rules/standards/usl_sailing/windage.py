"""The windage with all sail set, C.12.8.3(3)(c): as declared, from a list of sails, or both."""

from dataclasses import dataclass, replace
from math import inf

from rules.core.bounds import Bounds, compute, missing_from
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, plain
from rules.core.text.working import work
from .formulas import area_moment_m3

# Declared figures are printed to about three digits.
_ROUNDING_SHARE = 0.005


@dataclass(frozen=True)
class Part:
    name: str
    area_m2: Bounds
    lever_m: Bounds

    @property
    def moment_m3(self) -> Bounds:
        return compute(area_moment_m3, self.area_m2, self.lever_m).within(0, inf)

    @property
    def working(self) -> str:
        return f"{self.name}: {work(area_moment_m3, self.area_m2, self.lever_m)}"


@dataclass(frozen=True)
class Windage:
    area_m2: Bounds
    # The area times its lever.
    moment_m3: Bounds
    working: tuple[str, ...] = ()
    # The sails' own part, where they are listed.
    sails: Part | None = None


def _sum(figures: list[Bounds]) -> Bounds:
    known = [figure.within(0, inf) for figure in figures]
    return Bounds(sum(f.low for f in known), sum(f.high for f in known), missing_from(known))


def _lever(moment_m3: Bounds, area_m2: Bounds) -> Bounds:
    return compute(lambda moment, area: moment / area, moment_m3, area_m2)


def _part(sheet: Sheet, name: str, stem: str) -> Part:
    return Part(name, sheet.number(f"usl.{stem}_area_m2"), sheet.number(f"usl.{stem}_lever_m"))


def bare_poles(sheet: Sheet) -> Part:
    return _part(sheet, "Bare poles", "bare_poles")


def _sails(sheet: Sheet) -> list[Part]:
    rows = sheet.rows("usl.sails") or []
    parts = {row: Part(row.name, row.number("area_m2"), row.number("lever_m")) for row in rows}
    if sheet.has("usl.foretriangle_area_m2"):
        triangle = _part(sheet, "Foretriangle, in place of the headsails", "foretriangle")
        headsails = _sum([part.area_m2 for row, part in parts.items() if row.flag("headsail")])
        if headsails.low > triangle.area_m2.low * (1 + 1e-12):
            return [*(part for row, part in parts.items() if not row.flag("headsail")), triangle]
    return list(parts.values())


def _from_list(sheet: Sheet, sails: list[Part]) -> Windage:
    parts = [*sails, bare_poles(sheet)]
    area, moment = _sum([p.area_m2 for p in parts]), _sum([p.moment_m3 for p in parts])
    sail_area = _sum([sail.area_m2 for sail in sails])
    sail_lever = _lever(_sum([sail.moment_m3 for sail in sails]), sail_area)
    working = (*(p.working for p in parts), Part("In all", area, _lever(moment, area)).working)
    return Windage(area, moment, working, Part("Sails", sail_area, sail_lever))


def _of_both(sheet: Sheet, declared: Windage, listed: Windage) -> Windage:
    stated, added = declared.moment_m3, listed.moment_m3
    if stated.exact is None:
        return listed
    if max(stated.low - added.high, added.low - stated.low) > _ROUNDING_SHARE * stated.low:
        sheet.warn(
            f"The windage area times its lever is declared as {plain(stated.low)} m³, but the list "
            f"of sails gives {figure_text(added, 'm³')}. The greater decides."
        )
    return replace(declared, sails=listed.sails) if added.low < stated.low else listed


def windage_of(sheet: Sheet) -> Windage:
    whole = _part(sheet, "Windage, as declared", "windage")
    windage = Windage(whole.area_m2, whole.moment_m3, (whole.working,))
    # An empty list is no sail plan: a sailing vessel has sails.
    if sails := _sails(sheet):
        windage = _of_both(sheet, windage, _from_list(sheet, sails))
    sheet.record("usl.windage_area_m2", windage.area_m2)
    sheet.record("usl.windage_lever_m", _lever(windage.moment_m3, windage.area_m2))
    return windage

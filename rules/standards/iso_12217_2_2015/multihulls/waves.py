"""Clauses 7.8 to 7.10: rolling, pitchpoling and diagonal stability."""

from math import inf

from rules.core.bounds import Bounds, missing_from, scaled
from rules.core.checks import Check, Comparison, compare
from rules.core.sheet import Sheet
from rules.core.text.working import work
from ..declared import declaration, denials, with_parts
from ..edition import LIMITS
from ..loading.masses import mass_of
from . import formulas
from .righting import Figure, Righting
from .wind import bare_poles

_LEVER, _AREA = LIMITS["righting_lever_m"], LIMITS["longitudinal_area_knm_rad"]
_DIAGONAL = LIMITS["diagonal_moment_nm"]


def by_hull(sheet: Sheet, values: dict[str, float]) -> Bounds:
    hull = sheet.text("hull")
    if hull in values:
        return Bounds.exactly(values[hull])
    return Bounds(min(values.values()), max(values.values()), ("hull",))


def _over_factor(base: Bounds, margin: Bounds, factor: Bounds) -> Bounds:
    """BPF is at most 1, so a boat below the bare limit fails whatever its windage."""
    low = base.low * margin.low / (factor.high or 1)
    high = base.high * margin.high / factor.low if factor.low else inf
    return Bounds(low, high, () if low == high else missing_from((base, margin, factor)))


def reserve_checks(
    sheet: Sheet, category: str, *, clause: str = "", margin: Bounds | None = None
) -> list[Check]:
    """Tables 8 and 9; or, with the `margin` of 7.11, what keeps a boat from being susceptible."""
    if category not in _LEVER:
        return []
    righting = Righting(sheet)
    factor = bare_poles(righting).value
    comparison: Comparison = ">=" if margin else ">"

    def check(own_clause: str, title: str, actual: Figure, base: Bounds, unit: str) -> Check:
        required = _over_factor(base, margin or Bounds.exactly(1), factor)
        margins = [margin] if margin else []
        bar = work(formulas.required_reserve, factor, base, *margins, gives=required, unit=unit)
        cited, working = clause or own_clause, () if margin else actual.working
        return compare(
            cited, title, actual.value, comparison, bar, unit=unit, places=2, working=working
        )

    lever, area = by_hull(sheet, _LEVER[category]), Bounds.exactly(_AREA[category])
    return [
        check(_LEVER.clause, "Greatest righting lever", righting.lever_m, lever, "m"),
        check(_AREA.clause, "Bow-down righting area", righting.area_knm_rad, area, "kN·m·rad"),
    ]


def diagonal_checks(sheet: Sheet, category: str) -> list[Check]:
    if category not in _DIAGONAL:
        return []
    rule, righting = _DIAGONAL[category], Righting(sheet)
    mass, required = mass_of(sheet, righting.name), Bounds.exactly(rule["least"])
    working = []
    if rule["per_kg"]:
        heavy = mass_of(sheet, righting.name, heavier=True)
        inputs = heavy, rule["per_kg"], rule["least"]
        by_mass = work(formulas.required_diagonal_moment_nm, *inputs, by=scaled)
        required = by_mass.value
        working.append(by_mass.line())
    checks = []
    for end in ("bow", "stern"):
        gm = righting.number(f"gm_{end}_down_m")
        moment = work(formulas.one_degree_moment_nm, gm, mass, by=scaled)
        sheet.record(f"iso.diagonal_moment_{end}_nm", moment.value)
        clause, title = _DIAGONAL.clause, f"Moment at 1° of heel, {end} down"
        checks.append(
            compare(clause, title, moment, ">", required, unit="N·m", places=0, working=working)
        )
    return checks + denials(sheet, ["7.10"])


def wave_checks(sheet: Sheet, category: str) -> list[Check]:
    checks = [*reserve_checks(sheet, category), *diagonal_checks(sheet, category)]
    if category in _LEVER:
        checks += denials(sheet, ["7.8", "7.9", *with_parts("C")])
    if sheet.ballast_moves():
        checks.append(declaration(sheet, "6.1.4", "Figures are for the most adverse ballast"))
    return checks

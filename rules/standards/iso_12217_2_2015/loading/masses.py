"""Each condition's mass: as given, as built up from the list of masses, or both."""

from math import inf

from rules.core.alternatives import with_working
from rules.core.bounds import Bounds, compute, greatest, total
from rules.core.checks import Check, confirm
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text, plain
from rules.core.text.working import work
from rules.document.rows import Row
from ..declared import PREFIX, declaration
from ..edition import LIMITS
from . import formulas

MASSES = "iso.masses"
GIVEN = {
    "minimum_operating": "iso.conditions.minimum_operating.mass_kg",
    "loaded_arrival": "iso.conditions.loaded_arrival.mass_kg",
    "maximum_load": "iso.loaded_mass_kg",
    "one_crew": "iso.wind_stiffness.mass_kg",
}
_LABELS = {
    "light_craft": "Light craft",
    "minimum_operating": "Minimum operating",
    "maximum_load": "Maximum load condition",
    "loaded_arrival": "Loaded arrival",
    "one_crew": "Light craft with one crew",
}
_SHARES = LIMITS["mass_shares"]
FIXED_TANKS = ("drinking_water", "fuel", "oil", "waste_water", "other_fluids", "variable_ballast")
# A given mass that is this close to the sum of its parts draws no warning.
_ROUNDING = 0.01


def share_aboard(kind: str, condition: str) -> float:
    name = "light_craft" if condition == "one_crew" else condition
    return float(_SHARES[kind][_SHARES["conditions"].index(name)])


def aboard(row: Row, condition: str) -> Bounds:
    kind = row.text("kind")
    if kind is None:
        return Bounds(0, inf, (row.key("kind"),))
    share = share_aboard(kind, condition)
    return row.number("mass_kg").rising(lambda kg: kg * share) if share else Bounds.exactly(0)


def crew_aboard(sheet: Sheet, condition: str) -> Bounds:
    if condition == "minimum_operating":
        return compute(formulas.minimum_crew_kg, sheet.number("iso.hull_length_m"))
    if condition in ("maximum_load", "loaded_arrival"):
        return compute(formulas.crew_kg, sheet.number("iso.crew_limit"))
    return Bounds.exactly(formulas.crew_kg(1 if condition == "one_crew" else 0))


def of_kinds(sheet: Sheet, *kinds: str) -> Bounds:
    """What the list holds of these kinds, at maximum load."""
    rows = sheet.rows(MASSES)
    if rows is None:
        return Bounds(missing=(MASSES,))
    return total(aboard(row, "maximum_load") for row in rows if row.text("kind") in (*kinds, None))


def _has_hull(rows: list[Row]) -> bool:
    return any(row.text("kind") == "empty_craft" for row in rows)


def built_mass(sheet: Sheet, condition: str) -> Bounds:
    """The sum of the parts. Until the list is declared complete, that is only a lower bound."""
    rows = sheet.rows(MASSES) or []
    parts = [*(aboard(row, condition) for row in rows), crew_aboard(sheet, condition)]
    if not _has_hull(rows):
        parts.append(Bounds(missing=(MASSES,)))
    elif not sheet.declared(f"{PREFIX}5.1"):
        parts.append(Bounds(missing=(f"{PREFIX}5.1",)))
    return total(parts)


def mass_of(sheet: Sheet, condition: str, *, heavier: bool = False) -> Bounds:
    """A condition's mass: the lighter of the given mass and the list's sum, unless `heavier`."""
    given = sheet.number(GIVEN[condition])
    if not sheet.has(MASSES):
        return given
    built = sheet.once(built_mass, condition)
    if given.exact is None:
        return built if built.exact is not None else Bounds(missing=built.missing)
    if built.low > given.low * (1 + _ROUNDING) or built.high < given.low * (1 - _ROUNDING):
        sheet.warn(
            f"{_LABELS[condition]}: the mass is given as {plain(given.low)} kg, but its parts add "
            f"up to {figure_text(built, 'kg')}. Each requirement takes the less favourable."
        )
    return Bounds.exactly(max(given.low, built.low) if heavier else min(given.low, built.high))


def loaded_mass(sheet: Sheet) -> Bounds:
    """mLDC, which never helps a boat by being heavier. No other condition can outweigh it."""
    mass = mass_of(sheet, "maximum_load", heavier=True)
    others = [sheet.number(key) for key in GIVEN.values() if sheet.has(key)]
    return mass if mass.exact is None else greatest(mass, *others)


def mass_checks(sheet: Sheet, category: str) -> list[Check]:
    """Clause 5.1, for a boat that lists its masses."""
    if not sheet.has(MASSES):
        return []
    rows = sheet.rows(MASSES) or []
    if not _has_hull(rows):
        title, passes_if = "The masses include the empty boat", "the empty boat's mass is listed"
        return [confirm("ISO 3.5.1", title, None, key=MASSES, passes_if=passes_if)]
    sheet.record("iso.empty_craft.mass_kg", of_kinds(sheet, "empty_craft"))
    built = {name: sheet.once(built_mass, name) for name in _SHARES["conditions"]}
    load = compute(lambda full, light: full - light, built["maximum_load"], built["light_craft"])
    sheet.record("iso.maximum_load_kg", load)
    working = []
    for name, mass in built.items():
        sheet.record(f"iso.{name}.mass_kg", mass)
        crew = crew_aboard(sheet, name)
        parts = [part for part in (*(aboard(row, name) for row in rows), crew) if part.high]
        label = f"{_LABELS[name]}, with the crew last" if crew.high else _LABELS[name]
        working.append(work(formulas.total_mass_kg, *parts, gives=mass, symbol=label).line())
    _warn_of_light_loads(sheet.scratch(), sheet, category)
    return with_working([declaration(sheet, "5.1", "The list of masses is complete")], *working)


def _warn_of_light_loads(aside: Sheet, sheet: Sheet, category: str) -> None:
    """The standard's guides decide nothing, so what they read needs no verifying."""
    length, crew = aside.number("iso.hull_length_m"), aside.number("iso.crew_limit")
    raft = compute(formulas.usual_liferaft_kg, crew) if category in "AB" else Bounds.exactly(0)
    usual = total([compute(formulas.usual_equipment_kg, length), raft])
    if of_kinds(aside, "standard_equipment").high < usual.low:
        sheet.warn(
            f"The standard equipment looks light. In category {category}, safety gear and ground "
            f"tackle alone usually come to {plain(usual.low, 0)} kg (ISO 3.6.5 and 3.6.12)."
        )
    each = LIMITS["personal_effects_kg"]["each"]
    if aside.flag("iso.habitable") and of_kinds(aside, "personal_effects").high < each * crew.low:
        sheet.warn(f"The crew's belongings look light. ISO 3.5.4 suggests {each} kg a person.")

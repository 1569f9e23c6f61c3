"""Annex D and clause 6.9: the volume that holds up a flooded boat."""

from collections.abc import Iterable
from math import inf

from rules.core.alternatives import best_of, holds, missing_in
from rules.core.bounds import Bounds, least, missing_from, total
from rules.core.checks import Check, compare
from rules.core.sheet import Sheet
from rules.core.text.display import figure_text
from rules.core.text.working import printed, work
from rules.document.rows import Row
from ..declared import declaration, denials, observed, with_parts
from ..edition import LIMITS
from ..loading.formulas import displaced_volume_m3
from ..loading.masses import loaded_mass
from . import elements
from .elements import FLOTATION

BUOYANCY = "iso.buoyancy"
TEST = ("iso.flooding_test.stayed_afloat", "iso.flooding_test.mass_kg")
_LIMIT, _DENSITIES = LIMITS["buoyancy"], LIMITS["densities_kg_m3"]
_NOTHING = Bounds.exactly(0)
Volume = tuple[Bounds, str]


@printed(unit="m³")
def material_volume_m3(mass_kg: float, density_kg_m3: float) -> float:
    """Formula D.1."""
    return mass_kg / density_kg_m3


@printed("Required", "m³")
def required_volume_m3(loaded_mass_kg: float) -> float:
    """Formula D.2."""
    return loaded_mass_kg / float(_LIMIT["kg_per_m3"])


def _volume(row: Row, material: str) -> Volume:
    """A buoyant part's volume: from its mass, as given, or the lesser of the two."""
    given = row.number("volume_m3")
    if material not in _DENSITIES or not row.has("mass_kg"):
        return given, figure_text(given, "m³")
    volume = work(material_volume_m3, row.number("mass_kg"), _DENSITIES[material])
    if given.exact is None:
        return volume.value, volume.line()
    return least(given, volume.value), f"{volume}, or {figure_text(given, 'm³')} if less"


def _part(row: Row) -> Volume:
    material = row.text("material")
    if material is None:
        return Bounds(missing=(row.key("material"),)), "its material is unknown"
    if material == "sails_and_ropes":
        return _NOTHING, "not counted (D.2.2)"
    return _volume(row, material)


def _element(row: Row) -> Volume:
    volume, line = _volume(row, "flotation_foam" if row.text("kind") == "low_density" else "")
    checks = elements.checks_of(row)
    if holds(checks):
        return volume, line
    if holds(checks) is False:
        return _NOTHING, "not counted, as it fails Annex E"
    return Bounds(0, volume.high, missing_in(checks)), f"{line}, if it meets Annex E"


def _without_largest(chambers: list[Bounds], count: int, unsure: tuple[str, ...]) -> Bounds:
    chambers = [chamber.within(0, inf) for chamber in chambers]
    low = sum(sorted((chamber.low for chamber in chambers), reverse=True)[count:])
    high = sum(sorted((c.high for c in chambers), reverse=True)[0 if unsure else count :])
    return Bounds(low, high, () if low == high else (*unsure, *missing_from(chambers)))


def buoyant_volume(sheet: Sheet) -> tuple[Bounds, list[str]]:
    """VB and its working. What is unknown is left out, which can prove a pass but not a fail."""
    volumes: list[Bounds] = []
    chambers: list[Bounds] = []
    working = []
    for key, volume_of in ((BUOYANCY, _part), (FLOTATION, _element)):
        rows = sheet.rows(key)
        if rows is None:
            volumes.append(Bounds(missing=(key,)))
        for row in rows or ():
            volume, line = volume_of(row)
            is_chamber = key == FLOTATION and row.text("kind") in elements.CHAMBERS
            (chambers if is_chamber else volumes).append(volume)
            working.append(f"{row.name}: {line}")
    count, unsure = elements.chambers_lost(sheet)
    if count:
        working.append(f"Of the air chambers, the largest {count} cannot be counted (Table E.3)")
    return total([*volumes, _without_largest(chambers, count, unsure)]), working


def _afloat(sheet: Sheet, clause: str) -> Check:
    return observed(sheet, clause, "Afloat when flooded", TEST[0])


def reserve_check(sheet: Sheet, clause: str) -> Check:
    """Formula D.2. No calculation outweighs a boat that sank."""
    if sheet.has(TEST[0]) and (afloat := _afloat(sheet, clause)).status == "fail":
        return afloat
    volume, working = buoyant_volume(sheet)
    mass = loaded_mass(sheet)
    required = work(required_volume_m3, mass)
    sheet.record("iso.buoyant_volume_m3", volume)
    sheet.record("iso.buoyant_volume_required_m3", required.value)
    return compare(
        clause, "Buoyant volume", volume, ">", required, unit="m³", places=2, working=working
    )


def has_compartments(sheet: Sheet) -> bool:
    return any(row.text("material") == "compartment" for row in sheet.rows(BUOYANCY) or ())


def calculated_checks(sheet: Sheet, clause: str, sealed: Iterable[str]) -> list[Check]:
    """Check the calculated buoyancy. `sealed` are the clauses to declare for a compartment."""
    titles = ("Buoyant compartments are sealed", "Their closures are marked")
    compartments = zip(sealed if has_compartments(sheet) else (), titles, strict=False)
    return [
        reserve_check(sheet, clause),
        *(declaration(sheet, *each) for each in compartments),
        *elements.element_checks(sheet),
        *denials(sheet, with_parts("D")),
    ]


def credit_checks(sheet: Sheet) -> list[Check]:
    """Clause 6.6.8 asks for the reserve of 6.5.2 b), and D.2.2 counts only sealed compartments."""
    checks = [reserve_check(sheet, "ISO 6.6.8"), *denials(sheet, ["6.6.8", *with_parts("D")])]
    if has_compartments(sheet):
        checks.append(declaration(sheet, "6.9.2", "Buoyant compartments are sealed"))
    return checks


def _would_sink(sheet: Sheet) -> bool:
    """A test may make up for the margin of formula D.2, but not for a calculated sinking."""
    if not sheet.rows(BUOYANCY):
        return False
    return buoyant_volume(sheet)[0].high < displaced_volume_m3(loaded_mass(sheet).low)


def flotation_checks(sheet: Sheet, category: str) -> list[Check]:
    """Clause 6.9, by calculation or by test."""
    calculated = calculated_checks(sheet, "ISO 6.9.1", ["6.9.2"])
    refused = denials(sheet, ["6.9", "6.9.1"])
    if not sheet.has(*TEST):
        return calculated + refused
    title, mass = "Mass in the flooding test", sheet.number(TEST[1])
    tested = [
        _afloat(sheet, "ISO 6.9.1"),
        compare("ISO 6.9.1", title, mass, ">=", loaded_mass(sheet), unit="kg"),
        declaration(sheet, "6.9.2", "Any buoyant compartments are sealed"),
        *elements.element_checks(sheet),
        *elements.opened_checks(sheet),
    ]
    if _would_sink(sheet):
        return calculated + refused
    # The test needs the list of elements too, so that list alone does not ask for a calculation.
    ways = [tested, calculated] if sheet.has(BUOYANCY) or holds(calculated) else [tested]
    return best_of(*ways) + refused

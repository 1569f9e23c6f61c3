"""The quantities and functions that `relations.toml` uses beside the facts of the `iso` section."""

from functools import partial

from rules.core.bounds import Bounds, compute, least, total
from rules.core.contradictions.quantities import Source
from rules.core.sheet import Sheet
from .loading.formulas import crew_kg, minimum_crew_kg
from .loading.masses import GIVEN, MASSES, built_mass

_FKRS = ("iso.fkr_leeward", "iso.fkr_windward")
_CREW = "iso.crew_limit"
_FKR_ROUNDING = 0.011


def _listed_mass_kg(condition: str, sheet: Sheet) -> Bounds:
    # The rules themselves weigh a list against a mass that is also given.
    return Bounds() if sheet.has(GIVEN[condition]) else built_mass(sheet, condition)


def _without_crew_kg(key: str, sheet: Sheet) -> Bounds:
    return compute(lambda kg, crew: kg - crew_kg(crew), sheet.number(key), sheet.number(_CREW))


def _variable_ballast_rows(sheet: Sheet) -> Bounds:
    """A row shows that the boat has such ballast, even before its mass is filled in."""
    rows = (row for row in sheet.rows(MASSES) or () if row.text("kind") == "variable_ballast")
    return Bounds.exactly(sum(row.number("mass_kg").exact != 0 for row in rows))


def _buoyant_parts_kg(sheet: Sheet) -> Bounds:
    return total(row.number("mass_kg") for row in sheet.rows("iso.buoyancy") or ())


def _fkr_sides_differ(sheet: Sheet) -> Bounds:
    """1 if the two FKRs differ, or else 0. A fixed keel gives its one FKR for both sides alike."""
    leeward, windward = map(sheet.number, _FKRS)
    return Bounds.exactly(abs(leeward.low - windward.low) > _FKR_ROUNDING)


def _lesser_fkr(sheet: Sheet) -> Bounds:
    """The lesser FKR of the sides that are given."""
    return least(*(sheet.number(key) for key in _FKRS if sheet.has(key)))


FUNCTIONS = {"minimum_crew_kg": minimum_crew_kg}
SOURCES = {
    **{key: Source((MASSES,), partial(_listed_mass_kg, name)) for name, key in GIVEN.items()},
    **{
        f"{key}.without_crew": Source((_CREW, key), partial(_without_crew_kg, key))
        for key in (GIVEN["maximum_load"], GIVEN["loaded_arrival"])
    },
    "iso.masses.variable_ballast_rows": Source((MASSES,), _variable_ballast_rows),
    "iso.buoyancy.total_kg": Source(("iso.buoyancy",), _buoyant_parts_kg),
    "iso.fkr_sides_differ": Source(_FKRS, _fkr_sides_differ),
    "iso.lesser_fkr": Source(_FKRS, _lesser_fkr),
}

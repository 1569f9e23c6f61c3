"""The quantities of `relations.toml` that are read off a curve or a list, and are not one fact."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf
from typing import NamedTuple

from rules.core.bounds import Bounds, compute, greatest, least, total
from rules.core.curves.gz import GzCurve, Side
from rules.core.curves.sides import list_deg
from rules.core.sheet import Sheet
from rules.document.keys import FACTS
from rules.standards.ims_2004.formulas import ballast_leeward_recovery_index
from rules.standards.iso_12217_2_2015.loading.formulas import crew_kg
from rules.standards.iso_12217_2_2015.loading.masses import GIVEN, MASSES, built_mass

_FKRS = ("iso.fkr_leeward", "iso.fkr_windward")
_BLRI_INPUTS = (
    "ims.ra90_m",
    "ims.sailing_displacement_kg",
    "ims.sail_area_m2",
    "ims.sail_centre_height_m",
)
_CREW = "iso.crew_limit"
_FKR_ROUNDING = 0.011


class Source(NamedTuple):
    """The facts that give a quantity if any of them is known, and how."""

    keys: tuple[str, ...]
    read: Callable[[Sheet], Bounds]


def _of_sides(curve: GzCurve, figure: Callable[[Side], Bounds]) -> list[Bounds]:
    sides = (curve.positive_side, curve.negative_side)
    return [figure(side) if side else Bounds() for side in sides]


def _gz90_m(side: Side) -> Bounds:
    lever = side.lever_at(90)
    return Bounds() if lever is None else Bounds.exactly(lever)


def _peak_m(side: Side) -> Bounds:
    heel, lever = side.maximum
    return Bounds(lever, inf) if heel == side.points[-1][0] < 180 else Bounds.exactly(lever)


_OF_CURVES: dict[str, Callable[[GzCurve], Bounds]] = {
    "gz.vanishing_deg": lambda curve: curve.vanishing_deg,
    "gz.later_vanishing_deg": lambda c: greatest(*_of_sides(c, lambda side: side.vanishing_deg)),
    "gz.peak_m": lambda curve: least(*_of_sides(curve, _peak_m)),
    "gz.list_deg": lambda curve: Bounds.exactly(0) if curve.symmetric else list_deg(curve),
    # Where the document has these as figures too, the less favourable of the two counts.
    "avs_deg": lambda curve: curve.vanishing_deg,
    "gz90_m": lambda curve: least(*_of_sides(curve, _gz90_m)),
}


def _of_curve(key: str, figure: Callable[[GzCurve], Bounds], sheet: Sheet) -> Bounds:
    curve = sheet.curve(key)
    return figure(curve) if curve else Bounds()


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


def _sails_m2(sheet: Sheet) -> Bounds:
    rows = sheet.rows("usl.sails")
    return total(row.number("area_m2") for row in rows) if rows else Bounds()


def _fkr_sides_differ(sheet: Sheet) -> Bounds:
    """1 or 0. A fixed keel's one FKR may be given for both sides, but not for one side alone."""
    leeward, windward = map(sheet.number, _FKRS)
    return Bounds.exactly(abs(leeward.low - windward.low) > _FKR_ROUNDING)


def _lesser_fkr(sheet: Sheet) -> Bounds:
    """Of the sides that are given."""
    return least(*(sheet.number(key) for key in _FKRS if sheet.has(key)))


def _worked_blri(sheet: Sheet) -> Bounds:
    return compute(ballast_leeward_recovery_index, *map(sheet.number, _BLRI_INPUTS))


def _launch_year(sheet: Sheet) -> Bounds:
    return Bounds.exactly(int(str(sheet.text("age_date"))[:4]))


def _sources() -> Iterator[tuple[str, Source]]:
    for key in (key for key, spec in FACTS.items() if spec.kind == "curve"):
        for name, figure in _OF_CURVES.items():
            yield key.removesuffix("gz") + name, Source((key,), partial(_of_curve, key, figure))
    for condition, key in GIVEN.items():
        yield key, Source((MASSES,), partial(_listed_mass_kg, condition))
    for key in (GIVEN["maximum_load"], GIVEN["loaded_arrival"]):
        yield f"{key}.without_crew", Source((_CREW, key), partial(_without_crew_kg, key))
    yield "ims.blri", Source(_BLRI_INPUTS[:1], _worked_blri)
    yield "iso.masses.variable_ballast_rows", Source((MASSES,), _variable_ballast_rows)
    yield "usl.sails.total_m2", Source(("usl.sails",), _sails_m2)
    yield "iso.buoyancy.total_kg", Source(("iso.buoyancy",), _buoyant_parts_kg)
    yield "iso.fkr_sides_differ", Source(_FKRS, _fkr_sides_differ)
    yield "iso.lesser_fkr", Source(_FKRS, _lesser_fkr)
    yield "age_date.year", Source(("age_date",), _launch_year)


SOURCES = dict(_sources())

"""The tables and curves of the worksheets that a list of checks does not give."""

from collections.abc import Iterator
from dataclasses import dataclass

from rules.core.bounds import missing_from
from rules.core.curves.gz import Point
from rules.core.text.display import plain_apart
from ..attempts import Attempt
from ..conditions import CONDITIONS
from ..dayboats import formulas, stiffness
from ..document.hull_lists import MASS_KINDS
from ..edition import LIMITS
from ..flotation.buoyancy import buoyant_volume
from ..loading import masses
from ..multihulls import windage
from ..multihulls.inversion import resistance_checks
from ..multihulls.righting import Righting
from ..multihulls.wind import wind_table
from .steps import options_on
from .subject import Table, shown


@dataclass(frozen=True)
class Curve:
    """One line of a worksheet's chart, against heel in degrees."""

    name: str
    unit: str
    points: tuple[Point, ...]


def mass_table(made: Attempt) -> Iterator[Table]:
    sheet, names = made.sheet, LIMITS["mass_shares"]["conditions"]
    if rows := sheet.rows(masses.MASSES):
        items = [
            (
                row.text("name") or MASS_KINDS.get(row.text("kind") or "", row.name),
                *(shown(masses.aboard(row, name)) for name in names),
            )
            for row in rows
        ]
        crew = ("Crew", *(shown(masses.crew_aboard(sheet, name)) for name in names))
        totals = ("Total", *(shown(masses.built_mass(sheet, name)) for name in names))
        headings = ("", *(name.replace("_", " ").capitalize() for name in names))
        yield Table("Mass aboard (kg)", headings, (*items, crew, totals), (len(items) + 1,))


def option_table(made: Attempt) -> Iterator[Table]:
    rows = tuple(
        (one.title, ", ".join(one.categories), "Yes" if one.id == made.option.id else "")
        for one in options_on(made.sheet)
    )
    yield Table("Options open to the boat", ("Option", "Categories", "Used"), rows)


def factor_table(made: Attempt) -> Iterator[Table]:
    def cell(condition: str, name: str) -> str:
        value = made.sheet.figures.get(f"iso.{condition}.{name}")
        return plain_apart(value, 3) if value and name == "stix" else shown(value, 3)

    rows = tuple(
        (name.upper(), *(cell(condition, name) for condition in CONDITIONS))
        for name in (*LIMITS["stix_factors"].values, "stix")
    )
    yield Table("Factors as used", ("", *map(str.capitalize, CONDITIONS.values())), rows)


def credit_table(made: Attempt) -> Iterator[Table]:
    """The credit of 6.6.8 has no check of its own to carry this working."""
    claimed = made.sheet.has(*(f"iso.conditions.{name}.flooded_gz90_m" for name in CONDITIONS))
    if claimed and "buoyancy" not in made.parts:
        rows = tuple((line,) for line in buoyant_volume(made.sheet)[1])
        yield Table("Buoyancy behind the credit of 6.6.8", ("Volume",), rows)


def windage_tables(made: Attempt) -> Iterator[Table]:
    titles: dict[windage.Direction, str] = {"heel": "From the side", "pitch": "From ahead"}
    for direction, title in titles.items():
        rows = tuple(
            (each.name, shown(each.area_m2, 2), shown(each.lever_m, 2), shown(each.moment_m3, 1))
            for each in windage.surfaces(made.sheet, direction)
        )
        yield Table(title, ("", "Area (m²)", "Lever (m)", "Product (m³)"), rows)


def speed_table(made: Attempt) -> Iterator[Table]:
    rows = tuple(
        (limit.combination, shown(limit.area_m2, 1), shown(limit.knots, 2), limit.method)
        for limit in wind_table(Righting(made.sheet), annex_g="waves" in made.parts)
    )
    yield Table("Wind limits", ("Sails", "Area (m²)", "Wind (kn)", "Set by"), rows)


def inversion_table(made: Attempt) -> Iterator[Table]:
    words = {"pass": "No", "fail": "Yes", "unknown": "Not known"}
    rows = tuple(
        (check.title, check.actual_text or "unknown", check.required_text, words[check.status])
        for check in resistance_checks(made.sheet, made.category)
    )
    yield Table("Susceptibility to inversion", ("", "Actual", "To resist it", "Susceptible"), rows)


def gz_curves(made: Attempt) -> Iterator[Curve]:
    for name, label in CONDITIONS.items():
        if curve := made.sheet.curve(f"iso.conditions.{name}.gz"):
            yield Curve(f"GZ, {label}", "m", curve.points)


def stiffness_curves(made: Attempt) -> Iterator[Curve]:
    """The righting moment, and the wind's moment at the speed of Table 7."""
    sheet = made.sheet
    curve, beam = sheet.curve(f"{stiffness.KEY}.gz"), sheet.number("iso.hull_beam_m")
    mass = masses.mass_of(sheet, "one_crew")
    if curve is None or missing_from((mass, beam)):
        return
    most = LIMITS["stiffness_heel_deg"]["most"]
    levers = {h: gz for h in range(most + 1) if (gz := curve.lever_at(h)) is not None}
    righting = ((h, formulas.stiffness_nm(gz, mass.low, beam.low, h)) for h, gz in levers.items())
    yield Curve("Righting moment, one crew to windward", "N·m", tuple(righting))
    wind = LIMITS["wind_stiffness_m_s"][made.option.id.replace("-", "_")][made.category]
    for name, keys in (("standard sail", stiffness.STANDARD), ("reefed", stiffness.REEFED)):
        plan = stiffness.sail_plan(sheet, keys)
        if not missing_from((plan.area, plan.arm)):
            heeling = (
                (h, formulas.wind_moment_nm(wind, plan.area.low, plan.arm.low, h)) for h in levers
            )
            yield Curve(f"Wind moment at {wind} m/s, {name}", "N·m", tuple(heeling))

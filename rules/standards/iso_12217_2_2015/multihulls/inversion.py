"""Clauses 7.11 to 7.13: a habitable multihull that may invert must float and let its crew out."""

from dataclasses import replace

from rules.core.alternatives import holds, missing_in, unless_excused, with_working
from rules.core.checks import STATED, Check, Comparison, compare, confirm
from rules.core.sheet import Sheet
from rules.core.text.display import mid_sentence
from rules.core.text.working import work
from rules.document.rows import Row
from ..declared import declaration, denials
from ..document.clause_7 import ESCAPE_KINDS
from ..edition import LIMITS
from ..flotation.buoyancy import calculated_checks
from ..loading.masses import loaded_mass
from .formulas import required_sidehull_m3
from .righting import CENTRES_BEAM, Righting
from .waves import by_hull, reserve_checks
from .wind import calculated_speed, standard_plan

ESCAPES, SIDEHULL = "iso.escapes", "iso.multihull.sidehull_volume_m3"
_INVERSION, _ESCAPE = LIMITS["inversion"], LIMITS["escape"]


def resistance_checks(sheet: Sheet, category: str) -> list[Check]:
    """7.11.2 and 7.11.3. A boat that fails any of these is susceptible to inversion."""
    hull = sheet.text("hull") or ""
    clause = {"catamaran": "ISO 7.11.2", "trimaran": "ISO 7.11.3"}.get(hull, _INVERSION.clause)
    margin = by_hull(sheet, _INVERSION["margin"])
    speed = calculated_speed(Righting(sheet), standard_plan(sheet)).value
    least_kn = _INVERSION["reefing_kn"][category]
    checks = [
        *reserve_checks(sheet, category, clause=clause, margin=margin),
        compare(clause, "Reefing wind by Annex G", speed, ">=", least_kn, unit="kn"),
    ]
    beams = _INVERSION["sidehull_if_beam_below_m"]
    if hull != "catamaran" and category in beams:
        beam = sheet.number(CENTRES_BEAM)
        if beam.low < beams[category]:
            unsure = beam.missing + (() if hull == "trimaran" else ("hull",))
            checks += unless_excused([_sidehull(sheet, clause)], unsure)
    return [replace(c, title=f"Against inversion, {mid_sentence(c.title)}") for c in checks]


def _sidehull(sheet: Sheet, clause: str) -> Check:
    mass, share = loaded_mass(sheet), _INVERSION["sidehull_share"]
    volume = work(required_sidehull_m3, mass, share)
    given, title = sheet.number(SIDEHULL), "Volume of a sidehull"
    return compare(clause, title, given, ">=", volume, unit="m³", places=2)


def susceptible(sheet: Sheet, category: str) -> bool | None:
    resists = holds(resistance_checks(sheet, category))
    return None if resists is None else not resists


def inversion_checks(sheet: Sheet, category: str) -> list[Check]:
    habitable, clause = sheet.flag("iso.habitable"), "ISO 7.11.1"
    if habitable is False:
        title, actual = "Buoyancy and escape when inverted", "not needed, as it is not habitable"
        return [confirm(clause, title, True, key="iso.habitable", actual=actual)]
    resistance = resistance_checks(sheet, category)
    if holds(resistance):
        return resistance + denials(sheet, ["7.11"])
    checks = [
        *calculated_checks(sheet, "ISO 7.12.1", ["7.12.3", "7.12.4"]),
        declaration(sheet, "7.12.2", "Floats level when inverted"),
        *_escape_checks(sheet, category),
        *denials(sheet, ["7.11", "7.11.1", "7.12.1", "7.12.5", "7.13.8"]),
        *denials(sheet, ["7.13.2" if category in "AB" else "7.13.3"]),
    ]
    reasons = [f"Susceptible to inversion. {c.shortfall}" for c in resistance if c.status == "fail"]
    unsure = () if reasons else missing_in(resistance)
    unsure += () if habitable else ("iso.habitable",)
    reasons = reasons or ["It is not known whether the boat is susceptible to inversion."]
    return with_working(unless_excused(checks, unsure), *reasons)


def _escape_checks(sheet: Sheet, category: str) -> list[Check]:
    rows = sheet.rows(ESCAPES)
    kinds = {row.text("kind") for row in rows or ()}
    listed = confirm(
        "ISO 7.13.1",
        "Means of escape",
        None if rows is None else bool(rows),
        key=ESCAPES,
        actual=None if rows is None else f"{len(rows)} listed",
        required="at least one",
        passes_if="the means of escape meet 7.13",
    )
    declared = {
        "7.13.1": "Every living space reaches an escape",
        "7.13.4": "The inverted waterline is proven",
        "7.13.5": "Escapes can be climbed through",
        **({"7.13.6": "Escapes open from outside"} if kinds - {"access"} else {}),
        "7.13.7": "Escapes are clear of slamming",
        "7.13.9": "Escapes are strong enough",
        **({"7.13.10": "Break-out panels are equipped"} if "break_out" in kinds else {}),
    }
    return [
        listed,
        *(check for row in rows or () for check in _escape(row, category)),
        *(declaration(sheet, clause, title) for clause, title in declared.items()),
    ]


def _escape(row: Row, category: str) -> list[Check]:
    def measured(part: int, title: str, column: str, how: Comparison, limit: float) -> Check:
        actual, unit = row.number(column), "s" if column.endswith("_s") else "m"
        title = f"{title}, {row.name}"
        return compare(f"ISO 7.13.{part}", title, actual, how, limit, unit=unit, places=2)

    kind, offshore = row.text("kind"), category in _ESCAPE["inverted_above_m"]
    title, column = "Height above the sea when inverted", "inverted_height_m"
    checks = [
        confirm(
            "ISO 7.13.1",
            f"Kind of escape, {row.name}",
            None if kind is None else not (offshore and kind == "access"),
            key=row.key("kind"),
            actual=kind and ESCAPE_KINDS[kind].lower(),
            required="a hatch or panel" if offshore else STATED,
            passes_if="the escape is a hatch or panel",
        ),
        measured(2, title, column, ">=", _ESCAPE["inverted_above_m"][category])
        if offshore
        else measured(3, title, column, ">", -_ESCAPE["inverted_below_m"][category]),
    ]
    if kind != "access":
        least_m = _ESCAPE["upright_m"][category]
        checks.append(measured(8, "Height when upright", "upright_height_m", ">=", least_m))
    elif not offshore:
        checks.append(measured(3, "Length of the swim", "swim_m", "<=", _ESCAPE["swim_m"]))
    if kind == "break_out":
        most_s = _ESCAPE["break_out_s"]
        checks.append(measured(10, "Time to break through", "break_out_s", "<", most_s))
    return checks

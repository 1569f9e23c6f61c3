"""The checks of options 1 and 2 (Table 2), for fully enclosed monohulls."""

from dataclasses import replace
from math import sqrt

from rules.bounds import Bounds, clamp, compute, least
from rules.checks import Check, Comparison, compare, confirm
from rules.display import filled, plain
from rules.iso_12217_2_2015 import formulas
from rules.iso_12217_2_2015.conditions import CONDITIONS, Condition, Heel
from rules.iso_12217_2_2015.stix import EDITION, stix_of
from rules.sheet import Sheet

LIMITS = EDITION.limits
# Clause 6.6.8 raises FDF by a fifth.
FLOODED_BUOYANCY_CREDIT = 1.2


def scope_checks(sheet: Sheet) -> list[Check]:
    """Clauses 1 and 5.2. A boat that fails one is outside the standard."""
    lengths, ratio = LIMITS["hull_length_m"], LIMITS["sail_area_ratio"]
    length, mass = sheet.number("iso.hull_length_m"), sheet.number("iso.loaded_mass_kg")
    least_area = compute(lambda mass_kg: float(ratio["least"] * mass_kg ** (2 / 3)), mass)
    return [
        compare(lengths.clause, "Hull length", length, ">=", lengths["least"], unit="m", places=2),
        compare(lengths.clause, "Hull length", length, "<=", lengths["most"], unit="m", places=2),
        compare(
            ratio.clause,
            "Sail area of a sailing boat",
            sheet.number("iso.sail_area_m2"),
            ">=",
            least_area,
            unit="m²",
            formula=filled(
                "Least area = {ratio} × {mass}^(2/3) = {area} m²",
                ratio=ratio["least"],
                mass=mass,
                area=least_area,
            ),
        ),
    ]


def option_checks(sheet: Sheet, category: str) -> list[Check]:
    """Everything that the category needs, the measured requirements first."""
    conditions = {
        condition: condition.heels() for condition in (Condition(sheet, n) for n in CONDITIONS)
    }
    lightest = next(iter(conditions))
    return [
        *(_stix(condition, heels, category) for condition, heels in conditions.items()),
        *(_vanishing_angle(condition, heels, category) for condition, heels in conditions.items()),
        *_righting_energy(lightest, conditions[lightest], category),
        *(_downflooding_angle(condition, category) for condition in conditions),
        _downflooding_height(sheet, category),
        confirm(
            LIMITS["option"].clause,
            "Fully enclosed",
            sheet.flag("iso.fully_enclosed"),
            key="iso.fully_enclosed",
            passes_if="the boat is fully enclosed",
        ),
        _declaration(sheet, "6.2.1", "Openings comply", parts=6),
        _declaration(sheet, "6.11", "Water can be removed", parts=3),
        *_denials(sheet, category),
        *scope_checks(sheet),
    ]


def computed_stix(sheet: Sheet, *, both_conditions: bool) -> Bounds:
    """The least STIX of the conditions given."""
    conditions = [Condition(sheet, name) for name in CONDITIONS]
    values = [stix_of(c, heel).value for c in conditions if c.given for heel in c.heels()]
    if not values and not sheet.measured_only:
        return Bounds(missing=("iso.stix",))
    # Appendix D, at D.4.1.1, cannot do without the minimum operating condition.
    needed = conditions if both_conditions else conditions[:1]
    return least(*values, *(c.number("mass_kg") for c in needed if not c.given))


def least_stix(sheet: Sheet, *, both_conditions: bool = False) -> Bounds:
    """The lower of the declared STIX and the computed one."""
    computed = computed_stix(sheet, both_conditions=both_conditions)
    stix = sheet.declared_or_computed(
        "iso.stix", computed, name="STIX", rounding=0.5, can_prove=not sheet.measured_only
    )
    return sheet.record("iso.stix", stix)


def _declaration(sheet: Sheet, clause: str, title: str, parts: int) -> Check:
    key = f"iso.declarations.{clause}"
    answer = sheet.declared(key, parts)
    return confirm(f"ISO {clause}", title, answer, key=key, passes_if=f"clause {clause} is met")


def _denials(sheet: Sheet, category: str) -> list[Check]:
    """We work these clauses out and ask for no declaration, but a "no" is not to be overruled."""
    energy = ["6.4"] if category in LIMITS["righting_energy_kg_m_deg"] else []
    return [
        _declaration(sheet, clause, f"Clause {clause} is met", parts=0)
        for clause in ("6.2.2", "6.2.3", *energy, "6.5", "6.6")
        if sheet.denied(f"iso.declarations.{clause}")
    ]


def _worse_side(heel: Heel) -> str:
    return f"The worse side has the ballast to {heel.ballast} (6.1.4)." if heel.ballast else ""


def _stix(condition: Condition, heels: list[Heel], category: str) -> Check:
    sheet = condition.sheet
    limit = sheet.limit(LIMITS["stix"])
    results = [(stix_of(condition, heel), heel) for heel in heels]
    value = least(*(result.value for result, _ in results))
    worst, heel = min((pair for pair in results if pair[1].given), key=lambda p: p[0].value.low)
    if worst.working:
        for factor in worst.factors:
            sheet.figures[f"iso.{condition.name}.{factor.name}"] = factor.value.low
    if value.low > 0:
        sheet.figures[f"iso.{condition.name}.stix"] = value.low
    notes = [_worse_side(heel)]
    if worst.working and worst.value.exact is None:
        notes.append("A factor is at a lower bound, which can prove a pass but not a fail.")
    if value.high <= limit[category] < value.high * sqrt(FLOODED_BUOYANCY_CREDIT):
        notes.append("The credit for buoyancy when flooded (6.6.8) is not taken, and could pass.")
    return compare(
        limit.clause,
        f"STIX, {condition.label}",
        value,
        ">",
        limit[category],
        formula=worst.working[0] if worst.working else "",
        working=worst.working[1:],
        note=" ".join(filter(None, notes)),
    )


def required_avs(mass: Bounds, rule: dict[str, float]) -> Bounds:
    highest = max(rule["start"], rule["floor"])
    if rule["per_kg"] == 0:
        return Bounds.exactly(highest)
    if mass.exact is None:
        return Bounds(rule["floor"], highest, mass.missing)
    return Bounds.exactly(formulas.required_avs_deg(mass.exact, **rule))


def _vanishing_angle(condition: Condition, heels: list[Heel], category: str) -> Check:
    limit, alternative = condition.sheet.limit(LIMITS["avs_deg"]), LIMITS["alternative_avs_deg"]
    rule, mass = limit[category], condition.number("mass_kg")
    required = required_avs(mass, rule)
    avs = least(*(heel.avs_deg for heel in heels))
    condition.sheet.record(f"iso.{condition.name}.avs_deg", avs)
    area = least(*(heel.area_m_deg for heel in heels))
    condition.sheet.record(f"iso.{condition.name}.gz_area_m_deg", area)
    formula = "Required = {start} − {per_kg} × {mass}, at least {floor} = {required}°"
    check = compare(
        limit.clause,
        f"Angle of vanishing stability, {condition.label}",
        avs,
        ">",
        required,
        unit="°",
        formula=filled(formula, **rule, mass=mass, required=required) if rule["per_kg"] else "",
        note=_worse_side(min(heels, key=lambda heel: heel.avs_deg.low)),
    )
    if (
        check.status == "fail"
        and category in alternative
        and avs.high > required_avs(mass, alternative[category]).low
    ):
        hint = f"The alternative of {alternative.clause} is not assessed, and could pass."
        return replace(check, note=f"{check.note} {hint}".strip())
    return check


def _righting_energy(condition: Condition, heels: list[Heel], category: str) -> list[Check]:
    limit = condition.sheet.limit(LIMITS["righting_energy_kg_m_deg"])
    if category not in limit:
        return []
    return [energy_against(condition, heels, limit.clause, limit[category], ">")]


def energy_against(
    condition: Condition, heels: list[Heel], clause: str, required: float, comparison: Comparison
) -> Check:
    """Clause 6.4: mass times the area under the curve, on the worse side."""
    mass, area = condition.number("mass_kg"), least(*(heel.area_m_deg for heel in heels))
    if mass.exact is None:
        energy = Bounds(missing=mass.missing + area.missing)
    else:
        energy = area.rising(lambda area_m_deg: mass.low * area_m_deg)
    return compare(
        clause,
        "Righting energy",
        condition.sheet.record("iso.righting_energy_kg_m_deg", energy),
        comparison,
        required,
        unit="kg·m·deg",
        places=0,
        formula=filled("{mass} kg × {area} m·deg = {energy}", mass=mass, area=area, energy=energy),
        note=_worse_side(min(heels, key=lambda heel: heel.area_m_deg.low)),
    )


def _downflooding_angle(condition: Condition, category: str) -> Check:
    limit = condition.sheet.limit(LIMITS["downflooding_deg"])
    angle, note = condition.flooding_deg("any"), ""
    # These are among "any opening", so that angle cannot be the later. A small cockpit is not.
    for opening, symbol in (("area", "φDA"), ("hatch", "φDH")):
        other = condition.flooding_deg(opening)
        if other.exact is not None and other.low < angle.high:
            note = f"Water gets in at {plain(other.low)}° ({symbol}), so φD is no higher."
            angle = least(angle, other)
    title = f"Downflooding angle, {condition.label}"
    return compare(limit.clause, title, angle, ">", limit[category], unit="°", note=note)


def _downflooding_height(sheet: Sheet, category: str) -> Check:
    limit = sheet.limit(LIMITS["downflooding_height_m"])
    low, high, divisor = limit[category]["least"], limit[category]["most"], limit["length_divisor"]
    length = sheet.number("iso.hull_length_m")
    required = length.rising(lambda length_m: clamp(length_m / divisor, low, high))
    check = compare(
        limit.clause,
        "Downflooding height",
        height := sheet.number("iso.downflooding_height_m"),
        ">=",
        sheet.record("iso.downflooding_height_required_m", required),
        unit="m",
        places=2,
        formula=filled(
            "Required = {length} / {divisor}, kept within {low} to {high} = {required} m",
            length=length,
            divisor=divisor,
            low=low,
            high=high,
            required=required,
        ),
    )
    # A centreboard casing needs only half the height, and Annex A never less than `low`.
    if check.status == "fail" and height.low >= low / 2:
        hint = "Annex A and the allowances of 6.2.2.2 are not taken, and could lower the limit."
        return replace(check, note=hint)
    return check

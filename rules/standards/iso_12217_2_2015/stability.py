"""What a boat's GZ curves must show: clauses 6.2.3, 6.4, 6.5 and 6.6."""

from dataclasses import replace
from functools import partial
from math import sqrt

from rules.core.alternatives import failed, with_working
from rules.core.bounds import Bounds, least
from rules.core.checks import Check, Comparison, compare
from rules.core.limits import Limit
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import formulas
from .conditions import CONDITIONS, Condition, Heel
from .declared import denials, with_parts
from .edition import LIMITS
from .flooding.openings import estimate_working
from .stix import FLOODED_BUOYANCY_CREDIT, stix_of


def _both(sheet: Sheet) -> list[Condition]:
    return [Condition(sheet, name) for name in CONDITIONS]


def stix_checks(sheet: Sheet, category: str) -> list[Check]:
    checks = [_stix(c, c.heels(), category) for c in _both(sheet)]
    # A "no" to 6.6.8 only gives up its credit.
    return checks + denials(sheet, (clause for clause in with_parts("6.6") if clause != "6.6.8"))


def vanishing_checks(sheet: Sheet, category: str, *, form_stable: bool = False) -> list[Check]:
    limit = _avs_limit(sheet, form_stable)
    checks = [_vanishing_angle(c, c.heels(), category, limit) for c in _both(sheet)]
    clauses = ["6.1.3", "6.5", *with_parts("C"), *([] if form_stable else ["6.5.1"])]
    return checks + denials(sheet, clauses)


def _avs_limit(sheet: Sheet, form_stable: bool) -> Limit:
    return LIMITS["alternative_avs_deg"] if form_stable else sheet.limit(LIMITS["avs_deg"])


def energy_checks(sheet: Sheet, category: str) -> list[Check]:
    limit, lightest = sheet.limit(LIMITS["righting_energy_kg_m_deg"]), _both(sheet)[0]
    check = energy_against(lightest, lightest.heels(), limit.clause, limit[category], ">")
    return [check, *denials(sheet, ["6.4"])]


def downflooding_angle_checks(sheet: Sheet, category: str) -> list[Check]:
    limit, checks = sheet.limit(LIMITS["downflooding_deg"]), []
    for condition in _both(sheet):
        angle, note = condition.any_flooding_deg()
        title = f"Downflooding angle, {condition.label}"
        checks.append(
            compare(limit.clause, title, angle, ">", limit[category], unit="°", note=note)
        )
    if not all(sheet.has(f"{c.key}.downflooding_deg.any") for c in _both(sheet)):
        checks = with_working(checks, *estimate_working(sheet))
    return checks + denials(sheet, ["6.2.3", "B"])


def declared_figure_checks(
    sheet: Sheet, category: str, *, form_stable: bool, rounded: bool
) -> list[Check]:
    """A STIX or AVS from a certificate cannot prove a category, but can disprove it.

    With `rounded`, a figure on the limit is let stand, and only what fails is returned.
    """
    comparison: Comparison = ">=" if rounded else ">"
    checks = []
    if sheet.has("iso.stix"):
        limit, declared = sheet.limit(LIMITS["stix"]), sheet.number("iso.stix")
        checks.append(compare(limit.clause, "Declared STIX", declared, comparison, limit[category]))
    if sheet.has("iso.avs_deg"):
        limit, masses = _avs_limit(sheet, form_stable), [c.number("mass_kg") for c in _both(sheet)]
        if rounded:
            masses = [mass for mass in masses if mass.exact is not None] or masses
        # We are not told its loading condition, so it is held to the lesser requirement.
        required = least(*(required_avs(mass, limit[category]) for mass in masses))
        declared = sheet.number("iso.avs_deg")
        checks.append(
            compare(limit.clause, "Declared AVS", declared, comparison, required, unit="°")
        )
    return failed(checks) if rounded else checks


def computed_stix(sheet: Sheet, *, both_conditions: bool) -> Bounds:
    """The least STIX of the conditions given."""
    conditions = _both(sheet)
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
    claimed = sheet.has(f"{condition.key}.flooded_gz90_m")
    if not claimed and value.high <= limit[category] < value.high * sqrt(FLOODED_BUOYANCY_CREDIT):
        notes.append("The credit for buoyancy when flooded (6.6.8) is not claimed, and could pass.")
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


def required_avs_line(mass: Bounds, rule: dict[str, float], required: Bounds) -> str:
    terms = rule["start"], rule["per_kg"], rule["floor"]
    return work(formulas.required_avs_deg, mass, *terms, gives=required).line()


def _vanishing_angle(condition: Condition, heels: list[Heel], category: str, limit: Limit) -> Check:
    alternative = LIMITS["alternative_avs_deg"]
    rule, mass = limit[category], condition.number("mass_kg")
    required = required_avs(mass, rule)
    avs = least(*(heel.avs_deg for heel in heels))
    condition.sheet.record(f"iso.{condition.name}.avs_deg", avs)
    area = least(*(heel.area_m_deg for heel in heels))
    condition.sheet.record(f"iso.{condition.name}.gz_area_m_deg", area)
    check = compare(
        limit.clause,
        f"Angle of vanishing stability, {condition.label}",
        avs,
        ">",
        required,
        unit="°",
        formula=required_avs_line(mass, rule, required) if rule["per_kg"] else "",
        note=_worse_side(min(heels, key=lambda heel: heel.avs_deg.low)),
    )
    if (
        check.status == "fail"
        and category in alternative
        and not limit.note
        and avs.high > required_avs(mass, alternative[category]).low
    ):
        hint = (
            f"The alternative of {alternative.clause} allows this angle, if the boat cannot sink."
        )
        return replace(check, note=f"{check.note} {hint}".strip())
    return check


def energy_against(
    condition: Condition, heels: list[Heel], clause: str, required: float, comparison: Comparison
) -> Check:
    """Clause 6.4: mass times the area under the curve, on the worse side."""
    mass, area = condition.number("mass_kg"), least(*(heel.area_m_deg for heel in heels))
    if mass.exact is None:
        energy = Bounds(missing=mass.missing + area.missing)
    else:
        energy = area.rising(partial(formulas.righting_energy_kg_m_deg, mass.low))
    condition.sheet.record("iso.righting_energy_kg_m_deg", energy)
    worked = work(formulas.righting_energy_kg_m_deg, mass, area, gives=energy)
    note = _worse_side(min(heels, key=lambda heel: heel.area_m_deg.low))
    return compare(
        clause,
        "Righting energy",
        worked,
        comparison,
        required,
        unit="kg·m·deg",
        places=0,
        note=note,
    )

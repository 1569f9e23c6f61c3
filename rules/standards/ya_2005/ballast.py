"""D.7: what moveable or variable ballast adds to each route."""

from rules.core.bounds import Bounds, least, lower_of
from rules.core.checks import Check, Comparison, compare, confirm
from rules.core.concessions import Dispensation
from rules.core.contradictions.routes import unless_disproved
from rules.core.limits import Edition, Limit
from rules.core.results import EntryDeclaration
from rules.core.rulebook import Terms
from rules.core.sheet import Sheet
from rules.document.keys import spec_of
from rules.standards.iso_12217_2_2015.ceilings import most_fkr
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS, Condition
from rules.standards.iso_12217_2_2015.stix import LEAST_FKR, knockdown_recovery
from .deployed import deployed_recovery
from .section import DECLARATIONS

EDITION = Edition.of_package("rules.standards.ya_2005")
FKR = EDITION.limits["fkr"]
DISPENSATION = Dispensation(
    id="fkr_dispensation",
    clause=FKR.clause,
    waives="the knockdown recovery check",
    help="For a boat with an age date before November 2004. It waives the knockdown recovery "
    "(FKR) check alone, and the certificate shows it.",
    needs=f"an age date before {FKR['dispensation_before']}",
    may_hold=lambda sheet: old_enough_for_dispensation(sheet.text("age_date")),
    advice_title="Apply for a dispensation from knockdown recovery",
    advice=f"The boat is old enough to apply under {FKR.clause}, and passes with one. Yachting "
    "Australia decides, and a race official records its letter.",
)


def knockdown_checks(sheet: Sheet, category: str, terms: Terms) -> list[Check]:
    if not sheet.ballast_moves():
        return []
    if terms.grants(DISPENSATION.id):
        if DISPENSATION.may_hold(sheet):
            return [_dispensation(sheet)]
        sheet.warn(
            f"The dispensation from {FKR.clause} is not applied: it needs {DISPENSATION.needs}."
        )
    limit = sheet.limit(FKR)
    return [fkr_against(sheet, limit.clause, limit[category])]


def fkr_against(sheet: Sheet, clause: str, required: float, comparison: Comparison = ">=") -> Check:
    sides = [_fkr(sheet, ballast) for ballast in ("windward", "leeward")]
    check = compare(
        clause,
        "Lesser FKR of the two sides",
        sheet.record("ya.fkr", least(*(value for value, _ in sides))),
        comparison,
        required,
        places=2,
        working=[line for _, working in sides for line in working],
    )
    declared = [key for key in ("iso.fkr_leeward", "iso.fkr_windward") if sheet.has(key)]
    if not declared:
        return check
    lesser = min(declared, key=lambda key: sheet.number(key).low)
    return unless_disproved(sheet, check, lesser, most_fkr(sheet))


def old_enough_for_dispensation(age_date: str | None) -> bool:
    """A bare year counts as its December, since the month is unknown."""
    return age_date is not None and f"{age_date}-12"[:7] < FKR["dispensation_before"]


def _dispensation(sheet: Sheet) -> Check:
    return confirm(
        FKR.clause,
        "Knockdown recovery",
        True,
        key="age_date",
        actual="waived by dispensation",
        required=DISPENSATION.needs,
        note=f"The age date is {sheet.text('age_date')}. Every other check still applies.",
    )


def _fkr(sheet: Sheet, ballast: str) -> tuple[Bounds, list[str]]:
    key = f"iso.fkr_{ballast}"
    by_condition, working = [], []
    for condition in (Condition(sheet, name) for name in CONDITIONS):
        factors = [
            knockdown_recovery(condition, heel)
            for heel in (condition.heels() if condition.given else ())
            if heel.ballast in ("", ballast)
        ]
        by_condition.append([factor.value for factor in factors])
        working += [
            f"Ballast to {ballast}, {condition.label}: {factor.working()}"
            for factor in factors
            if factor.value.exact is not None
        ]
    lightest, values = by_condition
    # D.4.1.1 cannot do without the minimum operating condition.
    lacking = "iso.conditions.minimum_operating.gz" if sheet.measured_only else key
    operating = least(*lightest) if lightest else Bounds(missing=(lacking,))
    values.insert(0, _with_deployed_curve(sheet, ballast, operating, working))
    if sheet.number("iso.avs_deg").high < 90:
        values.append(Bounds(high=LEAST_FKR))
        working.append(f"The declared AVS is under 90°, which makes FKR {LEAST_FKR} (ISO 6.6.4).")
    fkr = sheet.declared_or_computed(
        key,
        least(*values),
        name=f"FKR with the ballast to {ballast}",
        rounding=0.005,
        can_prove=not sheet.measured_only,
    )
    if (declared := sheet.number(key).exact) is not None:
        working.append(f"Ballast to {ballast}, declared: FKR = {declared:g}")
    return sheet.record(key, fkr), working


def _with_deployed_curve(sheet: Sheet, ballast: str, stated: Bounds, working: list[str]) -> Bounds:
    """The minimum operating FKR, once the curve with the ballast to one side is counted."""
    trial = sheet.scratch()
    recovery = deployed_recovery(trial, ballast)
    for warning in trial.warnings:
        sheet.warn(warning)
    if recovery is None:
        return stated
    value = recovery.factor.value
    is_declared = sheet.has(f"iso.fkr_{ballast}") and not sheet.measured_only
    # A curve that only confirms another figure leaves an official nothing more to verify.
    if recovery.can_prove and stated.exact is None and not is_declared:
        sheet.adopt(trial)
    if value.exact is not None:
        working.append(f"Ballast to {ballast}, by its GZ curve: {recovery.factor.working()}")
        return lower_of(value, stated) if recovery.can_prove else least(value, stated)
    if is_declared and recovery.can_prove:
        needs = "; ".join(spec_of(key).label for key in value.missing)
        sheet.warn(f"The declared FKR is not checked against the GZ curve. That needs: {needs}.")
    if recovery.can_prove and stated.exact is None:
        return stated._replace(missing=value.missing)
    return stated


def multiplier(sheet: Sheet, limit: Limit, category: str) -> Bounds:
    """What D.7.3.2 or D.7.4.2 multiplies the requirement by."""
    if not sheet.ballast_moves():
        return Bounds.exactly(1)
    loa, rule = sheet.number("loa_m"), limit[category]
    if loa.exact is None:
        return Bounds(min(rule.values()), max(rule.values()), loa.missing)
    return Bounds.exactly(rule["short" if loa.exact <= limit["short_loa_m"] else "long"])


def entry_declarations(sheet: Sheet, category: str, terms: Terms) -> list[EntryDeclaration]:
    clauses = {
        "variable": ["3.01.5"],
        "moveable": ["3.01.6"],
        "moveable_and_variable": ["3.01.5", "3.01.6"],
    }.get(sheet.text("ballast") or "", [])
    return [
        EntryDeclaration(clause, DECLARATIONS[clause], sheet.declared(f"declarations.{clause}"))
        for clause in clauses
    ]

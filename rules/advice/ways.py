"""The ways for a boat to qualify, least effort first."""

from rules.advice import evidence
from rules.advice.adjustments import Adjustment, adjustments_for
from rules.advice.alteration import STALE_WITH_WEIGHT
from rules.advice.case import Case
from rules.advice.items import Advice, listed, named
from rules.advice.layout import Layout
from rules.advice.plans import adjustment_plan, direct_plans, joint_plan
from rules.advice.solutions import solve
from rules.core.alternatives import failed
from rules.document.traits import Effort


def advise(case: Case, layout: Layout | None = None) -> list[Advice]:
    """List the ways to qualify, least effort first. A boat that is eligible needs none."""
    result = case.assessment
    if result.verdict == "eligible":
        return []
    if all(route.status == "not_applicable" for route in result.routes):
        return [Advice("none", Effort.NO_WAY, "There is no way in by these rules", result.summary)]
    requests = list(evidence.requests(case))
    disputes = evidence.contradictions(case)
    found = [*disputes, *evidence.missing_evidence(case), *requests]
    if result.routes_with("fail"):
        conflict = evidence.disagreement(case)
        changes = [conflict] if conflict else _changes(case, layout or Layout())
        if conflict and any(item.title == conflict.title for item in disputes):
            changes = []
        found += [item for item in changes if item.kind != "none" or not requests]
    untried = {route.id for route in result.routes_with("no_evidence")}
    return sorted(found, key=lambda item: (item.effort, item.route in untried, len(item.missing)))


def _changes(case: Case, layout: Layout) -> list[Advice]:
    facts = case.facts
    read = {key for route in case.assessment.routes_with("fail") for key in route.facts}
    adjustments = adjustments_for(facts, layout, case.units)
    plans = [adjustment_plan(facts, each, layout) for each in adjustments]
    plans += direct_plans(facts, read, case.units)
    found = [item for plan in plans if (item := solve(case, plan))]
    # The bulb and the rig are how a centre of gravity is lowered, so it is not counted twice.
    together = [adjustment for adjustment in adjustments if adjustment.name != "lower_m"]
    if not found and len(together) > 1:
        found = [item for item in [solve(case, joint_plan(facts, together, layout))] if item]
    proved = [item for item in found if item.kind == "change"]
    return proved or found or [_no_change(case, adjustments, read, tried=bool(plans))]


def _no_change(case: Case, adjustments: list[Adjustment], read: set[str], *, tried: bool) -> Advice:
    nearest = min((failed(route.checks) for route in case.assessment.routes_with("fail")), key=len)
    detail = list(dict.fromkeys(check.shortfall for check in nearest))
    title = "No reasonable change passes" if tried else "No change can be worked out"
    if adjustments:
        limits = listed(each.doing(each.amount(each.steps)) for each in adjustments)
        detail.append(f"The most that was tried was to {limits}.")
    elif declared := [key for key in STALE_WITH_WEIGHT if key in read]:
        detail.append(
            f"A declared figure, here {named(declared)}, does not show how a change would move "
            "it. A GZ curve from the designer would."
        )
    return Advice("none", Effort.NO_WAY, title, " ".join(detail))

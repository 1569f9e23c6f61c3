"""Solve one kind of change through the real assessment, and put the outcome in words."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from rules.advice.alteration import Draft
from rules.advice.case import Case, passes
from rules.advice.items import Advice, named
from rules.advice.solving import Works, least_steps, least_steps_near
from rules.core.results import Assessment, Route
from rules.document.traits import Effort

_MOST_FIGURES = 3


@dataclass(frozen=True)
class Plan:
    """A change that comes in whole steps."""

    most: int
    draft: Callable[[int], Draft]
    doing: Callable[[int], str]
    effort: Effort
    assumptions: tuple[str, ...] = ()
    amounts: Callable[[int], dict[str, float]] = lambda _: {}
    remark: str = ""
    guess: int | None = None

    def least(self, works: Works) -> int | None:
        if self.guess is None:
            return least_steps(works, self.most)
        return least_steps_near(works, self.most, self.guess)


def solve(case: Case, plan: Plan) -> Advice | None:
    """Find the least change that passes, or else the least that clears all that a route fails."""
    aside = dict.fromkeys(plan.draft(plan.guess or plan.most).withdrawn)
    unchanged = case.tried(aside) if aside else case.assessment
    # Setting a failing figure aside is no way to pass.
    if passes(unchanged):
        return None

    @cache
    def result(steps: int) -> Assessment | None:
        return case.tried(plan.draft(steps).changes)

    def nearer(steps: int) -> Route | None:
        return _cleared(case.assessment, unchanged, result(steps))

    steps = plan.least(lambda n: passes(result(n)))
    if not steps and not _cleared(case.assessment, unchanged, unchanged):
        steps = plan.least(lambda n: bool(nearer(n)))
    if not steps or (after := result(steps)) is None:
        return None
    route = next(iter(after.routes_with("pass")), None) or nearer(steps)
    return _advice(case, plan, steps, after, route) if route else None


def _titles(result: Assessment | None, route_id: str, status: str) -> set[str]:
    routes = (route for route in (result.routes if result else ()) if route.id == route_id)
    return {check.title for route in routes for check in route.checks if check.status == status}


def _cleared(
    before: Assessment, unchanged: Assessment | None, after: Assessment | None
) -> Route | None:
    """Find a route that no longer fails, and only lacks facts.

    A check that stops failing as soon as stale figures are set aside has to pass outright.
    """
    failed = {route.id for route in before.routes_with("fail")}
    for route in after.routes_with("incomplete") if after else ():
        hidden = _titles(before, route.id, "fail") - _titles(unchanged, route.id, "fail")
        passed = _titles(after, route.id, "pass") - _titles(after, route.id, "unknown")
        if route.id in failed and hidden <= passed:
            return route
    return None


def _improvements(before: Assessment, route: Route) -> list[str]:
    """Say what the change has made of the figures that failed."""
    failed = _titles(before, route.id, "fail")
    checks = [c for c in route.checks if c.title in failed and c.margin is not None]
    lines = (f"{c.title}: {c.actual_text}, needs {c.required_text}." for c in checks)
    return list(dict.fromkeys(lines))[:_MOST_FIGURES]


def _advice(case: Case, plan: Plan, steps: int, after: Assessment, route: Route) -> Advice:
    draft, doing = plan.draft(steps), plan.doing(steps)
    if passes(after):
        detail = [f"Reassessed with this change, the boat passes by {route.title}."]
    else:
        needs = f" It then needs {named(route.missing)}." if route.missing else ""
        detail = [f"This clears what fails under {route.title}, but is not yet a pass.{needs}"]
    if not passes(after) and "hsf.mast_buoyant" in route.missing:
        doing += ", if the mast is sealed"
        detail += [check.shortfall for check in route.checks if "hsf.mast_buoyant" in check.missing]
    detail += [*_improvements(case.assessment, route), plan.remark]
    read = {key for each in case.assessment.routes for key in each.facts}
    if outdated := [key for key in draft.withdrawn if key in read]:
        detail.append(f"The change outdates {named(outdated)}, so no use is made of that.")
    assumed = (note for key, note in draft.assumed.items() if key in route.facts)
    return Advice(
        "change" if passes(after) else "step",
        plan.effort,
        doing[0].upper() + doing[1:],
        " ".join(filter(None, detail)),
        route.id,
        case.effective(draft.changes) if passes(after) else {},
        tuple(route.missing),
        tuple(dict.fromkeys((*plan.assumptions, *assumed))),
        plan.amounts(steps),
    )

"""Solve one kind of change through the real assessment, and put the outcome in words."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from rules.advice.alteration import Draft
from rules.advice.case import Case, passes
from rules.advice.items import Advice, Effort, named
from rules.advice.solving import Works, least_steps, least_steps_near
from rules.results import Assessment, Route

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
    """The least that passes, or else the least that clears all that one route fails."""
    aside = dict.fromkeys(plan.draft(plan.guess or plan.most).withdrawn)
    unchanged = case.tried(aside) if aside else case.assessment
    # Setting a failing figure aside is no way to pass.
    if passes(unchanged):
        return None

    @cache
    def result(steps: int) -> Assessment | None:
        return case.tried(plan.draft(steps).changes)

    steps = plan.least(lambda n: passes(result(n)))
    if not steps and not _cleared(case, unchanged):
        steps = plan.least(lambda n: bool(_cleared(case, result(n))))
    after = result(steps) if steps else None
    return _advice(case, plan, steps, after) if steps and after else None


def _failing(route: Route) -> set[str]:
    return {check.title for check in route.checks if check.status == "fail"}


def _cleared(case: Case, after: Assessment | None) -> Route | None:
    """A route that now passes each check that it failed, and only lacks facts."""
    failed = {route.id: _failing(route) for route in case.assessment.routes_with("fail")}
    for route in after.routes_with("incomplete") if after else ():
        passed = {check.title for check in route.checks if check.status == "pass"}
        unknown = {check.title for check in route.checks if check.status == "unknown"}
        if route.id in failed and failed[route.id] <= passed - unknown:
            return route
    return None


def improvements(before: Assessment, route: Route) -> list[str]:
    """What became of the figures that failed."""
    failed = {title for old in before.routes if old.id == route.id for title in _failing(old)}
    checks = [c for c in route.checks if c.title in failed and c.margin is not None]
    lines = (f"{c.title}: {c.actual_text}, needs {c.required_text}." for c in checks)
    return list(dict.fromkeys(lines))[:_MOST_FIGURES]


def _advice(case: Case, plan: Plan, steps: int, after: Assessment) -> Advice:
    draft, doing = plan.draft(steps), plan.doing(steps)
    route = next(iter(after.routes_with("pass")), None) or _cleared(case, after)
    assert route is not None
    if passes(after):
        detail = [f"Reassessed with this change, the boat passes by {route.title}."]
    else:
        needs = f" It then needs {named(route.missing)}." if route.missing else ""
        detail = [f"This clears what fails under {route.title}, but is not yet a pass.{needs}"]
    detail += [*improvements(case.assessment, route), plan.remark]
    if draft.withdrawn:
        detail.append(f"The change outdates {named(draft.withdrawn)}, so no use is made of that.")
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

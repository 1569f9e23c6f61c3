"""Routes and verdicts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from string import digits
from typing import Any, Literal

from rules.core.alternatives import failed, missing_in
from rules.core.checks import Check, ContradictedCheck
from rules.core.text.display import in_a_list

RouteStatus = Literal["pass", "fail", "incomplete", "no_evidence", "not_applicable"]
Verdict = Literal["eligible", "ineligible", "incomplete", "out_of_scope"]


@dataclass(frozen=True)
class Route:
    """One way to qualify. It passes when all of its checks pass."""

    id: str
    title: str
    checks: tuple[Check, ...] = ()
    has_evidence: bool = False
    # The keys of the given facts that the checks read: what an official has to verify.
    facts: tuple[str, ...] = ()
    note: str = ""

    @property
    def status(self) -> RouteStatus:
        if not self.checks:
            return "not_applicable"
        if not self.has_evidence:
            return "no_evidence"
        outcomes = {check.status for check in self.checks}
        return "fail" if "fail" in outcomes else "incomplete" if "unknown" in outcomes else "pass"

    @property
    def missing(self) -> list[str]:
        return list(missing_in(self.checks))

    @property
    def contradictions(self) -> list[ContradictedCheck]:
        return [check for check in self.checks if isinstance(check, ContradictedCheck)]

    @property
    def passes_if(self) -> str:
        """The one thing that would complete this route, if there is only one."""
        unknown = [check for check in self.checks if check.status == "unknown"]
        return unknown[0].passes_if if self.status == "incomplete" and len(unknown) == 1 else ""

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title,
            "status": self.status,
            "checks": [check.to_dict() for check in self.checks],
            "missing": self.missing,
            "facts": list(self.facts),
            "note": self.note,
        }


@dataclass(frozen=True)
class EntryDeclaration:
    """Something that the owner must declare to enter, apart from the stability verdict."""

    clause: str
    text: str
    given: bool | None


@dataclass(frozen=True)
class Grading:
    """The best category that a standard gives the boat, whichever one was asked for."""

    standard: str
    category: str | None
    route: str | None
    route_name: str
    # The category above the best, or the lowest if there is no best, and the route nearest to it.
    next_category: str | None
    next_route: str | None
    # That route's failing checks. If none fails, its unknown ones, and the keys that they miss.
    stopped_by: tuple[Check, ...]
    missing: tuple[str, ...]

    @property
    def summary(self) -> str:
        best = f"No {self.standard} category is shown."
        if self.category:
            best = f"The best {self.standard} category is {self.category}, by {self.route_name}."
        if not self.next_category:
            return best
        if not self.stopped_by:
            return f"{best} There is no evidence yet for category {self.next_category}."
        first, *more = self.stopped_by
        verb = "is out of reach" if first.status == "fail" else "needs more facts"
        if first.status == "unknown" and isinstance(first, ContradictedCheck):
            verb = "is in doubt"
        others = f" {len(more)} more of its checks {'do' if more[1:] else 'does'} not pass."
        return (
            f"{best} Category {self.next_category} {verb}. {first.shortfall}{others * bool(more)}"
        )

    def to_dict(self) -> dict[str, Any]:
        stops = [check.to_dict() for check in self.stopped_by]
        extra = {"stopped_by": stops, "missing": list(self.missing), "summary": self.summary}
        return vars(self) | extra


@dataclass(frozen=True)
class Assessment:
    name: str | None
    sail_number: str | None
    rulebook: str
    category: str
    routes: tuple[Route, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    entry_declarations: tuple[EntryDeclaration, ...] = ()
    # Why the rulebook does not cover this boat, if it does not.
    out_of_scope: str = ""
    grading: Grading | None = None

    def routes_with(self, status: RouteStatus) -> list[Route]:
        return [route for route in self.routes if route.status == status]

    @property
    def verdict(self) -> Verdict:
        if self.out_of_scope:
            return "out_of_scope"
        statuses = {route.status for route in self.routes}
        if "pass" in statuses:
            return "eligible"
        return "ineligible" if "fail" in statuses and "incomplete" not in statuses else "incomplete"

    @property
    def summary(self) -> str:
        """The reason for the verdict, in a sentence or two."""
        if self.out_of_scope:
            return self.out_of_scope
        if passing := self.routes_with("pass"):
            return f"Passes by {passing[0].title}."
        if incomplete := self.routes_with("incomplete"):
            if near := [route.passes_if for route in incomplete if route.passes_if]:
                return f"Passes if {near[0]}."
            if disputed := [check for route in incomplete for check in route.contradictions]:
                return disputed[0].shortfall
            return f"More facts are needed for {_either(incomplete)}."
        untried = self.routes_with("no_evidence")
        failures = dict.fromkeys(failed(r.checks)[0].shortfall for r in self.routes_with("fail"))
        if not failures and not untried:
            reasons = dict.fromkeys(route.note for route in self.routes)
            return " ".join(["No route is open to this boat.", *reasons])
        if not failures:
            return f"No evidence yet for {_either(untried)}."
        return " ".join([*failures, *([f"Not yet tried: {_either(untried)}."] if untried else [])])

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "sail_number": self.sail_number,
            "rulebook": self.rulebook,
            "category": self.category,
            "verdict": self.verdict,
            "summary": self.summary,
            "routes": [route.to_dict() for route in self.routes],
            "figures": dict(self.figures),
            "warnings": list(self.warnings),
            "entry_declarations": [dict(vars(item)) for item in self.entry_declarations],
            **({"grading": self.grading.to_dict()} if self.grading else {}),
        }


def _either(routes: list[Route]) -> str:
    titles = [route.title for route in routes]
    stem = titles[0].rstrip(digits)
    # "Option 5 or 6", where the titles differ only in their numbers.
    if all(title.rstrip(digits) == stem != title for title in titles):
        titles[1:] = [title.removeprefix(stem) for title in titles[1:]]
    return in_a_list(titles, "or")

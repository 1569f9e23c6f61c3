"""Filters and tags that word facts and assessments, and pick what to show first."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import template

from boats.overview import short_answer
from boats.papers import SECTIONS, paper_sets, section_of
from boats.revisions import full_label
from rules import RULEBOOKS
from rules.core.calculated.provenance import FIGURES, calculated_keys, labelled
from rules.core.checks import Check
from rules.core.results import Grading
from rules.core.text.display import plain_apart
from rules.core.text.in_units import check_in, grading_in, stored_in
from rules.core.units import METRIC
from rules.document.keys import flatten, spec_of
from rules.document.model import MOVING_BALLASTS

register = template.Library()
register.filter(short_answer)
register.filter(paper_sets)
register.filter("apart", plain_apart)

WORDS = {
    "eligible": "Eligible",
    "ineligible": "Ineligible",
    "incomplete": "Incomplete",
    "out_of_scope": "Not covered",
    "pass": "Pass",
    "fail": "Fail",
    "unknown": "Unknown",
    "no_evidence": "No evidence",
    "not_applicable": "Not open",
}
_COUNTS = {title for book in RULEBOOKS.values() for title in book.counts}
_CHECKS_AT_A_GLANCE = 35
_NEAREST_TO_PASSING = ("pass", "incomplete", "fail", "no_evidence", "not_applicable")


@register.inclusion_tag("boats/parts/badge.html")
def badge(status: str) -> dict[str, str]:
    return {"status": status, "word": WORDS.get(status, status.capitalize())}


@register.filter
def verdict_for(verdict: str, category: str) -> str:
    return {
        "eligible": f"Eligible: {category}",
        "ineligible": f"Not eligible: {category}",
        "incomplete": f"Not enough is known: {category}",
    }.get(verdict, "The rulebook does not cover this boat")


@register.filter
def best_routes_first(result: Mapping[str, Any]) -> list[dict[str, Any]]:
    return sorted(result["routes"], key=lambda route: _NEAREST_TO_PASSING.index(route["status"]))


@register.filter
def tightest_check(result: Mapping[str, Any]) -> dict[str, Any] | None:
    """The first failure, or the check with the least to spare, of the deciding route."""
    routes = best_routes_first(result)
    if not routes or routes[0]["status"] not in ("pass", "fail"):
        return None
    checks: list[dict[str, Any]] = [
        check
        for check in routes[0]["checks"]
        if check["margin"] is not None and check["status"] == routes[0]["status"]
    ]
    # The summary names the first failure. In a long route, some trifle is always at its limit.
    if routes[0]["status"] == "fail" or is_long(routes[0]):
        return next(iter(checks), None)
    checks = [check for check in checks if check["title"] not in _COUNTS]
    return min(
        checks, key=lambda check: check["margin"] / (abs(check["required"]) or 1), default=None
    )


@register.filter
def ballast_moves(document: Mapping[str, Any]) -> bool:
    return document.get("ballast") in MOVING_BALLASTS


@register.filter
def is_long(route: Mapping[str, Any]) -> bool:
    return len(route["checks"]) > _CHECKS_AT_A_GLANCE


@register.filter
def checks_to_lead_with(route: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The checks to show unfolded: all of a short route, or its failures and a few unknowns."""
    checks: list[dict[str, Any]] = route["checks"]
    if not is_long(route):
        return checks
    failed, unknown = ([c for c in checks if c["status"] == each] for each in ("fail", "unknown"))
    return (failed + unknown[:5]) or checks[:1]


@register.filter
def other_checks(route: Mapping[str, Any]) -> list[dict[str, Any]]:
    leading = checks_to_lead_with(route)
    return [check for check in route["checks"] if check not in leading]


@register.filter
def in_units(result: Any, units: str) -> Any:
    """A check, a grading or a stored assessment, worded in these units."""
    if isinstance(result, Check):
        return check_in(units, result)
    if isinstance(result, Grading):
        return grading_in(units, result)
    return result and stored_in(units, result)


@register.filter
def summary_in(result: Mapping[str, Any], units: str) -> str:
    return str(stored_in(units, result)["summary"])


@register.filter
def labels(keys: Iterable[str]) -> str:
    return "; ".join(map(full_label, keys))


@register.filter
def facts_by_section(
    document: Mapping[str, Any], units: str = METRIC
) -> dict[str, list[tuple[str, str]]]:
    sections: dict[str, list[tuple[str, str]]] = {}
    facts = flatten(document)
    calculated = calculated_keys(facts)
    facts.pop(FIGURES, None)
    for key, value in facts.items():
        spec = spec_of(key)
        title = (key.count(".") > 1 and spec.section) or SECTIONS[section_of(key)][0]
        title = spec.label if spec.kind == "rows" else title
        sections.setdefault(title, []).extend(labelled(spec.lines(value, units), key in calculated))
    return sections

"""Assess a snapshot's boat afresh. Nothing is issued or verified on a stored verdict's word."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

import rules
from reports.errors import RecordError
from reports.snapshot import CertificateContent
from rules import club
from rules.core.results import Route
from rules.core.rulebook import Rulebook
from rules.engine import dispensation_under


@dataclass(frozen=True)
class Recomputed:
    rulebook: Rulebook
    category_label: str
    route: Route
    # Whether the deciding figures and limits come out as the snapshot recorded them.
    same_figures: bool


class NotEligible(RecordError):
    """The boat's data can be assessed, and does not pass by the certified route."""

    def __init__(self, message: str, assessment: rules.Assessment) -> None:
        super().__init__(message)
        self.assessment = assessment


def recompute(content: CertificateContent) -> Recomputed:
    """Assess the boat again. Raises RecordError unless it is eligible by the deciding route."""
    try:
        rulebook = rulebook_of(content)
        terms = rules.Terms.from_dict(content.terms)
        assessment = rules.assess(content.boat, rulebook, content.category, terms=terms)
    except rules.RulesError as error:
        raise RecordError(f"The boat's data cannot be assessed. {error}") from None
    if assessment.verdict != "eligible":
        verdict = assessment.verdict.replace("_", " ")
        message = f"The boat's data gives the verdict “{verdict}”. {assessment.summary}"
        raise NotEligible(message, assessment)
    passing = {route.id: route for route in assessment.routes_with("pass")}
    if content.deciding_route not in passing:
        message = f"The boat does not pass by the route “{content.deciding_route}”."
        raise NotEligible(message, assessment)
    if terms.grants(dispensation_under(rulebook).id) and content.dispensation is None:
        raise RecordError("The assessment assumes a dispensation, but none is recorded.")
    route = passing[content.deciding_route]
    label = rulebook.categories[assessment.category]
    return Recomputed(rulebook, label, route, _same_figures(content, route, assessment.figures))


def rulebook_of(content: CertificateContent) -> Rulebook:
    if content.rulebook_source is None:
        return rules.get_rulebook(content.rulebook)
    return club.build(club.parse_rulebook(content.rulebook_source))


def _same_figures(content: CertificateContent, route: Route, figures: Mapping[str, float]) -> bool:
    """Compare each check, and the figures that no check holds, such as the room within a rating."""
    try:
        checks = zip(content.route["checks"], route.checks, strict=True)
        recorded = content.assessment["figures"]
        return all(_same_check(old, fresh.to_dict()) for old, fresh in checks) and all(
            isclose(recorded[key], figures[key], rel_tol=1e-9, abs_tol=1e-9)
            for key in recorded.keys() & figures.keys()
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        return False


def _same_check(recorded: Mapping[str, Any], fresh: Mapping[str, Any]) -> bool:
    # The last bits of a power or a root differ from one processor to another.
    return all(
        isclose(recorded[name], fresh[name], rel_tol=1e-9)
        if isinstance(fresh[name], float)
        else recorded[name] == fresh[name]
        for name in ("clause", "status", "actual", "required")
    )

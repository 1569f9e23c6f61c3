"""Clause 9.1: the best category that any option gives, and what stops the next."""

from collections.abc import Mapping
from typing import Any

from rules.core.alternatives import failed, missing_in
from rules.core.checks import ContradictedCheck
from rules.core.results import Grading
from rules.core.sheet import Sheet
from rules.document.parse import read_facts
from .attempts import CATEGORIES, Attempt, attempts, nearest
from .scope import scope_checks

# A certificate's own figures can prove no category, so a listing of them is not graded.
_ON_PAPER = {
    f"iso.{name}" for name in ("category", "stix", "avs_deg", "fkr_windward", "fkr_leeward")
}


def climb(sheet: Sheet) -> tuple[Attempt | None, str | None, Attempt | None]:
    """The best pass, the category above it, and the nearest attempt at that category."""
    above: tuple[str | None, Attempt | None] = None, None
    for category in CATEGORIES:
        best = nearest(list(attempts(sheet, category)))
        if best and best.status == "pass":
            return best, *above
        above = category, best
    return None, *above


def grade(sheet: Sheet) -> Grading | None:
    if not sheet.keys_in("iso") - _ON_PAPER or failed(scope_checks(sheet.scratch())):
        return None
    best, next_category, next_try = climb(sheet)
    checks = next_try.checks if next_try else []
    # More facts would not help while some of those given disagree.
    disputed = [check for check in checks if isinstance(check, ContradictedCheck)]
    return Grading(
        standard="ISO 12217-2",
        category=best.category if best else None,
        route=best.option.id if best else None,
        route_name=best.option.name if best else "",
        next_category=next_category,
        next_route=next_try.option.id if next_try else None,
        stopped_by=tuple(
            failed(checks) or disputed or (c for c in checks if c.status == "unknown")
        ),
        missing=() if failed(checks) else missing_in(checks),
    )


def best_category(boat: Mapping[str, Any]) -> Grading | None:
    """Grade a boat. None if it is out of scope or has no figures. Raises DocumentError."""
    return grade(Sheet(read_facts(boat)))

"""Requirements that can be met in several ways, or that apply only to some boats."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from rules.core.checks import Check, Status

_NEAREST_TO_PASSING: tuple[Status, ...] = ("pass", "unknown", "fail")


def outcome(checks: Iterable[Check]) -> Status:
    """The joint status of checks that must all pass."""
    return max((check.status for check in checks), key=_NEAREST_TO_PASSING.index, default="pass")


def holds(checks: Iterable[Check]) -> bool | None:
    return {"pass": True, "fail": False, "unknown": None}[outcome(checks)]


def failed(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status == "fail"]


def missing_in(checks: Iterable[Check]) -> tuple[str, ...]:
    return tuple({key: None for check in checks for key in check.missing})


def best_of(*ways: Sequence[Check]) -> list[Check]:
    """The checks of the way that is nearest to passing, or of the first among equals."""
    return list(min(ways, key=lambda checks: _NEAREST_TO_PASSING.index(outcome(checks))))


def unless_excused(checks: Iterable[Check], missing: Sequence[str]) -> list[Check]:
    """Turn failures into unknowns while the `missing` facts could excuse the boat from them."""
    if not missing:
        return list(checks)
    note = "This may not apply to the boat, which is not yet known."
    return [
        check
        if check.status == "pass"
        else replace(
            check,
            status="unknown",
            missing=tuple(dict.fromkeys((*missing, *check.missing))),
            note=f"{check.note} {note}".strip(),
        )
        for check in checks
    ]


def with_working(checks: Sequence[Check], *lines: str) -> list[Check]:
    """The same checks, with these lines before the working of the first."""
    return [replace(c, working=(*lines, *c.working)) for c in checks[:1]] + list(checks[1:])

"""A bar of a check's figure against its limit."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

WIDTH = 120
# The limit stands at the same place in every bar, so a column of them reads at a glance.
LIMIT_X = 72
# A narrow margin still has to show on its own side of the limit's mark.
LEAST_GAP = 3
_LOOKS = {"pass": ("#1d6b45", "Passes"), "fail": ("#a8322a", "Fails")}
_UNKNOWN = ("#8a5a00", "Not known")


@dataclass(frozen=True)
class MarginBar:
    length: str
    colour: str
    description: str
    width: int = WIDTH
    limit_x: int = LIMIT_X


def margin_bar_of(check: Mapping[str, Any]) -> MarginBar | None:
    if check.get("margin") is None:
        return None
    actual, required = check["actual"], check["required"]
    gap = LIMIT_X * (actual - required) / (abs(required) or abs(actual) or 1)
    if check["margin"] == 0:
        gap = 0
    elif abs(gap) < LEAST_GAP:
        gap = LEAST_GAP if actual > required else -LEAST_GAP
    colour, word = _LOOKS.get(check["status"], _UNKNOWN)
    return MarginBar(
        length=f"{min(WIDTH, max(0, LIMIT_X + gap)):.1f}",
        colour=colour,
        description=f"{word}: {check['actual_text']}, needs {check['required_text']}",
    )

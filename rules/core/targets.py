"""A figure that advice may propose to change directly."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rules.document.traits import Effort


@dataclass(frozen=True)
class Target:
    """One measured input, moved by itself."""

    key: str
    # What to do, with a place for the new value.
    action: str
    # Negative if less is wanted.
    step: float
    most_share: float
    effort: Effort
    remark: str = ""
    # The facts that the change leaves out of date.
    stale: tuple[str, ...] = ()
    # Other figures that move with it, and by what share of its own move.
    along: Mapping[str, float] = field(default_factory=dict)
    # The change is not proposed if a failing route reads a fact in this section.
    unless_read: str = ""

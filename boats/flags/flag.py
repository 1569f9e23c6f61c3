"""A flag, and how much it weighs."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from rules.document.keys import Facts as Facts


class Kind(StrEnum):
    SHARED = "shared"
    BORROWED = "borrowed"
    LISTING = "listing"
    COMPUTED = "computed"
    CURVE = "curve"
    SISTERS = "sisters"
    REVISION = "revision"
    UNUSUAL = "unusual"
    AGE = "age"
    EXPIRED = "expired"


_WEIGHTS = {
    **dict.fromkeys((Kind.SHARED, Kind.BORROWED), 7),
    **dict.fromkeys((Kind.LISTING, Kind.COMPUTED, Kind.CURVE), 3),
    **dict.fromkeys((Kind.SISTERS, Kind.REVISION, Kind.UNUSUAL), 2),
    **dict.fromkeys((Kind.AGE, Kind.EXPIRED), 1),
}
_FOR_A_PASS = 3


@dataclass(frozen=True)
class Flag:
    kind: Kind
    # The figure concerned.
    key: str
    # It reads on from the figure's label.
    reason: str
    # Whether a pass rests on the figure, and no official has checked it.
    bears_on_pass: bool = False

    @property
    def weight(self) -> int:
        return _WEIGHTS[self.kind] + _FOR_A_PASS * self.bears_on_pass


def risk(weights: Iterable[int]) -> int:
    """Score flags for sorting: by the heaviest, and then by how many there are. 0 with none."""
    weights = list(weights)
    return 100 * max(weights, default=0) + min(len(weights), 99)

"""A change to the boat itself, and the figures that it leaves out of date."""

from dataclasses import dataclass, field
from typing import Any

from rules.advice.case import Changes
from rules.advice.formulas import PLACES
from rules.document.keys import Facts
from rules.document.trait_index import keys_with
from rules.document.traits import Outdated

# These are results that someone else worked out for the boat as it was, so they cannot be carried.
STALE_WITH_SAIL = keys_with(Outdated.BY_ANY_CHANGE)
STALE_WITH_WEIGHT = STALE_WITH_SAIL + keys_with(Outdated.BY_WEIGHT)
# A test still counts after a change that can only make it easier.
FLOATING_TESTS = keys_with(Outdated.IF_HEAVIER)
RIGHTING_TESTS = keys_with(Outdated.IF_WEIGHT_RAISED)


@dataclass(frozen=True)
class Alteration:
    """The sizes of a change to a boat. Each is positive in the direction that usually helps."""

    lower_m: float = 0
    bulb_kg: float = 0
    less_aloft_kg: float = 0
    less_cant_deg: float = 0
    less_sail_percent: float = 0

    @property
    def added_kg(self) -> float:
        return self.bulb_kg - self.less_aloft_kg

    @property
    def changes_mass(self) -> bool:
        return bool(self.bulb_kg or self.less_aloft_kg)

    @property
    def moves_weight(self) -> bool:
        return bool(self.changes_mass or self.lower_m or self.less_cant_deg)

    @property
    def stale(self) -> tuple[str, ...]:
        raises = min(self.lower_m, self.bulb_kg, self.less_aloft_kg) < 0
        return (
            *(STALE_WITH_SAIL if self.less_sail_percent else ()),
            *(STALE_WITH_WEIGHT if self.moves_weight else ()),
            *(FLOATING_TESTS if self.added_kg > 0 else ()),
            *(RIGHTING_TESTS if raises else ()),
        )


@dataclass
class Draft:
    """The changes so far, and what had to be assumed for each."""

    facts: Facts
    changes: Changes = field(default_factory=dict)
    assumed: dict[str, str] = field(default_factory=dict)

    def put(self, key: str, value: Any, assuming: str = "") -> None:
        """Change a fact, but only if the document holds it."""
        if key in self.facts:
            self.changes[key] = round(value, PLACES) if isinstance(value, float) else value
            if assuming and value is not None:
                self.assumed[key] = assuming

    def add(self, key: str, amount: float | None, assuming: str = "") -> None:
        """Add to a fact, or withdraw it if the amount is not known."""
        if key in self.facts:
            self.put(key, None if amount is None else self.facts[key] + amount, assuming)

    def withdraw(self, *keys: str) -> None:
        for key in keys:
            self.put(key, None)

    @property
    def withdrawn(self) -> list[str]:
        return [key for key, value in self.changes.items() if value is None]

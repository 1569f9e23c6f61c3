"""Scales with round ticks."""

from dataclasses import dataclass
from math import ceil, floor, log10

from rules.core.text.display import plain


@dataclass(frozen=True)
class Tick:
    at: float
    label: str


@dataclass(frozen=True)
class Axis:
    """Maps values from `low` to `high` onto drawing units from `start` to `end`."""

    low: float
    high: float
    step: float
    start: float
    end: float

    @classmethod
    def covering(cls, low: float, high: float, step: float, start: float, end: float) -> "Axis":
        return cls(floor(low / step) * step, ceil(high / step) * step, step, start, end)

    def place(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    @property
    def zero(self) -> float:
        return self.place(0)

    @property
    def ticks(self) -> list[Tick]:
        steps = range(round(self.low / self.step), round(self.high / self.step) + 1)
        return [Tick(self.place(n * self.step), plain(n * self.step, 4)) for n in steps]


def round_step(span: float, most_steps: int) -> float:
    """The least of 1, 2 or 5 times a power of ten that crosses the span in so many steps."""
    power = 10.0 ** floor(log10(span / most_steps))
    return next(power * n for n in (1, 2, 5, 10) if power * n * most_steps >= span)

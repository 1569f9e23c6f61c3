"""Figures that may be known only in part."""

from collections.abc import Callable, Iterable
from math import inf
from typing import NamedTuple


class Bounds(NamedTuple):
    """The range in which a figure lies, and the keys that would pin it down."""

    low: float = -inf
    high: float = inf
    missing: tuple[str, ...] = ()

    @classmethod
    def exactly(cls, value: float) -> "Bounds":
        return cls(value, value)

    @property
    def exact(self) -> float | None:
        return self.low if self.low == self.high else None

    def within(self, low: float, high: float) -> "Bounds":
        return self.rising(lambda value: clamp(value, low, high))

    def rising(self, formula: Callable[[float], float]) -> "Bounds":
        """Pass through a formula whose result never falls as this figure rises."""
        return _between(formula(self.low), formula(self.high), self.missing)


def _between(low: float, high: float, missing: tuple[str, ...]) -> Bounds:
    return Bounds(low, high, () if low == high else missing)


def missing_from(figures: Iterable[Bounds]) -> tuple[str, ...]:
    return tuple({key: None for figure in figures for key in figure.missing})


def least(*figures: Bounds) -> Bounds:
    lows, highs, _ = zip(*figures, strict=True)
    return _between(min(lows), min(highs), missing_from(figures))


def greatest(*figures: Bounds) -> Bounds:
    lows, highs, _ = zip(*figures, strict=True)
    return _between(max(lows), max(highs), missing_from(figures))


def lower_of(declared: Bounds, computed: Bounds) -> Bounds:
    """A figure from a paper stands, unless its own inputs prove it lower."""
    return computed if declared.exact is None else least(declared, Bounds.exactly(computed.high))


def compute(formula: Callable[..., float], *inputs: Bounds) -> Bounds:
    """The formula's result if every input is exact; otherwise unknown."""
    lows, highs, _ = zip(*inputs, strict=True)
    if lows == highs:
        return Bounds.exactly(formula(*lows))
    return Bounds(missing=missing_from(inputs))


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))

"""Figures that may be known only in part."""

from collections.abc import Callable, Iterable
from itertools import product
from math import fsum, inf, isfinite
from typing import NamedTuple


class Bounds(NamedTuple):
    """The range in which a figure lies, and the keys that would pin it down."""

    low: float = -inf
    high: float = inf
    missing: tuple[str, ...] = ()

    @classmethod
    def exactly(cls, value: float) -> "Bounds":
        return cls(value, value)

    @classmethod
    def of(cls, value: float | None, *missing: str) -> "Bounds":
        """The value exactly, or if it is None, a figure that the `missing` keys would give."""
        return cls(missing=missing) if value is None else cls(value, value)

    def lacking(self, *keys: str) -> "Bounds":
        """These bounds, with `keys` as what is missing unless the figure is exact."""
        return self if self.exact is not None else self._replace(missing=keys)

    @property
    def exact(self) -> float | None:
        return self.low if self.low == self.high else None

    def within(self, low: float, high: float) -> "Bounds":
        return self.rising(lambda value: clamp(value, low, high))

    def rising(self, formula: Callable[[float], float]) -> "Bounds":
        """Pass these bounds through a formula whose result never falls as its input rises."""
        return _between(formula(self.low), formula(self.high), self.missing)


def _between(low: float, high: float, missing: tuple[str, ...]) -> Bounds:
    return Bounds(low, high, () if low == high else missing)


def missing_from(figures: Iterable[Bounds]) -> tuple[str, ...]:
    return tuple({key: None for figure in figures for key in figure.missing})


def least(*figures: Bounds) -> Bounds:
    lows, highs, _ = zip(*figures, strict=True)
    return _between(min(lows), min(highs), missing_from(figures))


def lower_of(declared: Bounds, computed: Bounds) -> Bounds:
    """The declared figure, unless the one computed from its inputs proves it lower."""
    return computed if declared.exact is None else least(declared, Bounds.exactly(computed.high))


def compute(formula: Callable[..., float], *inputs: Bounds) -> Bounds:
    """The formula's result if every input is exact; otherwise unknown."""
    lows, highs, _ = zip(*inputs, strict=True)
    if lows == highs:
        return Bounds.exactly(formula(*lows))
    return Bounds(missing=missing_from(inputs))


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def greatest(*figures: Bounds) -> Bounds:
    lows, highs, _ = zip(*figures, strict=True)
    return _between(max(lows), max(highs), missing_from(figures))


def total(figures: Iterable[Bounds]) -> Bounds:
    """The sum of figures that cannot be negative, so that the known ones give a lower bound."""
    parts = [figure.within(0, inf) for figure in figures]
    lows, highs = fsum(part.low for part in parts), fsum(part.high for part in parts)
    return _between(lows, highs, missing_from(parts))


def scaled(formula: Callable[..., float], figure: Bounds, *others: Bounds) -> Bounds:
    """Apply a formula that rises with `figure`, keeping bounds if the other inputs are exact."""
    if any(other.exact is None for other in others):
        return Bounds(missing=missing_from((figure, *others)))
    return figure.rising(lambda value: formula(value, *(other.low for other in others)))


def spread(formula: Callable[..., float], *inputs: Bounds) -> Bounds:
    """The range of a formula that only rises or only falls with each input, if all are bounded."""
    if not all(isfinite(each.low) and isfinite(each.high) for each in inputs):
        return Bounds(missing=missing_from(inputs))
    results = [formula(*corner) for corner in product(*({i.low, i.high} for i in inputs))]
    return _between(min(results), max(results), missing_from(inputs))

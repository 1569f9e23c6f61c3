"""Arithmetic that can write itself down.

A formula is an ordinary function of floats. Given `Term`s instead, it returns a `Term` whose text
is the sum that it did. It takes roots, angles and limits from here, since those of `math` and the
built-ins would keep only the number.
"""

import math
import operator
from collections.abc import Callable
from enum import IntEnum
from fractions import Fraction
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from rules.core.bounds import clamp
from rules.core.text.display import plain, with_unit

Function = TypeVar("Function", bound=Callable[..., float])
UNKNOWN = "?"
_SUPERSCRIPTS = {"2": "²", "3": "³"}


class Binding(IntEnum):
    """How tightly a term holds together, which decides where it needs brackets."""

    WORDS = 0
    SUM = 1
    PRODUCT = 2
    POWER = 3
    NUMBER = 4


def _or_nan(function: Callable[..., float], *values: float) -> float:
    """The function's result, or NaN if it has none, since its working is printed either way."""
    try:
        return function(*map(float, values))
    except (ArithmeticError, ValueError):
        return math.nan


def _operator(
    function: Callable[[float, float], float], sign: str, binding: Binding, neutral: float | None
) -> tuple[Any, Any]:
    """An operator's two methods. `sum` and `prod` start from `neutral`, which is not printed."""

    tighter = binding + 1

    def forward(left: float, right: float) -> "Term":
        text = f"{_text(left, binding)} {sign} {_text(right, tighter)}"
        try:
            value = function(left.real, right.real)
        except ZeroDivisionError:
            value = math.nan
        return Term(value, text, binding, _any_least(left, right))

    def reflected(right: "Term", left: float) -> "Term":
        return right if left == neutral else forward(left, right)

    return forward, reflected


class _NeedsNumbersError(Exception):
    """What a formula prints depends on its inputs' values, so it has no one template."""


def _comparison(function: Callable[[float, float], bool]) -> Any:
    def compare(left: float, right: float) -> bool:
        if _is_blank(left) or _is_blank(right):
            raise _NeedsNumbersError
        return function(left.real, right.real)

    return compare


class Term(float):
    """A number, and the text of how it came about. It is NaN if it is unknown."""

    __slots__ = ("binding", "is_least", "text")
    text: str
    binding: Binding
    # Whether it rests on an input of which only the least value is known.
    is_least: bool

    def __new__(cls, value: float, text: str, binding: Binding, is_least: bool = False) -> "Term":
        term = float.__new__(cls, value)
        term.text, term.binding, term.is_least = text, binding, is_least
        return term

    @classmethod
    def of(cls, value: float, unit: str = "") -> "Term":
        text = with_unit(plain(float(value)) if math.isfinite(value) else UNKNOWN, unit)
        return cls(value, text, Binding.SUM if value.real < 0 else Binding.NUMBER)

    __add__, __radd__ = _operator(operator.add, "+", Binding.SUM, 0)
    __sub__, __rsub__ = _operator(operator.sub, "−", Binding.SUM, None)
    __mul__, __rmul__ = _operator(operator.mul, "×", Binding.PRODUCT, 1)
    __truediv__, __rtruediv__ = _operator(operator.truediv, "/", Binding.PRODUCT, None)

    __lt__, __le__, __gt__, __ge__, __eq__, __ne__ = map(
        _comparison, (operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne)
    )

    def __pow__(self, exponent: float) -> "Term":  # type: ignore[override]
        raised = _exponent_text(exponent)
        text = _text(self, Binding.NUMBER) + _SUPERSCRIPTS.get(raised, f"^{raised}")
        return Term(_or_nan(math.pow, self, exponent), text, Binding.POWER, self.is_least)

    def __abs__(self) -> "Term":
        return Term(math.fabs(self), f"|{self.text}|", Binding.NUMBER, self.is_least)


def _any_least(*values: float) -> bool:
    return any(isinstance(value, Term) and value.is_least for value in values)


def _is_blank(value: float) -> bool:
    return isinstance(value, Term) and "{" in value.text


@lru_cache(maxsize=512)
def template_of(formula: Callable[..., float], inputs: int) -> str | None:
    """The formula's sum with a blank for each input, if it is the same whatever they are."""
    try:
        result = formula(*(Term(math.nan, f"{{{n}}}", Binding.NUMBER) for n in range(inputs)))
    except _NeedsNumbersError:
        return None
    return result.text if isinstance(result, Term) else None


_constant = lru_cache(maxsize=512)(Term.of)


def _text(value: float, least: int) -> str:
    term = value if isinstance(value, Term) else _constant(value)
    return term.text if term.binding >= least else f"({term.text})"


@lru_cache(maxsize=32)
def _exponent_text(exponent: float) -> str:
    if round(exponent, 4) == exponent:
        return _text(exponent, Binding.NUMBER)
    return f"({Fraction(exponent).limit_denominator(1000)})"


def written(
    template: str, binding: Binding = Binding.NUMBER, operands: Binding = Binding.WORDS
) -> Callable[[Function], Function]:
    """Give a function a notation. An argument that binds less than `operands` is bracketed."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def on_terms(*values: float) -> float:
            if Term not in map(type, values):
                return function(*values)
            text = template.format(*(_text(value, operands) for value in values))
            is_known = not any(map(math.isnan, values))
            value = _or_nan(function, *values) if is_known else math.nan
            return Term(value, text, binding, _any_least(*values))

        return cast(Function, on_terms)

    return decorate


def stated(value: float, unit: str = "") -> float:
    """The same number, printed with its unit and without the sum that gave it."""
    if not isinstance(value, Term):
        return value
    if _is_blank(value):
        if not value.text.strip("{}").isdigit():
            raise _NeedsNumbersError
        return Term(value, with_unit(value.text, unit), Binding.NUMBER)
    term = Term.of(value, unit)
    return Term(value, f"{term.text} or more", Binding.WORDS, True) if value.is_least else term


def power(base: float, exponent: float) -> float:
    return base**exponent if isinstance(base, Term) else math.pow(base, exponent)


@written("√{}", Binding.POWER, Binding.NUMBER)
def sqrt(value: float) -> float:
    return math.sqrt(value)


@written("∛{}", Binding.POWER, Binding.NUMBER)
def cbrt(value: float) -> float:
    return math.cbrt(value)


@written("cos({}°)", operands=Binding.NUMBER)
def cos_deg(angle_deg: float) -> float:
    return math.cos(math.radians(angle_deg))


@written("sin({}°)", operands=Binding.NUMBER)
def sin_deg(angle_deg: float) -> float:
    return math.sin(math.radians(angle_deg))


@written("atan({})")
def atan_deg(slope: float) -> float:
    return math.degrees(math.atan(slope))


@written("atan({} / {})", operands=Binding.POWER)
def atan2_deg(rise: float, run: float) -> float:
    return math.degrees(math.atan2(rise, run))


@written("{}, at most {}", Binding.WORDS)
def at_most(value: float, limit: float) -> float:
    return min(value, limit)


@written("{}, at least {}", Binding.WORDS)
def at_least(value: float, limit: float) -> float:
    return max(value, limit)


@written("{}, kept within {} to {}", Binding.WORDS)
def kept_within(value: float, low: float, high: float) -> float:
    return clamp(value, low, high)


@written("the greater of {} and {}", Binding.WORDS, Binding.SUM)
def greater_of(first: float, second: float) -> float:
    return max(first, second)

"""A formula's result, with the line of working that its own code prints."""

from collections.abc import Callable
from math import inf, isclose, isnan, nan
from typing import NamedTuple, TypeAlias

from rules.core.bounds import Bounds, compute
from rules.core.text.arithmetic import UNKNOWN, Binding, Function, Term, kept_within, template_of
from rules.core.text.display import figure_text, plain

Formula = Callable[..., float]
# The working of another formula is printed in place of its figure.
Input: TypeAlias = "Bounds | Working | float"

# Each formula that is printed, with its result's symbol and unit.
PRINTED: dict[Formula, tuple[str, str]] = {}


def printed(symbol: str = "", unit: str = "") -> Callable[[Function], Function]:
    """Name a formula's result for its line of working. The function itself is not changed."""

    def register(formula: Function) -> Function:
        PRINTED[formula] = symbol, unit
        return formula

    return register


class Working(NamedTuple):
    formula: Formula
    inputs: tuple[Input, ...]
    value: Bounds
    within: tuple[float, float] | None
    symbol: str
    unit: str

    def line(self) -> str:
        """The working, as in "SV = 2.83 × 12 / 5 t = 6.792". An unknown is a question mark."""
        symbol, unit = PRINTED[self.formula]
        parts = self.symbol or symbol, _arithmetic(self), figure_text(self.value, self.unit or unit)
        return " = ".join(filter(None, parts))

    def __str__(self) -> str:
        return self.line()


def work(
    formula: Formula,
    *inputs: Input,
    by: Callable[..., Bounds] = compute,
    gives: Bounds | None = None,
    within: tuple[float, float] | None = None,
    symbol: str = "",
    unit: str = "",
) -> Working:
    """Apply a `printed` formula. Nothing is written until the line is asked for.

    `by` carries bounds through the formula, as `compute`, `scaled` and `spread` do. A caller that
    has bounded the result in some other way passes it as `gives`. `within` limits the result.
    `symbol` and `unit` replace the formula's own.
    """
    value = by(formula, *map(_bounds, inputs)) if gives is None else gives
    return Working(
        formula, inputs, value.within(*within) if within else value, within, symbol, unit
    )


def _bounds(given: Input) -> Bounds:
    if isinstance(given, Working):
        return given.value
    return given if isinstance(given, Bounds) else Bounds.exactly(given)


def _term(given: Input, *, with_bounds: bool) -> float:
    if isinstance(given, Working):
        result = given.formula(*(_term(each, with_bounds=with_bounds) for each in given.inputs))
        return kept_within(result, *given.within) if given.within else result
    figure = _bounds(given)
    if figure.exact is not None:
        return Term.of(figure.low)
    if with_bounds and figure.low > 0:
        return Term(figure.low, figure_text(figure), Binding.WORDS, is_least=True)
    return Term.of(nan)


def _bare_numbers(inputs: tuple[Input, ...]) -> list[str] | None:
    """The inputs as text for a template, or None if any of them might need brackets."""
    numbers = []
    for given in inputs:
        if isinstance(given, Working):
            return None
        low, high, _ = given if isinstance(given, Bounds) else (given, given, ())
        if low == high and 0 <= low < inf:
            numbers.append(plain(low))
        elif low != high and low <= 0:
            numbers.append(UNKNOWN)
        else:
            return None
    return numbers


def _arithmetic(working: Working) -> str:
    # Filling in a template is several times quicker than running the formula on terms.
    template = None if working.within else template_of(working.formula, len(working.inputs))
    if template and (numbers := _bare_numbers(working.inputs)):
        return template.format(*numbers)
    result = _term(working, with_bounds=True)
    if working.value.low > 0 and not isnan(result) and not isclose(result, working.value.low):
        # The result falls as some input rises, so that input's lower bound did not give it.
        result = _term(working, with_bounds=False)
    return result.text if isinstance(result, Term) else ""

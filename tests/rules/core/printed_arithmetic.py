"""Reads a line of working as a person with a calculator would. It shares no code with `rules`."""

import math
import re
from dataclasses import dataclass
from datetime import datetime
from itertools import product

_NUMBER = r"\d+(?:\.\d+)?"
_UNITS = "kN·m·rad kg·m·deg kN·m m·deg kg/m² N·m m/s mm² mm m² m³ m⁴ kg kn lb ft Pa m t"
_UNIT = rf"(?:°|%| (?:{'|'.join(_UNITS.split())})(?![\w·]))"
_FIGURE = re.compile(rf"(−?{_NUMBER}|\?){_UNIT}?( or more)?(?:, (.+))?")
_WORDS = "the greater of|at most|at least|kept within|rounded|or more|and|to|cos|sin|atan"
_TOKEN = re.compile(rf" *(?:({_NUMBER}|\?){_UNIT}?|({_WORDS}|[−+×/^²³√∛(),|])°?)")
# A sign beside a number. A unit such as m/s or m², or a name such as √S, is not arithmetic.
_ARITHMETIC = re.compile(
    r"[×^]|[√∛](?![A-Z])|[\d)?][²³]|[\d)?]\S* [−+/] | [−+/] [\d(?]|(cos|sin|atan)\("
)
_DAYS = re.compile(r"From (\d+ \w+ \d+) to [a-z ]+ (\d+ \w+ \d+) = ([−-]?\d+) days?")
_FUNCTIONS = {
    "√": math.sqrt,
    "∛": math.cbrt,
    "cos": lambda angle: math.cos(angle * math.pi / 180),
    "sin": lambda angle: math.sin(angle * math.pi / 180),
    "atan": lambda slope: math.atan(slope) * 180 / math.pi,
}
_OPERATORS = {
    "+": lambda a, b: a + b,
    "−": lambda a, b: a - b,
    "×": lambda a, b: a * b,
    "/": lambda a, b: a / b,
}


class UnreadableError(Exception):
    pass


class WrongError(Exception):
    pass


def _span(text):
    """What a printed number may have been before it was rounded to five digits. None if unknown."""
    if text == "?":
        return None
    value = float(text.replace("−", "-"))
    size = abs(value)
    places = 7 if size < 0.01 else 5 if size < 0.5 else max(0, 5 - len(str(round(size))))
    half = 0.5000001 * 10**-places
    return value - half, value + half


def _apply(function, *spans):
    if None in spans:
        return None
    results = []
    for point in product(*((low, (low + high) / 2, high) for low, high in spans)):
        try:
            results.append(function(*point))
        except (ValueError, ZeroDivisionError):
            # One end of the span of a printed 0 may lie outside a root's domain.
            continue
    if not results:
        raise WrongError("The sum has no value")
    return min(results), max(results)


class _Parser:
    def __init__(self, text):
        self.tokens, at = [], 0
        while at < len(text):
            if not (match := _TOKEN.match(text, at)):
                raise UnreadableError(f"at {text[at:]!r}")
            self.tokens.append(match[1] or match[2])
            at = match.end()

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else None

    def need(self, wanted):
        if not self.take(wanted):
            raise UnreadableError(f"{wanted!r} is missing before {self.tokens}")

    def phrase(self):
        if self.take("the greater of"):
            first = self.sum()
            self.need("and")
            value = _apply(max, first, self.sum())
        else:
            value = self.sum()
        while self.take(","):
            if self.take("rounded"):
                value = _apply(lambda exact: math.floor(exact + 0.5), value)
            elif self.take("at most"):
                value = _apply(min, value, self.sum())
            elif self.take("at least"):
                value = _apply(max, value, self.sum())
            else:
                self.need("kept within")
                value = _apply(max, value, self.sum())
                self.need("to")
                value = _apply(min, value, self.sum())
        return value

    def sum(self):
        value = self.product()
        while sign := self.take("+", "−"):
            value = _apply(_OPERATORS[sign], value, self.product())
        return value

    def product(self):
        value = self.power()
        while sign := self.take("×", "/"):
            value = _apply(_OPERATORS[sign], value, self.power())
        return value

    def power(self):
        if self.take("−"):
            return _apply(lambda size: -size, self.power())
        value = self.atom()
        if small := self.take("²", "³"):
            return _apply(lambda base: base ** (2 if small == "²" else 3), value)
        return _apply(math.pow, value, self.atom()) if self.take("^") else value

    def atom(self):
        if name := self.take(*_FUNCTIONS):
            return _apply(_FUNCTIONS[name], self.atom())
        if opening := self.take("(", "|"):
            value = self.phrase()
            self.need(")" if opening == "(" else "|")
            return value if opening == "(" else _apply(abs, value)
        if not self.tokens or not re.fullmatch(rf"{_NUMBER}|\?", self.tokens[0]):
            raise UnreadableError(f"a number is missing before {self.tokens}")
        value = _span(self.tokens.pop(0))
        # A lower bound is worked at that bound.
        self.take("or more")
        return value


def evaluate(arithmetic):
    """The least and greatest that it can come to, or None if it holds an unknown."""
    parser = _Parser(arithmetic)
    value = parser.phrase()
    if parser.tokens:
        raise UnreadableError(f"{parser.tokens} is left over")
    return value


@dataclass(frozen=True)
class Sum:
    arithmetic: str
    # Whether every number was known, so that the sum was done and gave its figure.
    was_done: bool


def _prose(text):
    if _ARITHMETIC.search(text):
        raise UnreadableError(f"{text!r} holds arithmetic with no figure")


def _days_between(text, start, end, days):
    first, last = (datetime.strptime(day, "%d %b %Y") for day in (start, end))
    if (last - first).days != int(days.replace("−", "-")):
        raise WrongError(f"{text!r} comes to {(last - first).days} days")
    return Sum(text, was_done=True)


def _statement(text):
    if dates := _DAYS.fullmatch(text):
        return _days_between(text, *dates.groups())
    *others, last = text.split(" = ")
    if not others:
        return _prose(text)
    if len(others) > 2 or not (figure := _FIGURE.fullmatch(last)):
        raise UnreadableError(f"{text!r} is not “symbol = arithmetic = figure”")
    number, is_bound, remark = figure.groups()
    _prose(remark or "")
    if len(others) == 2 or not re.match(r"[\d(|?−]|atan", others[0]):
        _prose(others.pop(0))
    if not others:
        return None
    found, printed = evaluate(others[0]), _span(number)
    if found is None and printed is not None and not is_bound:
        raise WrongError(f"{text!r} gets a figure from an unknown")
    if found is None or printed is None:
        return Sum(others[0], was_done=False)
    if found[1] < printed[0] or found[0] > printed[1]:
        raise WrongError(f"{text!r} comes to between {found[0]} and {found[1]}")
    return Sum(others[0], was_done=True)


def sums_in(line):
    """Each sum of a line. Raises unless all of it is prose or sums that give their figures."""
    statements = map(_statement, re.split(r"; |: |\. ", line.removesuffix(".")))
    return [each for each in statements if each]

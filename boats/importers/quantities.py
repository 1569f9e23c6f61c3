"""Figures typed with their unit: 26 ft, 22' 6", 70 lb or 7.9 m."""

import re
import unicodedata
from typing import NamedTuple

from boats.importers.errors import quoted
from boats.importers.numbers import is_number, parse_number
from rules.core.units import FOOT_M, INCH_M, POUND_KG


class _Unit(NamedTuple):
    kind: str
    size: float
    spelling: str


_METRE, _FOOT, _INCH = "(?:m|metres?|meters?)", "(?:ft|feet|foot)", "(?:ins?|inch|inches)"
# The spellings of a length's square and of its cube.
_SQUARED, _CUBED = r"{0} ?\^?2|(?:sq|square) ?{0}", r"{0} ?\^?3|(?:cu|cubic) ?{0}"
_UNITS = {
    "m": _Unit("a length", 1, _METRE),
    "cm": _Unit("a length", 0.01, "cm|centimet(?:re|er)s?"),
    "mm": _Unit("a length", 0.001, "mm|millimet(?:re|er)s?"),
    "ft": _Unit("a length", FOOT_M, f"{_FOOT}|'"),
    "in": _Unit("a length", INCH_M, f'{_INCH}|"'),
    "kg": _Unit("a mass", 1, "kgs?|kilos?|kilograms?"),
    "g": _Unit("a mass", 0.001, "g|grams?"),
    "t": _Unit("a mass", 1000, "t|tonnes?"),
    "lb": _Unit("a mass", POUND_KG, "lbs?|pounds?"),
    "oz": _Unit("a mass", POUND_KG / 16, "oz|ounces?"),
    "m²": _Unit("an area", 1, _SQUARED.format(_METRE)),
    "cm²": _Unit("an area", 1e-4, _SQUARED.format("cm")),
    "mm²": _Unit("an area", 1e-6, _SQUARED.format("mm")),
    "ft²": _Unit("an area", FOOT_M**2, _SQUARED.format(_FOOT)),
    "in²": _Unit("an area", INCH_M**2, _SQUARED.format(_INCH)),
    "m³": _Unit("a volume", 1, _CUBED.format(_METRE)),
    "litres": _Unit("a volume", 0.001, "l|lit(?:re|er)s?"),
    "ft³": _Unit("a volume", FOOT_M**3, _CUBED.format(_FOOT)),
    "m·deg": _Unit("an area under a curve", 1, f"{_METRE} ?deg"),
    "ft·deg": _Unit("an area under a curve", FOOT_M, f"{_FOOT} ?deg"),
    "°": _Unit("an angle", 1, "°|degs?|degrees?"),
}
# The smaller unit that may follow a larger one, and how many of it make one of the larger.
_PARTS = {"ft": ("in", 12), "lb": ("oz", 16)}
# What "4,327" means before a unit that is not the field's own. None refuses it.
_THOUSANDS: dict[str, bool | None] = {"m": False, "ft": False, "t": False}

# Phones curl the quotes as they are typed.
_MARKS = str.maketrans(
    {**dict.fromkeys("‘’‚′´`", "'"), **dict.fromkeys("“”„″", '"'), "º": "°", "−": "-", "–": "-"}
    | {"²": "^2", "³": "^3"}
)
_LONGEST = 60
_FIGURE = r"[+-]? ?[\d.,][\d., ]*?(?:'\d{3}[\d.,]*)*"
_FRACTION = r"(?:\d+[ -])?\d+/[1-9]\d*"
_WITH_UNIT = re.compile(rf"(?P<figure>{_FRACTION}|{_FIGURE}) ?(?P<unit>[^\d\s.,/+-].*)")
_IN_TWO_PARTS = re.compile(
    r"(?P<minus>-)? ?(?P<whole>\d+) ?(?P<unit>'|[a-z]+\.?)[ ,-]*"
    rf"(?P<figure>{_FRACTION}|\d+(?:[.,]\d+)?) ?(?P<part>\"|[a-z]+\.?)?"
)


def parse_quantity(text: str, unit: str, *, bare: str = "", thousands: bool | None = None) -> float:
    """Parse a figure and convert it to `unit`, or raise ValueError with a message for the user.

    A figure with no unit is in `bare`, if that is given. `thousands` is as for `parse_number`.
    """
    if is_number(text):
        return _converted(parse_number(text, thousands=thousands), bare or unit, unit)
    tidy = _tidied(text) if len(text) <= _LONGEST else ""
    # In a field for an area or a volume, 100ft2 is not 100 feet and 2 inches.
    match = None if unit.endswith(("²", "³")) else _IN_TWO_PARTS.fullmatch(tidy)
    if match and (given := _named(match["unit"])) in _PARTS:
        part, most = _PARTS[given]
        if _named(match["part"] or part) == part:
            _check_kind(text, given, unit)
            if (parts := _number(match["figure"], False)) >= most:
                raise ValueError(f"In {quoted(text)}, the second figure must be under {most}.")
            size = int(match["whole"]) + parts / most
            return _converted(-size if match["minus"] else size, given, unit)
    if not (match := _WITH_UNIT.fullmatch(tidy)):
        return parse_number(text, thousands=thousands)
    if unit and _letters(match["unit"]) == _letters(_tidied(unit)):
        return _number(match["figure"], thousands)
    if not (given := _named(match["unit"])):
        if re.fullmatch(r"(?:long |short )?tons?", match["unit"]):
            raise ValueError("A ton has several sizes. Give the mass in kg, lb or tonnes (t).")
        hint = f", or its unit is not known. {_wanted(unit)}" if unit in _UNITS else "."
        raise ValueError(f"{quoted(text)} is not a number{hint}")
    _check_kind(text, given, unit)
    thousands = thousands if given in (unit, bare, "lb") else _THOUSANDS.get(given)
    return _converted(_number(match["figure"], thousands), given, unit)


def _tidied(text: str) -> str:
    # Unicode would write 6½ as 61/2.
    spaced = re.sub("[¼-¾⅛-⅞]", r" \g<0>", text.translate(_MARKS))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("''", '"')
    return " ".join(plain.lower().split())


def _letters(unit: str) -> str:
    return " ".join(re.sub("[.·]", " ", unit).split())


def _named(text: str) -> str:
    name = _letters(text)
    return next((id for id, unit in _UNITS.items() if re.fullmatch(unit.spelling, name)), "")


def _number(figure: str, thousands: bool | None) -> float:
    if match := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", figure):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    return parse_number(figure, thousands=thousands)


def _check_kind(text: str, given: str, unit: str) -> None:
    kind = _UNITS[given].kind
    if unit not in _UNITS or _UNITS[unit].kind != kind:
        raise ValueError(f"{quoted(text)} is {kind}. {_wanted(unit)}")


def _wanted(unit: str) -> str:
    if unit not in _UNITS:
        return f"Give this figure in {unit}." if unit else "This figure has no unit."
    kind = _UNITS[unit].kind
    *others, last = (id for id, each in _UNITS.items() if each.kind == kind)
    return f"Give {kind}, in {', '.join(others)} or {last}." if others else f"Give {kind}."


def _converted(value: float, given: str, unit: str) -> float:
    if given == unit:
        return value
    # Rounding drops binary noise only: 40 ft is 12.192 m.
    return round(value * _UNITS[given].size / _UNITS[unit].size, 9) + 0.0

"""What the headings of a GZ table say: which column is which, and in what unit."""

import re

from boats.importers.cells import folded
from rules.core.units import FOOT_M, INCH_M
from rules.core.units import GRAVITY as GRAVITY
from rules.core.units import KILOGRAM_METRES as KILOGRAM_METRES

UNITS = {
    "m": "Lever in metres",
    "cm": "Lever in centimetres",
    "mm": "Lever in millimetres",
    "ft": "Lever in feet",
    "in": "Lever in inches",
    "kg.m": "Moment in kg·m",
    "t.m": "Moment in tonne·m",
    "N.m": "Moment in N·m",
    "kN.m": "Moment in kN·m",
    "lb.ft": "Moment in lb·ft",
}
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT_M, "in": INCH_M}

_METRE = "(?:m|metres?|meters?)"
_FOOT = "(?:ft|feet|foot)"
_POUND = "(?:lbs?|lbf|pounds?)"
_KILOGRAM = "(?:kgf?|kp|kilograms?)"
_TONNE = "(?:t|tonnes?)"
# Moments come first, because each of them also names a length.
_SPELLINGS = {
    "kN.m": f"(?:k ?n|kilo ?newtons?) ?{_METRE}",
    "N.m": f"(?:n|newtons?) ?{_METRE}",
    "kg.m": f"{_KILOGRAM} ?{_METRE}|m ?{_KILOGRAM}",
    "t.m": f"{_TONNE} ?{_METRE}|m {_TONNE}",
    "lb.ft": f"{_POUND} ?{_FOOT}|{_FOOT} ?{_POUND}",
    "mm": "mm|millimet(?:re|er)s?",
    "cm": "cm|centimet(?:re|er)s?",
    "ft": _FOOT,
    "m": _METRE,
    "in": "inch(?:es)?|ins?$",
}
_UNIT_PATTERNS = {unit: re.compile(rf"\b(?:{words})\b") for unit, words in _SPELLINGS.items()}
_ANGLE = re.compile(
    r"\b(?:heel|heeling|angles?|deg|degs|degrees?|phi|theta|inclination|φ|θ"
    r"|krangung|krangungswinkel|winkel|gite|escora|sbandamento)\b"
)
_LEVER = re.compile(r"\b(?:gz|ra|levers?|righting arms?|arm|hebelarm|bras de levier)\b")
_MOMENT = re.compile(r"\b(?:rm|moments?)\b")
_SIDES = {
    "windward": re.compile(r"\b(?:windward|weather)\b"),
    "leeward": re.compile(r"\b(?:leeward|lee)\b"),
}
# Stability reports print these beside the curve, under headings with the same words in them.
_NOT_THE_ANGLE = re.compile(r"\b(?:trim|deck|area|max|maximum|vanishing|downflooding|flooding)\b")
_NOT_THE_CURVE = re.compile(
    r"\b(?:area|max|maximum|wind|heeling|trim|trimming|dynamic|deg|degs|degrees?|rad|at|per)\b"
)


def words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(text[:200]).replace("°", " deg ")))


def is_angle(heading: str) -> bool:
    text = words(heading)
    if _NOT_THE_ANGLE.search(text) or _LEVER.search(text) or _MOMENT.search(text):
        return False
    return bool(_ANGLE.search(text))


def is_lever(heading: str) -> bool:
    text = words(heading)
    return bool(_LEVER.search(text)) and not (_NOT_THE_CURVE.search(text) or _MOMENT.search(text))


def is_moment(heading: str) -> bool:
    text = words(heading)
    return bool(_MOMENT.search(text)) and not _NOT_THE_CURVE.search(text)


def side_named(heading: str) -> str:
    """Where a column of levers or moments says that the ballast is, if it says."""
    text = words(heading)
    sides = [side for side, pattern in _SIDES.items() if pattern.search(text)]
    return sides[0] if len(sides) == 1 and not _NOT_THE_CURVE.search(text) else ""


def in_radians(heading: str) -> bool:
    return bool({"rad", "radian", "radians"} & set(words(heading).split()))


def units_in(text: str) -> set[str]:
    found, rest = set(), words(text)
    for unit, pattern in _UNIT_PATTERNS.items():
        rest, count = pattern.subn("#", rest)
        if count:
            found.add(unit)
    return found


def unit_named(text: str) -> str | None:
    """The unit that this text names, if it says nothing else."""
    name = words(text)
    return next((unit for unit, pattern in _UNIT_PATTERNS.items() if pattern.fullmatch(name)), None)

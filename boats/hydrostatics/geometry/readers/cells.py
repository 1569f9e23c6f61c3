"""The headings and numbers of a table of offsets."""

import re
from collections.abc import Iterable

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import METRES_PER_UNIT, UNIT_SPELLINGS
from boats.hydrostatics.geometry.readers.drawing import LARGEST_COORDINATE
from boats.importers.cells import folded
from boats.importers.errors import quoted
from boats.importers.numbers import decimal_mark, doubtful_mark, is_blank, parse_number

_UNITS = "|".join(sorted(UNIT_SPELLINGS, key=len, reverse=True))
# "in" is a unit only at the end: "x in mm" is in millimetres.
_UNIT = re.compile(rf"(?:(?<![a-z])in )?(?<![a-z])({_UNITS})[\s.)\]]*$")
_FEET_INCHES_EIGHTHS = re.compile(r"(\d{1,3})-(\d|0\d|1[01])-([0-7])([+-]?)")
_MEANINGS = {
    "x": "x|xpos|xposition|xcoord|stationx|xstation|position|stationposition|distance|longitudinal",
    "station": "stations?|stn|sta|st|sections?|frames?|stationno|stationnumber",
    "y": "y|ypos|ycoord|(?:y)?half(?:breadth|beam|width)s?y?|hb|offset|transverse",
    "z": "z|zpos|zcoord|z?heights?z?|waterlines?z?|wl|wlz|waterlineheight|vertical",
    "keel z": "(?:keel|profile|bottom|rabbet)(?:z|height)|(?:z|heightof)(?:keel|profile|bottom)",
    "sheer z": "(?:sheer|deck)(?:z|height)|(?:z|heightof)(?:sheer|deck)",
    "sheer y": "(?:sheer|deck)(?:y|half(?:breadth|beam|width))|y(?:sheer|deck)",
}
_MEANING = re.compile("|".join(f"({pattern})" for pattern in _MEANINGS.values()))


def without_unit(cell: str) -> tuple[str, float | None]:
    """The rest of a heading, and the metres in the unit that it ends with."""
    text = folded(cell[:100])
    if not (unit := _UNIT.search(text)):
        return text, None
    return text[: unit.start()].rstrip(" ([_,/"), METRES_PER_UNIT[UNIT_SPELLINGS[unit[1]]]


def meaning(heading: str) -> str:
    """The key of `_MEANINGS` that a heading stands for, or "" if it is none of them."""
    match = _MEANING.fullmatch(re.sub(r"[\W_]+", "", without_unit(heading)[0]))
    return list(_MEANINGS)[match.lastindex - 1] if match and match.lastindex else ""


def is_feet_inches_eighths(cell: str) -> bool:
    return bool(_FEET_INCHES_EIGHTHS.fullmatch(cell))


class Numbers:
    """Reads cells in the light of the whole table, which shows what "1,250" means."""

    def __init__(self, cells: Iterable[str]) -> None:
        marks = set(map(decimal_mark, set(cells))) - {""}
        self._mark = marks.pop() if len(marks) == 1 else ""

    def read(self, cell: str, line: int) -> float:
        if is_blank(cell):
            raise HullError(f"Row {line}: a number is missing.")
        if parts := _FEET_INCHES_EIGHTHS.fullmatch(cell):
            # A sign after the eighths adds or takes off a sixteenth.
            eighths = int(parts[3]) + {"+": 0.5, "-": -0.5, "": 0}[parts[4]]
            return int(parts[1]) + int(parts[2]) / 12 + eighths / 96
        if self._mark == "," and doubtful_mark(cell) == ".":
            cell = cell.replace(".", "")
        try:
            value = parse_number(cell, thousands=self._mark == "." if self._mark else None)
        except ValueError as error:
            raise HullError(f"Row {line}: {error}") from None
        if abs(value) > LARGEST_COORDINATE:
            raise HullError(f"Row {line}: {quoted(cell)} is too large.")
        return value

"""A file's units and axes, and the turn that brings it to x along the boat and z up."""

import re
from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.hull import Bow
from boats.hydrostatics.geometry.mesh import Floats
from boats.importers.errors import quoted

METRES_PER_UNIT = {"m": 1.0, "mm": 0.001, "cm": 0.01, "ft": 0.3048, "in": 0.0254}
UNIT_NAMES = {"m": "metres", "mm": "millimetres", "cm": "centimetres", "ft": "feet", "in": "inches"}
UNIT_SPELLINGS = {"foot": "ft", "inch": "in"} | {
    spelling: unit
    for unit, name in UNIT_NAMES.items()
    for american in [name.replace("tres", "ters")]
    for spelling in (unit, name, american, name.replace("res", "re"), american.replace("ers", "er"))
}
AXIS_NAMES = "xyz"

_AXES = re.compile(r"([+-]?)([xyz]),?([+-]?)([xyz])")
_SHORTHAND = {"zup": "x,z", "z-up": "x,z", "yup": "x,y", "y-up": "x,y"}


def metres_per_unit(units: str) -> float:
    if (unit := UNIT_SPELLINGS.get(units.strip().lower())) is None:
        raise HullError(f"The units are {quoted(units)}. Use {', '.join(METRES_PER_UNIT)}.")
    return METRES_PER_UNIT[unit]


@dataclass(frozen=True)
class Axes:
    """Which of the file's axes runs along the boat, and which points up.

    The first keeps its direction, so that a position along the boat keeps its value. A sign on it
    only says at which end the bow is.
    """

    along: int = 0
    up: int = 2
    inverted: bool = False
    bow: Bow | None = None

    @classmethod
    def parse(cls, text: str) -> "Axes":
        tidy = "".join(text.lower().replace("−", "-").split())
        match = _AXES.fullmatch(_SHORTHAND.get(tidy, tidy))
        if not match or match[2] == match[4]:
            raise HullError(
                f"The axes are {quoted(text)}. Give the file's axis along the boat, then the one "
                "that points up, as in x,z or z,y."
            )
        bows: dict[str, Bow] = {"+": "+x", "-": "-x"}
        along, up = AXIS_NAMES.index(match[2]), AXIS_NAMES.index(match[4])
        return cls(along, up, match[3] == "-", bows.get(match[1]))

    def __str__(self) -> str:
        bow, down = (self.bow or "")[:1], "-" * self.inverted
        return f"{bow}{AXIS_NAMES[self.along]},{down}{AXIS_NAMES[self.up]}"

    @property
    def turns(self) -> bool:
        return (self.along, self.up, self.inverted) != (0, 2, False)

    def apply(self, points: Floats) -> Floats:
        along, up = np.eye(3)[self.along], np.eye(3)[self.up] * (-1 if self.inverted else 1)
        return points @ np.column_stack([along, np.cross(up, along), up]) if self.turns else points

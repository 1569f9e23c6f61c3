from dataclasses import dataclass
from typing import Literal

from boats.hydrostatics.arrays import Floats, Indices

Bow = Literal["+x", "-x"]


@dataclass(frozen=True, eq=False)
class Hull:
    """A watertight surface of one or more bodies, which face outward and do not overlap.

    Vertices are in metres from the file's origin: x along the boat, y across, z up, right-handed.
    """

    vertices: Floats
    faces: Indices
    repairs: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    bow: Bow | None = None

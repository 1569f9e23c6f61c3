"""What a reader hands on, in the file's own units and axes."""

from dataclasses import dataclass

from boats.hydrostatics.geometry.hull import Bow
from boats.hydrostatics.geometry.mesh import Mesh

# Beyond any unit or origin, and far enough below overflow that volumes can be worked out.
LARGEST_COORDINATE = 1e12


@dataclass(frozen=True, eq=False)
class Drawing:
    mesh: Mesh
    # Offsets are lofted closed and facing outward, with x along the boat and z up.
    lofted: bool = False
    metres_per_unit: float | None = None
    bow: Bow | None = None
    # The format has a closing line, and it is missing.
    unfinished: bool = False

import os
from pathlib import Path

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.hull import Hull

METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


def load_hull(path: str | os.PathLike[str], units: str = "m", *, axes: str | None = None) -> Hull:
    import trimesh

    if units not in METRES_PER_UNIT:
        raise HullError(f"The units must be one of {', '.join(METRES_PER_UNIT)}.")
    if not Path(path).is_file():
        raise HullError(f"{path}: there is no such file.")
    mesh = trimesh.load_mesh(path)
    faces = np.asarray(mesh.faces)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    return Hull(np.asarray(mesh.vertices, dtype=np.float64) * METRES_PER_UNIT[units], faces)

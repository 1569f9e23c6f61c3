"""Twin and transom-hung rudders, which ORC's XML gives as strips apart from the stations."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.mesh import Floats, Mesh
from boats.hydrostatics.geometry.polygons import split_quads, triangulated

# The file gives only chord and thickness, so the section is the usual NACA four-digit one.
_ALONG = (1 - np.cos(np.linspace(0, np.pi, 13))) / 2
_HALF_THICKNESS = 5 * (
    0.2969 * np.sqrt(_ALONG) + np.polyval([-0.1036, 0.2843, -0.3516, -0.1260, 0], _ALONG)
)


@dataclass(frozen=True, eq=False)
class Strip:
    leading_edge: Floats
    chord: Floats
    thickness: float


def rudders(strips: list[Strip], anchor: Floats, splay_deg: float) -> list[Mesh]:
    """One blade on the centreplane, or else a pair. The strips are measured from the anchor."""
    blade = _blade(sorted(strips, key=lambda strip: strip.leading_edge[2]))
    cos, sin = np.cos(np.radians(splay_deg)), np.sin(np.radians(splay_deg))
    vertices = blade.vertices @ np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]]) + anchor
    one, other = Mesh(vertices, blade.faces), Mesh(vertices * [1, -1, 1], blade.faces[:, ::-1])
    return [one, other] if anchor[1] else [one]


def _blade(strips: list[Strip]) -> Mesh:
    along = np.append(_ALONG, _ALONG[-2:0:-1])[:, None]
    across = np.append(-_HALF_THICKNESS, _HALF_THICKNESS[-2:0:-1])[:, None] * [0, 1, 0]
    rings = [s.leading_edge + along * s.chord + across * s.thickness for s in strips]
    numbers = np.arange(len(rings) * len(along)).reshape(len(rings), -1)
    following = np.roll(numbers, -1, axis=1)
    quads = np.stack([numbers[:-1], following[:-1], following[1:], numbers[1:]], axis=-1)
    sides, _ = split_quads(np.vstack(rings), quads.reshape(-1, 4), np.inf)
    tip, root = numbers[0][triangulated(rings[0])], numbers[-1][triangulated(rings[-1])]
    return sides.with_faces([tip[:, ::-1], root])

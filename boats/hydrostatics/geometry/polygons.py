"""Triangles for polygons, which need not be flat or convex."""

import numpy as np

from boats.hydrostatics.geometry.mesh import Floats, Indices, Mask, Mesh, dots, lengths


def area_vector(points: Floats) -> Floats:
    spokes = points - points[0]
    vector: Floats = np.cross(spokes[:-1], spokes[1:]).sum(axis=0) / 2
    return vector


def fan(count: int) -> Indices:
    second = np.arange(1, count - 1)
    return np.column_stack([np.zeros_like(second), second, second + 1])


def triangulated(points: Floats) -> Indices:
    """Triangles that run the same way as the polygon, as indices into its points."""
    normal = area_vector(points)
    if len(points) == 3 or not normal.any():
        return fan(len(points))
    from manifold3d import triangulate

    axis = int(abs(normal).argmax())
    across = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    outline = np.ascontiguousarray((points - points[0])[:, across])
    triangles = np.asarray(triangulate([outline], allow_convex=False), dtype=np.int32)
    return triangles if len(triangles) == len(points) - 2 else fan(len(points))


def split_quads(vertices: Floats, quads: Indices, flat_within: float) -> tuple[Mesh, int]:
    """Triangles for four-sided faces, and how many of those were twisted.

    Either diagonal of a twisted face would add or remove volume, and differently on the two sides
    of the boat. Four triangles about its centre enclose just what the twisted surface does.
    """
    twisted, concave = np.zeros((2, len(quads)), dtype=bool)
    for start in range(0, len(quads), 65_536):
        batch = slice(start, start + 65_536)
        twisted[batch], concave[batch] = _shapes(vertices[quads[batch].T], flat_within)
    plain = np.where(concave[:, None], np.roll(quads, 1, axis=1), quads)[~twisted]
    bent = quads[twisted]
    centres = len(vertices) + np.arange(len(bent))
    faces = [plain[:, [0, 1, 2]], plain[:, [0, 2, 3]]]
    faces += [np.column_stack([bent[:, k - 1], bent[:, k], centres]) for k in range(4)]
    points = np.concatenate([vertices, vertices[bent].mean(axis=1)])
    return Mesh(points, np.concatenate(faces, dtype=np.int32)), len(bent)


def _shapes(corners: Floats, flat_within: float) -> tuple[Mask, Mask]:
    """Which quads are twisted, and in which the diagonal from the first corner lies outside."""
    a, b, c, d = corners
    normal = np.cross(c - a, d - b)
    concave = dots(np.cross(b - a, c - a), np.cross(c - a, d - a)) < 0
    other_concave = dots(np.cross(c - b, d - b), np.cross(d - b, a - b)) < 0
    twisted = abs(dots(b - a, normal)) > flat_within * lengths(normal)
    return twisted & (concave == other_concave), concave

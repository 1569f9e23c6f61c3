"""Half a hull, drawn on one side of y = 0."""

import numpy as np

from boats.hydrostatics.geometry.mesh import Indices, Mask, Mesh
from boats.hydrostatics.geometry.notes import Notes, counted, figure
from boats.hydrostatics.geometry.posture import LOPSIDED, SYMMETRIC, Posture
from boats.hydrostatics.geometry.topology import Edges, ends

# Shares of the half-breadth: how far an edge may miss the centreplane, and faces may cross it.
_SCATTER, _OVERHANG = 0.01, 0.25


def half_side(mesh: Mesh, edges: Edges, posture: Posture) -> int:
    """1 or −1 if the mesh is half a hull on that side of y = 0; else 0."""
    side = 1 if posture.centre[1] > 0 else -1
    y = mesh.vertices[:, 1] * side
    if not 0 < y.max() < mesh.extents()[0] or not -_OVERHANG <= y.min() / y.max() <= _SCATTER:
        return 0
    central = y <= _SCATTER * y.max()
    tails, heads = ends(mesh.faces, edges.lone_sides())
    along = abs(mesh.vertices[heads, 0] - mesh.vertices[tails, 0])
    if along[central[tails] & central[heads]].sum() > 0.5 * mesh.extents()[0]:
        return side
    # Cut from a solid, and so closed by a wall. A box that starts at y = 0 is not lopsided.
    if posture.asymmetry[1] < LOPSIDED or posture.asymmetry[2] < SYMMETRIC:
        return 0
    shadows = abs(mesh.area_vectors()[:, 1])
    wall = (abs(y) <= _SCATTER * y.max())[mesh.faces].all(axis=1)
    return side if shadows[wall].sum() > 0.45 * shadows.sum() else 0


def whole_from_half(mesh: Mesh, side: int, notes: Notes) -> Mesh:
    vertices = mesh.vertices * [1, side, 1]
    y = vertices[:, 1]
    central = abs(y) <= _SCATTER * y.max()
    faces = mesh.faces[:, ::side]
    faces = faces[~_wall(Mesh(vertices, faces), central)]
    on_rim = np.zeros(len(y), dtype=bool)
    on_rim[np.concatenate(ends(faces, Edges.of(faces).lone_sides()))] = True
    # A point of the sheer near a fine bow is close to the centreplane, and does no harm on it.
    stray = on_rim & central & (y != 0)
    report = "Mirrored half a hull about the centreplane, y = 0."
    if stray.any():
        report += (
            f" First moved {counted(int(stray.sum()), 'point')} onto it, by up to "
            f"{figure(abs(y[stray]).max() * 1000)} mm."
        )
    y[stray] = 0
    if (y[faces] < 0).any():
        report += " What reached across it was cut off."
    notes.repairs.append(report)
    return mirrored(_cut_at_centreplane(Mesh(vertices, faces)))


def _wall(half: Mesh, central: Mask) -> Mask:
    """The faces that close the half at the centreplane. A thin fin's side faces the other way."""
    wall = np.asarray(central[half.faces].all(axis=1))
    normals = Mesh(half.vertices, half.faces[wall]).area_vectors()
    if abs(normals[:, 1][normals[:, 1] < 0].sum()) < 0.1 * half.extents()[[0, 2]].prod():
        return np.zeros_like(wall)
    wall[wall] = normals[:, 1] <= -0.99 * np.linalg.norm(normals, axis=1)
    return wall


def _cut_at_centreplane(mesh: Mesh) -> Mesh:
    y = mesh.vertices[:, 1]
    faces = mesh.faces[(y[mesh.faces] > 0).any(axis=1)]
    crossing = (y[faces] < 0).any(axis=1)
    added: dict[tuple[int, int], int] = {}
    triangles: list[Indices] = []
    for face in faces[crossing].tolist():
        kept = []
        for a, b in zip(face, face[1:] + face[:1], strict=True):
            if y[a] >= 0:
                kept.append(a)
            if y[a] * y[b] < 0:
                kept.append(added.setdefault((min(a, b), max(a, b)), len(y) + len(added)))
        triangles += [np.array([[kept[0], *kept[k : k + 2]]]) for k in range(1, len(kept) - 1)]
    start, end = mesh.vertices[np.array(list(added), dtype=int).reshape(-1, 2).T]
    cuts = start + (start[:, 1] / (start[:, 1] - end[:, 1]))[:, None] * (end - start)
    vertices = np.vstack([mesh.vertices, cuts * [1, 0, 1]])
    return Mesh(vertices, faces[~crossing]).with_faces(triangles).only(slice(None))


def mirrored(half: Mesh) -> Mesh:
    """Both halves, sharing the vertices that are on the centreplane."""
    off_centre = half.vertices[:, 1] != 0
    own = np.arange(len(off_centre))
    images = np.where(off_centre, len(own) + np.cumsum(off_centre) - 1, own).astype(np.int32)
    vertices = np.vstack([half.vertices, half.vertices[off_centre] * [1, -1, 1]])
    return Mesh(vertices, half.faces).with_faces([images[half.faces[:, ::-1]]])

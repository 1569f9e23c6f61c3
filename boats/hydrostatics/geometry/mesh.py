"""Triangles, whether or not they make a hull yet, and their measures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

# Faces are worked through this many at a time, so that temporary arrays stay small.
_BATCH = 32_768


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    faces: Indices

    def corners(self) -> Iterator[tuple[Floats, Floats, Floats]]:
        for start in range(0, max(len(self.faces), 1), _BATCH):
            a, b, c = self.vertices.take(self.faces[start : start + _BATCH].T, axis=0)
            yield a, b, c

    def area_vectors(self) -> Floats:
        return np.concatenate([np.cross(b - a, c - a) / 2 for a, b, c in self.corners()])

    def areas(self) -> Floats:
        return np.concatenate([lengths(np.cross(b - a, c - a)) / 2 for a, b, c in self.corners()])

    def centres(self) -> Floats:
        return np.concatenate([(a + b + c) / 3 for a, b, c in self.corners()])

    def face_volumes(self, labels: Indices) -> Floats:
        """The signed volume between each face and the centre of its group, which may be open."""
        normals, centres = self.area_vectors(), self.centres()
        areas = lengths(normals)
        totals = np.maximum(np.bincount(labels, areas), np.finfo(float).tiny)
        for axis in range(3):
            centres[:, axis] -= (np.bincount(labels, areas * centres[:, axis]) / totals)[labels]
        return dots(normals, centres) / 3

    def volumes(self, labels: Indices) -> Floats:
        return sums(labels, self.face_volumes(labels))

    def bounds(self) -> tuple[Floats, Floats]:
        columns = self.vertices.T
        return np.array([c.min() for c in columns]), np.array([c.max() for c in columns])

    def extents(self) -> Floats:
        low, high = self.bounds()
        return high - low

    def only(self, chosen: Mask | Indices | slice) -> "Mesh":
        """The mesh of the chosen faces, with no vertex that they do not use."""
        faces = self.faces[chosen]
        if faces.size < len(self.vertices) // 8:
            kept, renumbered = np.unique(faces, return_inverse=True)
            return Mesh(self.vertices[kept], renumbered.reshape(-1, 3))
        used = np.zeros(len(self.vertices), dtype=bool)
        used[faces] = True
        if used.all():
            return Mesh(self.vertices, faces)
        return Mesh(self.vertices[used], (np.cumsum(used, dtype=np.int32) - 1)[faces])

    def split(self, labels: Indices) -> list["Mesh"]:
        if not labels.any():
            return [self]
        order = np.argsort(labels, kind="stable")
        return [self.only(part) for part in np.split(order, np.cumsum(np.bincount(labels))[:-1])]

    def flipped(self, chosen: Mask) -> "Mesh":
        if not chosen.any():
            return self
        return Mesh(self.vertices, np.where(chosen[:, None], self.faces[:, ::-1], self.faces))

    def with_faces(self, more: Sequence[Indices]) -> "Mesh":
        return Mesh(self.vertices, np.concatenate([self.faces, *more], dtype=np.int32))


def joined(meshes: Sequence[Mesh]) -> Mesh:
    if len(meshes) == 1:
        return meshes[0]
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
    vertices = np.concatenate([mesh.vertices for mesh in meshes])
    return Mesh(vertices, np.concatenate(faces, dtype=np.int32))


def sums(labels: Indices, values: Floats) -> Floats:
    return np.asarray(np.bincount(labels, values), dtype=np.float64)


def dots(first: Floats, second: Floats) -> Floats:
    products: Floats = np.einsum("...i,...i->...", first, second)
    return products


def lengths(vectors: Floats) -> Floats:
    return np.sqrt(dots(vectors, vectors))


def runs(counts: Indices) -> tuple[Indices, Indices]:
    """Each index as often as its count says, and beside it 0, 1, 2 and so on within each run."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]

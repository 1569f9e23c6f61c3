"""How faces join: edges, connected pieces and the rims of openings."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.mesh import Indices, Mask, Mesh


@dataclass(frozen=True, eq=False)
class Edges:
    """The sides of all faces, sorted so that those along one edge are together.

    Side 3f + k runs from corner k of face f to its next corner.
    """

    sides: Indices
    # Whether each of `sides` runs from its lower-numbered vertex to its higher.
    rising: Mask
    starts: Indices
    counts: Indices

    @classmethod
    def of(cls, faces: Indices) -> "Edges":
        tails, heads = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        keys = np.minimum(tails, heads).astype(np.int64)
        keys <<= 32
        keys |= np.maximum(tails, heads)
        sides = np.argsort(keys).astype(np.int32)
        starts = np.flatnonzero(_firsts(keys[sides])).astype(np.int32)
        counts = np.diff(starts, append=np.int32(len(sides)))
        return cls(sides, (tails < heads)[sides], starts, counts)

    def surplus(self) -> Indices:
        """For each edge, the sides that rise less those that fall: 0 all over a closed surface."""
        rises = np.add.reduceat(self.rising, self.starts, dtype=np.int32)
        return np.asarray(2 * rises - self.counts)

    def lone_sides(self) -> Indices:
        return np.asarray(self.sides[self.starts[self.counts == 1]])

    def pieces(self) -> Indices:
        """A label for each face, shared by all that it can reach across edges."""
        later = np.ones(len(self.sides), dtype=bool)
        later[self.starts] = False
        faces = self.sides // 3
        return components(len(faces) // 3, faces[later], faces[:-1][later[1:]])


def _firsts(ordered: Indices) -> Mask:
    firsts = np.ones(len(ordered), dtype=bool)
    firsts[1:] = ordered[1:] != ordered[:-1]
    return firsts


def ends(faces: Indices, sides: Indices) -> tuple[Indices, Indices]:
    return faces[sides // 3, sides % 3], faces[sides // 3, (sides + 1) % 3]


def components(count: int, first: Indices, second: Indices) -> Indices:
    """Labels from 0 for the nodes of a graph, by hooking each tree to its lowest neighbour."""
    roots = np.arange(count, dtype=np.int32)
    while len(first):
        np.minimum.at(roots, np.maximum(first, second), np.minimum(first, second).astype(np.int32))
        while not np.array_equal(higher := roots[roots], roots):
            roots = higher
        first, second = roots[first], roots[second]
        apart = first != second
        first, second = first[apart], second[apart]
    labels: Indices = (np.cumsum(roots == np.arange(count), dtype=np.int32) - 1)[roots]
    return labels


def touching(mesh: Mesh) -> Indices:
    """A label for each face, shared by all that it can reach through vertices."""
    a, b, c = mesh.faces.T
    return np.asarray(components(len(mesh.vertices), np.append(a, b), np.append(b, c))[a])


def rims(faces: Indices) -> list[Indices]:
    """The loops of vertices around each opening, in the direction that a face to fill it runs."""
    if not len(faces):
        return []
    edges = Edges.of(faces)
    surplus = edges.surplus()
    unmatched = np.repeat(np.arange(len(surplus)), abs(surplus))
    low, high = np.sort(ends(faces, edges.sides[edges.starts[unmatched]]), axis=0)
    rising = surplus[unmatched] > 0
    return loops(np.where(rising, high, low), np.where(rising, low, high))


def loops(tails: Indices, heads: Indices) -> list[Indices]:
    """Chain arrows into loops that visit no node twice. As many must enter a node as leave it."""
    onward: dict[int, list[int]] = defaultdict(list)
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        onward[tail].append(head)
    found: list[Indices] = []
    for start in list(onward):
        path, positions = [start], {start: 0}
        while onward[path[-1]]:
            node = onward[path[-1]].pop()
            if node not in positions:
                positions[node] = len(path)
                path.append(node)
                continue
            found.append(np.array(path[positions[node] :]))
            while path[-1] != node:
                del positions[path.pop()]
    return found


def equal_rows(rows: np.ndarray) -> tuple[Indices, Indices]:
    """Where each distinct row first occurs, and for every row its number among those.

    Sorting one hash a row is several times quicker and leaner than np.unique(axis=0).
    """
    hashes = np.zeros(len(rows), dtype=np.uint64)
    for column in rows.T:
        hashes ^= column.view(f"u{column.itemsize}")
        hashes *= np.uint64(0x9E3779B97F4A7C15)
        hashes ^= hashes >> np.uint64(29)
        hashes *= np.uint64(0xBF58476D1CE4E5B9)
        hashes ^= hashes >> np.uint64(32)
    order = np.argsort(hashes).astype(np.int32)
    del hashes
    # The rows themselves are compared, so a clash of hashes cannot merge two that differ.
    new = np.zeros(len(rows), dtype=bool)
    for column in rows.T:
        new |= _firsts(column[order])
    earliest = np.empty(len(rows), dtype=np.int32)
    earliest[order] = np.minimum.reduceat(order, np.flatnonzero(new))[np.cumsum(new) - 1]
    is_first = earliest == np.arange(len(rows), dtype=np.int32)
    return np.flatnonzero(is_first), (np.cumsum(is_first, dtype=np.int32) - 1)[earliest]


def welded(mesh: Mesh) -> Mesh:
    """The same mesh, with one vertex for each distinct position."""
    # Adding zero turns −0.0, which hashes differently, into 0.0.
    vertices = mesh.vertices + 0.0
    firsts, numbers = equal_rows(vertices)
    return Mesh(vertices[firsts].astype(np.float64), numbers[mesh.faces])


def has_three_corners(faces: Indices) -> Mask:
    a, b, c = faces.T
    distinct: Mask = (a != b) & (b != c) & (c != a)
    return distinct

"""Triangles cut by planes. A surface here is an array by triangle, corner and axis."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from boats.hydrostatics.arrays import Floats

# A normal and a level: the points whose height along the normal is less than the level.
HalfSpace = tuple[Floats, float]


class Cut(NamedTuple):
    below: Floats
    above: Floats
    # Pairs of points, which run anticlockwise round the section as seen from above.
    edges: Floats


def cut(surface: Floats, normal: Floats, level: float) -> Cut:
    # Written out, so that a corner gets the very same height in each of its triangles.
    x, y, z = surface.transpose(2, 0, 1)
    heights = x * normal[0] + y * normal[1] + z * normal[2] - level
    under = heights < 0
    count = under[:, 0].astype(np.uint8) + under[:, 1] + under[:, 2]
    rows = np.flatnonzero((count == 1) | (count == 2))
    tip_under = count[rows] == 1
    tip = np.argmax(under[rows] == tip_under[:, None], axis=1)
    from_tip = rows[:, None], (tip[:, None] + np.arange(3)) % 3
    (a, b, c), (at_a, at_b, at_c) = surface[from_tip].swapaxes(0, 1), heights[from_tip].T[..., None]
    p, q = (at_a * b - at_b * a) / (at_a - at_b), (at_a * c - at_c * a) / (at_a - at_c)
    tips = np.stack([a, p, q], axis=1)
    rests = np.stack([p, b, c], axis=1), np.stack([p, c, q], axis=1)
    return Cut(
        np.concatenate([surface[count == 3], tips[tip_under], *(r[~tip_under] for r in rests)]),
        np.concatenate([surface[count == 0], tips[~tip_under], *(r[tip_under] for r in rests)]),
        np.where(tip_under[:, None, None], np.stack([q, p], axis=1), np.stack([p, q], axis=1)),
    )


def area_m2(surface: Floats) -> float:
    normals = np.cross(surface[:, 1] - surface[:, 0], surface[:, 2] - surface[:, 0])
    return float(np.linalg.norm(normals, axis=1).sum()) / 2


def volume_m3(surface: Floats) -> float:
    if not len(surface):
        return 0.0
    a, b, c = (surface - surface[0, 0]).swapaxes(0, 1)
    return float(np.einsum("ij,ij->", a, np.cross(b, c))) / 6


def centre_of_volume(surface: Floats) -> Floats:
    a, b, c = (surface - surface[0, 0]).swapaxes(0, 1)
    volumes = np.einsum("ij,ij->i", a, np.cross(b, c))
    centre: Floats = surface[0, 0] + np.einsum("i,ij->j", volumes, a + b + c) / (4 * volumes.sum())
    return centre


class Parts(NamedTuple):
    """A closed surface, parted by a convex space. Both closed parts share the new walls."""

    skin_inside: Floats
    skin_outside: Floats
    # Facing out of the inside part. Round a hollow section they overlap with opposite signs.
    walls: Floats

    @property
    def inside(self) -> Floats:
        return np.concatenate([self.skin_inside, self.walls])

    @property
    def outside(self) -> Floats:
        return np.concatenate([self.skin_outside, self.walls[:, ::-1]])


def part(surface: Floats, space: Iterable[HalfSpace]) -> Parts:
    outside, walls = [], surface[:0]
    for normal, level in space:
        skin, earlier = cut(surface, normal, level), cut(walls, normal, level)
        edges = np.concatenate([skin.edges, earlier.edges])
        surface, walls = skin.below, earlier.below
        outside.append(skin.above)
        if len(edges):
            hub = np.broadcast_to(edges.mean(axis=(0, 1)), (len(edges), 1, 3))
            walls = np.concatenate([walls, np.concatenate([hub, edges], axis=1)])
    return Parts(surface, np.concatenate(outside), walls)


def loops(edges: Floats) -> list[Floats]:
    """The edges of a section, joined into closed lines of points."""
    keys = [(tuple(start), tuple(end)) for start, end in edges.round(9).tolist()]
    left = np.array([start != end for start, end in keys], dtype=bool)
    starting = defaultdict(list)
    for index in np.flatnonzero(left).tolist():
        starting[keys[index][0]].append(index)

    def following(last: int, first: int) -> int | None:
        if keys[last][1] == keys[first][0]:
            return None
        for index in starting[keys[last][1]]:
            if left[index]:
                return int(index)
        # Rounding has parted two points that are one.
        gaps = np.linalg.norm(edges[:, 0] - edges[last, 1], axis=1)
        nearest = int(np.where(left, gaps, np.inf).argmin())
        return nearest if left[nearest] and gaps[nearest] < gaps[first] else None

    found = []
    while left.any():
        chain = [int(left.argmax())]
        left[chain[0]] = False
        while (after := following(chain[-1], chain[0])) is not None:
            chain.append(after)
            left[after] = False
        found.append(edges[chain, 0])
    return found

"""Sewing together surfaces that were meshed apart, so that their edges have different points."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.limits import MAX_OPEN_EDGES
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mask, Mesh, dots, lengths, runs
from boats.hydrostatics.geometry.topology import Edges, ends, has_three_corners

# Shares of the widest gap. Close edges are sewn first, so that no far one takes their place.
_STAGES = (0.01, 0.1, 1.0, 1.0)
# The cosine of the greatest angle between the two edges of a seam.
_PARALLEL = 0.95
_MAX_PAIRS = 4_000_000
_SHATTERED = "The mesh is in too many loose pieces to join. Join its surfaces, and export it again."


@dataclass(frozen=True, eq=False)
class Sewn:
    mesh: Mesh
    # For each face, the face of the original mesh that it is a part of.
    sources: Indices
    widest: float


def sew(mesh: Mesh, edges: Edges, gap: float) -> Sewn | None:
    """Sew up the seams, working only on the faces along open edges, however large the mesh is."""
    lone = edges.lone_sides()
    if len(lone) > MAX_OPEN_EDGES:
        raise HullError(_SHATTERED)
    on_rim = np.zeros(len(mesh.vertices), dtype=bool)
    on_rim[np.concatenate(ends(mesh.faces, lone))] = True
    border = on_rim[mesh.faces].any(axis=1)
    faces, sources, widest, near = mesh.faces[border], np.flatnonzero(border), None, None
    for stage, step in product(_STAGES, (_merge_ends, _split_sides)):
        if near is None or near.reach != stage * gap:
            sides = Edges.of(faces).lone_sides()
            sides = sides[on_rim[np.array(ends(faces, sides))].all(axis=0)]
            near = _Near.of(Mesh(mesh.vertices, faces), sides, stage * gap)
        if result := step(near, faces):
            faces, sources, near = result.mesh.faces, sources[result.sources], None
            widest = max(widest or 0.0, result.widest)
    if widest is None:
        return None
    whole = Mesh(mesh.vertices, mesh.faces[~border]).with_faces([faces])
    return Sewn(whole.only(slice(None)), np.append(np.flatnonzero(~border), sources), widest)


@dataclass(frozen=True, eq=False)
class _Near:
    """Pairs of a vertex on an open edge, and another open side that runs close beside it."""

    vertices: Floats
    points: Indices
    sides: Indices
    # Where the point falls along the side, from 0 to 1 if between its ends, and how far off it.
    shares: Floats
    gaps: Floats
    # For each vertex, the length of its shortest open edge.
    spacing: Floats
    reach: float

    @classmethod
    def of(cls, mesh: Mesh, sides: Indices, reach: float) -> "_Near":
        vertices = mesh.vertices
        tails, heads = ends(mesh.faces, sides)
        vectors = vertices[heads] - vertices[tails]
        spans = np.maximum(lengths(vectors), 1e-150)
        tips = np.append(tails, heads)
        spacing = np.full(len(vertices), np.inf)
        np.minimum.at(spacing, tips, np.tile(spans, 2))
        tip, side = _candidates(vertices[tips], vertices[tails], vectors, reach)
        own, points = tip % max(len(sides), 1), tips[tip]
        beside = abs(dots(vectors[own], vectors[side])) > _PARALLEL * spans[own] * spans[side]
        beside &= (mesh.faces[sides[side] // 3] != points[:, None]).all(axis=1)
        points, side = points[beside], side[beside]
        offsets = vertices[points] - vertices[tails[side]]
        shares = dots(offsets, vectors[side]) / spans[side] ** 2
        gaps = lengths(offsets - shares.clip(0, 1)[:, None] * vectors[side])
        close = gaps <= reach
        return cls(
            vertices, points[close], sides[side[close]], shares[close], gaps[close], spacing, reach
        )


def _candidates(
    points: Floats, starts: Floats, vectors: Floats, reach: float
) -> tuple[Indices, Indices]:
    """Pairs of a point and a segment that passes through a cell of a grid near it."""
    spans = lengths(vectors)
    if not len(spans):
        return np.zeros(0, dtype=int), np.zeros(0, dtype=int)
    step = max(2 * reach, float(spans.sum()) / max(len(spans), 20_000))
    counts = np.ceil(spans / step).astype(int).clip(1)
    segment, k = runs(counts)
    samples = starts[segment] + ((k + 0.5) / counts[segment])[:, None] * vectors[segment]
    # A point within reach is less than `step` from a sample, so in one of eight cells around it.
    corners = np.indices((2, 2, 2)).reshape(3, 1, 8).T - 0.5
    keys = _cells(samples / (2 * step) + corners).ravel()
    order = np.argsort(keys)
    wanted = _cells(points / (2 * step))
    first, last = np.searchsorted(keys[order], [wanted, wanted + 1])
    if (last - first).sum() > _MAX_PAIRS:
        raise HullError(_SHATTERED)
    point, k = runs(last - first)
    return point, segment[order[first[point] + k] % len(segment)]


def _cells(points: Floats) -> Indices:
    keys: Indices = np.floor(points).astype(np.int64) @ np.array([1, 1 << 20, 1 << 40])
    return keys


def _nearest(owners: Indices, distances: Floats, allowed: Mask) -> Indices:
    """For each owner, the index of its least allowed distance."""
    order = np.flatnonzero(allowed)[np.argsort(distances[allowed], kind="stable")]
    return order[np.unique(owners[order], return_index=True)[1]]


def _merge_ends(near: _Near, faces: Indices) -> Sewn | None:
    """Make one of two points that face each other across a seam."""
    tails, heads = ends(faces, near.sides)
    points, others = near.points, np.where(near.shares < 0.5, tails, heads)
    apart = lengths(near.vertices[points] - near.vertices[others])
    limit = np.minimum(near.reach, 0.4 * np.minimum(near.spacing[points], near.spacing[others]))
    best = _nearest(points, apart, (apart <= limit) & (others < points))
    best = best[~np.isin(others[best], points[best])]
    if not len(best):
        return None
    targets = np.arange(len(near.vertices), dtype=np.int32)
    targets[points[best]] = others[best]
    kept = np.flatnonzero(has_three_corners(targets[faces]))
    return Sewn(Mesh(near.vertices, targets[faces[kept]]), kept, float(apart[best].max()))


def _split_sides(near: _Near, faces: Indices) -> Sewn | None:
    """Bring each open side through the points of the edge beside it."""
    best = _nearest(near.points, near.gaps, (near.shares > 0) & (near.shares < 1))
    if not len(best):
        return None
    added: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for k in best[np.argsort(near.shares[best])]:
        face, corner = divmod(int(near.sides[k]), 3)
        added[face][corner].append(int(near.points[k]))
    parts = {face: _split(faces[face].tolist(), sides) for face, sides in added.items()}
    kept = np.setdiff1d(np.arange(len(faces)), list(parts))
    mesh = Mesh(near.vertices, faces[kept]).with_faces([np.array(p) for p in parts.values()])
    sources = np.append(kept, [face for face, triangles in parts.items() for _ in triangles])
    return Sewn(mesh, sources, float(near.gaps[best].max()))


def _split(corners: list[int], added: dict[int, list[int]]) -> list[tuple[int, int, int]]:
    """A triangle with points added along its sides, as a fan from the corner opposite each."""
    triangles = [(corners[0], corners[1], corners[2])]
    for side, points in added.items():
        tail, head = corners[side], corners[(side + 1) % 3]
        holder = next(each for each in triangles if tail in each and head in each)
        apex = sum(holder) - tail - head
        triangles.remove(holder)
        triangles += [(a, b, apex) for a, b in pairwise([tail, *points, head])]
    return triangles


def disagreeing(mesh: Mesh, edges: Edges, patches: Indices) -> Mask:
    """The faces to turn so that sewn patches agree, going by the longest seams first."""
    starts = edges.starts[edges.counts == 2]
    first, second = patches[edges.sides[starts] // 3], patches[edges.sides[starts + 1] // 3]
    between = first != second
    starts, pairs = starts[between], np.sort([first[between], second[between]], axis=0)
    tails, heads = ends(mesh.faces, edges.sides[starts])
    signs = np.where(edges.rising[starts] != edges.rising[starts + 1], 1, -1)
    pairs, seam = np.unique(pairs, axis=1, return_inverse=True)
    votes = np.bincount(seam.ravel(), signs * lengths(mesh.vertices[heads] - mesh.vertices[tails]))
    groups = [[patch] for patch in range(int(patches.max()) + 1)]
    turned = np.zeros(len(groups), dtype=bool)
    for k in np.argsort(-abs(votes)):
        a, b = pairs[:, k]
        if groups[a] is groups[b]:
            continue
        small, large = sorted((groups[a], groups[b]), key=len)
        if (turned[a] == turned[b]) != (votes[k] > 0):
            turned[small] ^= True
        large += small
        for patch in small:
            groups[patch] = large
    return turned[patches]

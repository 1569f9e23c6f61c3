"""Closing what is safe to close: hairline cracks, and a missing deck or hatch."""

import heapq
from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mesh, lengths
from boats.hydrostatics.geometry.notes import figure, place
from boats.hydrostatics.geometry.polygons import area_vector, triangulated
from boats.hydrostatics.geometry.topology import rims

# Shares of the beam: the highest step in a sheer, and the most that its two sides may differ.
_STEP, _TILT = 0.06, 0.08
_SLENDER = 0.03
_SAMPLES = 500
_MAX_HATCHES = 200


@dataclass(frozen=True, eq=False)
class Lid:
    centre: Floats
    area: float
    lowest: float
    highest: float


@dataclass(frozen=True, eq=False)
class Closed:
    mesh: Mesh
    cracks: int
    lids: list[Lid]


def close_openings(piece: Mesh, gap: float) -> Closed:
    """Raises HullError for an opening that is neither a crack nor in the deck."""
    cracks, openings = fill_cracks(piece, gap)
    openings.sort(key=lambda rim: -float(lengths(area_vector(piece.vertices[rim]))))
    if len(openings) > _MAX_HATCHES:
        raise HullError(f"The hull has {len(openings):,} holes. Close them, and export it again.")
    decks, lids = [], []
    if openings:
        centres, normals = piece.centres(), piece.area_vectors()
        middle = float(np.average(centres[:, 2], weights=lengths(normals)))
        roof = piece.only((normals[:, 2] < 0) & (centres[:, 2] > middle))
    for rim in openings:
        points = piece.vertices[rim]
        _check_is_in_deck(points, middle, float(piece.extents()[1]))
        decks.append(rim[_deck(points)])
        lid = Mesh(piece.vertices, decks[-1])
        areas = lid.areas()
        if _is_overhung(lid.centres()[areas.argmax()], roof):
            raise HullError(_hole(points))
        centre = np.average(lid.centres(), axis=0, weights=areas)
        lids.append(Lid(centre, float(areas.sum()), points[:, 2].min(), points[:, 2].max()))
    return Closed(piece.with_faces([*cracks, *decks]), len(cracks), lids)


def fill_cracks(piece: Mesh, gap: float) -> tuple[list[Indices], list[Indices]]:
    """The faces that fill each crack, and the rims of the openings that are wider."""
    fills, openings = [], []
    for rim in rims(piece.faces):
        triangles = _zipped(piece.vertices[rim], gap)
        if triangles is None:
            openings.append(rim)
        else:
            fills.append(rim[triangles])
    return fills, openings


def _zipped(points: Floats, gap: float) -> Indices | None:
    """Slivers to fill a crack, always across its shortest diagonal; None if it is too wide."""
    count = len(points)
    # The longer an edge, the further its chord strays from the curve that its neighbour follows.
    gap = float(np.clip(_SLENDER * np.ptp(points, axis=0).max(), gap, 3 * gap))
    if lengths(area_vector(points)) > gap * lengths(points - np.roll(points, 1, axis=0)).sum() / 2:
        return None
    before, after = np.roll(np.arange(count), 1).tolist(), np.roll(np.arange(count), -1).tolist()

    def ear(k: int) -> tuple[float, int, int, int]:
        return float(lengths(points[after[k]] - points[before[k]])), before[k], k, after[k]

    ears = sorted(map(ear, range(count)))
    triangles: list[tuple[int, int, int]] = []
    while len(triangles) < count - 2:
        _, a, k, b = heapq.heappop(ears)
        if (before[k], after[k]) == (a, b):
            triangles.append((a, k, b))
            after[a], before[b], before[k] = b, a, -1
            heapq.heappush(ears, ear(a))
            heapq.heappush(ears, ear(b))
    corners = points[np.array(triangles, dtype=int).reshape(-1, 3)]
    longest = lengths(corners - np.roll(corners, 1, axis=1)).max(axis=1)
    fill = Mesh(points, np.array(triangles, dtype=int).reshape(-1, 3))
    return fill.faces if (2 * fill.areas() <= gap * longest).all() else None


def _check_is_in_deck(points: Floats, middle: float, beam: float) -> None:
    normal = area_vector(points)
    if normal[2] <= 0.7 * lengths(normal) or points[:, 2].max() < middle:
        raise HullError(_hole(points))
    ring = np.vstack([points, points[:1]])
    girth = np.append(0, np.cumsum(lengths(np.diff(ring, axis=0))))
    steps = np.linspace(0, girth[-1], _SAMPLES)
    samples = np.column_stack([np.interp(steps, girth, column) for column in ring.T])
    along, across, drop = (samples[None] - samples[:, None]).transpose(2, 0, 1)
    notch = (drop > _STEP * beam) & (drop > np.hypot(along, across))
    notch |= (drop > _TILT * beam) & (abs(along) <= steps[1] / 2)
    if notch.any():
        lowest = samples[np.where(notch, drop, 0).max(axis=1).argmax()]
        raise HullError(
            f"The hull is open below the sheer near {place(lowest)}, where the hole in its top "
            "runs down a side or an end. Add the missing surface, such as a transom, or a deck."
        )


def _hole(points: Floats) -> str:
    normal, sizes = area_vector(points), np.ptp(points, axis=0)
    where = place((points.min(axis=0) + points.max(axis=0)) / 2)
    advice = "Close it, and export the hull again."
    if sizes[0] > 2 * sizes[1:].max() and abs(normal).max() > 0.02 * sizes[0] ** 2:
        advice += (
            " If it is the deck, check which axis points up; if this is half a hull, its open "
            "side must be at y = 0."
        )
    return (
        f"The hull is not watertight: it has a hole below the sheer, {figure(sizes.max())} m "
        f"long, near {where}. {advice}"
    )


def _is_overhung(point: Floats, roof: Mesh) -> bool:
    """Whether the hull's underside is above the point, as it is above the top of a bulb."""
    corners = roof.vertices[roof.faces] - point
    following = np.roll(corners, -1, axis=1)
    turns = corners[..., 0] * following[..., 1] - corners[..., 1] * following[..., 0]
    return bool(((turns <= 0).all(axis=1) & (corners[..., 2].min(axis=1) > 0)).any())


def _deck(points: Floats) -> Indices:
    """Triangles that run straight across from sheer to sheer, so that the deck follows it."""
    x, count = points[:, 0].tolist(), len(points)
    ahead = behind = int(np.argmin(x))
    triangles = []
    for _ in range(count - 2):
        onward, backward = (ahead + 1) % count, (behind - 1) % count
        if ahead == behind:
            ahead, onward = onward, (onward + 1) % count
        if x[onward] <= x[backward]:
            triangles.append((behind, ahead, onward))
            ahead = onward
        else:
            triangles.append((behind, ahead, backward))
            behind = backward
    deck = Mesh(points, np.array(triangles))
    plan = deck.area_vectors()[:, 2]
    # An outline that doubles back, as a catamaran's does between its bows, cannot be swept.
    return deck.faces if -plan[plan < 0].sum() < 1e-6 * plan.sum() else triangulated(points)

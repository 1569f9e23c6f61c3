"""A closed hull from half sections, joined by straight lines and decked flat."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.limits import MAX_OFFSETS, MAX_STATION_POINTS, MAX_STATIONS
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mesh, dots, joined, lengths
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.polygons import split_quads, triangulated
from boats.hydrostatics.geometry.repair.half import mirrored
from boats.hydrostatics.geometry.topology import has_three_corners, welded

_FEW_STATIONS = 10


@dataclass(frozen=True, eq=False)
class Section:
    x: float
    # Rows of half-breadth and height, from keel to sheer. A run of zero breadth is open water.
    points: Floats


def check_counts(point_counts: list[int]) -> None:
    for count, limit, what in (
        (len(point_counts), MAX_STATIONS, "stations"),
        (max(point_counts, default=0), MAX_STATION_POINTS, "points at one station"),
        (sum(point_counts), MAX_OFFSETS, "points"),
    ):
        if count > limit:
            raise HullError(f"The offsets have more than the limit of {limit:,} {what}.")


def loft(sections: list[Section], notes: Notes) -> Mesh:
    sections = sorted(sections, key=lambda section: section.x)
    if len({section.x for section in sections}) < 2:
        raise HullError("The offsets need at least two stations, at different places.")
    outlines = [_from_centreplane(section.points) for section in sections]
    parts = [*_end(sections[0].x, outlines[0], -1), *_end(sections[-1].x, outlines[-1], 1)]
    for (near, far), (first, second) in zip(pairwise(sections), pairwise(outlines), strict=True):
        parts.append(_strip(near.x, _facing(first, second), far.x, _facing(second, first)))
    half = welded(joined(parts))
    off_centre = (half.vertices[:, 1][half.faces] > 0).any(axis=1)
    if not (kept := off_centre & has_three_corners(half.faces)).any():
        raise HullError("The offsets enclose no volume: every half-breadth is zero.")
    notes.repairs.append(
        f"Joined the {len(sections)} half sections with straight lines, mirrored them, and closed "
        "the deck flat from sheer to sheer. A cabin or cockpit is not allowed for."
    )
    if len(sections) < _FEW_STATIONS:
        notes.warnings.append(
            f"There are only {len(sections)} stations. If the hull curves between them, its "
            "volume comes out too small."
        )
    return mirrored(half.only(kept))


def mean_section(first: Floats, second: Floats) -> Floats:
    i, j = _matches(first, second).T
    return np.asarray((first[i] + second[j]) / 2)


def _from_centreplane(points: Floats) -> Floats:
    outline = np.vstack([[0, points[0, 1]], points])
    return np.compress(np.append(True, np.diff(outline, axis=0).any(axis=1)), outline, axis=0)


def _facing(outline: Floats, other: Floats) -> Floats:
    """The outline, given a point for the other's bulb or rudder tip to end at if it has none.

    Otherwise it would be drawn out into a spike that reaches up to the hull.
    """
    on_centre = other[:, 0] == 0
    gaps = np.flatnonzero(on_centre[:-1] & on_centre[1:])
    below = gaps[other[gaps, 1] < outline[:, 1].min()]
    if not len(below):
        return outline
    return np.vstack([[0, (other[0, 1] + other[below[0], 1]) / 2], outline])


def _strip(near_x: float, near: Floats, far_x: float, far: Floats) -> Mesh:
    """The skin and the deck between two stations."""
    pairs = np.vstack([_matches(near, far), [len(near), len(far)]])
    near, far = (np.vstack([outline, [0, outline[-1, 1]]]) for outline in (near, far))
    vertices = np.vstack([np.insert(near, 0, near_x, axis=1), np.insert(far, 0, far_x, axis=1)])
    i, j = pairs[:, 0], pairs[:, 1] + len(near)
    quads = np.column_stack([i[:-1], i[1:], j[1:], j[:-1]])
    return split_quads(vertices, quads, 1e-9 * float(np.ptp(vertices)))[0]


def _matches(first: Floats, second: Floats) -> Indices:
    """Pairs of points, from keel to sheer, that keep the two outlines closest along their girth.

    This is dynamic time warping: sections differ in their points, and a fin may be on only one.
    """
    apart = first[:, None] - second[None]
    distances = dots(apart, apart)
    first_steps, second_steps = lengths(np.diff(first, axis=0)), lengths(np.diff(second, axis=0))
    along = (distances[:, :-1] + distances[:, 1:]) * second_steps
    down = (distances[:-1] + distances[1:]) * first_steps[:, None]
    both = (distances[:-1, :-1] + distances[1:, 1:]) * (first_steps[:, None] + second_steps)
    totals = np.zeros_like(distances)
    totals[:, 1:] = np.cumsum(along, axis=1)
    for i in range(1, len(first)):
        arrivals = totals[i - 1] + down[i - 1]
        arrivals[1:] = np.minimum(arrivals[1:], totals[i - 1, :-1] + both[i - 1])
        totals[i] += np.minimum.accumulate(arrivals - totals[i])
    path = [(len(first) - 1, len(second) - 1)]
    while any(path[-1]):
        i, j = path[-1]
        options = []
        if i and j:
            options.append((totals[i - 1, j - 1] + both[i - 1, j - 1], (i - 1, j - 1)))
        if i:
            options.append((totals[i - 1, j] + down[i - 1, j], (i - 1, j)))
        if j:
            options.append((totals[i, j - 1] + along[i, j - 1], (i, j - 1)))
        path.append(min(options)[1])
    return np.array(path[::-1])


def _end(x: float, outline: Floats, facing: int) -> Iterator[Mesh]:
    """Flat ends for each part of the first or last section."""
    points = np.insert(np.vstack([outline, [0, outline[-1, 1]]]), 0, x, axis=1)
    for start, stop in pairwise(np.flatnonzero(points[:, 1] == 0)):
        if stop - start > 1:
            part = points[start : stop + 1][::facing]
            yield Mesh(part, triangulated(part))

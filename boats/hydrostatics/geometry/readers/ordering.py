"""A station's points, listed in any order and on either side, as one side from keel to sheer."""

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, lengths
from boats.hydrostatics.geometry.notes import Notes
from boats.hydrostatics.geometry.readers.loft import Section

# Shares of the greatest half-breadth.
_SCATTER, _OFF_CENTRE = 0.01, 0.1


def ordered_sections(stations: dict[float, Floats], notes: Notes) -> list[Section]:
    breadth = max((abs(points[:, 0]).max() for points in stations.values()), default=0.0)
    halves = {x: _upward(_half(x, points, _SCATTER * breadth)) for x, points in stations.items()}
    if any(map(_crosses_itself, halves.values())):
        halves = {x: _by_height(x, points) for x, points in halves.items()}
        notes.repairs.append("Put the points of each station in order of height.")
    for x, points in halves.items():
        y, z = points.T
        if y.min() > _OFF_CENTRE * breadth and z[0] - z.min() > np.ptp(z) / 4:
            raise HullError(
                f"The station at x = {x:g} goes down and up again away from the centreplane, like "
                "one hull of a multihull. List it from keel to sheer, or use a mesh."
            )
    return [Section(x, points) for x, points in halves.items()]


def _half(x: float, points: Floats, scatter: float) -> Floats:
    y = points[:, 0]
    if y.min() < -scatter and y.max() > scatter:
        port, starboard = points[y > scatter], points[y < -scatter] * [-1, 1]
        apart = lengths(port[:, None] - starboard[None])
        if max(apart.min(axis=0).max(), apart.min(axis=1).max()) > scatter:
            raise HullError(
                f"The station at x = {x:g} has points on both sides that do not mirror each "
                "other. Give half-breadths from the centreplane, or use a mesh."
            )
        points = points[y >= 0]
    return np.column_stack([abs(points[:, 0]), points[:, 1]])


def _upward(points: Floats) -> Floats:
    y, z = points.T
    if not y.any():
        return np.unique(points, axis=0)
    ordered = points[::-1] if (np.trapezoid(y, z) or z[-1] - z[0]) < 0 else points
    if len(points) > 2 and (points[0] == points[-1]).all():
        # A closed outline may start anywhere. Its keel is its lowest point on the centreplane.
        keel = np.lexsort((ordered[:-1, 1], ordered[:-1, 0]))[0]
        return np.roll(ordered[:-1], -keel, axis=0)
    return ordered


def _crosses_itself(points: Floats) -> bool:
    outline = np.vstack([[0, points[0, 1]], points, [0, points[-1, 1]]])
    steps, spokes = np.diff(outline, axis=0)[:, None], outline - outline[:-1, None]
    sides = np.sign(steps[..., 0] * spokes[..., 1] - steps[..., 1] * spokes[..., 0])
    straddles = sides[:, :-1] * sides[:, 1:] < 0
    # A side that doubles straight back over itself crosses nothing.
    onward = (steps[:-1] * steps[1:]).sum(axis=(1, 2))
    doubles_back = (np.diagonal(sides, 2) == 0) & (onward < 0) & (steps[1:, 0, 1] != 0)
    return bool((straddles & straddles.T).any() or (doubles_back & (points[:, 0] > 0)).any())


def _by_height(x: float, points: Floats) -> Floats:
    y, z = points.T
    # Outward along the bottom, and inward along a deck.
    ordered = points[np.lexsort((np.where((z == z.max()) & (z > z.min()), -y, y), z))]
    # A bulb, the topsides and a deck take the outline out and in this far; a muddle goes further.
    if abs(np.diff(ordered[:, 0])).sum() > 2.5 * y.max():
        raise HullError(f"The points of the station at x = {x:g} must run from keel to sheer.")
    return ordered

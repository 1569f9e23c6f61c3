"""What lies under each of many waterplanes: exact volumes, centres and waterplane moments.

Positive heel lifts the +y side, about the boat's own x axis. Positive trim then lowers the +x end.
"""

from typing import NamedTuple

import numpy as np

from boats.hydrostatics.arrays import Floats, Indices
from boats.hydrostatics.solid import Solid

# Planes are taken in batches, sized so that the work on each stays in the processor's cache.
PATCH_TESTS_PER_BATCH = 40_000
MOST_PLANES_PER_BATCH = 64

# A face's corners under water, as three bits, give the corner that is alone on its side.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_FROM_LONE_CORNER = (_LONE_CORNER + np.arange(3)[:, None]) % 3
_LONE_CORNER_SIGN = np.array([0.0, 1, 1, -1, 1, -1, -1, 0])


class Immersion(NamedTuple):
    """Integrals about the solid's centre, one for each plane.

    They are on the water's axes: u along the boat, v across it and w up.
    """

    volume: Floats
    volume_u: Floats
    volume_v: Floats
    volume_w: Floats
    area: Floats
    area_u: Floats
    area_v: Floats
    area_uu: Floats
    area_uv: Floats
    area_vv: Floats


def water_axes(heel: Floats, trim: Floats) -> Floats:
    """For each attitude, in radians, rows u, v and w as directions on the boat's axes."""
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    rows = [
        [cos_trim, sin_trim * sin_heel, sin_trim * cos_heel],
        [np.zeros_like(heel), cos_heel, -sin_heel],
        [-sin_trim, cos_trim * sin_heel, cos_trim * cos_heel],
    ]
    return np.array(rows).transpose(2, 0, 1)


def immerse(solid: Solid, axes: Floats, level: Floats) -> Immersion:
    """Each plane lies at w = level, measured from the solid's centre."""
    size = min(max(PATCH_TESTS_PER_BATCH // len(solid.corners), 1), MOST_PLANES_PER_BATCH)
    moments, waterplane = np.empty((len(level), 4)), np.empty((6, len(level)))
    for start in range(0, len(level), size):
        batch = slice(start, start + size)
        moments[batch], waterplane[:, batch] = _integrate(solid, axes[batch], level[batch])
    waterplane /= np.array([2, 6, 6, 12, 24, 12])[:, None]
    area, area_u, area_v = waterplane[:3]
    u, v, w = np.einsum("pij,pj->ip", axes, moments[:, 1:]) / 24
    # A cone from the centre to the waterplane closes the volume.
    return Immersion(
        moments[:, 0] / 6 + area * level / 3,
        u + area_u * level / 4,
        v + area_v * level / 4,
        w + area * level**2 / 4,
        *waterplane,
    )


def _integrate(solid: Solid, axes: Floats, level: Floats) -> tuple[Floats, Floats]:
    up, size = np.ascontiguousarray(axes[:, 2]), solid.patch_size
    depth = level[:, None] - up @ solid.box_centres
    reach = np.abs(up) @ solid.box_halves
    moments = (depth > reach).astype(np.float64) @ solid.patch_moments
    plane, patch = np.divmod(np.flatnonzero(np.abs(depth) <= reach), len(solid.corners))

    corners = np.take(solid.corners, patch, axis=0).reshape(-1, 3, 3 * size)
    heights = (np.take(up, plane, axis=0)[:, None] @ corners).reshape(-1, 3, size)
    under = (heights < level[plane, None, None]).view(np.uint8)
    codes = under[:, 0] + 2 * under[:, 1] + 4 * under[:, 2]
    # A face with two corners under water counts whole here, and loses its dry tip below.
    whole = ((codes == 3) | (codes > 4)).astype(np.float64)
    opened = np.take(solid.face_moments, patch, axis=0) @ whole[:, :, None]
    moments += _sum_by_plane(opened[:, :, 0].T, plane, len(level)).T

    cut = np.flatnonzero((codes != 0) & (codes != 7))
    codes = np.take(codes, cut).astype(np.intp)
    row, face = np.divmod(cut, size)
    plane = np.take(plane, row)
    places = np.take(_FROM_LONE_CORNER * size, codes, axis=1) + (row * (3 * size) + face)
    height = np.take(heights, places) - np.take(level, plane)
    places += row * (6 * size)
    points = np.take(corners, places[:, None] + np.arange(3)[:, None] * (3 * size))
    volume = np.take(solid.face_moments, np.take(patch, row) * (4 * size) + face)
    flat_axes = np.repeat(axes[:, :2].T, np.bincount(plane, minlength=len(level)), axis=2)
    terms = _tips(points, height, volume, np.take(_LONE_CORNER_SIGN, codes), flat_axes)
    sums = _sum_by_plane(terms, plane, len(level))
    return moments + sums[:4].T, sums[4:]


def _tips(
    corners: Floats, height: Floats, volume: Floats, sign: Floats, flat_axes: Floats
) -> Floats:
    """The moments of the tip that the water cuts from each face, and of its bit of waterline."""
    share = height[0] / (height[0] - height[1:])
    ends = corners[0] + share[:, None] * (corners[1:] - corners[0])
    terms = np.empty((10, len(sign)))
    terms[0] = sign * volume * share[0] * share[1]
    terms[1:4] = terms[0] * (corners[0] + ends[0] + ends[1])
    (u1, u2), (v1, v2) = np.einsum("xac,exc->aec", flat_axes, ends)
    u, v = u1 + u2, v1 + v2
    terms[4] = sign * (u2 * v1 - u1 * v2)
    terms[5:] = u, v, u * u - u1 * u2, u * v + u1 * v1 + u2 * v2, v * v - v1 * v2
    terms[5:] *= terms[4]
    return terms


def _sum_by_plane(terms: Floats, plane: Indices, count: int) -> Floats:
    """Sums along the last axis. `plane` is in order, and may skip a plane that misses the hull."""
    starts = np.searchsorted(plane, np.arange(count + 1))
    met = starts[:-1] < starts[1:]
    sums = np.zeros((len(terms), count))
    sums[:, met] = np.add.reduceat(terms, starts[:-1][met], axis=1)
    return sums

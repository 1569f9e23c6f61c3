"""What lies under each of many waterplanes: exact volumes, centres and waterplane moments.

Positive heel lifts the +y side, about the boat's own x axis. Positive trim then lowers the +x end.
"""

from typing import NamedTuple

import numpy as np

from boats.hydrostatics.arrays import Flags, Floats, Indices
from boats.hydrostatics.solid import Solid

# Work is done in pieces that stay in the processor's cache. They are also too small for BLAS to
# start threads, which wait on each other when the machine is busy.
POINT_TESTS_AT_ONCE = 60_000
FACES_OPENED_AT_ONCE = 12_000
PLANES_AT_ONCE = 32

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
    """Integrate the solid under each plane, which lies at w = level from the solid's centre."""
    sums = np.empty((10, len(level)))
    for start in range(0, len(level), PLANES_AT_ONCE):
        batch = slice(start, start + PLANES_AT_ONCE)
        sums[:, batch] = _integrate(solid, axes[batch], level[batch])
    moments, waterplane = sums[:4], sums[4:]
    waterplane /= np.array([2, 6, 6, 12, 24, 12])[:, None]
    area, area_u, area_v = waterplane[:3]
    u, v, w = np.einsum("pij,jp->ip", axes, moments[1:]) / 24
    # A cone from the centre to the waterplane closes the volume.
    return Immersion(
        moments[0] / 6 + area * level / 3,
        u + area_u * level / 4,
        v + area_v * level / 4,
        w + area * level**2 / 4,
        *waterplane,
    )


def _integrate(solid: Solid, axes: Floats, level: Floats) -> Floats:
    """Rows of four volume moments and six waterplane moments, not yet scaled."""
    up, count = np.ascontiguousarray(axes[:, 2]), len(level)
    step = POINT_TESTS_AT_ONCE // count
    sums = np.zeros((10, count))
    near = np.empty((count, len(solid.patches)), dtype=bool)
    for start in range(0, near.shape[1], step):
        run = slice(start, start + step)
        depth = level[:, None] - up @ solid.box_centres[:, run]
        reach = np.abs(up) @ solid.box_halves[:, run]
        sums[:4] += ((depth > reach).astype(np.float64) @ solid.patch_moments[run]).T
        np.less_equal(np.abs(depth, out=depth), reach, out=near[:, run])
    # Each vertex is judged once, so that its faces agree even if it is on the plane itself.
    under = np.empty((count, solid.points.shape[1]), dtype=bool)
    for start in range(0, under.shape[1], step):
        run = slice(start, start + step)
        np.less(up @ solid.points[:, run], level[:, None], out=under[:, run])

    plane, patch = np.divmod(np.flatnonzero(near), len(solid.patches))
    step = FACES_OPENED_AT_ONCE // solid.patch_size
    for start in range(0, len(patch), step):
        run = slice(start, start + step)
        sums += _open_patches(solid, axes, level, under, plane[run], patch[run])
    return sums


def _open_patches(
    solid: Solid, axes: Floats, level: Floats, under: Flags, plane: Indices, patch: Indices
) -> Floats:
    size = solid.patch_size
    corners = solid.patches.take(patch, axis=0)
    wet = under.view(np.uint8).take(corners + (plane * under.shape[1])[:, None, None], mode="clip")
    codes = wet[:, 0] + 2 * wet[:, 1] + 4 * wet[:, 2]
    # A face with two corners under water counts whole here, and loses its dry tip below.
    whole = ((codes == 3) | (codes > 4)).astype(np.float64)
    moments = solid.face_moments.take(patch, axis=0)
    whole_sums = _sum_by_plane((moments @ whole[:, :, None])[:, :, 0].T, plane, len(level))

    cut = np.flatnonzero((codes != 0) & (codes != 7))
    codes, row = codes.take(cut).astype(np.intp), cut // size
    plane = plane.take(row)
    places = (_FROM_LONE_CORNER * size).take(codes, axis=1) + (cut + row * (2 * size))
    counts = np.bincount(plane, minlength=len(level))
    terms = _tips(
        solid.points.take(corners.take(places), axis=1, mode="clip"),
        moments.take(cut + row * (3 * size)),
        _LONE_CORNER_SIGN.take(codes),
        axes.T.repeat(counts, axis=2),
        level.repeat(counts),
    )
    sums = _sum_by_plane(terms, plane, len(level))
    sums[:4] += whole_sums
    return sums


def _tips(corners: Floats, volume: Floats, sign: Floats, axes: Floats, level: Floats) -> Floats:
    """The moments of the tip that the water cuts from each face, and of its bit of waterline.

    `corners` is by axis, corner and face, with the corner at the tip first.
    """
    # Written out, since two faces must round their shared corner's distance alike.
    (x, y, z), up = corners, axes[:, 2]
    distance = np.abs(x * up[0] + y * up[1] + z * up[2] - level)
    distance += 1e-300
    share = distance[0] / (distance[0] + distance[1:])
    ends = corners[:, 1:] - corners[:, :1]
    ends *= share
    ends += corners[:, :1]
    terms = np.empty((10, len(sign)))
    terms[0] = sign * volume * share[0] * share[1]
    np.multiply(corners[:, 0] + ends[:, 0] + ends[:, 1], terms[0], out=terms[1:4])
    (u1, u2), (v1, v2) = np.einsum("xac,xec->aec", axes[:, :2], ends)
    u, v = u1 + u2, v1 + v2
    terms[4] = twice_area = sign * (u2 * v1 - u1 * v2)
    factors = u, v, u * u - u1 * u2, u * v + u1 * v1 + u2 * v2, v * v - v1 * v2
    for row, factor in zip(terms[5:], factors, strict=True):
        np.multiply(factor, twice_area, out=row)
    return terms


def _sum_by_plane(terms: Floats, plane: Indices, count: int) -> Floats:
    """Sum the last axis by plane. `plane` is in order, and may skip one that misses the hull."""
    starts = np.searchsorted(plane, np.arange(count + 1))
    met = starts[:-1] < starts[1:]
    sums = np.zeros((len(terms), count))
    sums[:, met] = np.add.reduceat(terms, starts[:-1][met], axis=1)
    return sums

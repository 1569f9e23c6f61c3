"""A closed surface, packed so that a waterplane has to open only the faces that lie near it.

Volume and its moments are sums over tetrahedra from the solid's centre to each face. Faces are
grouped into patches of neighbours, and a patch that is wholly under water adds its stored sum.
"""

import numpy as np

from boats.hydrostatics.arrays import Floats, Indices

# Faces are prepared in runs that fit the processor's cache.
FACES_PER_RUN = 8192
GRID_BITS = 10
# Waterlines run fore and aft, so long and narrow patches meet fewer of them.
CELLS = np.array([0.25, 1.0, 1.0]) * (2**GRID_BITS - 1)
_SPREAD = sum((np.arange(2**GRID_BITS) >> bit & 1) << 3 * bit for bit in range(GRID_BITS))


class Solid:
    """A packed surface. Its coordinates are measured from `centre`, which keeps rounding small."""

    def __init__(self, vertices: Floats, faces: Indices) -> None:
        columns = np.array(vertices.T, dtype=np.float64, order="C")
        low, high = columns.min(axis=1), columns.max(axis=1)
        self.centre: Floats = (low + high) / 2
        self.half_size: Floats = (high - low) / 2
        columns -= self.centre[:, None]
        # One row for each axis.
        self.points: Floats = columns

        # Larger patches are fewer to test, but each holds more faces that are opened in vain.
        self.patch_size = size = max(4, round(len(faces) ** (1 / 3) / 3))
        order = _neighbours_together(columns, faces, self.half_size)
        count = -(-len(faces) // size)
        # Each patch's vertices, by corner and face.
        self.patches = np.empty((count, 3, size), dtype=np.int32)
        # Moments are 6 times the volume, then 24 times its moment on each axis.
        self.face_moments = np.empty((count, 4, size))
        self.patch_moments = np.empty((count, 4))
        self.box_centres, self.box_halves = np.empty((3, count)), np.empty((3, count))
        step = FACES_PER_RUN // size
        for start in range(0, count, step):
            run = np.take(faces, order[start * size : (start + step) * size], axis=0)
            if spare := -len(run) % size:
                # Faces collapsed to a point fill the last patch, and add nothing.
                run = np.concatenate([run, np.full((spare, 3), run[-1, 0])])
            self._fill(slice(start, start + step), run.reshape(-1, size, 3))
        self.volume_m3 = float(self.patch_moments[:, 0].sum()) / 6

    def _fill(self, run: slice, patches: Indices) -> None:
        self.patches[run] = patches.transpose(0, 2, 1)
        corners = np.take(self.points, patches.T, axis=1, mode="clip")
        (ax, bx, cx), (ay, by, cy), (az, bz, cz) = corners
        moments = np.empty((4, *ax.shape))
        moments[0] = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
        np.multiply(corners.sum(axis=1), moments[0], out=moments[1:])
        self.face_moments[run] = moments.transpose(2, 0, 1)
        self.patch_moments[run] = moments.sum(axis=1).T
        low, high = corners.min(axis=(1, 2)), corners.max(axis=(1, 2))
        self.box_centres[:, run] = (low + high) / 2
        # A little large, so that rounding cannot hide a face that touches the water.
        self.box_halves[:, run] = (high - low) / 2 + 1e-12 * self.half_size.max()


def _neighbours_together(columns: Floats, faces: Indices, half_size: Floats) -> Indices:
    """The order of the faces along a Morton curve through the bounding box."""
    keys = np.zeros(columns.shape[1], dtype=np.int32)
    for axis in range(3):
        cells = (columns[axis] / half_size[axis] + 1) * (CELLS[axis] / 2)
        keys |= np.take(_SPREAD << axis, cells.astype(np.intp))
    keys = np.take(keys, faces[:, 0])
    # In halves of 16 bits, which numpy sorts by radix, several times faster than whole keys.
    return np.lexsort((keys.astype(np.uint16), (keys >> 16).astype(np.uint16)))

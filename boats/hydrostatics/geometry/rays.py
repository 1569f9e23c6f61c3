"""A grid of rays through a mesh: what they cross shows what it really encloses."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mesh, runs

# Rays along the boat, and across it or up it. The number of rows must fit in a byte.
COLUMNS, ROWS = 384, 128
# Odd fractions of a cell, so that no ray runs along a seam or the centreplane.
_OFFSETS = np.array([0.4871, 0.5237, 0.0])
_MAX_CROSSINGS = 40 * COLUMNS * ROWS
_BATCH = 2048


@dataclass(frozen=True, eq=False)
class Scan:
    """Each crossing of a ray and a face, in order along each ray in turn."""

    rays: Indices
    depths: Floats
    # How many times the surface encloses the stretch after each crossing: 0 or 1 if it is sound.
    windings: Indices
    # The file's axes for columns, rows and depth, and the grid's origin and spacing on them.
    order: list[int]
    origin: Floats
    spacing: Floats

    @classmethod
    def of(cls, mesh: Mesh, axis: int) -> "Scan":
        """Scan a mesh with rays along y (1) or z (2)."""
        order = [0, 3 - axis, axis]
        low, high = (bound[order] for bound in mesh.bounds())
        spacing = np.array([*((high - low)[:2] / [COLUMNS, ROWS]), 1.0])
        origin = np.array([*low[:2], 0]) + _OFFSETS * spacing
        points = (mesh.vertices[:, order] - origin) / spacing
        columns = np.ceil(points[:, 0]).astype(np.int16)[mesh.faces.T]
        faces = mesh.faces[columns.min(axis=0) < columns.max(axis=0)]
        parts, room = [], _MAX_CROSSINGS
        for start in range(0, max(len(faces), 1), _BATCH):
            parts.append(_crossings(points[faces[start : start + _BATCH]], room))
            room -= len(parts[-1][0])
        rays, depths, signs = (np.concatenate(column) for column in zip(*parts, strict=True))
        along = np.lexsort((depths, rays))
        # Swapping y and z turns the frame left-handed.
        windings = np.cumsum(signs[along]) * (1 if axis == 1 else -1)
        return cls(rays[along], depths[along], windings, order, origin, spacing)

    def volumes(self) -> Floats:
        """The space between each crossing and the next on its ray."""
        same_ray = np.append(np.diff(self.rays) == 0, False)
        stretches = np.diff(self.depths, append=self.depths[-1:]) * same_ray[: len(self.rays)]
        volumes: Floats = stretches * self.spacing.prod()
        return volumes

    def point(self, crossing: int) -> Floats:
        on_grid = np.array([*divmod(self.rays[crossing], ROWS), self.depths[crossing]])
        point: Floats = (self.origin + on_grid * self.spacing)[self.order]
        return point

    def spans(self) -> tuple[Floats, Floats]:
        """The first and last depth on each ray, by column and row; infinite where it misses."""
        first, last = np.full(COLUMNS * ROWS, np.inf), np.full(COLUMNS * ROWS, -np.inf)
        np.minimum.at(first, self.rays, self.depths)
        np.maximum.at(last, self.rays, self.depths)
        return first.reshape(COLUMNS, ROWS), last.reshape(COLUMNS, ROWS)

    def row_positions(self) -> Floats:
        positions: Floats = self.origin[1] + np.arange(ROWS) * self.spacing[1]
        return positions


def _crossings(triangles: Floats, room: int) -> tuple[Indices, Floats, Indices]:
    """Rasterise by columns. Neighbours work out their shared edge alike, so no ray slips by."""
    order = np.argsort(triangles[:, :, 0], axis=1)
    in_turn = (order[:, 1] - order[:, 0]) % 3 == 1
    a, b, c = np.take_along_axis(triangles, order[:, :, None], axis=1).transpose(1, 0, 2)
    face, step = runs((np.ceil(c[:, 0]) - np.ceil(a[:, 0])).astype(int))
    a, b, c = a[face], b[face], c[face]
    column = np.ceil(a[:, 0]) + step
    before = (column < b[:, 0])[:, None]
    long = _at(column, a, c)
    short = _at(column, np.where(before, a, b), np.where(before, b, c))
    bottom = np.ceil(np.minimum(long[:, 1], short[:, 1]))
    counts = (np.ceil(np.maximum(long[:, 1], short[:, 1])) - bottom).astype(int)
    if counts.sum() > room:
        raise HullError("The mesh has dozens of layers, so it is not the outside of a hull.")
    line, step = runs(counts)
    long, short, row = long[line], short[line], bottom[line] + step
    share = (row - short[:, 1]) / (long[:, 1] - short[:, 1])
    depths = short[:, 2] + share * (long[:, 2] - short[:, 2])
    anticlockwise = (long[:, 1] > short[:, 1]) == in_turn[face[line]]
    return (column[line] * ROWS + row).astype(np.int32), depths, np.where(anticlockwise, 1, -1)


def _at(column: Floats, start: Floats, end: Floats) -> Floats:
    share = (column - start[:, 0]) / (end[:, 0] - start[:, 0])
    points: Floats = start + share[:, None] * (end - start)
    return points

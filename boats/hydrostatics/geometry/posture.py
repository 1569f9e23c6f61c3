"""How a mesh lies, judged by its shape: a boat is long, and the same on both sides."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.frame import Axes
from boats.hydrostatics.geometry.mesh import Floats, Mesh, lengths

SYMMETRIC, LOPSIDED = 0.02, 0.1
# Shares of a triangle's corners, and a weight: this rule is exact for cubics.
_RULE = (
    ((1 / 3, 1 / 3, 1 / 3), -27 / 48),
    ((0.6, 0.2, 0.2), 25 / 48),
    ((0.2, 0.6, 0.2), 25 / 48),
    ((0.2, 0.2, 0.6), 25 / 48),
)


@dataclass(frozen=True, eq=False)
class Posture:
    """A surface's moments along each axis, which do not depend on how it is cut into faces."""

    centre: Floats
    spread: Floats
    skew: Floats
    # Zero along an axis across which the surface mirrors itself.
    asymmetry: Floats

    @classmethod
    def of(cls, mesh: Mesh) -> "Posture":
        middle = np.mean(mesh.bounds(), axis=0)
        moments = np.zeros((4, 4, 4))
        for a, b, c in Mesh(mesh.vertices - middle, mesh.faces).corners():
            areas = lengths(np.cross(b - a, c - a))
            points = np.ones((4, len(areas)))
            for (i, j, k), weight in _RULE:
                points[1:] = (i * a + j * b + k * c).T
                pairs = (points * (weight * areas))[:, None] * points
                moments += np.einsum("ijn,kn->ijk", pairs, points)
        moments /= moments[0, 0, 0] or 1
        centre = moments[0, 0, 1:]
        spread = np.sqrt(np.maximum(np.diag(moments[0])[1:] - centre**2, 0))
        standard = np.eye(4)
        standard[1:, 0] = -centre
        standard[1:] /= np.maximum(spread, 1e-6 * spread.max() or 1)[:, None]
        moments = np.einsum("ai,bj,ck,ijk->abc", standard, standard, standard, moments)
        indices = np.indices(moments.shape)
        asymmetry = [abs(moments[(indices == k).sum(axis=0) % 2 == 1]).max() for k in (1, 2, 3)]
        return cls(middle + centre, spread, np.einsum("iii->i", moments)[1:], np.array(asymmetry))

    def other_axes(self) -> Axes | None:
        """The axes that the shape shows, if they are clearly not x along the boat and z up."""
        mirrors = [axis for axis in (2, 0) if self.asymmetry[axis] < SYMMETRIC]
        for across in mirrors if self.asymmetry[1] > SYMMETRIC else ():
            up, along = sorted({0, 1, 2} - {across}, key=lambda axis: self.spread[axis])
            clear = self.asymmetry[1] > max(LOPSIDED, 10 * self.asymmetry[across]) or along == 1
            if clear and self.spread[along] > self.spread[across]:
                return Axes(along, up)
        if self.spread[2] > 2 * self.spread[:2].max():
            return Axes(2, 1 if self.asymmetry[0] <= self.asymmetry[1] + SYMMETRIC else 0)
        return None


def looks_inverted(mesh: Mesh, posture: Posture, up: int) -> bool:
    """Whether a hull seems upside down: a deck is flat, and most surface is towards the top."""
    if posture.skew[up] < LOPSIDED:
        return False
    normals = mesh.area_vectors()
    areas = lengths(normals)
    level = abs(normals[:, up]) > 0.98 * areas
    low = mesh.centres()[:, up] < posture.centre[up]
    return bool(areas[level & low].sum() > 2 * areas[level & ~low].sum())

"""The heel at which points of the boat reach the water: ISO 12217-2, B.2."""

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.floating import Afloat, RightingCurve

# The rules take this for an opening that stays dry all the way over.
NEVER_DEG = 180.0
REFINEMENTS = 3


def immersion_deg(afloat: Afloat, curve: RightingCurve, groups: list[Floats], side: int) -> Floats:
    """For each group of points, the heel to one side, as a positive angle, that first wets one.

    The curve must run in order from −180° to 180°, through 0°.
    """
    if not groups:
        return np.empty(0)
    outward = np.flatnonzero(side * curve.angles_deg >= 0)[::side]
    angles = side * curve.angles_deg[outward]
    heights = np.array([curve.heights_m(group)[outward].min(axis=1) for group in groups])
    first_wet = np.argmax(heights <= 0, axis=1)
    found = np.where(heights[:, 0] <= 0, 0.0, NEVER_DEG)
    rows = np.flatnonzero(first_wet)
    if not len(rows):
        return found
    # The last dry and first wet angles close in, by false position on the boat's real attitude.
    bounds = np.array([first_wet[rows] - 1, first_wet[rows]])
    angle, height = angles[bounds], heights[rows, bounds]
    each = np.arange(len(rows))
    for _ in range(REFINEMENTS):
        trial = _zero(angle, height)
        floated = afloat.curve(curve.weight, side * trial)
        now = np.array([floated.heights_m(groups[row])[i].min() for i, row in enumerate(rows)])
        replaced = (now <= 0).astype(np.intp), each
        angle[replaced], height[replaced] = trial, now
    found[rows] = _zero(angle, height)
    return found


def _zero(angle: Floats, height: Floats) -> Floats:
    zero: Floats = angle[0] + (angle[1] - angle[0]) * height[0] / (height[0] - height[1])
    return zero

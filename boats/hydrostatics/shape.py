"""Measures and landmarks of a hull that do not depend on how it floats."""

from functools import cached_property
from math import radians, tan

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.geometry import Hull
from boats.hydrostatics.slicing import centre_of_volume, cut

# The deck edge is the point of a section that reaches furthest outward and this much upward.
# It is right for tumblehome of up to 30°, and unless a coachroof towers over a narrow side deck.
SHEER_RISE = tan(radians(30))
FORE_SHARE = 0.15
# A hull whose middle is closer than this to y = 0, as a share of its beam, is centred on it.
CENTRED_SHARE = 0.002


class Shape:
    def __init__(self, surface: Floats) -> None:
        self.surface = surface
        self.points = surface.reshape(-1, 3)
        self.low = np.array([self.points[:, axis].min() for axis in range(3)])
        self.high = np.array([self.points[:, axis].max() for axis in range(3)])
        self.length_m: float = float(self.high[0] - self.low[0])
        self.beam_m: float = float(self.high[1] - self.low[1])
        self.middle_x_m = float(self.low[0] + self.high[0]) / 2

    @classmethod
    def of(cls, hull: Hull) -> "Shape":
        return cls(hull.vertices[hull.faces])

    @cached_property
    def centreline_m(self) -> float:
        """The y of the hull's middle; 0 if only a fitting on one side says otherwise."""
        middle, near = float(self.low[1] + self.high[1]) / 2, CENTRED_SHARE * self.beam_m
        centred = abs(middle) < near or abs(centre_of_volume(self.surface)[1]) < near
        return 0.0 if centred else middle

    @cached_property
    def _spans(self) -> tuple[Floats, Floats]:
        a, b, c = self.surface[:, :, 0].T
        return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    def section(self, x_m: float) -> Floats:
        """The edges of the cross-section at a station."""
        least, most = self._spans
        return cut(self.surface[(least < x_m) & (most >= x_m)], np.eye(3)[0], x_m).edges

    def sheer(self, x_m: float) -> Floats:
        """The deck edge on each side of a station; no points if the station misses the hull."""
        points = self.section(x_m).reshape(-1, 3)
        if not len(points):
            return points
        across = points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2
        # The outer half only, which leaves out a mast.
        outer = np.abs(across) >= across.max() / 2
        points, across = points[outer], across[outer]
        edges = [np.argmax(side * across + SHEER_RISE * points[:, 2]) for side in (1, -1)]
        return np.take(points, edges, axis=0)

    def stem_head(self, forward: int, across_m: tuple[float, float] | None = None) -> Floats:
        """Where the deck meets the stem, of the hull between two values of y if they are given."""
        points = self.points
        if across_m:
            points = points[(points[:, 1] >= across_m[0]) & (points[:, 1] <= across_m[1])]
        ahead = forward * points[:, 0]
        points = points[ahead >= ahead.max() - FORE_SHARE * self.length_m]
        # Height counts double, so that a stem raked aft gives its top and not its forefoot.
        head: Floats = points[np.argmax(forward * points[:, 0] + 2 * points[:, 2])]
        return head

"""Free sinkage and trim at many angles of heel, by Newton's method on all of them at once.

The waterplane's moments give the Jacobian, and also the rate at which level and trim change with
heel. A few angles are solved first, and these rates then predict the angles in between.
"""

from math import radians

import numpy as np

from boats.hydrostatics.arrays import Flags, Floats, Indices
from boats.hydrostatics.bracketing import first_level, settle, sink
from boats.hydrostatics.immersion import immerse, water_axes
from boats.hydrostatics.solid import Solid

ROUND_SPACINGS = (radians(30), radians(8))
MOST_STEPS = 12
MOST_TRIM_STEP = radians(4)
# Far from level a hull may have several steady trims, and Newton's method could reach any.
MOST_TRIM = radians(30)
# The last step, as a share of the mean depth. It is still applied, so the error is its square.
TOLERANCE = 5e-5


def find_equilibria(
    solid: Solid, volume: float, gravity: Floats, heel: Floats
) -> tuple[Floats, Floats, Floats]:
    """Level, trim and righting lever at each heel. Heels are radians, ascending and distinct.

    `gravity` and the levels are measured from the solid's centre. Raises NoEquilibriumError.
    """
    search = _Search(solid, volume, gravity, heel)
    tried = np.zeros(len(heel), dtype=bool)
    for chosen in (*(_spaced(heel, spacing) for spacing in ROUND_SPACINGS), ~tried):
        rows = np.flatnonzero(chosen & ~tried)
        if len(rows):
            search.predict(rows)
            search.refine(rows)
            if len(missed := rows[~search.solved[rows]]):
                search.restart(missed)
                search.refine(missed)
            tried[rows] = True
    for row in np.flatnonzero(~search.solved):
        level, trim, search.lever[row] = settle(solid, volume, gravity, heel[row])
        search.place[:, row] = level, trim
    return search.place[0], search.place[1], search.lever


def _spaced(heel: Floats, spacing: float) -> Flags:
    """Pick the first and last heel, and angles between them that are about `spacing` apart."""
    marks = np.linspace(heel[0], heel[-1], int(np.ceil((heel[-1] - heel[0]) / spacing)) + 1)
    chosen = np.zeros(len(heel), dtype=bool)
    chosen[np.searchsorted(heel, marks - 1e-9)] = True
    return chosen


class _Search:
    def __init__(self, solid: Solid, volume: float, gravity: Floats, heel: Floats) -> None:
        self.solid, self.volume, self.gravity, self.heel = solid, volume, gravity, heel
        # Level and trim, and their rates of change with heel.
        self.place, self.rate = np.zeros((2, len(heel))), np.zeros((2, len(heel)))
        self.lever = np.full(len(heel), np.nan)
        self.solved = np.zeros(len(heel), dtype=bool)

    def predict(self, rows: Indices) -> None:
        """Guess each row from a cubic through the solved angles beside it, or else roughly."""
        axes = water_axes(self.heel[rows], np.zeros(len(rows)))
        self.place[0, rows] = first_level(self.solid, self.volume, axes)
        known = np.flatnonzero(self.solved)
        after = np.searchsorted(known, rows)
        between = (after > 0) & (after < len(known))
        rows, left, right = rows[between], known[after[between] - 1], known[after[between]]
        span = self.heel[right] - self.heel[left]
        t = (self.heel[rows] - self.heel[left]) / span
        rise = self.place[:, right] - self.place[:, left]
        bend = (1 - t) * (self.rate[:, left] * span - rise) - t * (
            self.rate[:, right] * span - rise
        )
        self.place[:, rows] = self.place[:, left] + t * (rise + (1 - t) * bend)

    def restart(self, rows: Indices) -> None:
        """Restart from the true level at no trim: a guess can miss a multihull's waterplanes."""
        self.place[1, rows] = trim = np.zeros(len(rows))
        self.place[0, rows], _ = sink(self.solid, self.volume, self.heel[rows], trim)

    def refine(self, rows: Indices) -> None:
        # An angle whose step is not a number is dropped, and left to the sure search.
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            for _ in range(MOST_STEPS):
                self._step(rows)
                level, trim = self.place[:, rows]
                rows = rows[~self.solved[rows] & np.isfinite(level) & (np.abs(trim) < MOST_TRIM)]
                if not len(rows):
                    return

    def _step(self, rows: Indices) -> None:
        solid, volume = self.solid, self.volume
        level, trim = self.place[:, rows]
        axes = water_axes(self.heel[rows], trim)
        wet = immerse(solid, axes, level)
        weight_u, weight_v, weight_w = (axes @ self.gravity).T
        flotation = wet.area_u / wet.area
        stiffness = wet.area_uu - flotation * wet.area_u + wet.volume_w - volume * weight_w
        lack = volume - wet.volume
        turn = (volume * weight_u - wet.volume_u - flotation * lack) / stiffness
        turn = np.clip(turn, -MOST_TRIM_STEP, MOST_TRIM_STEP)
        reach = np.abs(axes[:, 2]) @ solid.half_size
        rise = np.clip(lack / wet.area, -reach / 3, reach / 3) - flotation * turn
        self.place[:, rows] = level + rise, trim + turn

        lever = weight_v - (wet.volume_v + wet.area_v * rise + wet.area_uv * turn) / volume
        self.lever[rows] = lever
        coupling = np.cos(trim) * (wet.area_uv - flotation * wet.area_v)
        trim_rate = (coupling + volume * lever * np.sin(trim)) / stiffness
        self.rate[:, rows] = np.cos(trim) * wet.area_v / wet.area - flotation * trim_rate, trim_rate

        depth = np.minimum(min(volume, solid.volume_m3 - volume) / wet.area, reach)
        moved = np.abs(rise) + np.abs(turn) * solid.half_size.max()
        self.solved[rows] = (moved < TOLERANCE * depth) & (stiffness > 0)

"""Slow and sure searches, which keep the answer between two bounds."""

from math import copysign, degrees, radians

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.errors import NoEquilibriumError
from boats.hydrostatics.immersion import Immersion, immerse, water_axes
from boats.hydrostatics.solid import Solid

MOST_STEPS = 200
VOLUME_TOLERANCE = 1e-11
TRIM_STEP = radians(2)
# Past this the boat goes end over end, and heel about its length means nothing.
MOST_TRIM = radians(89)


def first_level(solid: Solid, volume: float, axes: Floats) -> Floats:
    """Guess the water's level, as if the solid were a prism as tall as its box."""
    reach: Floats = np.abs(axes[:, 2]) @ solid.half_size
    return reach * (volume / solid.volume_m3 - 0.5)


def sink(solid: Solid, volume: float, heel: Floats, trim: Floats) -> tuple[Floats, Immersion]:
    """The level at which each fixed attitude displaces the volume."""
    axes = water_axes(heel, trim)
    high = np.abs(axes[:, 2]) @ solid.half_size
    low, level = -high, first_level(solid, volume, axes)
    found = np.empty((len(Immersion._fields), len(heel)))
    last_step = high - low
    rows = np.arange(len(heel))
    # The second term is rounding, which matters only for a boat that barely touches the water.
    tolerance = VOLUME_TOLERANCE * volume + 1e-14 * solid.volume_m3
    for _ in range(MOST_STEPS):
        found[:, rows] = wet = immerse(solid, axes[rows], level[rows])
        excess = wet.volume - volume
        unsettled = ~(np.abs(excess) <= tolerance)
        rows, excess, area = rows[unsettled], excess[unsettled], wet.area[unsettled]
        if not len(rows):
            return level, Immersion(*found)
        here = level[rows]
        low[rows] = np.where(excess < 0, here, low[rows])
        high[rows] = np.where(excess > 0, here, high[rows])
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            newton = here - excess / area
        useful = (low[rows] < newton) & (newton < high[rows])
        useful &= np.abs(newton - here) <= last_step[rows] / 2
        level[rows] = np.where(useful, newton, (low[rows] + high[rows]) / 2)
        last_step[rows] = np.abs(level[rows] - here)
    raise NoEquilibriumError(degrees(heel[rows[0]]))


def settle(solid: Solid, volume: float, gravity: Floats, heel: float) -> tuple[float, float, float]:
    """Level, trim and righting lever where the boat comes to rest if let go at no trim."""
    tolerance = 1e-10 * solid.half_size.max()

    def at(trim: float) -> tuple[float, tuple[float, float, float]]:
        attitude = np.array([heel]), np.array([trim])
        level, wet = sink(solid, volume, *attitude)
        along, across, _ = water_axes(*attitude)[0] @ gravity
        lever = across - wet.volume_v[0] / wet.volume[0]
        return wet.volume_u[0] / wet.volume[0] - along, (level[0], trim, lever)

    offset, position = at(0.0)
    # Where buoyancy lies ahead of the weight, it lifts the +x end.
    way = -copysign(1, offset)
    if abs(offset) <= tolerance:
        way = 1
        # Balanced already; but on a knife edge if the least trim would grow.
        if at(TRIM_STEP / 20)[0] >= -tolerance:
            return position
    before, beyond = (0.0, offset), (way * TRIM_STEP, at(way * TRIM_STEP)[0])
    while way * beyond[1] < 0:
        if abs(trim := beyond[0] + way * TRIM_STEP) > MOST_TRIM:
            raise NoEquilibriumError(degrees(heel))
        before, beyond = beyond, (trim, at(trim)[0])
    for step in range(MOST_STEPS):
        # False position is quick, and halving is sure. An end that balances may be the knife edge.
        halve = step % 2 or abs(before[1]) <= tolerance
        share = 0.5 if halve else before[1] / (before[1] - beyond[1])
        trim = before[0] + share * (beyond[0] - before[0])
        offset, position = at(trim)
        if abs(offset) <= tolerance:
            return position
        before, beyond = ((trim, offset), beyond) if way * offset < 0 else (before, (trim, offset))
    raise NoEquilibriumError(degrees(heel))

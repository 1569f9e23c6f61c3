"""A hull in water, in the file's own coordinates: its righting levers and floating positions."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isfinite

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.bracketing import sink
from boats.hydrostatics.equilibrium import find_equilibria
from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.geometry import Hull
from boats.hydrostatics.immersion import Immersion, immerse, water_axes
from boats.hydrostatics.solid import Solid

SEA_WATER_KG_M3 = 1025.0
# Less than this share of the hull under water is a slip of the unit, in the mass or the file.
LEAST_IMMERSED_SHARE = 1e-4
# Levers to the two sides that differ by less than this are mirror images.
MIRROR_TOLERANCE_M = 0.001


@dataclass(frozen=True)
class Weight:
    mass_kg: float
    lcg_m: float
    tcg_m: float
    vcg_m: float

    @property
    def centre(self) -> Floats:
        return np.array([self.lcg_m, self.tcg_m, self.vcg_m])

    @classmethod
    def total(cls, parts: Iterable["Weight"]) -> "Weight":
        """Add up weights. A part that is taken off has a negative mass."""
        parts = list(parts)
        mass_kg = sum(part.mass_kg for part in parts)
        if mass_kg <= 0:
            raise CalculationError("The masses taken off are more than the boat's own.")
        moment = np.sum([part.mass_kg * part.centre for part in parts], axis=0)
        return cls(mass_kg, *(moment / mass_kg).tolist())


@dataclass(frozen=True)
class Waterplane:
    """The water's surface, at `level_m` along the last of its axes from the file's origin."""

    axes: Floats
    level_m: float

    @property
    def trim_deg(self) -> float:
        return float(np.degrees(np.arcsin(-self.axes[2, 0])))

    def heights_m(self, points: Floats) -> Floats:
        heights: Floats = points @ self.axes[2] - self.level_m
        return heights


@dataclass(frozen=True, eq=False)
class RightingCurve:
    """Positive heel lifts the +y side, positive trim lowers the +x end, and a positive lever
    turns the boat towards less heel."""

    weight: Weight
    angles_deg: Floats
    levers_m: Floats
    trims_deg: Floats
    # The height of the water above the file's origin.
    levels_m: Floats

    @property
    def axes(self) -> Floats:
        return water_axes(np.radians(self.angles_deg), np.radians(self.trims_deg))

    @property
    def points(self) -> list[list[float]]:
        """Heel and lever, rounded only enough to make an exact zero of rounding's noise."""
        rounded = np.column_stack([self.angles_deg, self.levers_m]).round(9) + 0.0
        points: list[list[float]] = rounded.tolist()
        return points

    def waterplane(self, index: int) -> Waterplane:
        return Waterplane(self.axes[index], float(self.levels_m[index]))

    def heights_m(self, points: Floats) -> Floats:
        """The points' heights above the water, with a row per angle and a column per point."""
        return self.axes[:, 2] @ points.T - self.levels_m[:, None]


class Afloat:
    """A hull prepared once, to be floated with any number of loads."""

    def __init__(self, hull: Hull, water_density_kg_m3: float = SEA_WATER_KG_M3) -> None:
        if not 500 <= water_density_kg_m3 <= 2000:
            raise CalculationError(
                f"The water's density must be in kg/m³, such as 1025, not {water_density_kg_m3:g}."
            )
        self.solid = Solid(hull.vertices, hull.faces)
        self.density = water_density_kg_m3

    @property
    def most_mass_kg(self) -> float:
        return self.solid.volume_m3 * self.density

    def volume_m3(self, mass_kg: float) -> float:
        if not mass_kg > 0:
            raise CalculationError(f"The mass must be a number above zero, not {mass_kg:g}.")
        places = 0 if self.most_mass_kg >= 100 else 3
        supports = f"the hull supports {self.most_mass_kg:,.{places}f} kg when wholly under water"
        if mass_kg >= self.most_mass_kg * (1 - 1e-9):
            raise CalculationError(
                f"A mass of {mass_kg:,.10g} kg is too heavy to float, and would sink: {supports}. "
                "Check the mass, and the units of the hull file."
            )
        if mass_kg < self.most_mass_kg * LEAST_IMMERSED_SHARE:
            raise CalculationError(
                f"A mass of {mass_kg:,.10g} kg is too light for this hull: {supports}. "
                "Check that the mass is in kilograms, and the units of the hull file."
            )
        return mass_kg / self.density

    def weight(self, mass_kg: float, vcg_m: float, lcg_m: float | None, tcg_m: float) -> Weight:
        """Make a weight. With no LCG, it takes the one at which the boat floats level."""
        for name, value in (("VCG", vcg_m), ("LCG", lcg_m), ("TCG", tcg_m)):
            if value is not None and not isfinite(value):
                raise CalculationError(f"The {name} must be a real number, not {value}.")
        if lcg_m is None:
            _, wet = self.at_trims(mass_kg, np.zeros(1))
            lcg_m = float(self.solid.centre[0] + wet.volume_u[0] / wet.volume[0])
        elif abs(lcg_m - self.solid.centre[0]) >= self.solid.half_size[0]:
            centre, half = self.solid.centre[0], self.solid.half_size[0]
            raise CalculationError(
                f"An LCG of {lcg_m:g} m is outside the hull, which runs from x = "
                f"{centre - half:z.2f} m to {centre + half:z.2f} m in the file."
            )
        return Weight(mass_kg, lcg_m, tcg_m, vcg_m)

    def curve(self, weight: Weight, angles_deg: Iterable[float]) -> RightingCurve:
        """GZ at free sinkage and trim. Raises CalculationError for a heel with no equilibrium."""
        angles = np.array(list(angles_deg), dtype=np.float64)
        if not len(angles) or not (np.abs(angles) <= 360).all():
            raise CalculationError("Give at least one angle of heel, each from −360° to 360°.")
        heel, asked = np.unique(np.radians(angles), return_inverse=True)
        gravity = weight.centre - self.solid.centre
        volume = self.volume_m3(weight.mass_kg)
        level, trim, lever = find_equilibria(self.solid, volume, gravity, heel)
        level = level + water_axes(heel, trim)[:, 2] @ self.solid.centre
        return RightingCurve(weight, angles, lever[asked], np.degrees(trim[asked]), level[asked])

    def is_symmetric(self, weight: Weight) -> bool:
        levers = self.curve(weight, [-150, -90, -30, 0, 30, 90, 150]).levers_m
        return bool(np.abs(levers + levers[::-1]).max() < MIRROR_TOLERANCE_M)

    def upright(self, weight: Weight) -> Waterplane:
        """The waterplane of the boat held at no heel, and free to trim."""
        return self.curve(weight, [0]).waterplane(0)

    def at_trims(self, mass_kg: float, trims_deg: Floats) -> tuple[list[Waterplane], Immersion]:
        """Float the boat held at no heel and at each trim, and free to sink."""
        heel, trim = np.zeros(len(trims_deg)), np.radians(trims_deg)
        level, wet = sink(self.solid, self.volume_m3(mass_kg), heel, trim)
        axes = water_axes(heel, trim)
        levels = (level + axes[:, 2] @ self.solid.centre).tolist()
        return [Waterplane(*pair) for pair in zip(axes, levels, strict=True)], wet

    def immersion(self, planes: list[Waterplane]) -> Immersion:
        axes = np.array([plane.axes for plane in planes])
        levels = np.array([plane.level_m for plane in planes])
        return immerse(self.solid, axes, levels - axes[:, 2] @ self.solid.centre)

    def buoyancy(self, plane: Waterplane) -> "Buoyancy":
        wet = Immersion(*np.ravel(self.immersion([plane])))
        volume, area = float(wet.volume), float(wet.area)
        if volume <= 0 or area <= 0:
            raise CalculationError("The water's surface does not cut the hull.")
        level = plane.level_m - plane.axes[2] @ self.solid.centre
        centre = np.array([wet.volume_u, wet.volume_v, wet.volume_w]) / volume
        flotation = np.array([wet.area_u / area, wet.area_v / area, level])
        return Buoyancy(
            plane,
            volume,
            self.solid.centre + centre @ plane.axes,
            area,
            self.solid.centre + flotation @ plane.axes,
            float(wet.area_vv - wet.area_v**2 / area),
            float(wet.area_uu - wet.area_u**2 / area),
        )


@dataclass(frozen=True, eq=False)
class Buoyancy:
    """What one waterplane cuts off. Second moments are about the centre of flotation."""

    plane: Waterplane
    volume_m3: float
    centre: Floats
    waterplane_area_m2: float
    flotation_centre: Floats
    transverse_moment_m4: float
    longitudinal_moment_m4: float

    def offset_m(self, weight: Weight) -> Floats:
        """The offset from the centre of gravity to that of buoyancy: along, across and up."""
        return self.plane.axes @ (self.centre - weight.centre)

    def gm_m(self, weight: Weight) -> float:
        return self.transverse_moment_m4 / self.volume_m3 + float(self.offset_m(weight)[2])

    def longitudinal_gm_m(self, weight: Weight) -> float:
        return self.longitudinal_moment_m4 / self.volume_m3 + float(self.offset_m(weight)[2])


def gz_curve(
    hull: Hull,
    *,
    mass_kg: float,
    vcg_m: float,
    lcg_m: float | None = None,
    tcg_m: float = 0,
    angles_deg: Iterable[float] = range(181),
    water_density_kg_m3: float = SEA_WATER_KG_M3,
) -> RightingCurve:
    """Righting levers at free sinkage and trim. Raises CalculationError."""
    afloat = Afloat(hull, water_density_kg_m3)
    return afloat.curve(afloat.weight(mass_kg, vcg_m, lcg_m, tcg_m), angles_deg)

"""An inclining experiment, reduced to GM and the light craft's centre of gravity."""

from dataclasses import dataclass
from math import atan, degrees, radians, sqrt, tan

import numpy as np

from boats.hydrostatics.floating import Afloat, Waterplane, Weight
from boats.hydrostatics.immersion import water_axes
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.study.masses import Inclining, Reading
from boats.hydrostatics.study.parse import StudyError

# These three are our own, and only raise a warning.
USUAL_HEEL_DEG = (1.0, 5.0)
MOST_GM_ERROR_SHARE = 0.02
MOST_MASS_DIFFERENCE_SHARE = 0.03


@dataclass(frozen=True)
class Reduction:
    """The result of an inclining. The fitted line is tan(heel) = intercept + slope × moment."""

    # Heeling moment in kg·m, and the tangent of the heel.
    points: list[list[float]]
    slope_per_kg_m: float
    intercept: float
    residuals_deg: list[float]
    scatter_deg: float
    gm_m: float
    gm_standard_error_m: float
    free_surface_m: float
    # The z of the metacentre.
    metacentre_z_m: float
    trim_deg: float
    as_inclined: Weight
    light_craft: Weight
    warnings: list[str]


def reduce_inclining(test: Inclining, afloat: Afloat, shape: Shape) -> Reduction:
    warnings: list[str] = []
    mass_kg, plane = _flotation(test, afloat, shape, warnings)
    moments = np.array([reading.mass_kg * reading.shift_m for reading in test.readings])
    tangents = np.array([_tangent(reading, test) for reading in test.readings])
    slope, intercept = np.polyfit(moments, tangents, 1).tolist()
    if slope * np.ptp(moments) < 1e-9:
        raise StudyError.at(
            "inclining.readings",
            "The heel does not grow with the shift. Give both the same sign for the same side.",
        )
    fitted = intercept + slope * moments
    spread = sqrt(((tangents - fitted) ** 2).sum() / (len(moments) - 2))
    gm_m = 1 / (mass_kg * slope)
    error_share = spread / sqrt(((moments - moments.mean()) ** 2).sum()) / slope

    buoyancy = afloat.buoyancy(plane)
    up, free_surface_m = plane.axes[2], test.free_surface_kg_m / mass_kg
    metacentre = buoyancy.centre + up * buoyancy.transverse_moment_m4 / buoyancy.volume_m3
    lcg_m, tcg_m, vcg_m = (metacentre - up * (gm_m + free_surface_m)).tolist()
    if vcg_m < shape.low[2] - 0.25 * shape.length_m:
        raise StudyError.at(
            "inclining.readings",
            f"They give a GM of {gm_m:.2f} m, which puts the centre of gravity far below the "
            "hull. Check their units.",
        )
    inclined = Weight(mass_kg, lcg_m, tcg_m + gm_m * tan(radians(test.list_deg)), vcg_m)
    changes = [
        Weight(sign * item.mass_kg, *item.place(shape.centreline_m))
        for sign, items in ((-1, test.take_off), (1, test.put_on))
        for item in items
    ]

    heel_deg = degrees(atan(np.abs(slope * moments).max()))
    if not USUAL_HEEL_DEG[0] <= heel_deg <= USUAL_HEEL_DEG[1]:
        warnings.append(
            f"The inclining experiment reached {heel_deg:.1f}°. It is most accurate between "
            f"{USUAL_HEEL_DEG[0]:g}° and {USUAL_HEEL_DEG[1]:g}°."
        )
    if error_share > MOST_GM_ERROR_SHARE:
        warnings.append(
            f"The inclining readings scatter enough to leave GM uncertain by {error_share:.0%}. "
            "Look for a stray reading, wind or a taut mooring line."
        )
    if not test.take_off:
        warnings.append("Nothing is taken off after inclining, so the test weights stay aboard.")
    return Reduction(
        points=np.column_stack([moments, tangents]).tolist(),
        slope_per_kg_m=slope,
        intercept=intercept,
        residuals_deg=np.degrees(np.arctan(tangents) - np.arctan(fitted)).tolist(),
        scatter_deg=degrees(atan(spread)),
        gm_m=gm_m,
        gm_standard_error_m=gm_m * error_share,
        free_surface_m=free_surface_m,
        metacentre_z_m=float(metacentre[2]),
        trim_deg=plane.trim_deg,
        as_inclined=inclined,
        light_craft=Weight.total([inclined, *changes]),
        warnings=warnings,
    )


def _tangent(reading: Reading, test: Inclining) -> float:
    if reading.heel_deg is not None:
        return tan(radians(reading.heel_deg))
    assert reading.deflection_m is not None and test.pendulum_length_m
    return reading.deflection_m / test.pendulum_length_m


def _flotation(
    test: Inclining, afloat: Afloat, shape: Shape, warnings: list[str]
) -> tuple[float, Waterplane]:
    """The mass as inclined, and the waterplane in the water of the test."""
    trim_deg = 0.0
    if test.freeboards:
        plane = _observed(test, shape)
        wet = afloat.immersion([plane])
        if not 1e-4 < wet.volume[0] / afloat.solid.volume_m3 < 1 - 1e-9:
            raise StudyError.at("inclining.freeboards", "This waterline misses the hull.")
        displaced_kg, trim_deg = float(wet.volume[0]) * test.water_density_kg_m3, plane.trim_deg
        if test.mass_kg is None:
            return displaced_kg, plane
        if abs(displaced_kg / test.mass_kg - 1) > MOST_MASS_DIFFERENCE_SHARE:
            warnings.append(
                f"The freeboards give {displaced_kg:,.0f} kg, but the boat weighed "
                f"{test.mass_kg:,.0f} kg. The weighed mass is used; check both, and the hull file."
            )
    else:
        warnings.append("With no freeboards, the boat is taken to have floated as it is drawn.")
    assert test.mass_kg is not None
    # The mass that would displace as much in the study's water.
    alike_kg = test.mass_kg * afloat.density / test.water_density_kg_m3
    (plane,), _ = afloat.at_trims(alike_kg, np.array([trim_deg]))
    return test.mass_kg, plane


def _observed(test: Inclining, shape: Shape) -> Waterplane:
    water_z = []
    for number, mark in enumerate(test.freeboards, 1):
        top = mark.from_z_m
        if top is None:
            if not len(sheer := shape.sheer(mark.x_m)):
                raise StudyError.at(
                    f"inclining.freeboards.{number}.x_m",
                    "The hull has no deck edge at this station.",
                )
            top = float(sheer[:, 2].mean())
        water_z.append(top - mark.freeboard_m)
    rise, at_origin = np.polyfit([mark.x_m for mark in test.freeboards], water_z, 1)
    axes = water_axes(np.zeros(1), np.arctan([rise]))[0]
    return Waterplane(axes, float(at_origin * axes[2, 2]))

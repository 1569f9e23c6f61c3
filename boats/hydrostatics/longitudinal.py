"""Righting against trim, and transverse stability when trimmed: ISO 12217-2, H.3 and H.4."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.floating import Afloat, Weight

GRAVITY_M_S2 = 9.806
MOST_TRIM_DEG = 20.0
STEPS = 40
# H.3.2 c): newton metres at 1° of heel, for each kilogram and each metre of GM.
MOMENT_AT_ONE_DEGREE = 0.1711


@dataclass(frozen=True)
class Trimmed:
    gm_m: float
    moment_at_1_deg_n_m: float


@dataclass(frozen=True)
class Longitudinal:
    """A boat's righting against trim, which is bow down from where it floats freely."""

    # Trim in degrees, lever in metres, moment in kN·m and the stem head's height in metres.
    curve: list[list[float]]
    stem_head_m: list[float]
    stem_immersion_deg: float | None
    limiting_trim_deg: float
    limiting_lever_m: float
    limiting_moment_kn_m: float
    area_kn_m_rad: float
    bow_down: Trimmed
    stern_down: Trimmed


def longitudinal_righting(
    afloat: Afloat, weight: Weight, stem_head: Floats, forward: int
) -> Longitudinal:
    """Work out righting against trim. `forward` is 1 if the bow is at the +x end, or else −1."""
    design_deg = afloat.upright(weight).trim_deg

    def trimmed(by_deg: Floats) -> Floats:
        planes, wet = afloat.at_trims(weight.mass_kg, design_deg + forward * by_deg)
        along = np.array([plane.axes[0] for plane in planes])
        weight_u = along @ (weight.centre - afloat.solid.centre)
        levers = forward * (wet.volume_u / wet.volume - weight_u)
        moments = levers * weight.mass_kg * GRAVITY_M_S2 / 1000
        heights = [plane.heights_m(stem_head) for plane in planes]
        return np.column_stack([by_deg, levers, moments, heights])

    def transverse(by_deg: float) -> Trimmed:
        (plane,), _ = afloat.at_trims(weight.mass_kg, np.array([design_deg + forward * by_deg]))
        gm_m = afloat.buoyancy(plane).gm_m(weight)
        return Trimmed(gm_m, MOMENT_AT_ONE_DEGREE * weight.mass_kg * gm_m)

    curve = trimmed(np.linspace(0, MOST_TRIM_DEG, STEPS + 1))
    immersion_deg = None
    if (wet := np.flatnonzero(curve[:, 3] <= 0)).size:
        dry_deg, immersion_deg = float(curve[max(wet[0] - 1, 0), 0]), float(curve[wet[0], 0])
        while immersion_deg - dry_deg > 1e-5:
            middle = (dry_deg + immersion_deg) / 2
            if trimmed(np.array([middle]))[0, 3] > 0:
                dry_deg = middle
            else:
                immersion_deg = middle
    limit_deg = MOST_TRIM_DEG if immersion_deg is None else immersion_deg
    to_limit = trimmed(np.linspace(0, limit_deg, STEPS + 1))
    return Longitudinal(
        curve=curve.tolist(),
        stem_head_m=stem_head.tolist(),
        stem_immersion_deg=immersion_deg,
        limiting_trim_deg=limit_deg,
        limiting_lever_m=float(to_limit[-1, 1]),
        limiting_moment_kn_m=float(to_limit[-1, 2]),
        area_kn_m_rad=float(np.trapezoid(to_limit[:, 2], np.radians(to_limit[:, 0]))),
        bow_down=transverse(limit_deg),
        stern_down=transverse(-limit_deg),
    )

"""Cross curves: the lever of a boat whose centre of gravity is at K, its lowest point."""

from typing import Any

import numpy as np

from boats.hydrostatics.floating import Afloat
from boats.hydrostatics.shape import Shape

ANGLES_DEG = range(0, 181, 5)
USUAL_COUNT = 5


def usual_masses_kg(afloat: Afloat, masses_kg: list[float]) -> list[float]:
    """Space masses from a fifth below the lightest to a fifth above the heaviest, if it floats."""
    most = min(1.2 * max(masses_kg), (max(masses_kg) + afloat.most_mass_kg) / 2)
    masses = np.linspace(0.8 * min(masses_kg), most, USUAL_COUNT)
    return [float(f"{mass:.4g}") for mass in masses]


def cross_curve(afloat: Afloat, shape: Shape, mass_kg: float) -> dict[str, Any]:
    """Work out KN for one mass, free to trim, with the LCG at which that mass floats level."""
    weight = afloat.weight(mass_kg, float(shape.low[2]), None, shape.centreline_m)
    points = afloat.curve(weight, ANGLES_DEG).points
    return {"mass_kg": mass_kg, "lcg_m": weight.lcg_m, "kn": points}

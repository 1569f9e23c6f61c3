"""Studies of a box 10 m by 4 m by 2 m, whose figures can be worked out directly."""

from boats.hydrostatics.study import parse_study, run_study
from tests.boats.hydrostatics.solids import SEA, box

CREW = {"limit": 6, "x_m": 5, "z_m": 2.5}
LIGHT_CRAFT = {"light_craft": {"mass_kg": 20_000, "vcg_m": 0.6}, "crew": CREW}
HALF_DEEP = {"mass_kg": 40 * SEA, "vcg_m": 0.7}
KEEL = {"mass_kg": 10 * SEA, "pivot_z_m": 0, "centre_z_m": -2, "cant_deg": 30}
WING_TANK = {"name": "Wing", "capacity_l": 2000, "x_m": 5, "offset_m": 1.5, "z_m": 1.5}


def studied(hull=None, **inputs):
    return run_study(hull or box(), parse_study({"step_deg": 5, **inputs}))


def half_deep(hull=None, **inputs):
    """The box floating at 1 m, where every waterline passes through its middle."""
    return studied(hull, conditions={"minimum_operating": HALF_DEEP}, **inputs)


def first(result):
    return result["conditions"]["minimum_operating"]


def main_curve(result):
    return first(result)["curves"][first(result)["main_curve"]]


def opening(y_m, z_m, **more):
    return {"name": "Vent", "x_m": 5, "y_m": y_m, "z_m": z_m, **more}

"""A study's inputs for the same hull after a change to its weights."""

from typing import Any

from boats.hydrostatics.study.figures import Figures
from rules.advice.alteration import Alteration
from rules.advice.layout import Layout

_SOURCES_OF_WEIGHT = ("masses", "inclining", "light_craft", "crew", "loads", "tanks")
# A file whose appendages reach less far below the hull is taken to have no keel.
_LEAST_KEEL_PER_LENGTH = 0.03
# The middle of a bulb is this share of the draught above the lowest point.
_BULB_RISE_SHARE = 0.07


def _lightest(result: Figures) -> Figures:
    uprights = (condition["upright"] for condition in result["conditions"].values())
    return dict(min(uprights, key=lambda upright: upright["mass_kg"]))


def layout_of(inputs: Figures, result: Figures, given: Layout) -> Layout:
    """Fill in a layout from the study, which knows the keel's depth and cant and the rig."""
    upright, depth, height = _lightest(result), None, None
    keel_m = upright["draft_m"] - upright["canoe_draft_m"]
    if keel_m > _LEAST_KEEL_PER_LENGTH * result["hull"]["length_m"]:
        bulb_z = upright["waterline_z_m"] - (1 - _BULB_RISE_SHARE) * upright["draft_m"]
        depth = max(0, round(upright["vcg_m"] - bulb_z, 2))
    if rig := inputs.get("rig"):
        height = max(0, round(rig["centre_z_m"] - upright["vcg_m"], 1))
    cant = inputs.get("canting_keel", {}).get("cant_deg")
    return Layout(given.bulb_depth_m or depth, given.aloft_height_m or height, cant)


def altered_inputs(
    inputs: Figures, result: Figures, change: Alteration, layout: Layout
) -> dict[str, Any]:
    """Return inputs that give each condition whole, as the study built it, plus the change."""
    datum_z = _lightest(result)["vcg_m"]
    bulb_z, aloft_z = datum_z - (layout.bulb_depth_m or 0), datum_z + (layout.aloft_height_m or 0)
    moment = change.bulb_kg * bulb_z - change.less_aloft_kg * aloft_z
    conditions = {}
    for name, condition in result["conditions"].items():
        was = condition["upright"]
        mass = was["mass_kg"] + change.added_kg
        vcg = (was["mass_kg"] * was["vcg_m"] + moment) / mass - change.lower_m
        conditions[name] = {"mass_kg": mass, "vcg_m": vcg, "lcg_m": was["lcg_m"]}
        conditions[name]["tcg_m"] = was["tcg_m"]
    kept = {key: value for key, value in inputs.items() if key not in _SOURCES_OF_WEIGHT}
    if keel := inputs.get("canting_keel"):
        keel_kg = keel["mass_kg"] + change.bulb_kg
        kept["canting_keel"] = keel | {
            "mass_kg": keel_kg,
            "centre_z_m": (keel["mass_kg"] * keel["centre_z_m"] + change.bulb_kg * bulb_z)
            / keel_kg,
            "cant_deg": keel["cant_deg"] - change.less_cant_deg,
        }
    # No rule reads the cross curves, so one is enough.
    return kept | {"conditions": conditions, "kn_masses_kg": [_lightest(result)["mass_kg"]]}

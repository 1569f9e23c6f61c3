"""How a study came about, in the words that go into the boat document."""

from collections.abc import Mapping
from typing import Any

from boats.hydrostatics.geometry import UNIT_NAMES
from compliance.hulls.models import HullFile
from compliance.hulls.tables import shown

_SOURCES = {
    "inclining": "An inclining experiment",
    "masses": "A list of masses, with the margin of ISO 12217-2, C.2.2",
    "light_craft": "The light craft’s mass and centre, as the owner stated them",
}


def weight_source(inputs: Mapping[str, Any]) -> str:
    stated = "Each condition’s mass and centre, as the owner stated them"
    return next((words for key, words in _SOURCES.items() if inputs.get(key)), stated)


def reading_in_words(hull: HullFile, reading: Mapping[str, Any]) -> str:
    units = "its own units" if hull.suggestion.get("units_fixed") else UNIT_NAMES[reading["units"]]
    size = "at full size" if reading["scale"] == 1 else f"scaled by {reading['scale']:g}"
    return f"In {units}, {size}, with axes {reading['axes']}"


def weights_in_words(result: Mapping[str, Any]) -> str:
    return "; ".join(
        f"{condition['label'].removesuffix(' condition')} {shown(upright['mass_kg'], 'kg', 0)}, "
        f"VCG {shown(upright['vcg_m'], 'm', 3)}, LCG {shown(upright['lcg_m'], 'm', 3)}"
        for condition in result["conditions"].values()
        if (upright := condition["upright"])
    )

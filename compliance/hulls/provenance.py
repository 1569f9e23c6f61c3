"""How a study came about, in the words that go into the boat document."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from boats.hydrostatics.geometry import UNIT_NAMES
from compliance.hulls.models import HullFile, Study
from compliance.hulls.tables import CONDITION_NAMES, shown

_SOURCES = {
    "inclining": "An inclining experiment",
    "masses": "A list of masses, with the margin of ISO 12217-2, C.2.2",
    "light_craft": "The light craft’s mass and centre, as the owner stated them",
}


def source_of(study: Study) -> dict[str, Any]:
    """Where a study's figures came from, as the boat document and the sheet both state it."""
    return {
        "study": study.pk,
        "hull_file": study.hull.filename,
        "hull_sha256": study.hull.sha256,
        "reading": reading_in_words(study.hull, study.reading),
        "weight_source": weight_source(study.inputs),
        "weights": weights_in_words(study.result),
        "inputs_sha256": hashlib.sha256(inputs_file(study)).hexdigest(),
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
        f"{CONDITION_NAMES[key]} {shown(upright['mass_kg'], 'kg', 0)}, "
        f"VCG {shown(upright['vcg_m'], 'm', 3)}, LCG {shown(upright['lcg_m'], 'm', 3)}"
        for key, condition in result["conditions"].items()
        if (upright := condition["upright"])
    )


def inputs_file(study: Study) -> bytes:
    """A study's inputs, as the file that `keelmark gz` takes to run it again."""
    return json.dumps(study.inputs, indent=2, sort_keys=True, ensure_ascii=False).encode()

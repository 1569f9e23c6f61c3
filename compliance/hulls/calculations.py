"""The work that runs in its own process, without Django. Each function gives fields to store."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any

from boats.hydrostatics.geometry import HullError, preview_hull, read_hull, suggest_settings
from boats.hydrostatics.study import StudyError, parse_study, run_study

Progress = Callable[[int, int], None]
# Gives the file's bytes, so that no caller holds them while the hull is in use.
Load = Callable[[], bytes]
Fields = dict[str, Any]

READING = ("units", "axes", "scale")


def read(
    load: Load, name: str, reading: Mapping[str, Any], length_m: float | None, progress: Progress
) -> Fields:
    """Read a hull file and draw its preview. With no `reading`, it is read as suggested."""
    fields: Fields = {}
    data = load()
    try:
        progress(0, 3)
        if not reading:
            suggestion = asdict(suggest_settings(data, name, length_m))
            reading = {key: suggestion[key] for key in READING}
            fields = {"suggestion": suggestion, "reading": reading}
        progress(1, 3)
        hull = read_hull(data, name, **reading)
        del data
        progress(2, 3)
        preview = asdict(preview_hull(hull))
    except HullError as error:
        return fields | {"error": str(error)}
    return fields | _stored(
        {"preview": preview, "repairs": hull.repairs, "warnings": hull.warnings}
    )


def calculate(
    load: Load, name: str, reading: Mapping[str, Any], inputs: Mapping[str, Any], progress: Progress
) -> Fields:
    try:
        hull = read_hull(load(), name, **reading)
        result = run_study(hull, parse_study(inputs), progress)
        return _stored(result | {"preview": asdict(preview_hull(hull))})
    except StudyError as error:
        return {"error": str(error), "problems": {p.key: p.message for p in error.problems}}
    except HullError as error:
        return {"error": str(error)}


def _stored(result: Mapping[str, Any]) -> Fields:
    return {"result_json": json.dumps(result, separators=(",", ":"), allow_nan=False)}

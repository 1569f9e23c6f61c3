"""Hull files: reading them, repairing what is safe, and refusing the rest by name."""

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import METRES_PER_UNIT, UNIT_NAMES
from boats.hydrostatics.geometry.hull import Hull
from boats.hydrostatics.geometry.limits import MAX_FACES, MAX_MEGABYTES
from boats.hydrostatics.geometry.loading import load_hull, read_hull
from boats.hydrostatics.geometry.preview import Preview, preview_hull
from boats.hydrostatics.geometry.suggestion import Suggestion, suggest_settings

__all__ = [
    "MAX_FACES",
    "MAX_MEGABYTES",
    "METRES_PER_UNIT",
    "UNIT_NAMES",
    "Hull",
    "HullError",
    "Preview",
    "Suggestion",
    "load_hull",
    "preview_hull",
    "read_hull",
    "suggest_settings",
]

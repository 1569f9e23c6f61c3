"""Hull files: reading them, repairing what is safe, and refusing the rest by name."""

from .errors import HullError
from .frame import METRES_PER_UNIT, UNIT_NAMES
from .hull import Hull
from .limits import MAX_FACES, MAX_MEGABYTES
from .loading import load_hull, read_hull
from .preview import Preview, preview_hull
from .suggestion import Suggestion, suggest_settings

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

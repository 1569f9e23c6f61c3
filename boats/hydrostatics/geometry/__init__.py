"""Hull files: reading them, repairing what is safe, and refusing the rest by name."""

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.hull import Hull
from boats.hydrostatics.geometry.loading import load_hull

__all__ = ["Hull", "HullError", "load_hull"]

"""Hydrostatics and stability from a hull's shape, in plain numpy."""

from .errors import CalculationError
from .floating import RightingCurve, gz_curve
from .geometry import Hull, HullError, load_hull
from .upright import Upright, upright_hydrostatics

__all__ = [
    "CalculationError",
    "Hull",
    "HullError",
    "RightingCurve",
    "Upright",
    "gz_curve",
    "load_hull",
    "upright_hydrostatics",
]

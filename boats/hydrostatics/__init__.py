"""Hydrostatics and stability from a hull's shape, in plain numpy."""

from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.floating import RightingCurve, gz_curve
from boats.hydrostatics.geometry import Hull, HullError, load_hull
from boats.hydrostatics.upright import Upright, upright_hydrostatics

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

"""What looks wrong in a boat's figures. Nothing here needs Django, or decides a verdict."""

from .flag import Flag, Kind, risk
from .fleet import Fleet
from .judging import Case, judge

__all__ = ["Case", "Flag", "Fleet", "Kind", "judge", "risk"]

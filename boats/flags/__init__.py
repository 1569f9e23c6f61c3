"""What looks wrong in a boat's figures. Nothing here needs Django, or decides a verdict."""

from boats.flags.flag import Flag, Kind, risk
from boats.flags.fleet import Fleet
from boats.flags.judging import Case, judge

__all__ = ["Case", "Flag", "Fleet", "Kind", "judge", "risk"]

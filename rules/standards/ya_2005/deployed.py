"""FKR for D.7.2.2, from the GZ curve with the ballast to one side."""

from typing import NamedTuple

from rules.core.bounds import Bounds, greatest
from rules.core.curves.gz import Side
from rules.core.curves.sides import sides_of
from rules.core.sheet import Sheet
from rules.document.moveable_ballast import COCKPIT, DEPLOYED, SAIL_AREA, SAIL_CENTRE
from rules.standards.iso_12217_2_2015.conditions import Condition, Heel
from rules.standards.iso_12217_2_2015.flooding.openings import all_drain_quickly
from rules.standards.iso_12217_2_2015.stix import Factor, recovery_factor

CURVE = f"{DEPLOYED}.gz"
_SLOW_COCKPIT = {"iso.cockpit_quick_draining": False}


class Recovery(NamedTuple):
    factor: Factor
    # A symmetric curve does not show the ballast to one side, so it can only disprove a figure.
    can_prove: bool


def deployed_recovery(sheet: Sheet, ballast: str) -> Recovery | None:
    """FKR with the ballast to "windward" or "leeward". None if no such curve gives that side."""
    # A hull study gives FKR through the ISO conditions, which cover every setting of the ballast.
    if not sheet.has(CURVE) or CURVE in sheet.calculated:
        return None
    sides_of(sheet, CURVE, may_be_symmetric=False)
    curve = sheet.curve(CURVE)
    if curve is None or (side := curve.sides_by_ballast[ballast]) is None:
        return None
    factor = recovery_factor(
        _vanishing_deg(sheet, side),
        Bounds.of(side.lever_at(90), CURVE),
        sheet.number(f"{DEPLOYED}.mass_kg"),
        _of_sail_plan(sheet, SAIL_AREA, "iso.sail_area_m2"),
        _of_sail_plan(sheet, SAIL_CENTRE, "iso.conditions.minimum_operating.sail_centre_height_m"),
    )
    return Recovery(factor, not curve.symmetric)


def _vanishing_deg(sheet: Sheet, side: Side) -> Bounds:
    """The vanishing angle, which comes sooner if a slow cockpit fills (ISO 3.4.10, note 2)."""
    angle = side.vanishing_deg.lacking(CURVE)
    answer = sheet.flag(COCKPIT)
    if answer and all_drain_quickly(sheet) is not False:
        return angle
    # A "no" here outweighs a "yes" in the stability report.
    report = sheet if answer is None else sheet.scratch(_SLOW_COCKPIT)
    heel = Heel("", angle, Bounds(), Bounds(), Bounds())
    ended = Condition(report, "minimum_operating").ended_at_cockpit(heel, None).avs_deg
    if report is not sheet:
        sheet.adopt(report)
    asked = (COCKPIT if key == "iso.cockpit_quick_draining" else key for key in ended.missing)
    return ended._replace(missing=tuple(asked))


def _of_sail_plan(sheet: Sheet, own_key: str, iso_key: str) -> Bounds:
    """A sail plan's figure. If a stability report gives it too, the greater is less favourable."""
    given = [sheet.number(key) for key in (own_key, iso_key) if sheet.has(key)]
    return greatest(*given) if given else Bounds(missing=(own_key,))

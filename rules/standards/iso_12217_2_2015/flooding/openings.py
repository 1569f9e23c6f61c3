"""Clause 6.2.1, and the downflooding angles that Annex B.3 estimates from the list of openings."""

from collections.abc import Iterator

from rules.core.alternatives import failed
from rules.core.bounds import Bounds, compute, least, missing_from
from rules.core.checks import Check, compare
from rules.core.sheet import Sheet
from rules.core.text.display import plain
from rules.core.text.working import work
from rules.document.rows import Row
from ..declared import checklist
from ..edition import LIMITS
from . import formulas

OPENINGS, RECESSES = "iso.openings", "iso.recesses"
LOWEST = "iso.downflooding_height_m"
_STEEPEST_DEG = LIMITS["approximate_angle_deg"]["most"]
_ROUNDING_M = 0.005
# The column, and its value, that put an opening among those of φDH or φDC.
_MEMBERS = {"hatch": ("kind", "main_hatch"), "cockpit": ("recess", "slow")}


def opening_parts(category: str) -> tuple[int, ...]:
    """The parts of 6.2.1 that apply. The fifth is for categories A and B."""
    return (1, 2, 3, 4, 5, 6) if category in "AB" else (1, 2, 3, 4, 6)


def opening_checks(sheet: Sheet, category: str) -> list[Check]:
    checks = [checklist(sheet, "6.2.1", "Openings comply", opening_parts(category))]
    if sheet.has("iso.hull_hatch_height_m"):
        limit, height = LIMITS["hull_hatch_height_m"], sheet.number("iso.hull_hatch_height_m")
        title = "Height of hatches in the hull side"
        checks.append(
            compare(limit.clause, title, height, ">=", limit[category], unit="m", places=2)
        )
    return checks + failed(_escape_heights(sheet.scratch(), category))


def _escape_heights(sheet: Sheet, category: str) -> Iterator[Check]:
    """Clause 6.2.1.2 covers an escape hatch, whether or not clause 7.13 asks for one."""
    clause, least_m = LIMITS["hull_hatch_height_m"].clause, LIMITS["escape"]["upright_m"][category]
    for row in sheet.rows("iso.escapes") or ():
        if row.text("kind") in ("hatch", None):
            title = f"Height of the escape hatch, {row.name}"
            height = row.number("upright_height_m")
            yield compare(clause, title, height, ">=", least_m, unit="m", places=2)


def leaves_out_the_lowest(sheet: Sheet, rows: list[Row]) -> bool:
    """Whether the downflooding height that is given belongs to no listed opening."""
    lowest = sheet.number(LOWEST)
    listed = least(*(row.number("height_m") for row in rows))
    return lowest.exact is not None and lowest.low + _ROUNDING_M < listed.high


def slow_recesses(sheet: Sheet) -> list[Row]:
    """The listed recesses that are known not to be quick-draining."""
    rows = sheet.rows(RECESSES) if sheet.has(RECESSES) else None
    return [row for row in rows or () if row.flag("quick_draining") is False]


def slow_openings(sheet: Sheet) -> list[Row]:
    """The listed openings that are the edge of such a recess."""
    rows = sheet.rows(OPENINGS) if sheet.has(OPENINGS) else None
    return [row for row in rows or () if row.text("recess") == "slow"]


def all_drain_quickly(sheet: Sheet) -> bool | None:
    """φDC and 3.4.10 are about every recess, so the lists can overrule the cockpit's answer."""
    cockpit = sheet.flag("iso.cockpit_quick_draining")
    return False if slow_recesses(sheet) or slow_openings(sheet) else cockpit


def flooding_area(sheet: Sheet) -> Bounds:
    sizes = (sheet.number(f"iso.{name}_m") for name in ("hull_length", "hull_beam", "freeboard"))
    return compute(formulas.flooding_area_cm2, *sizes)


def _estimable(sheet: Sheet) -> list[Row]:
    if not sheet.has(OPENINGS) or sheet.text("hull") != "monohull":
        return []
    rows = sheet.rows(OPENINGS) or []
    asked = any(row.has("off_centre_m") for row in rows)
    return rows if asked and not leaves_out_the_lowest(sheet, rows) else []


def _angle(row: Row, key: str) -> Bounds:
    angle = compute(
        formulas.approximate_flooding_deg, row.number("height_m"), row.number("off_centre_m")
    )
    return Bounds(_STEEPEST_DEG, 180, (key,)) if angle.low > _STEEPEST_DEG else angle.within(0, 180)


def estimated_angle(sheet: Sheet, opening: str, key: str) -> Bounds:
    """Estimate the unknown angle at `key`. Heights are at maximum load, so it errs low."""
    unknown = Bounds(0, 180, (key,))
    angles = {row: _angle(row, key) for row in _estimable(sheet)}
    if not angles:
        return unknown
    if opening == "any":
        return least(*angles.values())
    if opening == "area":
        return _by_area(sheet, angles, key)
    column, value = _MEMBERS[opening]
    members = [angle for row, angle in angles.items() if row.text(column) == value]
    perhaps = [Bounds(a.low, 180, (r.key(column),)) for r, a in angles.items() if not r.has(column)]
    return least(*members, *perhaps) if members else unknown


def _by_area(sheet: Sheet, angles: dict[Row, Bounds], key: str) -> Bounds:
    allowed = sheet.record("iso.downflooding_area_cm2", flooding_area(sheet))
    under_cm2, unsure = 0.0, []
    for row in sorted(angles, key=lambda row: angles[row].low):
        angle, area = angles[row], row.number("area_mm2")
        unsure += [figure for figure in (angle, area, allowed) if figure.exact is None]
        under_cm2 += area.high / formulas.MM2_PER_CM2
        if under_cm2 > allowed.low:
            return Bounds(angle.low, 180, missing_from(unsure)) if unsure else angle
    return Bounds(angle.low, 180, (key,))


def estimate_working(sheet: Sheet) -> Iterator[str]:
    for row in _estimable(sheet):
        height, across = row.number("height_m"), row.number("off_centre_m")
        angle = work(formulas.approximate_flooding_deg, height, across)
        capped = f", taken as {plain(_STEEPEST_DEG)}° or more" * (angle.value.low > _STEEPEST_DEG)
        yield f"B.3, {row.name}: {angle}{capped}"

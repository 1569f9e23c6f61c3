"""Clause G.1: areas times their levers, in cubic metres, seen from the side and from ahead."""

from dataclasses import dataclass
from typing import Literal

from rules.core.bounds import Bounds, compute, total
from rules.core.sheet import Sheet
from rules.core.text.working import work
from rules.document.rows import Row
from ..dayboats.stiffness import DEPTH
from . import formulas

WINDAGE = "iso.windage"
Direction = Literal["heel", "pitch"]
STOWED = ("boom_sail", "furled_sail")


@dataclass(frozen=True)
class Surface:
    name: str
    kind: str
    area_m2: Bounds
    lever_m: Bounds

    @property
    def moment_m3(self) -> Bounds:
        return compute(formulas.surface_moment_m3, self.area_m2, self.lever_m)

    def __str__(self) -> str:
        return f"{self.name}: {work(formulas.surface_moment_m3, self.area_m2, self.lever_m)}"


def lever(sheet: Sheet, height: Bounds, direction: Direction) -> Bounds:
    """The wind's arm: in heel from the underwater profile's centre, in pitch from the waterline."""
    if direction == "pitch":
        return height
    return compute(lambda above, below: above + below, height, sheet.number(DEPTH))


def _area(row: Row, direction: Direction) -> Bounds:
    kind, side = row.text("kind"), row.number("area_m2")
    if kind is None:
        return Bounds(missing=(row.key("kind"),))
    if direction == "pitch" and kind in ("hull", "mast"):
        return row.number("frontal_area_m2")
    if kind == "boom_sail":
        return compute(formulas.boom_sail_area_m2, side)
    if kind == "furled_sail" and (side.exact is None or row.has("luff_m")):
        edges = row.number("luff_m"), row.number("perpendicular_m")
        return compute(formulas.furled_sail_area_m2, *edges)
    return side


def surfaces(sheet: Sheet, direction: Direction) -> list[Surface]:
    """The windage with every sail stowed. A list that lacks something gains an unknown surface."""
    rows, found = sheet.rows(WINDAGE) or [], []
    kinds = {row.text("kind") for row in rows}
    for row in rows:
        kind = row.text("kind") or ""
        column = "frontal_height_m" if (kind, direction) == ("hull", "pitch") else "height_m"
        arm = lever(sheet, row.number(column), direction)
        found.append(Surface(row.name, kind, _area(row, direction), arm))
        if kind == "mast" and "rigging" not in kinds:
            area = compute(formulas.rigging_area_m2, row.number("area_m2"))
            found.append(Surface(f"Rigging of {row.name}, 0.16 of its area", "rigging", area, arm))
    unknown = Bounds(missing=(WINDAGE,))
    if "hull" not in kinds or not kinds & {"mast", "wing_mast"}:
        found.append(Surface("Hull and masts", "hull", unknown, unknown))
    elif not kinds & {"mast", "rigging"}:
        sheet.warn(
            "ISO G.1.2 has no estimate for the rigging of a wing mast. Add the standing rigging to "
            "the windage list, with an area of 0 if the mast is unstayed."
        )
        found.append(Surface("Standing rigging", "rigging", unknown, unknown))
    return found


def moments(found: list[Surface], *, stowed_sails: bool) -> tuple[Bounds, Bounds]:
    """The sum for the hull and rig, and that for wing masts."""
    counted = [each for each in found if stowed_sails or each.kind not in STOWED]
    return (
        total(each.moment_m3 for each in counted if each.kind != "wing_mast"),
        total(each.moment_m3 for each in counted if each.kind == "wing_mast"),
    )

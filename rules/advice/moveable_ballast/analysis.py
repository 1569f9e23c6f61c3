"""How a boat behaves with its ballast to windward, centred and to leeward. It decides no verdict.

Section 7.2 of the canting-keel paper reads the curves, and IMS appendix 10 gives the areas.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from rules.core.curves.gz import GzCurve, Point, Side
from rules.core.curves.sides import list_deg
from rules.document.keys import Facts
from rules.document.model import MOVING_BALLASTS
from rules.document.moveable_ballast import CENTRED, DEPLOYED
from rules.document.parse import read_facts
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS

# Where to look for a curve with the ballast to one side, and what to call each.
_SOURCES = {
    DEPLOYED: "the curve with the ballast to one side",
    **{f"iso.conditions.{name}": f"the ISO {label} curve" for name, label in CONDITIONS.items()},
}


@dataclass(frozen=True)
class Position:
    """Heel from upright with the ballast in one place. A figure beyond the curve is None."""

    id: str
    title: str
    points: tuple[Point, ...]
    # Where stability vanishes. It is 180 if the boat never capsizes this way.
    capsize_deg: float | None
    stable_to_deg: float
    max_gz_m: float
    max_gz_deg: float
    gz90_m: float | None
    # The area above the axis from upright to 90°, and the same times the mass.
    area_to_90_m_deg: float | None
    moment_area_to_90_kg_m_deg: float | None


@dataclass(frozen=True)
class Inversion:
    """A stable position upside down, and the lever that a wave must overcome each way."""

    rests_deg: float
    easier_m: float | None
    harder_m: float | None


@dataclass(frozen=True)
class Analysis:
    # The positions are windward, centred and leeward, as far as their curves are given.
    positions: tuple[Position, ...]
    # The rest describes the boat with its ballast to one side.
    source: str = ""
    points: tuple[Point, ...] = ()
    list_deg: float | None = None
    capsize_points_deg: tuple[float, ...] = ()
    inversions: tuple[Inversion, ...] = ()
    self_righting: bool | None = None
    self_righting_centred: bool | None = None
    conventional_area_kg_m_deg: float | None = None
    # The keys that would complete the picture.
    missing: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def position(self, id: str) -> Position | None:
        return next((each for each in self.positions if each.id == id), None)


def _position(id: str, title: str, side: Side, mass_kg: float | None) -> Position:
    area = side.positive_area(90).exact
    return Position(
        id,
        title,
        side.points,
        capsize_deg=side.vanishing_deg.exact,
        stable_to_deg=side.vanishing_deg.low,
        max_gz_m=side.maximum[1],
        max_gz_deg=side.maximum[0],
        gz90_m=side.lever_at(90),
        area_to_90_m_deg=area,
        moment_area_to_90_kg_m_deg=None if area is None or mass_kg is None else area * mass_kg,
    )


def _inversion(curve: GzCurve, rests_deg: float) -> Inversion:
    if not curve.full_circle:
        return Inversion(rests_deg, None, None)

    def barrier_m(way: int) -> float:
        def turn(angle: float) -> float:
            return (way * (angle - rests_deg)) % 360

        over = min(map(turn, curve.capsize_points_deg), default=360)
        return max((way * lever for angle, lever in curve.points if turn(angle) <= over), default=0)

    easier, harder = sorted((barrier_m(1), barrier_m(-1)))
    return Inversion(rests_deg, easier, harder)


def _deployed(facts: Facts, warnings: list[str]) -> tuple[str, GzCurve] | None:
    for section in _SOURCES:
        if f"{section}.gz" not in facts:
            continue
        curve = GzCurve(facts[f"{section}.gz"])
        if curve.symmetric:
            if section == DEPLOYED:
                warnings.append("The curve with the ballast to one side is symmetric: not used.")
            continue
        if curve.positive_side.points[0][1] < 0 and curve.negative_side:
            warnings.append(
                "The curve has the ballast to leeward at positive heel, so it is shown mirrored."
            )
            curve = GzCurve((0.0 - angle, 0.0 - lever) for angle, lever in curve.points)
        return section, curve
    return None


def analyse(boat: Mapping[str, Any]) -> Analysis | None:
    """Analyse the boat's curves, or return None unless its ballast moves. Raises DocumentError."""
    facts = read_facts(boat)
    if facts.get("ballast") not in MOVING_BALLASTS:
        return None
    warnings: list[str] = []
    section, curve = _deployed(facts, warnings) or (DEPLOYED, None)
    centred = GzCurve(facts[f"{CENTRED}.gz"]) if f"{CENTRED}.gz" in facts else None
    if centred and not centred.symmetric:
        warnings.append("The curve with the ballast centred is not symmetric: not used.")
        centred = None
    windward, leeward = (curve.positive_side, curve.negative_side) if curve else (None, None)
    if windward and windward.points[0][1] < 0:
        windward, leeward = leeward, windward
    sides = (
        ("windward", "Ballast to windward", windward, section),
        ("centred", "Ballast centred", centred and centred.positive_side, CENTRED),
        ("leeward", "Ballast to leeward", leeward, section),
    )
    positions = tuple(
        _position(id, title, side, facts.get(f"{place}.mass_kg"))
        for id, title, side, place in sides
        if side
    )
    missing = [f"{place}.gz" for *_, side, place in sides if side is None]
    missing += [key for *_, place in sides if (key := f"{place}.mass_kg") not in facts]
    for given in filter(None, (curve, centred)):
        warnings += given.warnings
    analysis = Analysis(
        positions,
        self_righting_centred=centred.self_righting if centred else None,
        conventional_area_kg_m_deg=facts.get("moveable_ballast.conventional_area_kg_m_deg"),
        missing=tuple(dict.fromkeys(missing)),
        warnings=tuple(dict.fromkeys(warnings)),
    )
    if curve is None:
        return analysis
    return replace(
        analysis,
        source=_SOURCES[section],
        points=curve.points,
        list_deg=list_deg(curve).exact,
        capsize_points_deg=tuple(curve.capsize_points_deg),
        inversions=tuple(_inversion(curve, angle) for angle in curve.inverted_equilibria_deg),
        self_righting=curve.self_righting,
    )

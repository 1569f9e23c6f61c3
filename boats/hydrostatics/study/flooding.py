"""Downflooding angles and heights: ISO 12217-2, 3.3.2 and 3.3.3."""

from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.crossings import NEVER_DEG, immersion_deg
from boats.hydrostatics.floating import Afloat, RightingCurve, Waterplane
from boats.hydrostatics.study.inputs import Study


@dataclass(frozen=True)
class Inlet:
    name: str
    kind: str
    points: Floats
    # What the inlet adds to the area that sets φDA.
    area_cm2: float


def inlets_of(study: Study, coamings: list[tuple[str, Floats]], centreline_m: float) -> list[Inlet]:
    inlets = [Inlet(name, "cockpit", points, inf) for name, points in coamings]
    for opening in study.openings:
        x, y, z = opening.place(centreline_m)
        area = 0 if opening.keep_shut else opening.area_cm2 or inf
        inlets.append(Inlet(opening.name, opening.kind, np.array([[x, y, z]]), area))
        if opening.both_sides:
            twin = np.array([[x, 2 * centreline_m - y, z]])
            inlets.append(Inlet(f"{opening.name}, other side", opening.kind, twin, area))
    return inlets


def flooding_area_cm2(hull_length_m: float, hull_beam_m: float, freeboard_m: float) -> float:
    """The area of openings beyond which φDA is reached, 3.3.2."""
    return 1.2 * hull_length_m * hull_beam_m * freeboard_m


def heights_m(inlets: list[Inlet], plane: Waterplane) -> list[float]:
    return [float(plane.heights_m(inlet.points).min()) for inlet in inlets]


def downflooding(
    afloat: Afloat, curve: RightingCurve, inlets: list[Inlet], area_cm2: float
) -> dict[str, Any]:
    """Each opening's angle on each side, and the least angles of either side."""
    groups = [inlet.points for inlet in inlets]
    sides = np.array([immersion_deg(afloat, curve, groups, side) for side in (1, -1)])

    def least(*kinds: str) -> float | None:
        angles = sides[:, [index for index, each in enumerate(inlets) if each.kind in kinds]]
        return float(angles.min()) if angles.size else None

    def by_area(angles: Floats) -> float:
        order = np.argsort(angles)
        passed = np.cumsum([inlets[index].area_cm2 for index in order]) > area_cm2
        return float(angles[order[passed.argmax()]]) if passed.any() else NEVER_DEG

    return {
        "openings": [
            {"name": inlet.name, "positive_deg": positive, "negative_deg": negative}
            for inlet, (positive, negative) in zip(inlets, sides.T.tolist(), strict=True)
        ],
        "downflooding_deg": {
            "any": least("opening", "main_hatch", "cockpit"),
            "area": min(map(by_area, sides)) if inlets else None,
            "hatch": least("main_hatch"),
            "cockpit": least("cockpit"),
        },
    }

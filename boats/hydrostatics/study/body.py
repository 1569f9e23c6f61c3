"""The shape that floats: the hull less its cockpits, with its keel centred or swung."""

from dataclasses import dataclass
from math import cos, radians, sin

import numpy as np

from boats.hydrostatics.arrays import Floats
from boats.hydrostatics.floating import Afloat
from boats.hydrostatics.geometry import Hull
from boats.hydrostatics.shape import Shape
from boats.hydrostatics.slicing import HalfSpace, part, volume_m3
from boats.hydrostatics.study.inputs import CantingKeel, Cockpit, Stretch, Study
from boats.hydrostatics.study.outline import Outline, outline_of
from boats.hydrostatics.study.parse import StudyError

X, Y, Z = np.eye(3)
LEAST_PART_M3 = 1e-6
# A keel's body of more than this share of the whole volume has taken in the hull.
MOST_KEEL_SHARE = 0.05


@dataclass(frozen=True)
class Body:
    afloat: Afloat
    outline: Outline


class Bodies:
    """The hull for each keel position, less its cockpits, which give no buoyancy (C.3.2)."""

    def __init__(self, hull: Hull, shape: Shape, study: Study) -> None:
        self.hull, self.shape, self.study = hull, shape, study
        self._surface = shape.surface
        # Closed surfaces that face inward, and so take their volume from the hull's.
        self._hollows: list[Floats] = []
        self._bodies: dict[int, Body] = {}
        for cockpit in study.cockpits:
            if cockpit.quick_draining:
                self._cut_out(cockpit)
        slow = [cockpit for cockpit in study.cockpits if not cockpit.quick_draining]
        # The points over which each cockpit that is not quick-draining starts to fill.
        self.coamings = [(cockpit.name, self._coaming(cockpit)) for cockpit in slow]
        for cockpit in slow:
            self._cut_out(cockpit)

    def with_keel(self, side: int) -> Body:
        """Return the body with its keel canted towards +y (1), away (−1) or centred (0)."""
        keel = self.study.canting_keel
        side = side if keel and keel.body else 0
        if side not in self._bodies:
            surface, changes = self._surface, self._hollows
            stations = [(each.from_x_m + each.to_x_m) / 2 for each in self.study.cockpits]
            if keel and keel.body and side:
                parts = part(surface, [(Z, keel.body.below_z_m), *_between(keel.body)])
                self._check_keel(volume_m3(parts.inside))
                swung = self._swung(parts.inside, keel, side)
                surface = np.concatenate([parts.outside, swung])
                changes = [*changes, parts.inside[:, ::-1], swung]
            afloat = Afloat(_joined(self.hull, changes), self.study.water_density_kg_m3)
            shape = self.shape if surface is self.shape.surface else Shape(surface)
            self._bodies[side] = Body(afloat, outline_of(shape, stations))
        return self._bodies[side]

    def _space(self, cockpit: Cockpit) -> list[HalfSpace]:
        middle = self.shape.centreline_m if cockpit.y_m is None else cockpit.y_m
        half = cockpit.breadth_m / 2
        return [
            (-Z, -cockpit.sole_z_m),
            *_between(cockpit),
            (Y, middle + half),
            (-Y, half - middle),
        ]

    def _cut_out(self, cockpit: Cockpit) -> None:
        parts = part(self._surface, self._space(cockpit))
        if volume_m3(parts.inside) < LEAST_PART_M3:
            raise StudyError.at(
                f"cockpits.{self.study.cockpits.index(cockpit) + 1}",
                "No part of the hull lies above this sole. Check the position; or, if the hull "
                "file has the cockpit already, leave it out here.",
            )
        self._hollows.append(parts.inside[:, ::-1])
        self._surface = parts.outside

    def _coaming(self, cockpit: Cockpit) -> Floats:
        space = self._space(cockpit)
        points = part(self._surface, space).skin_inside.reshape(-1, 3)
        on_wall = np.any([points @ normal > level - 1e-9 for normal, level in space], axis=0)
        return np.unique(points[on_wall], axis=0)

    def _check_keel(self, volume: float) -> None:
        if volume < LEAST_PART_M3:
            raise StudyError.at("canting_keel.body", "The hull file has no keel in this place.")
        if volume > MOST_KEEL_SHARE * self.with_keel(0).afloat.solid.volume_m3:
            raise StudyError.at(
                "canting_keel.body",
                f"This takes in {volume:.2f} m³, too much for a keel. Put below_z_m lower.",
            )

    def _swung(self, surface: Floats, keel: CantingKeel, side: int) -> Floats:
        angle = side * radians(keel.cant_deg)
        pivot = np.array([0, self.shape.centreline_m, keel.pivot_z_m])
        x, y, z = (surface - pivot).transpose(2, 0, 1)
        turned = [x, y * cos(angle) - z * sin(angle), y * sin(angle) + z * cos(angle)]
        swung: Floats = np.stack(turned, axis=2) + pivot
        return swung


def _between(stretch: Stretch) -> list[HalfSpace]:
    low, high = sorted((stretch.from_x_m, stretch.to_x_m))
    return [(X, high), (-X, -low)]


def _joined(hull: Hull, surfaces: list[Floats]) -> Hull:
    if not surfaces:
        return hull
    points, corners = np.unique(
        np.concatenate(surfaces).reshape(-1, 3), axis=0, return_inverse=True
    )
    faces = len(hull.vertices) + corners.reshape(-1, 3)
    return Hull(np.concatenate([hull.vertices, points]), np.concatenate([hull.faces, faces]))

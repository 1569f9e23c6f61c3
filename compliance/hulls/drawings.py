"""The hull on the page: its lines, and its end view at each heel."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import cos, hypot, radians, sin
from typing import Any, NamedTuple

from reports.charts.axes import Axis, round_step

Points = Sequence[Sequence[float]]

LEFT, RIGHT, TOP, BOTTOM = 46, 14, 22, 24
HEELING_WIDTH, HEELING_MARGIN = 400, 18


def _path(lines: Iterable[Iterable[Sequence[float]]]) -> str:
    return "".join("M" + "L".join(f"{u:g} {v:g}" for u, v in line) + "z" for line in lines)


@dataclass(frozen=True)
class View:
    """One view of the hull on a grid in metres, from which positions can be read."""

    title: str
    width: int
    height: int
    across: Axis
    up: Axis
    paths: list[str]
    water: float | None


def _view(title: str, shapes: list[list[Points]], width: int, water_m: float | None) -> View:
    points = [point for shape in shapes for line in shape for point in line] or [(0, 0), (1, 1)]
    us, vs = zip(*points, strict=True)
    step = round_step(max(max(us) - min(us), max(vs) - min(vs)), width // 55)
    wide = Axis.covering(min(us), max(us), step, 0, 1)
    high = Axis.covering(min(vs), max(vs), step, 0, 1)
    scale = (width - LEFT - RIGHT) / max(wide.high - wide.low, high.high - high.low)
    right, bottom = LEFT + scale * (wide.high - wide.low), TOP + scale * (high.high - high.low)
    across = Axis(wide.low, wide.high, step, LEFT, round(right))
    up = Axis(high.low, high.high, step, round(bottom), TOP)
    paths = [
        _path([(across.place(u), up.place(v)) for u, v in line] for line in shape)
        for shape in shapes
    ]
    water = None if water_m is None else up.place(water_m)
    return View(title, width, round(bottom) + BOTTOM, across, up, paths, water)


def view_of(
    preview: Mapping[str, Any], name: str, width: int, water_z_m: float | None = None
) -> View:
    if name == "sections":
        shapes = [section["outlines"] for section in preview["sections"]]
        return _view("From the end: y across, z up (m)", shapes, width, water_z_m)
    if name == "plan":
        return _view("From above: x along, y across (m)", [preview["plan"]], width, None)
    return _view("From the side: x along, z up (m)", [preview["profile"]], width, water_z_m)


class Frame(NamedTuple):
    """The picture at one heel. The water is at y = 0 in the drawing."""

    heel_deg: float
    gz_m: float
    trim_deg: float
    transform: str
    gravity: tuple[float, float]
    buoyancy: tuple[float, float]


class Heeling:
    """The sections at every heel of one curve, with the +y side on the left."""

    def __init__(self, outline: Mapping[str, Any], curve: Mapping[str, Any], both: bool) -> None:
        self.paths = [_path(section["lines"]) for section in outline["sections"]]
        self._gravity = curve["tcg_m"], curve["vcg_m"]
        (_, *low), (_, *high) = outline["low_m"], outline["high_m"]
        self._middle = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
        points = [p for s in outline["sections"] for line in s["lines"] for p in line]
        reach_m = max(
            hypot(y - self._middle[0], z - self._middle[1]) for y, z in [*points, self._gravity]
        )
        self._scale = (HEELING_WIDTH / 2 - HEELING_MARGIN) / reach_m
        positions = [each for each in curve["positions"] if both or each["heel_deg"] >= 0]
        self.frames = [self._frame(position) for position in positions]
        heights = [
            self._place(position, *point)[1]
            for position in positions[:: max(len(positions) // 36, 1)]
            for point in [*points, self._gravity]
        ]
        self.top = round(min(heights)) - HEELING_MARGIN
        self.height = round(max(heights)) + HEELING_MARGIN - self.top
        self.left, self.width = -HEELING_WIDTH // 2, HEELING_WIDTH

    def _place(self, position: Mapping[str, Any], y: float, z: float) -> tuple[float, float]:
        heel = radians(position["heel_deg"])
        across = (z - self._middle[1]) * sin(heel) - (y - self._middle[0]) * cos(heel)
        down = position["water_m"] - y * sin(heel) - z * cos(heel)
        return round(across * self._scale, 1), round(down * self._scale, 1)

    def _frame(self, position: Mapping[str, Any]) -> Frame:
        heel = radians(position["heel_deg"])
        turn = [round(self._scale * v, 2) for v in (-cos(heel), -sin(heel), sin(heel), -cos(heel))]
        matrix = " ".join(f"{v:g}" for v in (*turn, *self._place(position, 0, 0)))
        return Frame(
            position["heel_deg"],
            round(position["gz_m"], 3) + 0.0,
            round(position["trim_deg"], 1) + 0.0,
            f"matrix({matrix})",
            self._place(position, *self._gravity),
            self._place(position, *position["buoyancy_m"][1:]),
        )

    def nearest(self, heel_deg: float) -> Frame:
        return min(self.frames, key=lambda frame: abs(frame.heel_deg - heel_deg))

    @property
    def step_deg(self) -> float:
        return self.frames[1].heel_deg - self.frames[0].heel_deg

    @property
    def frames_json(self) -> str:
        return json.dumps(self.frames, separators=(",", ":"))

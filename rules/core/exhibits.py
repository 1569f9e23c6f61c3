"""Charts and tables that go with an assessment, as data for a page or a certificate to draw."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil
from typing import Any, Literal

from pydantic_core import to_jsonable_python

from rules.core.curves.gz import Point

# What a line stands for: the boat's own curve, something set against it, or a rule's limit.
Role = Literal["boat", "against", "limit", "background"]


@dataclass(frozen=True)
class Series:
    label: str
    points: tuple[Point, ...]
    role: Role = "boat"
    # Shade between the line and the axis, from its start to here.
    shaded_to: float | None = None


@dataclass(frozen=True)
class Mark:
    label: str
    at: Point


@dataclass(frozen=True)
class Chart:
    id: str
    title: str
    series: tuple[Series, ...]
    marks: tuple[Mark, ...] = ()
    caption: str = ""
    x_label: str = "Heel"
    x_unit: str = "°"
    y_label: str = "Lever"
    y_unit: str = "m"


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    # Each row's label, and its value with the unit.
    rows: tuple[tuple[str, str], ...]
    note: str = ""


@dataclass(frozen=True)
class Exhibits:
    charts: tuple[Chart, ...] = ()
    tables: tuple[Table, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.charts or self.tables)

    def to_dict(self) -> dict[str, Any]:
        """The charts and tables as plain JSON."""
        return dict(to_jsonable_python(self))


def sampled(lever_at: Callable[[float], float], to_deg: float) -> tuple[Point, ...]:
    """A smooth curve from upright, as points at most two degrees apart."""
    angles = [*range(0, ceil(to_deg), 2), to_deg]
    return tuple((angle, lever_at(angle)) for angle in angles)


def level(label: str, value: float, start: float, end: float, role: Role = "limit") -> Series:
    return Series(label, ((start, value), (end, value)), role)


def upright_line(label: str, x: float, across: tuple[Point, ...]) -> Series:
    """A vertical line at the limit `x`, as tall as the curve `across`."""
    heights = [y for _, y in across]
    return Series(label, ((x, min(heights)), (x, max(heights))), "limit")

"""Positions that cannot be on this hull: mostly slips of the unit or the origin."""

from collections.abc import Iterator, Mapping
from typing import Any

from boats.hydrostatics.shape import Shape
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.parse import StudyError
from rules.core.errors import Problem

# How far outside the file's box a position may be, as a share of the hull's length. The file may
# lack its bowsprit, keel and mast. These are our own limits, and decide no verdict.
_MARGINS = {"x": (0.25, 0.25), "y": (0.15, 0.15), "z": (0.5, 2.0)}
_CENTRES = {"lcg_m": "x", "tcg_m": "y", "vcg_m": "z"}
# How far the stated hull length or beam may be from the file's, as a ratio.
MOST_SIZE_RATIO = 1.5


def check_positions(study: Study, shape: Shape) -> None:
    if problems := [*_misplaced(study.model_dump(), shape, ""), *_missized(study, shape)]:
        raise StudyError(problems)


def _misplaced(section: Mapping[str, Any], shape: Shape, prefix: str) -> Iterator[Problem]:
    for name, value in section.items():
        if isinstance(value, tuple):
            value = {str(number): row for number, row in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _misplaced(value, shape, f"{prefix}{name}.")
            continue
        axis = _CENTRES.get(name) or name.removesuffix("_m").rpartition("_")[2]
        if value is not None and axis in _MARGINS:
            low, high = shape.low["xyz".index(axis)], shape.high["xyz".index(axis)]
            under, over = (share * shape.length_m for share in _MARGINS[axis])
            if not low - under <= value <= high + over:
                yield Problem(
                    prefix + name,
                    f"{value:g} m is far outside the hull, whose {axis} runs from {low:z.2f} m "
                    f"to {high:z.2f} m. Check the unit and the origin.",
                )


def _missized(study: Study, shape: Shape) -> Iterator[Problem]:
    for key, stated, drawn in (
        ("hull_length_m", study.hull_length_m, shape.length_m),
        ("hull_beam_m", study.hull_beam_m, shape.beam_m),
    ):
        if stated and not 1 / MOST_SIZE_RATIO < stated / drawn < MOST_SIZE_RATIO:
            yield Problem(
                key,
                f"The hull file gives {drawn:.2f} m, not {stated:g} m. Check its units and axes.",
            )
    for number, tank in enumerate(study.ballast_tanks, 1):
        if tank.offset_m > shape.beam_m / 2:
            yield Problem(
                f"ballast_tanks.{number}.offset_m",
                f"{tank.offset_m:g} m is outside a hull that is {shape.beam_m:.2f} m wide.",
            )

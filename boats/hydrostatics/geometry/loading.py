"""From a file to a hull."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import AXIS_NAMES, Axes, metres_per_unit
from boats.hydrostatics.geometry.hull import Hull
from boats.hydrostatics.geometry.limits import LONGEST_M, SHORTEST_M
from boats.hydrostatics.geometry.mesh import Mesh
from boats.hydrostatics.geometry.notes import Notes, figure
from boats.hydrostatics.geometry.readers.drawing import Drawing
from boats.hydrostatics.geometry.readers.formats import read_drawing
from boats.hydrostatics.geometry.repair.pipeline import repair
from boats.hydrostatics.geometry.repair.soundness import check_soundness

_MODEL_LENGTH_M = 2.5


def load_hull(
    path: str | os.PathLike[str], units: str = "m", *, axes: str | None = None, scale: float = 1.0
) -> Hull:
    """Read a hull from a file. Raises HullError, with its name and the cause, if it is unusable.

    `units` are those of a file that does not state its own. `axes` names the file's axis along the
    boat and the one that points up, as in "x,z"; a sign on the first says where the bow is.
    `scale` enlarges a model: 10 for a drawing at 1:10.
    """
    with naming(os.fspath(path)):
        try:
            with Path(path).open("rb") as file:
                source = file if file.seekable() else BytesIO(file.read())
                return _hull(source, Path(path).name, units, axes, scale)
        except OSError as error:
            raise HullError(f"The file cannot be read: {error.strerror or error}.") from error


def read_hull(
    data: bytes, name: str, units: str = "m", *, axes: str | None = None, scale: float = 1.0
) -> Hull:
    """Read a hull from an upload, as `load_hull` does from a path."""
    with naming(name):
        return _hull(BytesIO(data), name, units, axes, scale)


@contextmanager
def naming(name: str) -> Iterator[None]:
    try:
        yield
    except HullError as error:
        raise HullError(f"{name}: {error}") from error.__cause__


def _hull(file: BinaryIO, name: str, units: str, axes: str | None, scale: float) -> Hull:
    unit, frame = metres_per_unit(units), Axes.parse(axes) if axes else Axes()
    if not 1e-6 <= scale <= 1e6:
        raise HullError(f"The scale is {scale:g}. Use a positive number, such as 10 for 1:10.")
    notes = Notes()
    drawing = read_drawing(file, name, notes)
    if drawing.metres_per_unit and unit not in (drawing.metres_per_unit, 1):
        notes.warnings.append("The file states its own units, so those are used.")
    unit = drawing.metres_per_unit or unit
    _check_axes(drawing, frame)
    mesh = Mesh(frame.apply(drawing.mesh.vertices) * (unit * scale), drawing.mesh.faces)
    lofted, unfinished, bow = drawing.lofted, drawing.unfinished, drawing.bow or frame.bow
    del drawing
    _check_length(float(mesh.extents().max()), notes)
    if frame.turns:
        notes.repairs.append(
            f"Turned the hull so that the file's {AXIS_NAMES[frame.along]} is x, along the boat, "
            f"and its {'−' * frame.inverted}{AXIS_NAMES[frame.up]} is z, up."
        )
    if lofted:
        check_soundness(mesh, notes)
    else:
        mesh = repair(mesh, notes, axes_given=bool(axes), unfinished=unfinished)
    return Hull(mesh.vertices, mesh.faces, tuple(notes.repairs), tuple(notes.warnings), bow)


def _check_axes(drawing: Drawing, frame: Axes) -> None:
    if drawing.lofted and frame.turns:
        raise HullError("Offsets always have x along the boat and z up, so their axes are x,z.")
    if drawing.bow and frame.bow not in (None, drawing.bow):
        raise HullError("ORC offsets run aft from the stem, so their axes are -x,z.")


def _check_length(length_m: float, notes: Notes) -> None:
    size = f"The hull would be {figure(length_m)} m long."
    if length_m > LONGEST_M:
        raise HullError(
            f"{size} Give its units, which may be millimetres (mm). If they are right, look for a "
            "stray point far from the hull."
        )
    if length_m < SHORTEST_M:
        raise HullError(f"{size} Check its units and scale.")
    if length_m < _MODEL_LENGTH_M:
        notes.warnings.append(f"The hull is only {length_m:.2f} m long. Is it a scale model?")

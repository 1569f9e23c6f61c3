"""Likely units, scale and axes for a hull file, for its owner to confirm."""

from dataclasses import dataclass, replace
from io import BytesIO

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import AXIS_NAMES, METRES_PER_UNIT, UNIT_NAMES, Axes
from boats.hydrostatics.geometry.hull import Bow
from boats.hydrostatics.geometry.limits import LONGEST_M
from boats.hydrostatics.geometry.loading import naming
from boats.hydrostatics.geometry.mesh import Mesh
from boats.hydrostatics.geometry.notes import Notes, figure
from boats.hydrostatics.geometry.posture import SYMMETRIC, Posture, looks_inverted
from boats.hydrostatics.geometry.readers.formats import read_drawing
from boats.hydrostatics.geometry.repair.half import half_side
from boats.hydrostatics.geometry.repair.soundness import NO_VOLUME
from boats.hydrostatics.geometry.topology import Edges, ends

# A file may leave out a bowsprit, or take in a rudder, that the boat's stated length does not.
_FITS = 1.2


@dataclass(frozen=True)
class Suggestion:
    """How to read a hull file. `units`, `axes` and `scale` are arguments for `read_hull`."""

    units: str
    axes: str
    scale: float
    # The hull's length if these are used.
    length_m: float
    # Whether that is near the boat's length with no scaling.
    fits: bool
    # The file settles these itself, so there is no need to ask.
    units_fixed: bool
    axes_fixed: bool
    reasons: tuple[str, ...]


def suggest_settings(data: bytes, name: str, length_m: float | None = None) -> Suggestion:
    """Suggest how to read a file, unrepaired and unchecked. `length_m` is the LOA, if known."""
    with naming(name):
        if length_m is not None and not 0 < length_m <= LONGEST_M:
            raise HullError(f"The boat's length cannot be {length_m:g} m.")
        drawing = read_drawing(BytesIO(data), name, Notes())
        mesh, own = drawing.mesh, drawing.metres_per_unit
        if mesh.extents().max() < 1e-9 or not mesh.areas().any():
            raise HullError(NO_VOLUME)
    axes = Axes() if drawing.lofted else _axes(mesh)
    axes = replace(axes, bow=drawing.bow or _bow(Mesh(axes.apply(mesh.vertices), mesh.faces)))
    span = float(mesh.extents()[axes.along]) or float(mesh.extents().max())
    units = _units(span, length_m) if own is None else "m"
    drawn_m = span * (own or METRES_PER_UNIT[units])
    fits = length_m is not None and 1 / _FITS <= drawn_m / length_m <= _FITS
    scale = 1.0 if fits or drawing.bow or not length_m else float(f"{length_m / drawn_m:.4g}")
    reading = "its own units" if own else UNIT_NAMES[units]
    reasons = (_size_reason(reading, drawn_m, length_m, fits, scale), _axes_reason(axes))
    return Suggestion(
        units, str(axes), scale, drawn_m * scale, fits, bool(own), drawing.lofted, reasons
    )


def _units(span: float, length_m: float | None) -> str:
    for units, metres in METRES_PER_UNIT.items():
        if length_m and 1 / _FITS <= span * metres / length_m <= _FITS:
            return units
    return "mm" if span > LONGEST_M else "m"


def _size_reason(
    reading: str, drawn_m: float, length_m: float | None, fits: bool, scale: float
) -> str:
    drawn = f"Read in {reading}, the hull is {figure(drawn_m)} m long"
    if not length_m:
        return f"{drawn}. Check this against the boat."
    if fits:
        return f"{drawn}, which fits the boat's {length_m:g} m."
    model = f"a model to enlarge {scale:g} times, or " if scale > 1 else ""
    return f"{drawn}, but the boat is {length_m:g} m. It may be {model}another boat's file."


def _axes_reason(axes: Axes) -> str:
    along, up = AXIS_NAMES[axes.along], AXIS_NAMES[axes.up]
    bow = f" The bow seems to be at the {'high' if axes.bow == '+x' else 'low'} end of {along}."
    lie = f"The boat lies along {along}, with {up} {'down' if axes.inverted else 'up'}."
    return lie + (bow if axes.bow else "")


def _axes(mesh: Mesh) -> Axes:
    posture = Posture.of(mesh)
    axes = _axes_of_half(mesh, posture) or posture.other_axes() or Axes()
    upright = Mesh(axes.apply(mesh.vertices), mesh.faces)
    edges, posture = Edges.of(mesh.faces), Posture.of(upright)
    tails, heads = ends(mesh.faces, edges.lone_sides())
    start, end = upright.vertices[tails], upright.vertices[heads]
    # An open edge that runs the length of the boat, away from the centreplane, is the sheer.
    along = abs(end - start)[:, 0] * (abs(start[:, 1]) > 0.05 * upright.extents()[1])
    if 0.7 < along.sum() / (upright.extents()[0] or 1) < 4.5:
        height = np.average(start[:, 2], weights=along) - posture.centre[2]
        return replace(axes, inverted=bool(height < -posture.spread[2]))
    # Among many seams, one along the very top shows an open hull, whose flat bottom is no deck.
    top = start[:, 2] > upright.bounds()[1][2] - 0.1 * upright.extents()[2]
    if 0.7 < along[top].sum() / (upright.extents()[0] or 1) < 2.5:
        return axes
    return replace(axes, inverted=looks_inverted(upright, posture, 2))


def _axes_of_half(mesh: Mesh, posture: Posture) -> Axes | None:
    """Find a half hull's axes. It has no symmetry, but lies against a plane through the origin."""
    along = int(posture.spread.argmax())
    if min(posture.asymmetry[1], np.delete(posture.asymmetry, along).min()) < SYMMETRIC:
        return None
    edges = Edges.of(mesh.faces)
    for up in sorted({0, 1, 2} - {along}, reverse=True):
        turned = Mesh(Axes(along, up).apply(mesh.vertices), mesh.faces)
        if half_side(turned, edges, Posture.of(turned)):
            return Axes(along, up)
    return None


def _bow(mesh: Mesh) -> Bow | None:
    """Find the bow, as the end that is clearly the finer in plan."""
    x, y = mesh.vertices[:, 0], mesh.vertices[:, 1]
    reach = np.ptp(x) / 10
    low, high = np.ptp(y[x <= x.min() + reach]), np.ptp(y[x >= x.max() - reach])
    if min(low, high) >= 0.75 * max(low, high):
        return None
    return "+x" if high < low else "-x"

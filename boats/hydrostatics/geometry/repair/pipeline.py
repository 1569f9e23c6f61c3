"""The repairs, in order. A sound mesh passes through unchanged."""

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.frame import AXIS_NAMES, Axes
from boats.hydrostatics.geometry.limits import MAX_PIECES
from boats.hydrostatics.geometry.mesh import Indices, Mask, Mesh
from boats.hydrostatics.geometry.notes import Notes, counted, figure
from boats.hydrostatics.geometry.posture import LOPSIDED, SYMMETRIC, Posture, looks_inverted
from boats.hydrostatics.geometry.repair.bodies import assemble
from boats.hydrostatics.geometry.repair.fusing import fuse
from boats.hydrostatics.geometry.repair.half import half_side, whole_from_half
from boats.hydrostatics.geometry.repair.seams import disagreeing, sew
from boats.hydrostatics.geometry.repair.skin import find_skin
from boats.hydrostatics.geometry.repair.soundness import NO_VOLUME, check_soundness
from boats.hydrostatics.geometry.repair.weld import weld
from boats.hydrostatics.geometry.topology import Edges, touching

# The widest gap that is a fault of meshing and not a hole, as a share of the hull's length.
_GAP = 1e-3


def repair(mesh: Mesh, notes: Notes, *, axes_given: bool, unfinished: bool) -> Mesh:
    # The area keeps a stray point far away from widening what counts as a gap.
    size = min(float(mesh.extents().max()), 2 * float(np.sqrt(mesh.areas().sum())))
    if size < 1e-6 or mesh.extents().min() < 1e-6 * size:
        raise HullError(NO_VOLUME)
    mesh, edges = weld(mesh, size, notes)
    if unfinished:
        _check_nothing_is_lost(edges, notes)
    mesh, edges, spare = _outer_skin(mesh, edges, _GAP * size, notes)
    posture = Posture.of(mesh)
    side = half_side(mesh, edges, posture)
    # The open top of a hull that is drawn y up can be at y = 0, with the hull below it.
    if not axes_given and side <= 0 and (axes := posture.other_axes()):
        raise HullError(_other_axes(axes))
    if side:
        mesh = whole_from_half(mesh, side, notes)
        edges = Edges.of(mesh.faces)
        posture = Posture.of(mesh)
    is_closed, labels = not edges.surplus().any(), _pieces(edges)
    del edges
    if is_closed and not spare:
        mesh, decked = fuse(mesh.split(labels), notes), False
    else:
        mesh, decked = assemble(mesh.split(labels), spare, _GAP * size, notes)
    check_soundness(mesh, notes)
    _check_posture(mesh, posture, notes, doubt_deck=decked and not axes_given)
    if labels.any():
        _report_loose_bodies(mesh, notes)
    return mesh


def _check_nothing_is_lost(edges: Edges, notes: Notes) -> None:
    if len(edges.lone_sides()):
        raise HullError(
            "The file is cut short: it has no closing “endsolid”, and the mesh is open. Export or "
            "copy it again."
        )
    notes.warnings.append("The file has no closing “endsolid”. Check that no part is missing.")


def _pieces(edges: Edges) -> Indices:
    labels = edges.pieces()
    if (count := labels.max() + 1) > MAX_PIECES:
        raise HullError(
            f"The mesh is in {count:,} separate pieces, over the limit of {MAX_PIECES:,}. Export "
            "only the hull, its deck and its appendages, with their surfaces joined."
        )
    return labels


def _outer_skin(
    mesh: Mesh, edges: Edges, gap: float, notes: Notes
) -> tuple[Mesh, Edges, list[Mesh]]:
    """The outside of each piece, sewn and facing outward, and the pieces that are not outside."""
    skin, spare = find_skin(mesh, edges), []
    turned: Mask = skin.turned[skin.outside]
    if not skin.outside.any():
        raise HullError(NO_VOLUME)
    if not skin.outside.all():
        rest = mesh.only(~skin.outside)
        spare = rest.split(_pieces(Edges.of(rest.faces)))
    if turned.any() or spare:
        mesh = mesh.only(skin.outside).flipped(turned)
        edges = Edges.of(mesh.faces)
    count = len(turned)
    sources: Indices = np.arange(count)
    if len(edges.lone_sides()) and (sewn := sew(mesh, edges, gap)):
        patches, sources = edges.pieces()[sewn.sources], sewn.sources
        again = disagreeing(sewn.mesh, Edges.of(sewn.mesh.faces), patches)
        mesh, turned = sewn.mesh.flipped(again), turned[sources] ^ again
        edges = Edges.of(mesh.faces)
        notes.repairs.append(
            "Sewed together edges whose points did not match, across gaps of up to "
            f"{figure(round(sewn.widest * 1000, 3))} mm."
        )
    labels = _pieces(edges)
    volumes = mesh.volumes(labels)
    if (inward := (volumes < -1e-12 * abs(volumes).max())[labels]).any():
        mesh = mesh.flipped(inward)
        edges = Edges.of(mesh.faces)
    if wrong := np.count_nonzero(np.bincount(sources[turned ^ inward])):
        which = f"all {count:,} faces" if wrong == count else counted(int(wrong), "face")
        notes.repairs.append(f"Turned {which} that pointed into the hull to point outward.")
    return mesh, edges, spare


def _other_axes(axes: Axes) -> str:
    return (
        f"The hull seems to be drawn with {AXIS_NAMES[axes.along]} along the boat and "
        f"{AXIS_NAMES[axes.up]} up. If so, give its axes as {axes}. If x does run along it with z "
        "up, give them as x,z."
    )


def _check_posture(mesh: Mesh, posture: Posture, notes: Notes, *, doubt_deck: bool) -> None:
    low, high = mesh.bounds()
    if posture.asymmetry[1] > LOPSIDED and doubt_deck:
        raise HullError(
            "The mesh is open on top and its two sides differ, so it may be half a hull on its "
            "side, or a hull with a hole. Give its axes: x,z if it does stand upright."
        )
    if posture.asymmetry[1] > 2 * SYMMETRIC:
        notes.warnings.append("The two sides differ. Check that the hull is whole and upright.")
    if abs(posture.centre[1]) > 0.01 * (high - low)[1]:
        notes.warnings.append(
            f"The middle of the hull is at y = {posture.centre[1]:.3f} m, not at 0. Positions "
            "across the boat are measured from y = 0."
        )
    if posture.spread[1] > 1.5 * posture.spread[0]:
        notes.warnings.append("The hull is wider than it is long. Check which axis runs along it.")
    if looks_inverted(mesh, posture, 2):
        notes.warnings.append("The hull may be upside down: it is flatter below than on top.")


def _report_loose_bodies(mesh: Mesh, notes: Notes) -> None:
    """The hulls of a multihull lie side by side. Any other separate body may not belong."""
    labels = touching(mesh)
    low, high = np.array([body.bounds() for body in mesh.split(labels)]).transpose(1, 0, 2)
    volumes = mesh.volumes(labels)
    main = volumes.argmax()
    overlap = (low < high[main]) & (high > low[main])
    odd = (overlap != [True, False, True]).any(axis=1) & (np.arange(len(volumes)) != main)
    if odd.any():
        notes.warnings.append(
            f"The file has {counted(int(odd.sum()), 'body', 'bodies')} apart from the hull, "
            f"{figure(volumes[odd].sum())} m³ in all, which counts as watertight buoyancy."
        )

"""Joining points that should be one, and dropping faces that add nothing."""

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Indices, Mesh, lengths
from boats.hydrostatics.geometry.notes import Notes, counted, figure
from boats.hydrostatics.geometry.repair.soundness import NO_VOLUME
from boats.hydrostatics.geometry.topology import Edges, ends, equal_rows, has_three_corners

# Shares of the hull's size, finest first, so that the least is moved that closes the mesh.
_GRIDS = (1e-6, 1e-5, 1e-4)


def weld(mesh: Mesh, size: float, notes: Notes) -> tuple[Mesh, Edges]:
    if (count := len(mesh.faces) - int(has_three_corners(mesh.faces).sum())) > 0:
        mesh = mesh.only(has_three_corners(mesh.faces))
        notes.repairs.append(f"Dropped {counted(count, 'collapsed face')}, with no area.")
    mesh, edges, repeats = _without_repeats(mesh)
    merged, furthest = 0, 0.0
    for grid in _GRIDS:
        if not len(lone := edges.lone_sides()):
            break
        targets = _neighbours(mesh, lone, grid * size)
        if count := int((targets != np.arange(len(targets))).sum()):
            merged += count
            furthest = max(furthest, lengths(mesh.vertices[targets] - mesh.vertices).max())
            faces = targets[mesh.faces]
            del edges, lone
            mesh = Mesh(mesh.vertices, faces).only(has_three_corners(faces))
            mesh, edges, count = _without_repeats(mesh)
            repeats += count
    if merged:
        notes.repairs.append(
            f"Welded {counted(merged, 'point')} to a neighbour up to {figure(furthest * 1000)} mm "
            "away."
        )
    if repeats:
        notes.repairs.append(f"Dropped {counted(repeats, 'face')} that the file gives twice.")
    return mesh, edges


def _without_repeats(mesh: Mesh) -> tuple[Mesh, Edges, int]:
    if not len(mesh.faces):
        raise HullError(NO_VOLUME)
    firsts, _ = equal_rows(np.sort(mesh.faces, axis=1))
    if repeats := len(mesh.faces) - len(firsts):
        mesh = mesh.only(firsts)
    return mesh, Edges.of(mesh.faces), repeats


def _neighbours(mesh: Mesh, lone_sides: Indices, cell: float) -> Indices:
    """For each vertex, itself or the one on an open edge that it should become.

    Two close points may straddle a grid line, but not in all of four grids shifted diagonally.
    """
    on_rim = np.zeros(len(mesh.vertices), dtype=bool)
    on_rim[np.concatenate(ends(mesh.faces, lone_sides))] = True
    targets = np.arange(len(mesh.vertices), dtype=np.int32)
    loose = np.flatnonzero(on_rim)
    for shift in (0.125, 0.375, 0.625, 0.875) if len(loose) else ():
        firsts, numbers = equal_rows(np.floor(mesh.vertices[loose] / cell + shift).astype(np.int64))
        targets[loose] = loose[firsts][numbers]
        targets, loose = targets[targets], loose[firsts]
    return targets

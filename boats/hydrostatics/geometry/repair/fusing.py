"""Bodies that overlap are made one, so that no volume counts twice."""

from typing import TYPE_CHECKING

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Mask, Mesh, joined
from boats.hydrostatics.geometry.notes import Notes, counted, figure, place
from boats.hydrostatics.geometry.topology import components, touching

if TYPE_CHECKING:
    from manifold3d import Manifold


def fuse(bodies: list[Mesh], notes: Notes) -> Mesh:
    low, high = np.array([body.bounds() for body in bodies]).transpose(1, 0, 2)
    meet = (low[:, None] <= high[None]).all(axis=2)
    groups = components(len(bodies), *np.nonzero(meet & meet.T))
    return joined(
        [
            _union([bodies[k] for k in np.flatnonzero(groups == group)], notes)
            for group in range(groups.max() + 1)
        ]
    )


def _union(bodies: list[Mesh], notes: Notes) -> Mesh:
    if len(bodies) == 1:
        return bodies[0]
    # Imported late: most files never need it.
    from manifold3d import Manifold, OpType

    solids = [_solid(body).as_original() for body in bodies]
    measures = {s.original_id(): (s.volume(), s.surface_area()) for s in solids}
    union = Manifold.batch_boolean(solids, OpType.Add)
    del solids
    volume, area, result = union.volume(), union.surface_area(), union.to_mesh64()
    del union
    sizes = np.diff(result.run_index)
    seen = {name for name, size in zip(result.run_original_id, sizes, strict=False) if size}
    total_volume, total_area = np.sum([measures[name] for name in seen] or [(0, 0)], axis=0)
    if hidden := len(bodies) - len(seen):
        notes.repairs.append(
            f"Left out {counted(hidden, 'body', 'bodies')} inside the hull, such as an inner skin, "
            "a tank or a second copy."
        )
    if total_volume - volume > 1e-9 * volume:
        notes.repairs.append(
            f"Fused {len(seen)} overlapping bodies, so that {figure(total_volume - volume)} m³ "
            "is not counted twice."
        )
    elif total_area - area > 1e-9 * area:
        notes.repairs.append(f"Fused {len(seen)} bodies that touch.")
    elif not hidden:
        return joined(bodies)
    vertices = np.array(result.vert_properties[:, :3], dtype=np.float64)
    return _without_voids(Mesh(vertices, np.array(result.tri_verts, dtype=np.int32)), notes)


def _without_voids(mesh: Mesh, notes: Notes) -> Mesh:
    """Plating drawn as solid slabs seals a space between them, which floats the boat."""
    shells = touching(mesh)
    if not shells.any() or not (voids := mesh.volumes(shells) < 0).any():
        return mesh
    notes.repairs.append(
        f"Counted {counted(int(voids.sum()), 'sealed space')} between bodies as part of the hull."
    )
    solid = mesh.only(~voids[shells])
    # Whatever stood in such a space is now inside the hull.
    return fuse(solid.split(np.unique(shells[~voids[shells]], return_inverse=True)[1]), notes)


def is_inside(points: Floats, hull: Mesh, margin: float) -> Mask:
    """Whether each point is in the hull, or within about the margin of it."""
    nudges = margin * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])
    windings = _solid(hull).winding_number((points[:, None] + nudges).reshape(-1, 3))
    return np.asarray(np.reshape(windings, (-1, len(nudges))).any(axis=1))


def _solid(body: Mesh) -> "Manifold":
    from manifold3d import Manifold, ManifoldError, Mesh64

    try:
        return Manifold(Mesh64(np.ascontiguousarray(body.vertices), body.faces.astype(np.uint64)))
    except ManifoldError:
        raise HullError(
            f"The body around {place(np.mean(body.bounds(), axis=0))} is too tangled to join to "
            "the others. Join them in the program that drew them."
        ) from None

"""A hull's outlines, light enough to draw on a page."""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.hull import Bow, Hull
from boats.hydrostatics.geometry.mesh import Floats, Mesh
from boats.hydrostatics.geometry.topology import loops, rims

# A closed polygon in metres. Its last point joins its first.
Outline = list[tuple[float, float]]

# Detail finer than this share of an outline's size is dropped.
_DETAIL = 1e-3


@dataclass(frozen=True)
class SectionPreview:
    x_m: float
    outlines: list[Outline]


@dataclass(frozen=True)
class Preview:
    """Outlines to fill by the even-odd rule: profile (x, z), plan (x, y) and sections (y, z)."""

    profile: list[Outline]
    plan: list[Outline]
    sections: list[SectionPreview]
    low_m: tuple[float, ...]
    high_m: tuple[float, ...]
    length_m: float
    beam_m: float
    depth_m: float
    volume_m3: float
    face_count: int
    bow: Bow | None


def preview_hull(hull: Hull, sections: int = 11) -> Preview:
    mesh = Mesh(hull.vertices, hull.faces)
    low, high = mesh.bounds()
    length, beam, depth = (high - low).tolist()
    normals = mesh.area_vectors()
    # What faces the eye covers the silhouette, and its rims run the other way round.
    profile = [mesh.vertices[rim[::-1]][:, [0, 2]] for rim in rims(mesh.faces[normals[:, 1] < 0])]
    plan = [mesh.vertices[rim[::-1]][:, [0, 1]] for rim in rims(mesh.faces[normals[:, 2] > 0])]
    stations = (low[0] + length * (np.arange(sections) + 0.5) / sections).tolist()
    return Preview(
        profile=_simplified(profile, _DETAIL * max(length / 2, depth)),
        plan=_simplified(plan, _DETAIL * max(length / 2, beam)),
        sections=[
            SectionPreview(round(x, 4), _simplified(_section(mesh, x), _DETAIL * max(beam, depth)))
            for x in stations
        ],
        low_m=tuple(low.tolist()),
        high_m=tuple(high.tolist()),
        length_m=length,
        beam_m=beam,
        depth_m=depth,
        volume_m3=float(mesh.volumes(np.zeros(len(mesh.faces), dtype=int))[0]),
        face_count=len(mesh.faces),
        bow=hull.bow,
    )


def _section(mesh: Mesh, x: float) -> list[Floats]:
    beyond = mesh.vertices[:, 0] > x
    corners = beyond[mesh.faces.T]
    tails = mesh.faces[corners.any(axis=0) & ~corners.all(axis=0)].astype(np.int64)
    heads = np.roll(tails, -1, axis=1)
    # Each cut face has one side that goes through the plane, and one that comes back.
    out, back = ~beyond[tails] & beyond[heads], beyond[tails] & ~beyond[heads]
    count, outlines = len(beyond), []
    for loop in loops(heads[back] * count + tails[back], tails[out] * count + heads[out]):
        near, far = mesh.vertices[np.array(divmod(loop, count))]
        shares = (x - near[:, :1]) / (far[:, :1] - near[:, :1])
        outlines.append((near + shares * (far - near))[:, 1:])
    return outlines


def _simplified(polygons: list[Floats], detail: float) -> list[Outline]:
    from manifold3d import CrossSection

    shape = CrossSection([np.ascontiguousarray(p) for p in polygons if len(p) > 2])
    return [
        [(round(u, 4), round(v, 4)) for u, v in polygon.tolist()]
        for polygon in shape.simplify(detail).to_polygons()
    ]

"""Which faces make the outside of each piece, and which way they face.

Faces that share an edge with just one other form patches. Every patch has two sides, and the sides
that look at the same space join into shells. The outside is the shell that encloses most.
"""

from dataclasses import dataclass

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Indices, Mask, Mesh, dots, lengths, runs, sums
from boats.hydrostatics.geometry.notes import place
from boats.hydrostatics.geometry.topology import Edges, components, ends

# A share of the length of edge along which a side has its strongest link.
_OUTVOTED = 0.1


@dataclass(frozen=True, eq=False)
class Skin:
    outside: Mask
    # The faces that must be turned for each piece to agree with itself.
    turned: Mask


def find_skin(mesh: Mesh, edges: Edges) -> Skin:
    starts = edges.starts[edges.counts == 2]
    first, second = edges.sides[starts] // 3, edges.sides[starts + 1] // 3
    agree = edges.rising[starts] != edges.rising[starts + 1]
    if agree.all() and edges.counts.max() <= 2:
        return Skin(np.ones(len(mesh.faces), dtype=bool), np.zeros(len(mesh.faces), dtype=bool))
    patches = components(len(mesh.faces), first[agree], second[agree])
    # Node 2p is the front of patch p, and 2p + 1 its back.
    first, second = 2 * patches[first[~agree]], 2 * patches[second[~agree]]
    links = [np.array([first, second + 1]), np.array([first + 1, second])]
    count = 2 * (int(patches.max()) + 1)
    shells = components(count, *np.hstack(links))
    if (one_sided := shells[first] == shells[first + 1]).any():
        face = edges.sides[starts[~agree][one_sided.argmax()]] // 3
        raise HullError(
            f"The surface is twisted near {place(mesh.vertices[mesh.faces[face, 0]])}, so that it "
            "has no inside and outside. Mesh it again."
        )
    first, second = np.hstack([*links, _links_around(mesh, edges, patches)])
    shells = components(count, first, second)
    pieces = components(count // 2, first // 2, second // 2)
    outer = _outer_sides(mesh, patches, pieces, shells).reshape(-1, 2)[patches]
    # A face with the outside on both of its sides is a sheet with no thickness.
    return Skin(outer[:, 0] != outer[:, 1], outer[:, 1])


def _links_around(mesh: Mesh, edges: Edges, patches: Indices) -> Indices:
    """Where three or more faces meet at an edge, the sides that look at each other around it."""
    crowded = edges.counts > 2
    starts, counts = edges.starts[crowded], edges.counts[crowded]
    edge, step = runs(counts)
    sides, rising = edges.sides[starts[edge] + step], edges.rising[starts[edge] + step]
    low, high = mesh.vertices[np.sort(ends(mesh.faces, sides), axis=0)]
    axis = (high - low) / np.maximum(lengths(high - low), 1e-300)[:, None]
    spokes = mesh.vertices[mesh.faces[sides // 3, (sides + 2) % 3]] - low
    zero = np.cross(axis, np.eye(3)[abs(axis).argmin(axis=1)])
    order = np.lexsort((np.arctan2(dots(spokes, np.cross(axis, zero)), dots(spokes, zero)), edge))
    # A face that runs up the edge has its front towards the next face around.
    looking_on = (2 * patches[sides // 3] + ~rising)[order]
    following = np.arange(len(edge)) - step + (step + 1) % counts[edge]
    return _trusted(np.array([looking_on, looking_on[following] ^ 1]), lengths(high - low))


def _trusted(links: Indices, spans: Floats) -> Indices:
    """One sliver or fold can put the faces round an edge out of order, so each link is voted on."""
    links, number = np.unique(np.sort(links, axis=0), axis=1, return_inverse=True)
    support = sums(number.ravel(), spans)
    strongest = np.zeros(links.max(initial=0) + 1)
    np.maximum.at(strongest, links.ravel(), np.tile(support, 2))
    front_to_back = links[0] ^ 1 == links[1]
    return links[:, (support >= _OUTVOTED * strongest[links].min(axis=0)) & ~front_to_back]


def _outer_sides(mesh: Mesh, patches: Indices, pieces: Indices, shells: Indices) -> Mask:
    fronts = sums(patches, mesh.face_volumes(pieces[patches]))
    volumes = np.bincount(shells, np.column_stack([fronts, -fronts]).ravel())[shells]
    owners = np.repeat(pieces, 2)
    order = np.lexsort((-volumes, owners))
    best = order[np.searchsorted(owners[order], np.arange(pieces.max() + 1))]
    outer: Mask = shells == shells[best][owners]
    return outer

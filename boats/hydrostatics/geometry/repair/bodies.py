"""From pieces of surface to the hull's bodies, accounting for every piece that is left over."""

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Floats, Mesh, joined, lengths
from boats.hydrostatics.geometry.notes import Notes, counted, figure, place
from boats.hydrostatics.geometry.polygons import triangulated
from boats.hydrostatics.geometry.repair.fusing import fuse, is_inside
from boats.hydrostatics.geometry.repair.openings import Closed, Lid, close_openings
from boats.hydrostatics.geometry.repair.soundness import NO_VOLUME
from boats.hydrostatics.geometry.topology import rims

_SAMPLES = 60
# A loose piece with less than this share of the hull's area could not float a noticeable load.
_SCRAP = 1e-3


def assemble(pieces: list[Mesh], spare: list[Mesh], gap: float, notes: Notes) -> tuple[Mesh, bool]:
    """The hull, and whether it was given a deck. `spare` is what is known not to be outer skin."""
    closed: list[Closed] = []
    faults: dict[Mesh, HullError] = {}
    spare = list(spare)
    for piece in sorted(pieces, key=lambda piece: -piece.areas().sum()):
        if _is_flat(piece, gap) and rims(piece.faces):
            spare.append(piece)
            continue
        try:
            closed.append(close_openings(piece, gap))
        except HullError as fault:
            if not closed:
                raise
            faults[piece] = fault
    if not closed:
        raise HullError(NO_VOLUME)
    lids = [lid for body in closed for lid in body.lids]
    _report_closing(sum(body.cracks for body in closed), lids, notes)
    hull = fuse([body.mesh for body in closed], notes)
    if spare or faults:
        hull = _with_leftovers(hull, [*spare, *faults], faults, lids, gap, notes)
    return hull, bool(closed[0].lids)


def _report_closing(cracks: int, lids: list[Lid], notes: Notes) -> None:
    if cracks:
        notes.repairs.append(f"Filled {counted(cracks, 'hairline crack')}.")
    if not lids:
        return
    largest = max(lids, key=lambda lid: lid.area)
    heights = " to ".join(dict.fromkeys(f"{z:.2f}" for z in (largest.lowest, largest.highest)))
    others = f", and {counted(len(lids) - 1, 'other opening')} on top" if lids[1:] else ""
    notes.repairs.append(
        f"Closed a missing deck or hatch flat: {figure(largest.area)} m² at "
        f"z = {heights} m{others}."
    )
    notes.warnings.append(
        "What was open on top is taken as watertight and flat. A cabin or cockpit that the file "
        "does not show is not allowed for."
    )


def _is_flat(piece: Mesh, gap: float) -> bool:
    points = piece.vertices - piece.vertices.mean(axis=0)
    normal = np.linalg.eigh(points.T @ points)[1][:, 0]
    return bool(np.ptp(points @ normal) <= gap)


def _with_leftovers(
    hull: Mesh,
    pieces: list[Mesh],
    faults: dict[Mesh, HullError],
    lids: list[Lid],
    gap: float,
    notes: Notes,
) -> Mesh:
    outlines = [rims(piece.faces) for piece in pieces]
    samples = [
        [_some(piece.vertices), _some(piece.centres()), _some(piece.vertices[_chained(outline)])]
        for piece, outline in zip(pieces, outlines, strict=True)
    ]
    groups = [group for each in samples for group in each]
    flags = is_inside(np.concatenate(groups), hull, gap)
    inside = [part.all() for part in np.split(flags, np.cumsum([len(g) for g in groups]))]
    scrap_area = _SCRAP * hull.areas().sum()
    internal, loose, attached = [], [], []
    for k, (piece, outline) in enumerate(zip(pieces, outlines, strict=True)):
        if inside[3 * k] and inside[3 * k + 1]:
            internal.append(piece)
        elif _is_flat(piece, gap) or piece.areas().sum() < scrap_area:
            loose.append(piece)
        elif piece in faults and inside[3 * k + 2]:
            fills = [rim[triangulated(piece.vertices[rim])] for rim in outline]
            attached.append(piece.with_faces(fills))
        else:
            raise faults.get(piece) or HullError(
                f"Three or more surfaces meet near {place(piece.centres()[0])}, and it is not "
                "clear which is the outside. Export only the hull's outer skin."
            )
    if internal:
        _check_no_deck_is_buried(joined(internal), lids, hull)
        notes.repairs.append(
            f"Left out {counted(len(internal), 'surface')} inside the hull, such as an internal "
            "deck or a bulkhead."
        )
    if loose:
        notes.repairs.append(
            f"Left out {counted(len(loose), 'loose sheet')} with no thickness, "
            f"{figure(joined(loose).areas().sum())} m² in all, from the draught and wetted area."
        )
    if not attached:
        return hull
    notes.repairs.append(f"Closed {counted(len(attached), 'part')} left open against the hull.")
    return fuse([hull, *attached], notes)


def _chained(outline: list[np.ndarray]) -> np.ndarray:
    return np.concatenate([np.zeros(0, dtype=int), *outline])


def _some(points: Floats) -> Floats:
    """An even sample, and the furthest point in each direction."""
    if len(points) <= _SAMPLES:
        return points
    even = np.linspace(0, len(points) - 1, _SAMPLES).astype(int)
    return points[[*even, *points.argmin(axis=0), *points.argmax(axis=0)]]


def _check_no_deck_is_buried(internal: Mesh, lids: list[Lid], hull: Mesh) -> None:
    """Closing the top of bulwarks would add buoyancy that the boat does not have."""
    if not lids:
        return
    lid = max(lids, key=lambda lid: lid.area)
    normals, heights = internal.area_vectors(), internal.centres()[:, 2]
    middle = np.average(hull.centres()[:, 2], weights=hull.areas())
    decks = (abs(normals[:, 2]) > 0.9 * lengths(normals)) & (heights > middle)
    if abs(normals[decks, 2]).sum() > 0.4 * lid.area:
        raise HullError(
            f"The hull is open on top and has an internal deck at z = {heights[decks].mean():.2f} "
            "m, so it is not clear which keeps the water out. Trim the sides at that deck, or add "
            "the deck above it."
        )

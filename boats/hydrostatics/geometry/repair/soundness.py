"""The last check of a closed mesh: does it enclose the boat's volume, and only once?"""

import numpy as np

from boats.hydrostatics.geometry.errors import HullError
from boats.hydrostatics.geometry.mesh import Mesh
from boats.hydrostatics.geometry.notes import Notes, figure, place
from boats.hydrostatics.geometry.rays import ROWS, Scan

NO_VOLUME = "The mesh encloses no volume: it is flat, or its faces do not make a surface."
# Shares of the volume that are enclosed twice or inside out.
_MISCOUNT_REFUSED, _MISCOUNT_REPORTED = 2e-4, 1e-7
# Shares of the space within the outer skin that the mesh encloses.
_HOLLOW_REFUSED, _HOLLOW_REPORTED = 0.55, 0.8


def check_soundness(mesh: Mesh, notes: Notes) -> None:
    if mesh.extents().min() <= 1e-6 * mesh.extents().max():
        raise HullError(NO_VOLUME)
    across, upward = Scan.of(mesh, 1), Scan.of(mesh, 2)
    volume = float(across.volumes()[across.windings != 0].sum())
    if volume <= 1e-6 * mesh.extents().prod():
        raise HullError(NO_VOLUME)
    _check_crossing([across, upward], volume, notes)
    filled = volume / max(_volume_within_skin(across, upward), volume)
    if filled < _HOLLOW_REFUSED:
        raise HullError(
            "The mesh has an inner and an outer skin, joined at the rim, so it encloses only the "
            f"shell: {filled:.0%} of the hull. Export the outer skin alone."
        )
    if filled < _HOLLOW_REPORTED:
        notes.warnings.append(
            f"A cockpit or other hollow takes up about {1 - filled:.0%} of the hull. It is open to "
            "the sea, and fills to the level outside."
        )


def _check_crossing(scans: list[Scan], volume: float, notes: Notes) -> None:
    errors = [scan.volumes() * abs(scan.windings - (scan.windings > 0)) for scan in scans]
    scan, error = max(zip(scans, errors, strict=True), key=lambda pair: pair[1].sum())
    if error.sum() <= _MISCOUNT_REPORTED * volume:
        return
    where = f"The surface passes through itself near {place(scan.point(int(error.argmax())))}"
    if error.sum() > _MISCOUNT_REFUSED * volume:
        raise HullError(
            f"{where}. This self-intersection would count about {figure(error.sum())} m³ twice or "
            "inside out. Trim the surfaces where they cross."
        )
    notes.warnings.append(
        f"{where}. It affects less than {_MISCOUNT_REFUSED:.2%} of the volume, and is left."
    )


def _volume_within_skin(across: Scan, upward: Scan) -> float:
    """All that has hull below it and to both sides. The tunnel of a catamaran has not."""
    left, right = across.spans()
    y, z, rows = upward.row_positions(), across.row_positions(), np.arange(ROWS, dtype=np.uint8)
    # Comparing the rows' numbers, as bytes, is several times quicker than comparing positions.
    first, end = np.array([y.searchsorted(left, "right"), y.searchsorted(right)], np.uint8)
    lowest = z.searchsorted(upward.spans()[0], "right").astype(np.uint8)[:, None]
    within = (first[..., None] <= rows) & (rows < end[..., None]) & (lowest <= rows[:, None])
    return float(np.count_nonzero(within) * across.spacing.prod() * upward.spacing[1])

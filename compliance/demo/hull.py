"""An invented hull, and the boat of the demo whose figures are calculated from it."""

import hashlib
from math import cos, pi, sin

from django.core.files.base import ContentFile
from django.utils import timezone

from boats.revisions import create_boat
from compliance.accounts.models import User
from compliance.hulls import calculations
from compliance.hulls.models import HullFile

LENGTH_M, BEAM_M = 11.0, 3.5
STATIONS, POINTS = 28, 10
FILENAME = "invented-36.obj"
BOAT = {
    "name": "Plumb Line",
    "sail_number": "KM 360",
    "design": "Invented 36",
    "hull": "monohull",
    "ballast": "fixed",
    "loa_m": LENGTH_M,
    "beam_m": BEAM_M,
    "displacement_kg": 6400,
    "iso": {"fully_enclosed": True, "declarations": {"6.2.1": True, "6.11": True}},
}
_READINGS = ((-1.6, -2.03), (-0.8, -1.0), (0.8, 1.03), (1.6, 2.01))
INPUTS = {
    "step_deg": 2,
    "hull_length_m": LENGTH_M,
    "hull_beam_m": BEAM_M,
    "inclining": {
        "mass_kg": 6600,
        "readings": [{"mass_kg": 200, "shift_m": m, "heel_deg": deg} for m, deg in _READINGS],
        "take_off": [{"name": "Test weights", "mass_kg": 200, "x_m": 5, "z_m": 1.2}],
    },
    "crew": {"limit": 6, "x_m": 1.5, "z_m": 1.3},
    "loads": [
        {"name": "Liferaft and gear", "kind": "equipment", "mass_kg": 180, "x_m": 4.5, "z_m": 0.3},
        {"name": "Food", "kind": "provisions", "mass_kg": 120, "x_m": 4, "z_m": 0.2},
        {"name": "Belongings", "kind": "payload", "mass_kg": 240, "x_m": 6.5, "z_m": 0.3},
    ],
    "openings": [{"name": "Main hatch", "kind": "main_hatch", "x_m": 3.4, "y_m": 0.3, "z_m": 1.2}],
    "all_openings_listed": True,
    "cockpits": [
        {"name": "Cockpit", "from_x_m": 0.6, "to_x_m": 3, "breadth_m": 1.1, "sole_z_m": 0.55}
        | {"quick_draining": True}
    ],
    "rig": {"sail_area_m2": 60, "centre_z_m": 6.6},
}

Ring = list[tuple[float, float, float]]


def _section(share: float) -> Ring:
    """Give the hull's section at `share` of the way from transom to stem. The deck is cambered."""
    fullness = (
        1 - (abs(share - 0.38) / 0.62) ** 2.3 if share > 0.38 else 1 - 1.7 * (0.38 - share) ** 2
    )
    half, sheer = max(BEAM_M / 2 * fullness, 0.03), 1.0 + 0.3 * share**2
    keel = 0.2 - 0.75 * sin(pi * share**0.95) ** 0.8 + 0.65 * share**14
    turns = [pi / 2 * n / POINTS for n in range(POINTS + 1)]
    side = [(half * sin(a) ** 0.75, sheer - (sheer - keel) * abs(cos(a)) ** 0.8) for a in turns]
    side += [(half * across, sheer + 0.1 * half * (1 - across**2)) for across in (0.66, 0.33, 0)]
    return [(LENGTH_M * share, y, z) for y, z in side + [(-y, z) for y, z in side[-2:0:-1]]]


def _foil(middle_m: float, chord_m: float, thickness_m: float, z_m: float) -> Ring:
    turns = [2 * pi * n / 12 for n in range(12)]
    return [(middle_m + chord_m / 2 * cos(a), thickness_m / 2 * sin(a), z_m) for a in turns]


def hull_file() -> bytes:
    """An OBJ file in millimetres, with a keel that overlaps the hull as a designer's would."""
    canoe = [_section(n / STATIONS) for n in range(STATIONS + 1)]
    keel = [
        (5.5, 2.1, 0.24, -0.3),
        (5.3, 1.4, 0.18, -1.6),
        (5.2, 1.7, 0.4, -1.8),
        (5.2, 1.4, 0.2, -2),
    ]
    lines, first = [], 1
    for rings in (canoe, [_foil(*level) for level in keel]):
        size, last = len(rings[0]), first + len(rings[0]) * (len(rings) - 1)
        lines += [f"v {x * 1e3:.1f} {y * 1e3:.1f} {z * 1e3:.1f}" for r in rings for x, y, z in r]
        for start in range(first, last, size):
            for here, there in ((start + n, start + (n + 1) % size) for n in range(size)):
                # Mirror images split their quadrilaterals alike, which keeps the hull symmetric.
                a, b, c, d = here, there, there + size, here + size
                pair = ((a, b, c), (a, c, d)) if here - start < size / 2 else ((a, b, d), (b, c, d))
                lines += ["f {} {} {}".format(*face) for face in pair]
        for cap in (range(first + size - 1, first - 1, -1), range(last, last + size)):
            lines.append(f"f {' '.join(map(str, cap))}")
        first = last + size
    return "\n".join(lines).encode()


def add_studied_boat(owner: User) -> None:
    """Add a boat whose finished study is not yet used. No job runs, so the start is quick."""
    boat = create_boat(BOAT, owner=owner, by=owner)
    data, made = hull_file(), {"created_by": owner, "finished_at": timezone.now()}
    hull = HullFile.objects.create(
        boat=boat,
        file=ContentFile(data, name="upload"),
        filename=FILENAME,
        size=len(data),
        sha256=hashlib.sha256(data).hexdigest(),
        **calculations.read(lambda: data, FILENAME, {}, LENGTH_M, lambda *_: None),
        **made,
    )
    found = calculations.calculate(lambda: data, FILENAME, hull.reading, INPUTS, lambda *_: None)
    hull.studies.create(inputs=INPUTS, reading=hull.reading, **found, **made)

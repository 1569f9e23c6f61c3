"""A GZ table that is pasted or uploaded into the boat form."""

from dataclasses import dataclass

from boats.forms.fields import curve_text
from boats.importers.errors import ReadError
from boats.importers.gz import read_gz
from rules.curves import Point
from rules.display import plain


@dataclass(frozen=True)
class GivenCurve:
    points: tuple[Point, ...]
    # How it was read, where the owner might have meant something else.
    notes: list[str]
    # The same table, as it could have been pasted.
    text: str


def read_curve(
    data: bytes, name: str, *, mass_kg: float | None, unit: str | None, in_feet: bool
) -> GivenCurve:
    """Raises ReadError. `in_feet` counts only for a table that states no unit."""
    table = read_gz(data, name, mass_kg=mass_kg, unit=unit)
    notes = table.warnings
    if in_feet and any("gives no unit" in note for note in notes):
        table = read_gz(data, name, unit="ft")
        notes = ["The table gives no unit, so the levers are read as feet.", *table.warnings]
    points = table.curve.points
    if mass_kg is None or not _gives_moments(data, name, unit):
        return GivenCurve(points, notes, curve_text(points))
    # It stays a table of moments, because the mass may yet be corrected.
    rows = (f"{angle:.9g}\t{lever * mass_kg:.6f}" for angle, lever in points)
    return GivenCurve(
        points,
        [f"The moments are turned into levers with a mass of {plain(mass_kg)} kg.", *notes],
        "\n".join(["Heel (deg)\tRighting moment (kg.m)", *rows]),
    )


def _gives_moments(data: bytes, name: str, unit: str | None) -> bool:
    """Of a table that can be read with a mass."""
    try:
        read_gz(data, name, unit=unit)
    except ReadError:
        return True
    return False

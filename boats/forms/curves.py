"""A GZ table that is pasted or uploaded into the boat form."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms

from boats.forms.kit.text import curve_text, table_text
from boats.importers.gz import read_gz
from rules.core.calculated.provenance import fingerprint
from rules.core.curves.gz import GzCurve, Point
from rules.core.curves.signs import correct_signs
from rules.core.exhibits import Chart, Series
from rules.core.text.display import plain
from rules.core.units import KILOGRAM_METRES
from rules.document.keys import moments_key


@dataclass(frozen=True)
class GivenCurve:
    points: tuple[Point, ...]
    # How it was read, where the owner might have meant something else.
    notes: list[str]
    # The same table, as it could have been pasted.
    text: str
    # The table in its own unit.
    unit: str = "m"
    figures: tuple[Point, ...] = field(default=())

    @classmethod
    def stored(cls, facts: Mapping[str, Any], key: str) -> "GivenCurve":
        table = facts.get(moments_key(key), {"unit": "m", "points": facts[key]})
        figures = tuple(sorted((angle, figure) for angle, figure in table["points"]))
        return cls.of_table(GzCurve(facts[key]).points, [], table["unit"], figures)

    @classmethod
    def of_table(
        cls, points: tuple[Point, ...], notes: list[str], unit: str, figures: tuple[Point, ...]
    ) -> "GivenCurve":
        return cls(points, notes, table_text(figures, unit), unit, figures)

    def facts(self, key: str) -> dict[str, Any]:
        if self.unit in KILOGRAM_METRES:
            return {moments_key(key): {"unit": self.unit, "points": self.figures}}
        return {key: self.points}

    def with_signs_corrected(self) -> "GivenCurve":
        """The same curve, with the signs that were probably meant."""
        curve = GzCurve(self.points)
        size = max(abs(f) for _, f in self.figures) / max(abs(lever) for _, lever in self.points)
        figures = correct_signs(self.figures, curve.noise_m * size)
        if curve.corrected is None or figures is None:
            return self
        return self.of_table(curve.corrected.points, self.notes, self.unit, figures.points)


def read_curve(
    data: bytes, name: str, *, mass_kg: float | None, unit: str | None, in_feet: bool
) -> GivenCurve:
    """Read a curve, or raise ReadError. `in_feet` counts only for a table that states no unit."""
    table = read_gz(data, name, mass_kg=mass_kg, unit=unit)
    notes = table.warnings
    if in_feet and table.unit_assumed:
        table = read_gz(data, name, unit="ft")
        notes = ["The table gives no unit, so the levers are read as feet.", *table.warnings]
    if mass_kg and table.unit in KILOGRAM_METRES:
        notes = [f"The moments are turned into levers with a mass of {plain(mass_kg)} kg.", *notes]
    return GivenCurve.of_table(table.curve.points, notes, table.unit, table.figures)


def stored_text(facts: Mapping[str, Any], key: str, units: str) -> str:
    """A stored curve as its field shows it: moments as they were given, levers in these units."""
    if moments := facts.get(moments_key(key)):
        return table_text(moments["points"], moments["unit"])
    return curve_text(facts[key], units) if key in facts else ""


class SignsField(forms.CharField):
    """Asks which way a table was meant. It shows nothing until `ask` finds a reason to."""

    def __init__(self) -> None:
        super().__init__(label="Which curve is the boat’s?", required=False)
        self.template_name = "boats/signs_field.html"
        self.findings: list[str] = []

    def ask(self, given: GivenCurve, ballast: str | None) -> bool:
        """Whether the signs need asking about. A boat with fixed ballast has no sides to swap."""
        other = GzCurve(given.points).corrected
        if other is None or not (other.turned_over or ballast not in ("fixed", "centreboard")):
            self.findings = []
            return False
        self.findings = other.findings
        # An answer holds for this table, and not for one that is pasted over it.
        table = fingerprint([[angle, figure > 0] for angle, figure in given.figures])
        self.corrected, self.as_given = f"corrected {table}", f"given {table}"
        self.chart = Chart(
            "signs",
            "The table as given, and with its signs corrected",
            (Series("Corrected", other.points), Series("As given", given.points, "against")),
            x_label="Heel (positive with the ballast to windward)",
        )
        return True

"""A stored value as the text that its field shows, and that reads back as the same value."""

from collections.abc import Iterable, Sequence
from typing import Any

from boats.importers.numbers import doubtful_mark
from rules.core.text.display import plain
from rules.core.units import KILOGRAM_METRES, METRIC, unit_in
from rules.document.schema import FieldSpec


def text_of(spec: FieldSpec, value: Any, units: str = METRIC) -> str:
    """The text for a value of any kind but a list. A default is shown by an empty field."""
    if value is None or value == spec.default:
        return ""
    if spec.kind == "number":
        return number_text(value, spec.unit, units)
    if spec.kind == "flag":
        return "yes" if value else "no"
    return curve_text(value, units) if spec.kind == "curve" else str(value)


def number_text(value: float, unit: str = "", system: str = METRIC) -> str:
    shown, size = unit_in(system, unit)
    return (plain(value, 9) if shown == unit else plain(value / size)).replace("−", "-")


def curve_text(points: Iterable[Sequence[float]], units: str = METRIC) -> str:
    unit, size = unit_in(units, "m")
    places = 9 if unit == "m" else 6
    return table_text(((angle, round(lever / size, places)) for angle, lever in points), unit)


def table_text(figures: Iterable[Sequence[float]], unit: str) -> str:
    def written(figure: float) -> str:
        text = number_text(figure)
        # Read back, 1.234 could be taken for 1234 in any unit but these.
        return f"{text}0" if doubtful_mark(text) and unit not in ("m", "ft") else text

    heading = "Righting moment" if unit in KILOGRAM_METRES else "GZ"
    rows = (f"{number_text(angle)}\t{written(figure)}" for angle, figure in figures)
    return "\n".join([f"Heel (deg)\t{heading} ({unit})", *rows])

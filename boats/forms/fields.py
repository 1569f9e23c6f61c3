"""A form field for each kind of fact."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from boats.forms.quantities import QuantityField
from boats.forms.units import as_text
from boats.importers.numbers import doubtful_mark
from rules.core.units import KILOGRAM_METRES, METRIC, unit_in
from rules.document.keys import FACTS, FactSpec

FLAGS = {"": "Not known", "yes": "Yes", "no": "No"}
DAY_FIRST = ["%Y-%m-%d", "%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %b %Y", "%d %B %Y"]


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    input_formats = DAY_FIRST


def _could_be_issued(day: date) -> None:
    # It may already be tomorrow where the owner is.
    if day > timezone.localdate() + timedelta(days=1):
        raise forms.ValidationError("This date is in the future. Enter the day it was issued.")
    if day.year < 1900:
        raise forms.ValidationError("Write the year in full, such as 2026.")


class FigureField(QuantityField):
    """A fact that is a number."""

    def __init__(self, spec: FactSpec, stored: float | None, **options: Any) -> None:
        # A phone's decimal keypad has no minus sign, and a lever or a height can be negative.
        keypad = min(spec.limits.get("ge", 0), spec.limits.get("gt", 0)) >= 0
        super().__init__(
            unit=spec.unit, thousands=_thousands(spec), stored=stored, keypad=keypad, **options
        )


def _thousands(spec: FactSpec) -> bool | None:
    """What "4,327" means: a boat's mass has thousands, and a length or an index has none."""
    # A part in a list may weigh 1.25 kg or 1250 kg.
    is_part = spec.unit == "kg" and (spec.key not in FACTS or spec.key.endswith("weight_kg"))
    if is_part or spec.unit in ("mm", "mm²", "m²", "N·m", "kN·m", "kg·m·deg"):
        return None
    if spec.unit == "kg":
        return None if "test_mass" in spec.key else True
    return False


def field_for(spec: FactSpec, stored: Any) -> forms.Field:
    options: dict[str, Any] = {
        "label": spec.label,
        "help_text": spec.help,
        "required": False,
        "initial": text_of(spec, stored),
    }
    if spec.kind == "number":
        return FigureField(spec, stored, **options)
    if spec.kind == "flag":
        return forms.ChoiceField(choices=FLAGS, **options)
    if spec.kind == "date":
        validators = [_could_be_issued] if spec.key.endswith("issued_on") else []
        return DayField(validators=validators, **options)
    if spec.kind == "curve":
        hint = "Paste the columns from a spreadsheet or a stability program"
        widget = forms.Textarea({"rows": 6, "placeholder": hint})
        # A leading tab is an empty first cell.
        return forms.CharField(widget=widget, strip=False, **options)
    if spec.key in ("hull", "ballast"):
        choices = {**spec.choices, "": "Not sure"}
        if stored != "multihull":
            choices.pop("multihull", None)
        return forms.ChoiceField(choices=choices, widget=forms.RadioSelect, **options)
    if spec.kind == "choice":
        return forms.ChoiceField(choices={"": "Not known", **spec.choices}, **options)
    return forms.CharField(**options)


def text_of(spec: FactSpec, value: Any) -> str:
    """A stored fact as its field shows it."""
    if value is None:
        return ""
    if spec.kind == "number":
        return as_text(value, spec.unit, "metric")
    if spec.kind == "flag":
        return "yes" if value else "no"
    if spec.kind == "curve":
        return curve_text(value)
    return str(value)


def curve_text(points: Iterable[Sequence[float]], units: str = METRIC) -> str:
    unit, size = unit_in(units, "m")
    places = 9 if unit == "m" else 6
    return table_text(((angle, round(lever / size, places)) for angle, lever in points), unit)


def table_text(figures: Iterable[Sequence[float]], unit: str) -> str:
    def written(figure: float) -> str:
        text = as_text(figure, "", METRIC)
        # Read back, 1.234 could be taken for 1234 in any unit but these.
        return f"{text}0" if doubtful_mark(text) and unit not in ("m", "ft") else text

    heading = "Righting moment" if unit in KILOGRAM_METRES else "GZ"
    rows = (f"{as_text(angle, '°', METRIC)}\t{written(figure)}" for angle, figure in figures)
    return "\n".join([f"Heel (deg)\t{heading} ({unit})", *rows])


def value_of(spec: FactSpec, cleaned: Any) -> Any:
    """A field's cleaned value as the document stores it."""
    if cleaned is None or cleaned == "":
        return None
    if spec.kind == "flag":
        return cleaned == "yes"
    return cleaned.isoformat() if isinstance(cleaned, date) else cleaned

"""A form field for each kind of fact."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from boats.forms.units import IMPERIAL, as_text
from boats.importers.numbers import parse_number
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


class FigureField(forms.CharField):
    """A number as people write it. It is text to the browser, so that a decimal comma survives."""

    def __init__(self, spec: FactSpec, stored: float | None, **options: Any) -> None:
        super().__init__(**options)
        self.unit = spec.unit
        self.imperial_unit = IMPERIAL[spec.unit][0] if spec.unit in IMPERIAL else spec.unit
        self.widget.attrs |= {"autocomplete": "off"}
        # A phone's decimal keypad has no minus sign, and a lever or a height can be negative.
        if min(spec.limits.get("ge", 0), spec.limits.get("gt", 0)) >= 0:
            self.widget.attrs["inputmode"] = "decimal"
        if stored is not None:
            for system in ("metric", "imperial"):
                self.widget.attrs[f"data-{system}"] = as_text(stored, spec.unit, system)
        # What "4,327" means: a boat's mass has thousands, and a length or an index has none.
        self.thousands: bool | None = False
        # A part in a list may weigh 1.25 kg or 1250 kg.
        is_part = spec.unit == "kg" and (spec.key not in FACTS or spec.key.endswith("weight_kg"))
        if is_part or spec.unit in ("mm", "mm²", "N·m", "kN·m", "kg·m·deg"):
            self.thousands = None
        elif spec.unit in ("kg", "m²"):
            self.thousands = None if spec.unit == "m²" or "test_mass" in spec.key else True

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        if not text:
            return None
        try:
            return parse_number(text, thousands=self.thousands)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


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
        hint = "Paste two columns from a spreadsheet or a stability program"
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


def curve_text(points: Iterable[Sequence[float]]) -> str:
    rows = (
        f"{as_text(angle, '°', 'metric')}\t{as_text(lever, 'm', 'metric')}"
        for angle, lever in points
    )
    return "\n".join(["Heel (deg)\tGZ (m)", *rows])


def value_of(spec: FactSpec, cleaned: Any) -> Any:
    """A field's cleaned value as the document stores it."""
    if cleaned is None or cleaned == "":
        return None
    if spec.kind == "flag":
        return cleaned == "yes"
    return cleaned.isoformat() if isinstance(cleaned, date) else cleaned

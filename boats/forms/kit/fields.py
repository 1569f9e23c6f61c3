"""The date field, and the form field for any `FieldSpec`."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.utils import timezone

from boats.forms.kit.numbers import NumberField
from boats.forms.kit.text import text_of
from rules.document.keys import FACTS
from rules.document.schema import FieldSpec

DAY_FIRST = ["%Y-%m-%d", "%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %b %Y", "%d %B %Y"]


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    input_formats = DAY_FIRST


def field_for(
    spec: FieldSpec, stored: Any = None, *, blank: str = "Not known", **for_number: Any
) -> forms.Field:
    """An optional field that opens on `stored`. Left empty, it means the default, or unknown.

    `blank` labels a menu's empty choice where there is no default. `for_number` goes to a
    `NumberField`.
    """
    options: dict[str, Any] = {"label": spec.label, "help_text": spec.help, "required": False}
    if spec.kind == "number":
        return _number_field(spec, stored, options | for_number)
    options["initial"] = text_of(spec, stored)
    if spec.kind == "flag" and spec.default is False:
        return forms.BooleanField(widget=forms.CheckboxInput({"value": "yes"}), **options)
    if spec.kind == "flag":
        return forms.ChoiceField(choices={"": blank, "yes": "Yes", "no": "No"}, **options)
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
        values = {str(value): value for value in spec.choices if value != spec.default}
        choices = {"": spec.choices.get(spec.default, blank)}
        choices |= {text: spec.choices[value] for text, value in values.items()}
        return forms.TypedChoiceField(choices=choices, coerce=values.__getitem__, **options)
    return forms.CharField(**options)


def value_of(spec: FieldSpec, cleaned: Any) -> Any:
    """The cleaned value of a field from `field_for`, as its model takes it. None if it is empty."""
    if cleaned is None or cleaned == "":
        return None
    if spec.kind == "flag":
        return cleaned in ("yes", True)
    return cleaned.isoformat() if isinstance(cleaned, date) else cleaned


def number_options(spec: FieldSpec) -> dict[str, Any]:
    """The arguments of a `NumberField` that follow from a number's description."""
    cannot_be_negative = min(spec.limits.get("ge", 0), spec.limits.get("gt", 0)) >= 0
    return {"unit": spec.unit, "thousands": _thousands(spec), "keypad": cannot_be_negative}


def _number_field(spec: FieldSpec, stored: float | None, options: dict[str, Any]) -> NumberField:
    shown = None if stored == spec.default else stored
    field = NumberField(initial=shown, **number_options(spec) | options)
    if spec.default is not None:
        # The default names its unit wherever the field's own can change.
        unit = spec.unit if field.unit != field.imperial_unit else ""
        field.widget.attrs["placeholder"] = f"{spec.default:g} {unit}".strip()
    return field


def _thousands(spec: FieldSpec) -> bool | None:
    """What "4,327" means: a boat's mass has thousands, and a length or an index has none."""
    # A part in a list may weigh 1.25 kg or 1250 kg.
    is_part = spec.unit == "kg" and (spec.key not in FACTS or spec.key.endswith("weight_kg"))
    if is_part or spec.unit in ("mm", "mm²", "m²", "N·m", "kN·m", "kg·m·deg"):
        return None
    if spec.unit == "kg":
        return None if "test_mass" in spec.key else True
    return False


def _could_be_issued(day: date) -> None:
    # It may already be tomorrow where the owner is.
    if day > timezone.localdate() + timedelta(days=1):
        raise forms.ValidationError("This date is in the future. Enter the day it was issued.")
    if day.year < 1900:
        raise forms.ValidationError("Write the year in full, such as 2026.")

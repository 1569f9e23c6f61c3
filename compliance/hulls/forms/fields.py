"""A form field for each kind of input."""

from typing import Any

from django import forms

from boats.forms.quantities import QuantityField
from compliance.hulls.schema import Input

YES_OR_NO = {"": "Choose", "yes": "Yes", "no": "No"}
# What "4,327" means in each unit. None refuses it, since either reading could be meant.
_THOUSANDS = {"m": False, "°": False, "kg/m³": True, "litres": True, "cm²": True}

NumberField = QuantityField


def field_for(key: str, input: Input, stored: Any = None) -> forms.Field:
    """Left alone, each gives an empty value, and the study's own default applies."""
    options: dict[str, Any] = {"label": input.label, "help_text": input.help, "required": False}
    if input.kind == "number":
        of_a_whole_boat = input.unit == "kg" and key.startswith(("conditions.", "light_craft."))
        thousands = True if of_a_whole_boat else _THOUSANDS.get(input.unit)
        shown = stored if isinstance(stored, int | float) and stored != input.default else None
        field = QuantityField(unit=input.unit, thousands=thousands, stored=shown, **options)
        if input.default is not None:
            # The default names its unit wherever the field's own can change.
            unit = input.unit if field.unit != field.imperial_unit else ""
            field.widget.attrs["placeholder"] = f"{input.default:g} {unit}".strip()
        return field
    if input.kind == "flag" and input.default is False:
        return forms.BooleanField(widget=forms.CheckboxInput({"value": "yes"}), **options)
    if input.kind == "flag":
        return forms.TypedChoiceField(choices=YES_OR_NO, coerce="yes".__eq__, **options)
    if input.kind == "choice":
        values = {str(value): value for value in input.choices if value != input.default}
        choices = {text: input.choices[value] for text, value in values.items()}
        untouched = input.choices.get(input.default, "Choose")
        return forms.TypedChoiceField(
            choices={"": untouched, **choices}, coerce=values.__getitem__, **options
        )
    return forms.CharField(**options)


def text_of(input: Input, value: Any) -> str:
    """A stored input as its field shows it."""
    if value is None or value == input.default:
        return ""
    if input.kind == "flag":
        return "yes" if value else "no"
    return str(value).removesuffix(".0") if input.kind == "number" else str(value)

"""A form field for each kind of input."""

from typing import Any

from django import forms

from boats.importers.numbers import parse_number
from compliance.hulls.schema import Input

YES_OR_NO = {"": "Choose", "yes": "Yes", "no": "No"}
# What "4,327" means in each unit. None refuses it, since either reading could be meant.
_THOUSANDS = {"m": False, "°": False, "kg/m³": True, "litres": True, "cm²": True}


class NumberField(forms.CharField):
    """It is text to the browser, so that a decimal comma and a minus sign can both be typed."""

    def __init__(self, *, unit: str = "", thousands: bool | None = None, **options: Any) -> None:
        options.setdefault("required", False)
        super().__init__(**options)
        self.unit = self.imperial_unit = unit
        self.thousands = thousands
        self.widget.attrs["autocomplete"] = "off"

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        try:
            return parse_number(text, thousands=self.thousands) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


def field_for(key: str, input: Input) -> forms.Field:
    """Left alone, each gives an empty value, and the study's own default applies."""
    options: dict[str, Any] = {"label": input.label, "help_text": input.help, "required": False}
    if input.kind == "number":
        of_a_whole_boat = input.unit == "kg" and key.startswith(("conditions.", "light_craft."))
        thousands = True if of_a_whole_boat else _THOUSANDS.get(input.unit)
        field = NumberField(unit=input.unit, thousands=thousands, **options)
        if input.default is not None:
            field.widget.attrs["placeholder"] = f"{input.default:g}"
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

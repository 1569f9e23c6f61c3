"""The field for a number with a unit, and a form whose numbers follow a switch of units."""

from math import inf
from typing import Any

from django import forms

from boats.forms.kit.text import number_text
from boats.importers.numbers import is_number
from boats.importers.quantities import parse_quantity
from rules.core.text.display import plain, with_unit
from rules.core.text.in_units import amount_in
from rules.core.units import IMPERIAL_UNITS, METRIC, UNIT_SYSTEMS, unit_in


class NumberField(forms.CharField):
    """A number that is text to the browser, so that a decimal comma or a unit can be typed.

    The cleaned value, `initial` and the limits are in `unit`. `thousands` says whether "4,327" is
    4327, and None refuses it. A phone's `keypad` has no minus sign.
    """

    def __init__(
        self,
        label: str | None = None,
        unit: str = "",
        *,
        initial: float | None = None,
        min_value: float = -inf,
        max_value: float = inf,
        thousands: bool | None = None,
        keypad: bool = True,
        required: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(label=label, required=required, **options)
        self.unit, self.imperial_unit = unit, unit_in(IMPERIAL_UNITS, unit)[0]
        self.min_value, self.max_value, self.thousands = min_value, max_value, thousands
        self.stored = initial
        self.initial = self.text_in(METRIC)
        # The system of a figure that is typed with no unit, and that of `stored` on the page.
        self.typed_in = self.shown_in = METRIC
        self.widget.attrs["autocomplete"] = "off"
        if keypad:
            self.widget.attrs["inputmode"] = "decimal"
            if unit == "m":
                # The page's script brings back the full keyboard for feet and inches.
                self.widget.attrs["data-length"] = True
        if initial is not None:
            self.widget.attrs |= {f"data-{system}": self.text_in(system) for system in UNIT_SYSTEMS}

    def text_in(self, system: str) -> str:
        return "" if self.stored is None else number_text(self.stored, self.unit, system)

    def is_untouched(self, text: str) -> bool:
        return self.stored is not None and text.strip() == self.text_in(self.shown_in)

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        if not text:
            return None
        # The page shows feet and pounds rounded, and reading them back would move the figure.
        if self.is_untouched(text):
            return self.stored
        bare = unit_in(self.typed_in, self.unit)[0]
        try:
            return parse_quantity(text, self.unit, bare=bare, thousands=self.thousands)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value is not None and not self.min_value <= value <= self.max_value:
            least = amount_in(self.typed_in, self.min_value, self.unit, is_least=True)
            most = amount_in(self.typed_in, self.max_value, self.unit, is_least=False)
            raise forms.ValidationError(f"Enter a figure from {least} to {most}.")


class UnitsForm(forms.Form):
    """A form with a switch of units. Stored figures follow it, and typed ones are read by it."""

    # Going back, a browser would restore the switch but not the figures beside it.
    units = forms.ChoiceField(
        label="I am typing in",
        choices=UNIT_SYSTEMS,
        widget=forms.RadioSelect({"autocomplete": "off"}),
        initial=METRIC,
        required=False,
    )
    # The units in which the page last wrote the stored figures.
    shown_units = forms.CharField(
        widget=forms.HiddenInput({"autocomplete": "off"}), initial=METRIC, required=False
    )

    def __init__(self, data: Any = None, *args: Any, **kwargs: Any) -> None:
        # Following the switch rewrites the data, and a request's own cannot be changed.
        super().__init__(None if data is None else data.copy(), *args, **kwargs)

    @property
    def quantities(self) -> dict[str, NumberField]:
        return {name: f for name, f in self.fields.items() if isinstance(f, NumberField)}

    @property
    def has_units(self) -> bool:
        return any(field.unit != field.imperial_unit for field in self.quantities.values())

    @property
    def typed_in(self) -> str:
        return IMPERIAL_UNITS if self.data.get("units") == IMPERIAL_UNITS else METRIC

    @property
    def shown_in(self) -> str:
        return self.data.get("shown_units") or METRIC

    def open_in(self, units: str) -> None:
        """Show a form that has not been sent in these units."""
        self.initial.update(units=units, shown_units=units)
        for name, field in self.quantities.items():
            self.initial[name] = field.text_in(units)

    def as_read(self, name: str, message: str) -> str:
        """Add to a message what a figure in other units came to, since its limits are metric."""
        field, value = self.quantities.get(name), self.cleaned_data.get(name)
        if field and value is not None:
            in_feet = self.typed_in != METRIC and field.unit != field.imperial_unit
            if in_feet or not is_number(self.data[name]):
                return f"Read as {with_unit(plain(value, 3), field.unit)}. {message}"
        return message

    def full_clean(self) -> None:
        for field in self.quantities.values():
            field.typed_in, field.shown_in = self.typed_in, self.shown_in
        super().full_clean()
        if self.is_bound:
            self._follow_switch()

    def _follow_switch(self) -> None:
        """Rewrite untouched figures in the chosen units, for a browser that runs no script."""
        for name, field in self.quantities.items():
            if field.is_untouched(self.data.get(name, "")):
                self._rewrite(name, field.text_in(self.typed_in))
        self._rewrite("shown_units", self.typed_in)

    def _rewrite(self, name: str, text: str) -> None:
        self.data[name] = text  # type: ignore[index]

"""What a user may adjust. These forms travel in the query string, and nothing is stored."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.kit.numbers import NumberField, UnitsForm
from rules import DocumentError
from rules.advice import Case, Layout, Tolerances
from rules.advice.adjustments import Adjustment
from rules.advice.alteration import Alteration
from rules.advice.layout import CANTING, given_cant_deg
from rules.advice.pull_down import TESTS
from rules.core.units import METRIC, UNIT_SYSTEMS
from rules.document.keys import FACTS
from rules.document.parse import read_facts
from rules.document.plausibility import warnings_about


class Adjustable(UnitsForm):
    """A form in the query string. A field that is left out or empty shows its default.

    With `units`, figures are in those unless the query names others. Without, they are metric.
    """

    def __init__(self, query: QueryDict, made: Mapping[str, forms.Field], units: str = "") -> None:
        super().__init__({}, label_suffix="")
        self.fields.update(made)
        self.asked = {name: str(query[name]) for name in made if query.get(name)}
        if units and self.has_units:
            units = str(query["units"]) if query.get("units") in UNIT_SYSTEMS else units
            self._rewrite("units", units)
            self._rewrite("shown_units", query.get("shown_units") or units)
        else:
            del self.fields["units"], self.fields["shown_units"]
        defaults = {name: field.text_in(self.shown_in) for name, field in self.quantities.items()}
        for name, field in made.items():
            self._rewrite(name, self.asked.get(name, defaults.get(name, str(field.initial))))

    @property
    def query(self) -> dict[str, str]:
        """What a link needs, to carry the valid values to another page."""
        typed = {name: self.data[name] for name in self.given}
        return typed | {"units": self.typed_in} if typed and "units" in self.fields else typed

    @property
    def given(self) -> dict[str, Any]:
        """The valid values that the query holds."""
        self.is_valid()
        cleaned = self.cleaned_data.items()
        return {name: value for name, value in cleaned if name in self.asked and value is not None}


def tolerances_form(query: QueryDict, *, radio: bool) -> Adjustable:
    made = {
        each.name: NumberField(
            each.metadata["label"],
            each.metadata["unit"],
            initial=getattr(Tolerances(), each.name),
            min_value=0,
            max_value=each.metadata["most"],
        )
        for each in fields(Tolerances)
        if each.name.startswith("model_") == radio
    }
    return Adjustable(query, made)


def layout_form(
    query: QueryDict, case: Case, adjustments: Sequence[Adjustment], units: str = METRIC
) -> Adjustable:
    usual, names, made = Layout().filled(case.facts), {each.name for each in adjustments}, {}

    def ask(name: str, label: str, unit: str, least: float, most: float) -> None:
        initial = getattr(usual, name)
        made[name] = NumberField(label, unit, initial=initial, min_value=least, max_value=most)

    if "bulb_kg" in names:
        ask("bulb_depth_m", "Bulb, below the centre of gravity", "m", 0.05, 15)
    if "less_aloft_kg" in names:
        ask("aloft_height_m", "Rig mass, above the centre of gravity", "m", 0.5, 100)
    cants = case.facts.get("ballast") in CANTING and given_cant_deg(case.facts) is None
    if cants and names & {"bulb_kg", "less_cant_deg"}:
        ask("cant_deg", "Keel cant now", "°", 5, 90)
    form = Adjustable(query, made, units)
    if "units" in form.fields:
        form.fields["units"].widget = forms.HiddenInput()
    return form


class Slider(forms.FloatField):
    def __init__(self, adjustment: Adjustment) -> None:
        self.adjustment = adjustment
        # A keel cannot swing further than it does, but any other change can also go the wrong way.
        least = (
            0 if adjustment.name == "less_cant_deg" else -adjustment.amount(adjustment.steps // 2)
        )
        most = adjustment.amount(adjustment.steps)
        widget = forms.NumberInput(
            {"type": "range", "step": adjustment.step, "autocomplete": "off"}
        )
        super().__init__(
            label=adjustment.label, initial=0, min_value=least, max_value=most, widget=widget
        )


class Sliders(Adjustable):
    def __init__(self, query: QueryDict, adjustments: Sequence[Adjustment]) -> None:
        self.adjustments = adjustments
        super().__init__(query, {adjustment.name: Slider(adjustment) for adjustment in adjustments})

    @property
    def alteration(self) -> Alteration:
        return Alteration(**self.given)

    @property
    def rows(self) -> list[tuple[forms.BoundField, str]]:
        """Each slider, and its amount in words."""
        given = self.given
        return [(self[each.name], each.shown(given.get(each.name, 0))) for each in self.adjustments]


class Measurements(Adjustable):
    """The figures that set a test mass, for a boat that has not given them yet."""

    def __init__(self, query: QueryDict, case: Case, units: str = METRIC) -> None:
        self.case = case
        specs = (FACTS[key] for test in TESTS for key in test.needs)
        made = {
            spec.key: NumberField(
                spec.label, spec.unit, help_text=spec.help, initial=case.facts.get(spec.key)
            )
            for spec in specs
        }
        super().__init__(query, made, units)

    def clean(self) -> None:
        try:
            typed = {key: self.cleaned_data.get(key) for key in self.quantities}
            known = {key: value for key, value in typed.items() if value is not None}
            facts = read_facts(self.case.document(known))
        except DocumentError as error:
            for problem in error.problems:
                field = problem.key if problem.key in self.fields else None
                self.add_error(field, self.as_read(field, problem.message) if field else str(error))
            return
        # Feet that are read as metres ask for a third of the mass, and a sheet cannot be confirmed.
        confirmed = {warning.key for warning in warnings_about(self.case.facts)}
        for warning in warnings_about(facts):
            if warning.key in known.keys() & self.asked.keys() - confirmed:
                message = f"{warning.message} If it is right, give it among the boat’s own figures."
                self.add_error(warning.key, self.as_read(warning.key, message))

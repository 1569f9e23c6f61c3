"""What a user may adjust. These forms travel in the query string, and nothing is stored."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from django import forms
from django.http import QueryDict

from boats.importers.numbers import parse_number
from rules import DocumentError
from rules.advice import Case, Layout, Tolerances
from rules.advice.alteration import Alteration
from rules.advice.layout import CANTING
from rules.advice.levers import Lever
from rules.advice.pull_down import TESTS
from rules.display import plain
from rules.document.keys import FACTS
from rules.document.parse import read_facts


class Figure(forms.FloatField):
    def __init__(self, label: str, unit: str, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
        super().__init__(label=label, required=False, widget=widget, **options)
        self.unit = self.imperial_unit = unit

    def to_python(self, value: Any) -> Any:
        try:
            return super().to_python(parse_number(value) if value and value.strip() else None)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class Adjustable(forms.Form):
    """A field that the query leaves out or empty shows its default."""

    def __init__(self, query: QueryDict, made: Mapping[str, forms.Field]) -> None:
        defaults = {name: field.initial for name, field in made.items()}
        shown = {name: "" if value is None else plain(value, 6) for name, value in defaults.items()}
        self.asked = {name: query[name] for name in made if query.get(name)}
        super().__init__(shown | self.asked, label_suffix="")
        self.fields.update(made)

    @property
    def given(self) -> dict[str, Any]:
        """The valid values that the query holds."""
        self.is_valid()
        cleaned = self.cleaned_data.items()
        return {name: value for name, value in cleaned if name in self.asked and value is not None}


def tolerances_form(query: QueryDict, *, radio: bool) -> Adjustable:
    made = {
        each.name: Figure(
            each.metadata["label"],
            each.metadata["unit"],
            initial=each.default,
            min_value=0,
            max_value=each.metadata["most"],
        )
        for each in fields(Tolerances)
        if each.name.startswith("model_") == radio
    }
    return Adjustable(query, made)


def layout_form(query: QueryDict, case: Case, levers: Sequence[Lever]) -> Adjustable:
    usual, names, made = Layout().filled(case.facts), {lever.name for lever in levers}, {}
    if "bulb_kg" in names:
        label = "Bulb, below the centre of gravity"
        made["bulb_depth_m"] = Figure(
            label, "m", initial=usual.bulb_depth_m, min_value=0.05, max_value=15
        )
    if "less_aloft_kg" in names:
        label = "Rig mass, above the centre of gravity"
        made["aloft_height_m"] = Figure(
            label, "m", initial=usual.aloft_height_m, min_value=0.5, max_value=100
        )
    cants = case.facts.get("ballast") in CANTING and "volvo.keel_cant_deg" not in case.facts
    if cants and names & {"bulb_kg", "less_cant_deg"}:
        made["cant_deg"] = Figure(
            "Keel cant now", "°", initial=usual.cant_deg, min_value=5, max_value=90
        )
    return Adjustable(query, made)


class Slider(forms.FloatField):
    def __init__(self, lever: Lever) -> None:
        self.lever = lever
        # A keel cannot swing further than it does, but any other change can also go the wrong way.
        least = 0 if lever.name == "less_cant_deg" else -lever.amount(lever.steps // 2)
        most = lever.amount(lever.steps)
        widget = forms.NumberInput({"type": "range", "step": lever.step, "autocomplete": "off"})
        super().__init__(
            label=lever.label, initial=0, min_value=least, max_value=most, widget=widget
        )


class Sliders(Adjustable):
    def __init__(self, query: QueryDict, levers: Sequence[Lever]) -> None:
        self.levers = levers
        super().__init__(query, {lever.name: Slider(lever) for lever in levers})

    @property
    def alteration(self) -> Alteration:
        return Alteration(**self.given)

    @property
    def rows(self) -> list[tuple[forms.BoundField, str]]:
        """Each slider, and its amount in words."""
        given = self.given
        return [(self[each.name], each.shown(given.get(each.name, 0))) for each in self.levers]


class Measurements(Adjustable):
    """The figures that set a test mass, for a boat that has not given them yet."""

    def __init__(self, query: QueryDict, case: Case) -> None:
        self.case = case
        specs = (FACTS[key] for test in TESTS for key in test.needs)
        made = {
            spec.key: Figure(
                spec.label, spec.unit, help_text=spec.help, initial=case.facts.get(spec.key)
            )
            for spec in specs
        }
        super().__init__(query, made)

    def clean(self) -> None:
        try:
            known = {key: value for key, value in self.cleaned_data.items() if value is not None}
            read_facts(self.case.document(known))
        except DocumentError as error:
            for problem in error.problems:
                field = problem.key if problem.key in self.fields else None
                self.add_error(field, problem.message if field else str(error))

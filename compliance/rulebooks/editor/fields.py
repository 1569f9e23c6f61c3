"""The fields that the editor's parts are made of."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from textwrap import shorten
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.http import QueryDict
from django.utils.text import slugify

from boats.forms.kit import numbers
from rules.club.choices import Quantity


@dataclass(frozen=True)
class Row:
    """A row of the rulebook, and the field at which to show a fault in each of its values."""

    values: dict[str, Any]
    places: Mapping[str, forms.BoundField]


class Fields(forms.Form):
    """The editor's one Django form, to which each part adds the fields that it needs."""

    use_required_attribute = False

    def __init__(self, typed: QueryDict, *, checked: bool) -> None:
        super().__init__(typed)
        self.typed, self.checked = typed, checked
        # By prefix. Rows share their labels, so a list of faults must say which row it means.
        self.row_names: dict[str, str] = {}

    def full_clean(self) -> None:
        if self.checked:
            super().full_clean()
        else:
            # Adding a row is no time to complain that the last one is unfinished.
            self._errors, self.cleaned_data = ErrorDict(), {}

    def full_label(self, field: forms.BoundField) -> str:
        rows = [name for key, name in self.row_names.items() if field.name.startswith(f"{key}-")]
        return " › ".join([*rows, str(field.label)])

    def add(self, name: str, field: forms.Field) -> forms.BoundField:
        field.error_messages["required"] = "This is required."
        self.fields[name] = field
        return self[name]

    def text(self, name: str, label: str, **options: Any) -> forms.BoundField:
        return self.add(name, forms.CharField(label=label, **options))

    def hidden(self, name: str) -> forms.BoundField:
        return self.text(name, "", required=False, widget=forms.HiddenInput)

    def tick(self, name: str, label: str, help_text: str = "") -> forms.BoundField:
        return self.add(name, forms.BooleanField(label=label, help_text=help_text, required=False))

    def menu(
        self, name: str, label: str, choices: Mapping[str, str], *, required: bool = False
    ) -> forms.BoundField:
        return self.add(name, forms.ChoiceField(label=label, choices=choices, required=required))

    def number(self, name: str, label: str, unit: str, **options: Any) -> forms.BoundField:
        return self.add(name, numbers.NumberField(label, unit, **options))

    def quantity(
        self, name: str, label: str, quantity: Quantity, *, required: bool
    ) -> forms.BoundField:
        if quantity.letters:
            letters = {letter: letter for letter in quantity.letters}
            # A row that is new starts with no letter, so that none is chosen for the organiser.
            choices = {"": "Choose…", **letters} if required else letters
            return self.menu(name, label, choices, required=required)
        # "172,000" is a righting energy, and "1,200" a multiplier.
        thousands = quantity.least >= 1000
        field = self.number(name, label, quantity.unit, thousands=thousands, required=required)

        # The rulebook checks this too, but only once every other field can be read.
        def in_range(value: float) -> None:
            if fault := quantity.fault(value):
                raise forms.ValidationError(fault)

        field.field.validators.append(in_range)
        return field

    def cleaned(self, field: forms.BoundField) -> Any:
        return self.cleaned_data.get(field.name)

    def row(self, places: Mapping[str, forms.BoundField], **values: Any) -> Row:
        return Row({key: self.cleaned(field) for key, field in places.items()} | values, places)


def row_prefixes(typed: QueryDict, rows: str) -> list[str]:
    """The prefixes of a list's rows, such as `routes-0` and `routes-2`. Removal leaves a gap."""
    pattern = re.compile(rf"{re.escape(rows)}-([0-9]{{1,6}})-")
    used = {int(match[1]) for name in typed if (match := pattern.match(name))}
    return [f"{rows}-{number}" for number in sorted(used)]


def next_prefix(typed: QueryDict, rows: str) -> str:
    used = [int(prefix.rpartition("-")[2]) for prefix in row_prefixes(typed, rows)]
    return f"{rows}-{max(used, default=-1) + 1}"


def as_typed(value: float | str | bool | None) -> str:
    """Write a value as its field shows it, with every digit, so that it comes back unchanged."""
    if value is None or value is False:
        return ""
    if value is True:
        return "on"
    return value if isinstance(value, str) else f"{Decimal(repr(value)).normalize():f}"


def one_line(text: str) -> str:
    return text.replace("\n", " ")


def write_row(typed: QueryDict, prefix: str, **values: float | str | bool | None) -> None:
    for name, value in values.items():
        typed[f"{prefix}-{name}"] = as_typed(value)


def name_rows(rows: list[Row], stems: Iterable[str], reserved: Iterable[str] = ()) -> None:
    """Give each row that has no short name one that is free."""
    taken = {*map(str.lower, reserved), *((row.values["id"] or "").lower() for row in rows)}
    for row, stem in zip(rows, stems, strict=True):
        if not row.values["id"]:
            name, number = stem, 1
            while name.lower() in taken:
                number += 1
                name = f"{stem}-{number}"
            row.values["id"] = name
            taken.add(name.lower())


def stem_of(title: str | None, fallback: str) -> str:
    """The first words that fit in a short name."""
    words = slugify(title or "").replace("_", "-").removeprefix("category-").split("-")
    return "-".join(shorten(" ".join(words), 16, placeholder="").split()) or fallback

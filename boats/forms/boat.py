"""The form for a boat's figures, built from the papers that the owner holds."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.evidence import UploadField
from boats.forms.fields import field_for, text_of, value_of
from boats.forms.units import UNIT_SYSTEMS, as_text, to_metric
from boats.importers.errors import ReadError
from boats.importers.gz import UNITS, read_gz
from boats.papers import MOVEABLE_BALLAST, Group, groups_for, papers_giving, papers_open_to
from rules import DocumentError
from rules.document.keys import FACTS, flatten, nest
from rules.document.parse import read_facts
from rules.document.plausibility import queries


@dataclass(frozen=True)
class Fieldset:
    group: Group
    fields: list[forms.BoundField]
    more: list[forms.BoundField]

    @property
    def more_is_open(self) -> bool:
        return any(_needs_attention(field) or field.value() for field in self.more)

    @property
    def hidden_unless_ballast_moves(self) -> bool:
        return self.group.if_ballast_moves and not any(field.value() for field in self.fields)


def _needs_attention(field: forms.BoundField) -> bool:
    return bool(field.errors or getattr(field.field, "query", ""))


class BoatForm(forms.Form):
    """Facts that it does not show are kept as they were. `document` holds the result."""

    units = forms.ChoiceField(
        label="I am typing in",
        choices=UNIT_SYSTEMS,
        widget=forms.RadioSelect,
        initial="metric",
        required=False,
    )
    # The units in which the page last wrote the stored figures.
    shown_units = forms.CharField(widget=forms.HiddenInput, initial="metric", required=False)
    confirmed = forms.CharField(required=False)

    def __init__(
        self,
        data: QueryDict | None = None,
        files: Any = None,
        *,
        papers: Iterable[str],
        document: Mapping[str, Any] | None = None,
        needs_name: bool = True,
    ) -> None:
        super().__init__(None if data is None else data.copy(), files)
        self.stored = flatten(document or {})
        held = {*papers, *papers_giving(self.stored)}
        self._open = papers_open_to(self.stored, held)
        self.papers = [id for id in self._open if id in held]
        self.needs_name = needs_name
        self.document: dict[str, Any] = {}
        self.notes: list[str] = []
        # Names the doubts now shown, so that ticking the box confirms these and no others.
        self.to_confirm = ""
        self.keys = list(
            dict.fromkeys(
                key for group in groups_for(self.papers) for key in group.keys + group.more
            )
        )
        # A list of rows has no field here, so it is kept as it was.
        self.keys = [key for key in self.keys if FACTS[key].kind != "rows"]
        for key in self.keys:
            self.fields[key] = field_for(FACTS[key], self.stored.get(key))
            if FACTS[key].kind == "curve":
                self.fields[f"{key}.file"] = UploadField(
                    label="Or upload the table", help_text="CSV, text or XLSX.", required=False
                )
                self.fields[f"{key}.unit"] = forms.ChoiceField(
                    label="The table gives",
                    choices={"": "What its heading says", **UNITS},
                    required=False,
                )

    @property
    def other_papers(self) -> dict[str, str]:
        return {id: paper.title for id, paper in self._open.items() if id not in self.papers}

    @property
    def fieldsets(self) -> Iterator[Fieldset]:
        groups = groups_for(self.papers)
        groups.sort(key=lambda group: group is MOVEABLE_BALLAST)
        unplaced = dict.fromkeys(self.keys)
        leading = {key for group in groups for key in group.keys}

        def take(keys: Iterable[str]) -> list[forms.BoundField]:
            names = [key for key in keys if key in unplaced]
            for key in names:
                del unplaced[key]
            return [
                self[name]
                for key in names
                for name in (key, f"{key}.file", f"{key}.unit")
                if name in self.fields
            ]

        for group in groups:
            if fields := take(group.keys):
                yield Fieldset(group, fields, take(key for key in group.more if key not in leading))

    def clean(self) -> dict[str, Any]:
        facts = {key: value for key, value in self.stored.items() if key not in self.keys}
        # Curves come last, since a table of moments needs its condition's mass.
        for key in sorted(self.keys, key=lambda key: FACTS[key].kind == "curve"):
            if key in self.cleaned_data and (value := self._value(key, facts)) is not None:
                facts[key] = value
        if self.needs_name and not (facts.get("name") or facts.get("sail_number")):
            self.add_error("name", "Enter the boat’s name or its sail number.")
        try:
            facts = read_facts(nest(facts))
        except DocumentError as error:
            for problem in error.problems:
                if problem.key in self.fields:
                    self.add_error(problem.key, self._as_read(problem.key, facts, problem.message))
                else:
                    self.add_error(None, str(problem))
        else:
            self._query_doubts(facts)
            self.document = nest(facts)
        return self.cleaned_data

    def _value(self, key: str, facts: Mapping[str, Any]) -> Any:
        spec, cleaned = FACTS[key], self.cleaned_data[key]
        if spec.kind == "curve":
            return self._curve(key, facts)
        if spec.kind != "number" or cleaned is None:
            return value_of(spec, cleaned)
        shown_units = self.cleaned_data.get("shown_units") or "metric"
        stored = self.stored.get(key)
        if stored is not None and self.data[key].strip() == as_text(stored, spec.unit, shown_units):
            return stored
        return to_metric(cleaned, spec.unit, self._units)

    @property
    def _units(self) -> str:
        return str(self.cleaned_data.get("units") or "metric")

    def _as_read(self, key: str, facts: Mapping[str, Any], message: str) -> str:
        """The limits in a message are metric, so say what a figure in feet or pounds came to."""
        if self._units == "imperial" and FACTS[key].unit in ("m", "m²", "kg"):
            return f"Read as {FACTS[key].show(round(facts[key], 3))}. {message}"
        return message

    def _curve(self, key: str, facts: Mapping[str, Any]) -> Any:
        spec, text = FACTS[key], self.cleaned_data[key]
        upload = self.cleaned_data.get(f"{key}.file")
        unit = self.cleaned_data.get(f"{key}.unit") or None
        if not upload and not unit and text.split() == text_of(spec, self.stored.get(key)).split():
            return self.stored.get(key)
        if not upload and not text:
            return None
        data, name = (upload.read(), upload.name) if upload else (text.encode(), "The table")
        section = key.removesuffix("gz")
        mass_kg = facts.get(f"{section}mass_kg") or facts.get(f"{section}displacement_kg")
        table = None
        if self._units == "imperial" and not unit:
            # Refused if the table names another unit, which is then the one to use.
            with suppress(ReadError):
                table = read_gz(data, name, unit="ft")
        try:
            table = table or read_gz(data, name, mass_kg=mass_kg, unit=unit)
        except ReadError as error:
            self.add_error(f"{key}.file" if upload else key, str(error))
            return None
        self.notes += [note for note in table.warnings if note not in table.curve.warnings]
        if upload:
            # A browser forgets the chosen file if the page comes back, so keep it as text.
            self.data[key] = text_of(spec, table.curve.points)  # type: ignore[index]
            self.data[f"{key}.unit"] = ""  # type: ignore[index]
        return table.curve.points

    def _query_doubts(self, facts: Mapping[str, Any]) -> None:
        known = queries(self.stored)
        doubts = [doubt for doubt in queries(facts) if doubt not in known]
        if not doubts:
            return
        self.to_confirm = hashlib.sha256(repr(doubts).encode()).hexdigest()[:16]
        for doubt in doubts:
            if doubt.key in self.fields:
                self.fields[doubt.key].query = doubt.message  # type: ignore[attr-defined]
        if self.cleaned_data.get("confirmed") != self.to_confirm:
            self.add_error("confirmed", "Correct the figures marked, or confirm them.")

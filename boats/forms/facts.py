"""A form for any set of a boat's facts."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.curves import read_curve
from boats.forms.evidence import UploadField
from boats.forms.fields import field_for, text_of, value_of
from boats.forms.rows import RowsField
from boats.forms.units import IMPERIAL, UNIT_SYSTEMS, as_text, to_metric
from boats.importers.errors import ReadError
from boats.importers.gz import UNITS
from boats.revisions import full_label
from rules import DocumentError
from rules.document.keys import FACTS, FactSpec, Place, cells_of, flatten, nest, place_of
from rules.document.parse import read_facts
from rules.document.plausibility import queries
from rules.errors import Problem


def needs_showing(field: forms.BoundField) -> bool:
    """Whether a fold that holds this field has to be open."""
    return bool(field.errors or getattr(field.field, "query", "") or field.value())


def in_words(problem: Problem) -> str:
    is_fact = problem.key in FACTS or place_of(problem.key)
    return f"{full_label(problem.key)}: {problem.message}" if is_fact else str(problem)


class FactsForm(forms.Form):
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
    needs_name = False

    def __init__(
        self,
        data: QueryDict | None,
        files: Any,
        *,
        keys: Iterable[str],
        document: Mapping[str, Any],
    ) -> None:
        super().__init__(None if data is None else data.copy(), files)
        self.stored = flatten(document)
        self.keys = list(dict.fromkeys(keys))
        self.document: dict[str, Any] = {}
        self.notes: list[str] = []
        # Names the doubts now shown, so that ticking the box confirms these and no others.
        self.to_confirm = ""
        # What is wrong or doubtful in facts that have no field here: keys, and sentences.
        self.faults_elsewhere: list[str] = []
        self.doubts_elsewhere: list[str] = []
        self.lists: dict[str, RowsField] = {}
        # The stored value behind each field, cells included.
        self._was = dict(self.stored)
        # For each list, the number on the page of each row that is kept.
        self._kept: dict[str, list[int]] = {}
        for key in self.keys:
            self._add_fields(FACTS[key])

    def _add_fields(self, spec: FactSpec) -> None:
        if spec.kind == "rows":
            self._add_list(spec)
            return
        self.fields[spec.key] = field_for(spec, self.stored.get(spec.key))
        if spec.kind == "curve":
            self.fields[f"{spec.key}.file"] = UploadField(
                label="Or upload the table", help_text="CSV, text or XLSX.", required=False
            )
            self.fields[f"{spec.key}.unit"] = forms.ChoiceField(
                label="The table gives",
                choices={"": "What its heading says", **UNITS},
                required=False,
            )

    def _add_list(self, spec: FactSpec) -> None:
        key, stored = spec.key, self.stored.get(spec.key)
        sent = self.data.get(key, "")[:6]
        if self.is_bound and not sent.isdecimal():
            # The page that was sent did not have the list.
            self._write(self.data, key, stored)
            sent = self.data[key]
        count = int(sent) if self.is_bound else len(stored or ())
        adding = self.data.get("add_row") == key
        self.fields[key] = self.lists[key] = field = RowsField(spec, count + adding)
        self.fields.update(field.parts(stored))
        self._was |= cells_of(key, stored or ())
        if adding:
            first = next(iter(field.cells(field.count).values()))
            self.fields[first].widget.attrs["autofocus"] = True

    def bound(self, keys: Iterable[str]) -> list[forms.BoundField]:
        """What a page shows for these facts."""
        names = (name for key in keys for name in (key, f"{key}.file", f"{key}.unit"))
        return [self[name] for name in names if name in self.fields]

    def hold_errors(self) -> None:
        """Asking for more fields is no attempt to save, so nothing is wrong yet."""
        # The browser drops a file that could not be read, and the owner has to be told.
        for name in [name for name in self.errors if not name.endswith(".file")]:
            del self.errors[name]

    def _write(self, data: Any, key: str, value: Any) -> None:
        """Put a fact into a page's data, as the page would have shown it."""
        if FACTS[key].kind != "rows":
            data[key] = self._shown(key, value)
            return
        for name in [name for name in data if name.startswith(f"{key}.")]:
            del data[name]
        data[key] = str(len(value or ()))
        data[f"{key}.none"] = "on" if value == [] else ""
        for name, cell in cells_of(key, value or ()).items():
            data[name] = self._shown(name, cell)

    def _shown(self, name: str, value: Any) -> str:
        """A stored fact as the page wrote it."""
        spec = _spec(name)
        if spec.kind != "number" or value is None:
            return text_of(spec, value)
        return as_text(value, spec.unit, self.data.get("shown_units") or "metric")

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
                if name := self._field_at(problem.key):
                    self.add_error(name, self._as_read(name, problem.message))
                else:
                    self.faults_elsewhere.append(problem.key)
                    self.add_error(None, in_words(problem))
        else:
            self._query_doubts(facts)
            self.document = nest(facts)
        self._follow_switch()
        return self.cleaned_data

    def _field_at(self, pointer: str) -> str | None:
        """The field that an error or a doubt points at, if it is on this page."""
        if (place := place_of(pointer)) and place.key in self._kept:
            cell = str(Place(place.key, self._kept[place.key][place.row - 1], place.column))
            return cell if cell in self.fields else place.key
        return pointer if pointer in self.fields else None

    def _value(self, name: str, facts: Mapping[str, Any]) -> Any:
        spec, cleaned = _spec(name), self.cleaned_data.get(name)
        if spec.kind == "curve":
            return self._curve(name, facts)
        if spec.kind == "rows":
            return self._rows(self.lists[name])
        if spec.kind != "number" or cleaned is None:
            return value_of(spec, cleaned)
        if self.data[name].strip() == self._shown(name, self._was.get(name)):
            return self._was[name]
        return to_metric(cleaned, spec.unit, self._units)

    def _rows(self, field: RowsField) -> list[dict[str, Any]] | None:
        rows = {}
        for number in field.numbers:
            names = field.cells(number)
            if self.cleaned_data[field.remove_name(number)]:
                for name in names.values():
                    self.errors.pop(name, None)
                continue
            cells = {column: self._value(name, {}) for column, name in names.items()}
            if row := {column: cell for column, cell in cells.items() if cell is not None}:
                rows[number] = row
        self._kept[field.spec.key] = list(rows)
        has_none = self.cleaned_data[field.none_name]
        if rows and has_none:
            self.add_error(field.spec.key, "Remove the rows, or untick “The boat has none”.")
        return list(rows.values()) if rows or has_none else None

    def _follow_switch(self) -> None:
        """What the page's script does at once, for a browser that runs none."""
        for name, stored in self._was.items():
            is_figure = name in self.fields and _spec(name).kind == "number"
            if is_figure and self.data.get(name, "").strip() == self._shown(name, stored):
                self._rewrite(name, as_text(stored, _spec(name).unit, self._units))
        self._rewrite("shown_units", self._units)

    def _rewrite(self, name: str, text: str) -> None:
        self.data[name] = text  # type: ignore[index]

    def _query(self, name: str, message: str) -> None:
        field = self.fields[name]
        field.query = f"{getattr(field, 'query', '')} {message}".strip()  # type: ignore[attr-defined]

    @property
    def _units(self) -> str:
        return str(self.cleaned_data.get("units") or "metric")

    def _as_read(self, name: str, message: str) -> str:
        """The limits in a message are metric, so say what a figure in feet or pounds came to."""
        spec = _spec(name)
        in_feet = self._units == "imperial" and spec.unit in IMPERIAL
        if in_feet and (value := self._value(name, {})) is not None:
            return f"Read as {spec.show(round(value, 3))}. {message}"
        return message

    def _curve(self, key: str, facts: Mapping[str, Any]) -> Any:
        spec, text = FACTS[key], self.cleaned_data[key]
        upload = self.cleaned_data.get(f"{key}.file")
        unit = self.cleaned_data.get(f"{key}.unit") or None
        if not upload and not unit and text.split() == text_of(spec, self.stored.get(key)).split():
            return self.stored.get(key)
        if not upload and not text.strip():
            return None
        data, name = (upload.read(), upload.name) if upload else (text.encode(), "The table")
        section = key.removesuffix("gz")
        mass_kg = facts.get(f"{section}mass_kg") or facts.get(f"{section}displacement_kg")
        try:
            curve = read_curve(
                data, name, mass_kg=mass_kg, unit=unit, in_feet=self._units == "imperial"
            )
        except ReadError as error:
            self.add_error(f"{key}.file" if upload else key, str(error))
            return None
        for note in curve.notes:
            self.notes.append(f"{spec.section}: {note}")
            self._query(key, note)
        if upload:
            # A browser forgets the chosen file if the page comes back, so keep it as text.
            self._rewrite(key, curve.text)
            self._rewrite(f"{key}.unit", "")
        return curve.points

    def _query_doubts(self, facts: Mapping[str, Any]) -> None:
        known = queries(self.stored)
        doubts = [doubt for doubt in queries(facts) if doubt not in known]
        if not doubts:
            return
        self.to_confirm = hashlib.sha256(repr(doubts).encode()).hexdigest()[:16]
        for doubt in doubts:
            if name := self._field_at(doubt.key):
                self._query(name, doubt.message)
            else:
                self.doubts_elsewhere.append(in_words(doubt))
        if self.cleaned_data.get("confirmed") != self.to_confirm:
            self.add_error("confirmed", "Correct the figures marked, or confirm them.")


def _spec(name: str) -> FactSpec:
    place = place_of(name)
    return FACTS[place.key].columns[place.column] if place else FACTS[name]

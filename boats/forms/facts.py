"""A form for any set of a boat's facts."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.curves import GivenCurve, SignsField, read_curve, stored_text
from boats.forms.evidence import UploadField
from boats.forms.kit.fields import field_for, value_of
from boats.forms.kit.numbers import UnitsForm
from boats.forms.kit.rows import RowsField
from boats.forms.kit.text import text_of
from boats.importers.errors import ReadError
from boats.importers.gz import UNITS
from boats.ratings.renewals import carried_expiries
from boats.revisions import full_label
from rules import DocumentError
from rules.core.errors import Problem
from rules.core.units import METRIC, UNIT_SYSTEMS
from rules.document.keys import (
    FACTS,
    MOMENTS,
    Place,
    cells_of,
    flatten,
    moments_key,
    nest,
    place_of,
    spec_of,
)
from rules.document.moments import mass_key
from rules.document.parse import read_facts
from rules.document.plausibility import warnings_about
from rules.document.schema import FieldSpec

_CARRIED_EXPIRY = (
    "The certificate’s number or date of issue has changed, but this is still the earlier "
    "certificate’s expiry. Check it against the one that you hold now."
)


def needs_showing(field: forms.BoundField) -> bool:
    """Whether a fold that holds this field has to be open."""
    return bool(field.errors or getattr(field.field, "warning", "") or field.value())


def in_words(problem: Problem) -> str:
    is_fact = problem.key in FACTS or place_of(problem.key)
    return f"{full_label(problem.key)}: {problem.message}" if is_fact else str(problem)


class FactsForm(UnitsForm):
    """Edits the facts named by `keys`, and keeps the rest. `document` holds the result."""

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
        super().__init__(data, files)
        self.stored = flatten(document)
        self.keys = list(dict.fromkeys(keys))
        self.document: dict[str, Any] = {}
        self.notes: list[str] = []
        # A digest of the warnings now shown, so that ticking the box confirms these and no others.
        self.to_confirm = ""
        # For facts that have no field here: the keys of faults, and the sentences of warnings.
        self.faults_elsewhere: list[str] = []
        self.warnings_elsewhere: list[str] = []
        self.lists: dict[str, RowsField] = {}
        self._signs: dict[str, SignsField] = {}
        for key in self.keys:
            self._add_fields(FACTS[key])

    def _add_fields(self, spec: FieldSpec) -> None:
        if spec.kind == "rows":
            if self.is_bound and not self.data.get(spec.key, "")[:6].isdecimal():
                # The page that was sent did not have the list.
                self._write(self.data, spec.key, self.stored)
            self.lists[spec.key] = RowsField.add_to(self, spec, self.stored.get(spec.key))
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
            self.fields[f"{spec.key}.signs"] = self._signs[spec.key] = question = SignsField()
            self.initial[spec.key] = stored_text(self.stored, spec.key, METRIC)
            if spec.key in self.stored:
                question.ask(GivenCurve.stored(self.stored, spec.key), self.stored.get("ballast"))

    def open_in(self, units: str) -> None:
        super().open_in(units)
        self.initial.update({key: stored_text(self.stored, key, units) for key in self._signs})

    def bound(self, keys: Iterable[str]) -> list[forms.BoundField]:
        """The fields that a page shows for these facts, with a curve's extra ones."""
        names = (key + part for key in keys for part in ("", ".signs", ".file", ".unit"))
        return [self[name] for name in names if name in self.fields]

    def hide_errors(self) -> None:
        """Hide the errors, since asking for more fields is no attempt to save."""
        # The browser drops a file that could not be read, and the owner has to be told.
        for name in [name for name in self.errors if not name.endswith(".file")]:
            del self.errors[name]

    def _write(self, data: Any, key: str, facts: Mapping[str, Any]) -> None:
        """Put one of these facts into a page's data, as the page would have shown it."""
        spec, value = FACTS[key], facts.get(key)
        if spec.kind == "curve":
            data[key] = stored_text(facts, key, self.shown_in)
        elif spec.kind == "rows":
            for name in [name for name in data if name.startswith(f"{key}.")]:
                del data[name]
            data[key] = str(len(value or ()))
            data[f"{key}.none"] = "on" if value == [] else ""
            for name, cell in cells_of(key, value or ()).items():
                data[name] = text_of(spec_of(name), cell, self.shown_in)
        else:
            data[key] = text_of(spec, value, self.shown_in)

    def clean(self) -> dict[str, Any]:
        facts = {k: value for k, value in self.stored.items() if MOMENTS.get(k, k) not in self.keys}
        # Curves come last, since a table of moments needs its condition's mass.
        for key in sorted(self.keys, key=lambda key: FACTS[key].kind == "curve"):
            if key not in self.cleaned_data:
                continue
            if key in self._signs:
                facts |= self._curve(key, facts)
            elif (value := self._value(key)) is not None:
                facts[key] = value
        if self.needs_name and not (facts.get("name") or facts.get("sail_number")):
            self.add_error("name", "Enter the boat’s name or its sail number.")
        try:
            facts = read_facts(nest(facts))
        except DocumentError as error:
            for problem in error.problems:
                if name := self._field_at(problem.key):
                    self.add_error(name, self.as_read(name, problem.message))
                else:
                    self.faults_elsewhere.append(problem.key)
                    self.add_error(None, in_words(problem))
        else:
            self._ask_to_confirm(facts)
            self.document = nest(facts)
        return self.cleaned_data

    def _field_at(self, pointer: str) -> str | None:
        """The field that an error or a warning points at, if it is on this page."""
        if (place := place_of(pointer)) and place.key in self.lists:
            cell = str(Place(place.key, self.lists[place.key].kept[place.row - 1], place.column))
            return cell if cell in self.fields else place.key
        return pointer if pointer in self.fields else None

    def _value(self, key: str) -> Any:
        rows = self.lists.get(key)
        return rows.read(self) if rows else value_of(FACTS[key], self.cleaned_data[key])

    def _warn(self, name: str, message: str) -> None:
        field = self.fields[name]
        vars(field)["warning"] = f"{getattr(field, 'warning', '')} {message}".strip()

    def _curve(self, key: str, facts: Mapping[str, Any]) -> dict[str, Any]:
        """The facts that this curve's fields give."""
        text, upload = self.cleaned_data[key], self.cleaned_data.get(f"{key}.file")
        unit = self.cleaned_data.get(f"{key}.unit") or None
        # What was asked about the stored curve does not hold for the one that is sent.
        self._signs[key].findings = []
        if not upload and not text.strip():
            return {}
        shown = (stored_text(self.stored, key, units).split() for units in UNIT_SYSTEMS)
        if not upload and not unit and text.split() in shown:
            curve = GivenCurve.stored(self.stored, key)
            if (meant := self._as_meant(key, curve, facts, insist=False)) is not curve:
                return meant.facts(key)
            return {k: self.stored[k] for k in (key, moments_key(key)) if k in self.stored}
        data, name = (upload.read(), upload.name) if upload else (text.encode(), "The table")
        mass_kg, in_feet = facts.get(mass_key(key)), self.typed_in != METRIC
        try:
            curve = read_curve(data, name, mass_kg=mass_kg, unit=unit, in_feet=in_feet)
        except ReadError as error:
            self.add_error(f"{key}.file" if upload else key, str(error))
            return {}
        for note in curve.notes:
            self.notes.append(f"{FACTS[key].section}: {note}")
            self._warn(key, note)
        if upload:
            # A browser forgets the chosen file if the page comes back, so keep it as text.
            self._show_table(key, curve)
        return self._as_meant(key, curve, facts, insist=True).facts(key)

    def _as_meant(
        self, key: str, curve: GivenCurve, facts: Mapping[str, Any], *, insist: bool
    ) -> GivenCurve:
        """The curve as its owner meant it. With `insist`, odd signs are an error until answered."""
        question, answer = self._signs[key], self.cleaned_data.get(f"{key}.signs")
        if not question.ask(curve, facts.get("ballast")):
            return curve
        if answer == question.corrected:
            curve, question.findings = curve.with_signs_corrected(), []
            self._show_table(key, curve)
            self.notes.append(f"{FACTS[key].section}: The table’s signs are corrected.")
        elif insist and answer != question.as_given:
            self.add_error(f"{key}.signs", "Choose one of the two.")
        return curve

    def _show_table(self, key: str, curve: GivenCurve) -> None:
        self._rewrite(key, curve.text)
        self._rewrite(f"{key}.unit", "")

    def _ask_to_confirm(self, facts: Mapping[str, Any]) -> None:
        known = warnings_about(self.stored)
        warnings = [warning for warning in warnings_about(facts) if warning not in known]
        warnings += [Problem(key, _CARRIED_EXPIRY) for key in carried_expiries(self.stored, facts)]
        if not warnings:
            return
        self.to_confirm = hashlib.sha256(repr(warnings).encode()).hexdigest()[:16]
        for warning in warnings:
            if name := self._field_at(warning.key):
                self._warn(name, warning.message)
            else:
                self.warnings_elsewhere.append(in_words(warning))
        if self.cleaned_data.get("confirmed") != self.to_confirm:
            self.add_error("confirmed", "Correct the figures marked, or confirm them.")

"""The form for a boat's figures, built from the papers that the owner holds."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.curves import read_curve
from boats.forms.evidence import UploadField
from boats.forms.fields import field_for, text_of, value_of
from boats.forms.units import UNIT_SYSTEMS, as_text, to_metric
from boats.importers.errors import ReadError
from boats.importers.gz import UNITS
from boats.papers import MOVEABLE_BALLAST, PAPERS, Group, groups_for, papers_giving, papers_open_to
from boats.revisions import changed_keys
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
            fields, more = take(group.keys), take(key for key in group.more if key not in leading)
            if fields or more:
                yield Fieldset(group, fields, more)

    def open_paper(self, paper: str) -> None:
        """Asking for more fields is no attempt to save, so nothing is wrong yet."""
        # The browser drops a file that could not be read, and the owner has to be told.
        for name in [name for name in self.errors if not name.endswith(".file")]:
            del self.errors[name]
        added = PAPERS[paper].groups if paper in PAPERS else ()
        shown = (each.fields for each in self.fieldsets if each.group in added and each.fields)
        if fields := next(shown, None):
            fields[0].field.widget.attrs["autofocus"] = True

    def brought_up_to(self, document: Mapping[str, Any]) -> "BoatForm":
        """This valid form over a newer document, whose figures fill the fields left untouched."""
        newer, data = flatten(document), QueryDict(mutable=True)
        data.update(self.data)
        touched = changed_keys(self.stored, flatten(self.document))
        for key in changed_keys(self.stored, newer):
            if key in FACTS and key not in touched:
                data[key] = self._shown(key, newer.get(key))
        return BoatForm(data, papers=self.papers, document=document, needs_name=self.needs_name)

    def _shown(self, key: str, value: Any) -> str:
        """A stored fact as the page wrote it."""
        if FACTS[key].kind != "number" or value is None:
            return text_of(FACTS[key], value)
        return as_text(value, FACTS[key].unit, self.cleaned_data.get("shown_units") or "metric")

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
        self._follow_switch()
        return self.cleaned_data

    def _value(self, key: str, facts: Mapping[str, Any]) -> Any:
        spec, cleaned = FACTS[key], self.cleaned_data[key]
        if spec.kind == "curve":
            return self._curve(key, facts)
        if spec.kind != "number" or cleaned is None:
            return value_of(spec, cleaned)
        if self.data[key].strip() == self._shown(key, self.stored.get(key)):
            return self.stored[key]
        return to_metric(cleaned, spec.unit, self._units)

    def _follow_switch(self) -> None:
        """What the page's script does at once, for a browser that runs none."""
        for key in self.keys:
            spec, stored = FACTS[key], self.stored.get(key)
            is_figure = spec.kind == "number" and stored is not None
            if is_figure and self.data.get(key, "").strip() == self._shown(key, stored):
                self._rewrite(key, as_text(self.stored[key], spec.unit, self._units))
        self._rewrite("shown_units", self._units)
        self.cleaned_data["shown_units"] = self._units

    def _rewrite(self, name: str, text: str) -> None:
        self.data[name] = text  # type: ignore[index]

    def _query(self, name: str, message: str) -> None:
        field = self.fields[name]
        field.query = f"{getattr(field, 'query', '')} {message}".strip()  # type: ignore[attr-defined]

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
            if doubt.key in self.fields:
                self._query(doubt.key, doubt.message)
        if self.cleaned_data.get("confirmed") != self.to_confirm:
            self.add_error("confirmed", "Correct the figures marked, or confirm them.")

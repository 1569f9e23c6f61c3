"""The form for a study's inputs. Each field is named by its dotted key, with rows from 1."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms

from boats.forms.kit.fields import field_for, value_of
from boats.forms.kit.numbers import UnitsForm
from boats.forms.kit.text import text_of
from boats.hydrostatics.study import StudyError, parse_study
from boats.hydrostatics.study.parse import STUDY
from compliance.hulls.forms.layout import FIRST, FOLDS, HELP, LIGHT_CRAFT, Fold
from rules.core.units import METRIC
from rules.document.schema import FieldSpec

ROWS_ADDED = 3
# What "4,327" means in each unit. In any other it is refused, since either reading could be meant.
_THOUSANDS = {"m": False, "°": False, "kg/m³": True, "litres": True, "cm²": True}
_ROW = re.compile(r"(?P<list>[a-z_.0-9]+?)\.(?P<row>[0-9]{1,4})(?P<cell>\.[a-z_0-9]+)?")
_LABELS = {name: part.label for name, part in STUDY.walk() if "_" in name}


@dataclass
class Group:
    """A section, a list or one of its rows, as the page lays it out."""

    key: str
    input: FieldSpec
    title: str
    errors: list[str]
    fields: list[forms.BoundField] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)

    @property
    def is_row(self) -> bool:
        return self.key[-1:].isdecimal()

    @property
    def has_room(self) -> bool:
        return self.input.kind == "rows" and len(self.groups) < self.input.limits["max_length"]


class StudyForm(UnitsForm):
    """Asks for a study's inputs, and leaves them in `inputs`.

    `adding` is the key of a list that is to show more rows. `earlier` holds the inputs that the
    form was opened with.
    """

    def __init__(
        self,
        typed: Mapping[str, Any],
        *,
        adding: str = "",
        earlier: Mapping[str, Any] | None = None,
    ) -> None:
        self._earlier = by_key(earlier or {})
        self.adding, self.inputs = adding, dict[str, Any]()
        self.filled: dict[str, int] = {}
        self.group_errors: dict[str, list[str]] = {}
        super().__init__(self._closed_up(typed))
        self._add_fields("", STUDY)

    @classmethod
    def from_inputs(
        cls, inputs: Mapping[str, Any], problems: Mapping[str, str], units: str = METRIC
    ) -> "StudyForm":
        typed = {key: text_of(STUDY.at(key), value, units) for key, value in by_key(inputs).items()}
        form = cls(typed | {"units": units, "shown_units": units}, earlier=inputs)
        form.hide_errors()
        for key, message in problems.items():
            form.add_problem(key, message)
        return form

    def hide_errors(self) -> None:
        """Hide the errors: opening the form or asking for more rows is no attempt to calculate."""
        self.errors.clear()
        self.group_errors.clear()

    def is_valid(self) -> bool:
        return super().is_valid() and not self.group_errors

    def add_problem(self, key: str, message: str) -> None:
        message = re.sub(r"\b[a-z]+_\w+", lambda name: _quoted_label(name[0]), message)
        if key not in self.fields:
            self.group_errors.setdefault(key, []).append(message)
        elif key not in self.errors:
            self.add_error(key, message)

    def _closed_up(self, typed: Mapping[str, Any]) -> dict[str, str]:
        """What was typed, with empty rows left out, so that rows count as the study counts them."""
        given = {key: typed[key] for key in typed if typed[key].strip()}
        cells = {key: match for key in given if (match := _ROW.fullmatch(key))}
        rows: dict[str, set[int]] = {}
        for cell in cells.values():
            rows.setdefault(cell["list"], set()).add(int(cell["row"]))
        numbers = {
            (key, old): new for key in rows for new, old in enumerate(sorted(rows[key]), start=1)
        }
        self.filled = {key: len(rows[key]) for key in rows}
        return {key: text for key, text in given.items() if key not in cells} | {
            f"{c['list']}.{numbers[c['list'], int(c['row'])]}{c['cell'] or ''}": given[key]
            for key, c in cells.items()
        }

    def _parts(self, key: str, input: FieldSpec) -> Iterator[tuple[str, FieldSpec]]:
        if input.row:
            spare = ROWS_ADDED if key == self.adding else 0
            least, most = int(input.limits.get("min_length", 1)), int(input.limits["max_length"])
            count = min(max(self.filled.get(key, 0) + spare, least), most)
            # Rows beyond the limit are kept, for the study to refuse by name.
            for number in range(1, max(count, self.filled.get(key, 0)) + 1):
                yield f"{key}.{number}", input.row
        for name, part in input.parts.items():
            yield f"{key}.{name}".lstrip("."), part

    def _add_fields(self, key: str, input: FieldSpec) -> None:
        first_new_row = f"{self.adding}.{self.filled.get(self.adding, 0) + 1}."
        for inner, part in self._parts(key, input):
            if part.kind in ("section", "rows"):
                self._add_fields(inner, part)
                continue
            self.fields[inner] = added = study_field(inner, part, self._earlier.get(inner))
            added.help_text = HELP.get(inner, added.help_text)
            if self.adding and f"{inner}.".startswith(first_new_row):
                added.widget.attrs["autofocus"] = True

    def _value(self, key: str, input: FieldSpec) -> Any:
        if key in self.fields:
            if key not in self.cleaned_data:
                # A figure that could not be read still shows that its section is in use.
                return "unread"
            return value_of(input, self.cleaned_data[key]) if key in self.data else None
        parts = {inner: self._value(inner, part) for inner, part in self._parts(key, input)}
        given = {inner.rpartition(".")[2]: v for inner, v in parts.items() if v is not None}
        return (list(given.values()) if input.row else given) or None

    def clean(self) -> dict[str, Any]:
        self.inputs = inputs = self._value("", STUDY) or {}
        sources = [key for key in LIGHT_CRAFT if key in inputs]
        known = inputs.get("conditions", {})
        if sources:
            way = f"“{STUDY.parts[sources[0]].label}”"
            twice = f"The weight is given under {way} too. Use only one of the two."
            for key in sources[1:]:
                self.add_problem(key, twice)
            derived = f"Leave this empty: it is worked out from {way}."
            for name in sorted(known.keys() - {"sailing"}):
                self.add_problem(f"conditions.{name}", derived)
            # An empty section is told field by field what it needs.
            inputs.setdefault("crew", {})
        elif not known:
            inputs["conditions"] = {"minimum_operating": {}}
        if not self.group_errors:
            try:
                parse_study(inputs)
            except StudyError as error:
                for problem in error.problems:
                    self.add_problem(problem.key, problem.message)
        return self.cleaned_data

    def _group(self, key: str, title: str, parts: Iterator[tuple[str, FieldSpec]]) -> Group:
        group = Group(key, STUDY.at(key), title, self.group_errors.get(key, []) if key else [])
        for inner, part in parts:
            name = inner.rpartition(".")[2]
            if inner in self.fields and not name.isdecimal():
                group.fields.append(self[inner])
            elif inner in self.fields:
                group.groups.append(Group(inner, part, f"Row {name}", [], [self[inner]]))
            elif inner != FIRST:
                title = f"Row {name}" if name.isdecimal() else part.label
                group.groups.append(self._group(inner, title, self._parts(inner, part)))
        return group

    @property
    def first(self) -> Group:
        return self._group(FIRST, "", self._parts(FIRST, STUDY.at(FIRST)))

    @property
    def folds(self) -> Iterator[tuple[Fold, Group, bool]]:
        """Each fold of the page, with its fields and whether it is open."""
        busy = [*self.data, *self.errors, *self.group_errors, self.adding]
        in_use = {key.partition(".")[0] for key in busy if not key.startswith(FIRST)}
        for fold in FOLDS:
            parts = ((key, STUDY.parts[key]) for key in fold.keys)
            yield fold, self._group("", "", parts), not in_use.isdisjoint(fold.keys)

    @property
    def general_errors(self) -> list[str]:
        return self.group_errors.get("", [])

    @property
    def faults(self) -> list[str]:
        """The keys of the fields and groups that show an error."""
        return [key for key in (*self.errors, *self.group_errors) if key]


def study_field(key: str, input: FieldSpec, stored: Any = None) -> forms.Field:
    of_a_whole_boat = input.unit == "kg" and key.startswith(("conditions.", "light_craft."))
    thousands = of_a_whole_boat or _THOUSANDS.get(input.unit)
    return field_for(input, stored, blank="Choose", thousands=thousands, keypad=False)


def _quoted_label(name: str) -> str:
    return f"“{_LABELS[name]}”" if name in _LABELS else name


def by_key(value: Any, key: str = "") -> dict[str, Any]:
    """Every value in these inputs, by dotted key."""
    if not isinstance(value, dict | list):
        return {key: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value, 1)
    return {
        inner: each
        for name, part in parts
        for inner, each in by_key(part, f"{key}.{name}".lstrip(".")).items()
    }

"""The editor for a list of rows. It needs no script.

Each cell is a field of the form, named as `iso.openings.2.height_m`. A row keeps its number for as
long as the page is open, so blank and removed rows leave gaps that the saved list closes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms

from boats.forms.kit.fields import field_for, value_of
from rules.document.keys import Place
from rules.document.schema import FieldSpec

Rows = Sequence[Mapping[str, Any]]
# In a list with more columns than this, all but the first few start folded away.
MOST_COLUMNS_SHOWN = 6


@dataclass(frozen=True)
class ShownRow:
    number: int
    cells: list[forms.BoundField]
    more: list[forms.BoundField]
    remove: forms.BoundField

    @property
    def is_blank(self) -> bool:
        return not any(cell.value() for cell in self.cells + self.more)

    @property
    def more_is_open(self) -> bool:
        return any(cell.errors or cell.value() for cell in self.more)


class BoundRows(forms.BoundField):
    field: "RowsField"

    @property
    def rows(self) -> list[ShownRow]:
        shown = []
        for number in self.field.numbers:
            cells = [self.form[name] for name in self.field.cells(number).values()]
            remove = self.form[self.field.remove_name(number)]
            first = MOST_COLUMNS_SHOWN if len(cells) > MOST_COLUMNS_SHOWN + 2 else len(cells)
            shown.append(ShownRow(number, cells[:first], cells[first:], remove))
        return shown

    @property
    def none(self) -> forms.BoundField:
        return self.form[self.field.none_name]

    def value(self) -> bool:
        """Whether anything is stated, so that a fold which holds the list opens."""
        return bool(self.none.value()) or not all(row.is_blank for row in self.rows)


class RowsField(forms.Field):
    """The field for a whole list. It sends the number of rows on the page."""

    bound_field_class = BoundRows

    def __init__(self, spec: FieldSpec, count: int) -> None:
        super().__init__(
            label=spec.label,
            help_text=spec.help,
            required=False,
            template_name="boats/rows_field.html",
        )
        self.spec = spec
        # Twice the longest list leaves room for rows that are blank or being removed.
        self.most = 2 * int(spec.limits["max_length"])
        self.count = min(max(count, 1), self.most)
        self.none_name = f"{spec.key}.none"
        # The number on the page of each row that `read` kept.
        self.kept: list[int] = []

    @classmethod
    def add_to(cls, form: forms.BaseForm, spec: FieldSpec, stored: Rows | None) -> "RowsField":
        """Give a form the list and its cells, with one row more if “Add a row” was pressed."""
        sent, adding = form.data.get(spec.key, "")[:6], form.data.get("add_row") == spec.key
        field = cls(spec, (int(sent) if sent.isdecimal() else len(stored or ())) + adding)
        form.fields.update({spec.key: field, **field.parts(stored)})
        if adding:
            first = next(iter(field.cells(field.count).values()))
            form.fields[first].widget.attrs["autofocus"] = True
        return field

    @property
    def numbers(self) -> range:
        return range(1, self.count + 1)

    def cells(self, number: int) -> dict[str, str]:
        """The name of each column's field in one row."""
        return {column: str(Place(self.spec.key, number, column)) for column in self.spec.columns}

    def remove_name(self, number: int) -> str:
        return f"{self.spec.key}.{number}.remove"

    def parts(self, stored: Rows | None) -> dict[str, forms.Field]:
        """The fields that the form needs beside this one."""
        parts: dict[str, forms.Field] = {
            self.none_name: _tick("The boat has none of these", ticked=stored == [])
        }
        for number in self.numbers:
            row = stored[number - 1] if stored and number <= len(stored) else {}
            for column, name in self.cells(number).items():
                parts[name] = field_for(self.spec.columns[column], row.get(column))
                parts[name].row_label = f"{self.label}, row {number}"  # type: ignore[attr-defined]
                if number > 1:
                    parts[name].help_text = ""
            parts[self.remove_name(number)] = _tick("Remove")
        return parts

    def read(self, form: forms.BaseForm) -> Rows | None:
        """In the form's `clean`, the rows that are neither blank nor removed. None is unknown."""
        rows, cleaned = {}, form.cleaned_data
        for number in self.numbers:
            names = self.cells(number)
            if cleaned[self.remove_name(number)]:
                for name in names.values():
                    form.errors.pop(name, None)
                continue
            cells = {c: value_of(self.spec.columns[c], cleaned.get(names[c])) for c in names}
            if row := {column: cell for column, cell in cells.items() if cell is not None}:
                rows[number] = row
        self.kept, has_none = list(rows), cleaned[self.none_name]
        if rows and has_none:
            form.add_error(self.spec.key, "Remove the rows, or untick “The boat has none”.")
        return list(rows.values()) if rows or has_none else None


def _tick(label: str, *, ticked: bool = False) -> forms.Field:
    widget = forms.CheckboxInput({"value": "on"})
    return forms.BooleanField(label=label, required=False, initial=ticked, widget=widget)

"""The club's own categories, and the menus that refer to any category."""

from functools import cached_property

from django import forms
from django.http import QueryDict

from compliance.rulebooks.editor.fields import (
    Fields,
    Row,
    name_rows,
    one_line,
    row_prefixes,
    stem_of,
    write_row,
)
from rules.club import ClubRulebook, category_choices

_REMOVED = "+removed"


def _reference(prefix: str) -> str:
    """A menu's value for a row, which survives its renaming. No short name has a plus."""
    return f"+{prefix}"


def reference_to(book: ClubRulebook, category: str) -> str:
    own = [row.id for row in book.categories]
    return _reference(f"categories-{own.index(category)}") if category in own else category


def forget_category(typed: QueryDict, prefix: str) -> None:
    """Point a removed category's menus at "(removed)", lest they fall back unnoticed to all."""
    for name in list(typed):
        if name.endswith("-category") and typed[name] == _reference(prefix):
            typed[name] = _REMOVED


def _not_removed(reference: str) -> None:
    if reference == _REMOVED:
        raise forms.ValidationError("Its category is gone. Choose another, or remove this row.")


class Categories:
    def __init__(self, fields: Fields, base: str | None) -> None:
        self._fields, self._inherited = fields, category_choices(base)
        self.rows = {
            prefix: {
                "title": fields.text(f"{prefix}-title", "Category’s name"),
                "id": fields.text(f"{prefix}-id", "Short name (optional)", required=False),
            }
            for prefix in row_prefixes(fields.typed, "categories")
        }
        self.choices = self._inherited | {
            _reference(prefix): (row["title"].data or "").strip() or "New category"
            for prefix, row in self.rows.items()
        }
        fields.row_names |= {prefix: self.choices[_reference(prefix)] for prefix in self.rows}

    def menu(self, name: str) -> forms.BoundField:
        removed = {_REMOVED: "(removed)"} if self._fields.typed.get(name) == _REMOVED else {}
        field = self._fields.menu(name, "In", {"": "All categories", **self.choices, **removed})
        field.field.validators.append(_not_removed)
        return field

    def ticks(self, name: str, label: str) -> forms.BoundField:
        field = forms.MultipleChoiceField(
            label=label, choices=self.choices, widget=forms.CheckboxSelectMultiple
        )
        bound = self._fields.add(name, field)
        field.error_messages["required"] = "Tick at least one category."
        return bound

    @staticmethod
    def write(book: ClubRulebook, typed: QueryDict) -> None:
        for number, row in enumerate(book.categories):
            write_row(typed, f"categories-{number}", id=row.id, title=one_line(row.title))

    def read(self) -> list[Row]:
        rows = [self._fields.row(places) for places in self.rows.values()]
        name_rows(rows, (stem_of(row.values["title"], "own") for row in rows), self._inherited)
        return rows

    def check(self) -> None:
        """Refuse two categories of one name, since a division's is chosen by its name alone."""
        taken = {title.casefold() for title in self._inherited.values()}
        for row in self.rows.values():
            if title := (self._fields.cleaned(row["title"]) or "").casefold():
                if title in taken:
                    self._fields.add_error(row["title"].name, "Another category has this name.")
                taken.add(title)

    @cached_property
    def _ids(self) -> dict[str, str]:
        rows = zip(self.rows, self.read(), strict=True)
        return {_reference(prefix): row.values["id"] for prefix, row in rows}

    def id_of(self, reference: str | None) -> str:
        return self._ids.get(reference, reference) if reference else ""

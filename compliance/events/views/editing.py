"""A form that edits a row which a colleague may be editing too."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any, Generic

from django import forms
from django.http import HttpRequest

from compliance.events.views.lookups import showing_refusal
from compliance.site.stale_pages import Aspects, Stale, Subject


class Editing(Generic[Subject]):
    """The form's fields are named as the aspects are, and their initial values are the row's."""

    def __init__(
        self, request: HttpRequest, form: forms.Form, aspects: Aspects[Subject], row: Subject | None
    ) -> None:
        self.form, self._aspects, self._row = form, aspects, row
        self._present = aspects.stamp(row) if row else ""
        # A form that is shown again still holds the values that it was opened with.
        self.opened = request.POST.get("opened", "") if form.is_bound else self._present

    @contextmanager
    def saving(self, fields: dict[str, Any]) -> Iterator[None]:
        """Show a refusal on the form. `fields` are the row's attributes, as they were typed."""
        with showing_refusal(self.form):
            try:
                yield
            except Stale:
                self._take_colleagues_changes(fields)
                raise

    def _take_colleagues_changes(self, fields: dict[str, Any]) -> None:
        """Refill the fields that the user left alone, so that saving again undoes nothing."""
        typed = copy(self._row)
        assert typed is not None, "A new row cannot be stale."
        for name, value in fields.items():
            setattr(typed, name, value)
        edited = self._aspects.changed(typed, self.opened)
        untouched = self._aspects.by_name.keys() - edited
        self.form.data = {
            name: self.form.initial[name] if name in untouched else self.form.data.get(name)
            for name in self.form.fields
        }
        self.opened = self._present

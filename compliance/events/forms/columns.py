"""Which column of an entry list holds what, and which division each of its words means."""

import hashlib
from collections import Counter

from django import forms
from django.http import QueryDict

from boats.importers.entries import FIELDS, EntryTable, entry_rows
from compliance.events.models import Division, Event
from compliance.events.setup.list_layout import columns_for, division_for

# A column with more different words than this hardly holds divisions.
MOST_DIVISION_WORDS = 40


class ColumnsForm(forms.Form):
    """This form is never bound: a missing or unknown choice falls back to the last import's."""

    def __init__(self, chosen: QueryDict, table: EntryTable, event: Event) -> None:
        super().__init__()
        self._chosen = chosen
        guessed = columns_for(event, table.headings)
        headings = {"": "None", **{str(n): text for n, text in enumerate(table.headings)}}
        columns = {
            name: self._add(name, label, headings, str(guessed.get(name, "")))
            for name, label in FIELDS.items()
        }
        self.column_fields = list(self)
        self.columns = {name: int(n) for name, n in columns.items() if n}
        self.rows = entry_rows(table, self.columns)

        divisions = {str(division.pk): division for division in event.divisions.all()}
        choices = {"": "Leave them out", **{pk: row.name for pk, row in divisions.items()}}
        words = Counter(row.division for row in self.rows if not row.problem)
        self.divisions: dict[str, Division | None] = {}
        for place, (word, count) in enumerate(words.most_common()):
            meant = division_for(event, word, list(divisions.values()))
            guess = str(meant.pk) if meant else ""
            if place < MOST_DIVISION_WORDS:
                name = f"division-{hashlib.sha256(word.encode()).hexdigest()[:10]}"
                label = f"“{word}”" if word else "With no division given"
                guess = self._add(name, f"{label} ({count})", choices, guess)
            self.divisions[word] = divisions.get(guess)
        self.division_fields = list(self)[len(self.column_fields) :]

    def _add(self, name: str, label: str, choices: dict[str, str], guess: str) -> str:
        value = str(self._chosen[name]) if self._chosen.get(name) in choices else guess
        widget = forms.Select({"data-submit-on-change": True})
        self.fields[name] = forms.ChoiceField(
            label=label, choices=choices, initial=value, required=False, widget=widget
        )
        return value

"""What a measurer records at an event. The certificate's own figures are not on it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django import forms

from boats.forms.boat import Fieldset
from boats.forms.fields import field_for, value_of
from rules import DocumentError
from rules.document.keys import FACTS, nest
from rules.document.parse import read_facts
from rules.inspections import Inspection


class InspectionForm(forms.Form):
    """`kept` are the facts that it leaves alone, and `initial` those that it starts with."""

    def __init__(
        self,
        data: Any,
        *,
        inspection: Inspection,
        category: str,
        keys: Iterable[str],
        kept: Mapping[str, Any],
        initial: Mapping[str, Any],
    ) -> None:
        super().__init__(data)
        self.groups, self.kept = inspection.papers[category].groups, kept
        for key in keys:
            self.fields[key] = field = field_for(FACTS[key], initial.get(key))
            if (certified := inspection.counterpart(key)) in kept:
                was = f"Measured for the certificate: {FACTS[certified].show(kept[certified])}."
                field.help_text = f"{field.help_text} {was}".strip()

    @property
    def fieldsets(self) -> Iterator[Fieldset]:
        for group in self.groups:
            fields, more = (
                [self[key] for key in keys if key in self.fields]
                for keys in (group.keys, group.more)
            )
            if fields or more:
                yield Fieldset(group, fields, more)

    @property
    def findings(self) -> dict[str, Any]:
        values = {key: value_of(FACTS[key], value) for key, value in self.cleaned_data.items()}
        return {key: value for key, value in values.items() if value is not None}

    def clean(self) -> dict[str, Any]:
        try:
            read_facts(nest({**self.kept, **self.findings}))
        except DocumentError as error:
            for problem in error.problems:
                if problem.key in self.fields:
                    self.add_error(problem.key, problem.message)
                else:
                    self.add_error(None, str(problem))
        return self.cleaned_data

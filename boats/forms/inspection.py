"""What a measurer records at an event. The certificate's own figures are not on it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.http import QueryDict

from boats.forms.boat import Fieldset
from boats.forms.facts import FactsForm
from rules.core.inspections import Inspection
from rules.document.keys import FACTS, flatten


class InspectionForm(FactsForm):
    def __init__(
        self,
        data: QueryDict | None,
        *,
        inspection: Inspection,
        category: str,
        keys: Iterable[str],
        document: Mapping[str, Any],
    ) -> None:
        super().__init__(data, None, keys=keys, document=document)
        self.groups = inspection.papers[category].groups
        for key in self.keys:
            if (certified := inspection.counterpart(key)) in self.stored:
                figure, field = FACTS[certified].show(self.stored[certified]), self.fields[key]
                field.help_text = f"{field.help_text} It was {figure} when certified.".strip()

    @property
    def fieldsets(self) -> Iterator[Fieldset]:
        for group in self.groups:
            fields, more = self.bound(group.keys), self.bound(group.more)
            if fields or more:
                yield Fieldset(group, fields, more)

    @property
    def findings(self) -> dict[str, Any]:
        return {key: value for key, value in flatten(self.document).items() if key in self.keys}

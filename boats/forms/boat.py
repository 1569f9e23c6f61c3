"""The form for a boat's figures, built from the papers that the owner holds."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.facts import FactsForm, needs_showing
from boats.papers import MOVEABLE_BALLAST, PAPERS, Group, groups_for, papers_giving, papers_open_to
from boats.revisions import edited_keys
from rules.document.keys import FACTS, MOMENTS, flatten


@dataclass(frozen=True)
class Fieldset:
    group: Group
    fields: list[forms.BoundField]
    more: list[forms.BoundField]

    @property
    def more_is_open(self) -> bool:
        return any(needs_showing(field) for field in self.more)

    @property
    def hidden_unless_ballast_moves(self) -> bool:
        return self.group.if_ballast_moves and not any(field.value() for field in self.fields)


class BoatForm(FactsForm):
    def __init__(
        self,
        data: QueryDict | None = None,
        files: Any = None,
        *,
        papers: Iterable[str],
        document: Mapping[str, Any] | None = None,
        needs_name: bool = True,
    ) -> None:
        stored = flatten(document or {})
        held = {*papers, *papers_giving(stored)}
        self._open = papers_open_to(stored, held)
        self.papers = [id for id in self._open if id in held]
        self.needs_name = needs_name
        keys = (key for group in groups_for(self.papers) for key in group.keys + group.more)
        super().__init__(data, files, keys=keys, document=document or {})

    @property
    def other_papers(self) -> dict[str, str]:
        return {id: paper.title for id, paper in self._open.items() if id not in self.papers}

    @property
    def fieldsets(self) -> Iterator[Fieldset]:
        groups = groups_for(self.papers)
        groups.sort(key=lambda group: group is MOVEABLE_BALLAST)
        leading = {key for group in groups for key in group.keys}
        placed: set[str] = set()
        for group in groups:
            keys = [key for key in group.keys if key not in placed]
            more = [key for key in group.more if key not in placed and key not in leading]
            placed.update(keys, more)
            if keys or more:
                yield Fieldset(group, self.bound(keys), self.bound(more))

    def open_paper(self, paper: str) -> None:
        self.hide_errors()
        added = PAPERS[paper].groups if paper in PAPERS else ()
        shown = (each.fields for each in self.fieldsets if each.group in added and each.fields)
        if fields := next(shown, None):
            fields[0].field.widget.attrs["autofocus"] = True

    def brought_up_to(self, document: Mapping[str, Any]) -> "BoatForm":
        """Lay this valid form over a newer document, whose figures fill the untouched fields."""
        newer, data = flatten(document), QueryDict(mutable=True)
        data.update(self.data)
        touched = {MOMENTS.get(k, k) for k in edited_keys(self.stored, flatten(self.document))}
        for key in (MOMENTS.get(k, k) for k in edited_keys(self.stored, newer)):
            if key in FACTS and key not in touched:
                self._write(data, key, newer)
        return BoatForm(data, papers=self.papers, document=document, needs_name=self.needs_name)

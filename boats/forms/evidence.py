from collections.abc import Mapping
from typing import Any

from django import forms

from boats.errors import Refused
from boats.evidence import MAX_MB, check_size
from boats.papers import EVIDENCE_KINDS, paper_sets, papers_giving, papers_open_to


class UploadField(forms.FileField):
    """A file field that refuses an empty or large file before anything reads it."""

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value:
            try:
                check_size(value.name, value.size)
            except Refused as refusal:
                raise forms.ValidationError(str(refusal)) from None


class EvidenceForm(forms.Form):
    kind = forms.ChoiceField(label="What is it?", choices=EVIDENCE_KINDS)
    file = UploadField(label="File", help_text=f"A PDF or a photo is best. Up to {MAX_MB} MB.")

    def __init__(self, *args: Any, facts: Mapping[str, Any]) -> None:
        """Offer first the papers that the boat's figures came from, and then the usual ones."""
        held = papers_giving(facts)
        super().__init__(*args)
        self.initial["kind"] = next(iter(held), "other")
        others = paper_sets(id for id in papers_open_to(facts) if id not in held)
        usual = [id for paper_set in others if not paper_set.title for id in paper_set.papers]
        choices: list[Any] = [(id, EVIDENCE_KINDS[id]) for id in (*held, *usual, "other")]
        choices += [
            (paper_set.title, [(id, paper.title) for id, paper in paper_set.papers.items()])
            for paper_set in others
            if paper_set.title
        ]
        self.fields["kind"].choices = choices  # type: ignore[attr-defined]

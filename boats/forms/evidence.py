from typing import Any

from django import forms

from boats.errors import Refused
from boats.evidence import MAX_MB, check_size
from boats.papers import EVIDENCE_KINDS


class UploadField(forms.FileField):
    """Refuses a large file before anything reads it."""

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

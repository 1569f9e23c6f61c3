"""The form for one step, and the choice of option."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from boats.forms.facts import FactsForm, needs_showing
from boats.iso.questionnaire import Questionnaire
from rules.document.keys import FACTS, flatten, place_of
from rules.standards.iso_12217_2_2015.report.groups import Step


class StepForm(FactsForm):
    """One step's facts, and any others that were sent: the step may have changed meanwhile."""

    def __init__(
        self,
        data: QueryDict | None,
        files: Any,
        *,
        step: Step,
        document: Mapping[str, Any],
        also: Iterable[str] = (),
    ) -> None:
        sent = [name for name in data or () if name in FACTS]
        super().__init__(
            data, files, keys=[*step.keys, *step.more, *sent, *also], document=document
        )
        self.step = step
        for key in self.keys if self.is_bound else ():
            if key not in self.data:
                self._write(self.data, key, self.stored)

    @classmethod
    def opened(cls, step: Step, document: Mapping[str, Any], units: str) -> "StepForm":
        """An unbound form, with its figures in the units that were last used."""
        form = cls(None, None, step=step, document=document)
        form.open_in(units)
        return form

    @classmethod
    def sent(
        cls, data: QueryDict, files: Any, step: Step, document: Mapping[str, Any]
    ) -> "StepForm":
        """A bound form. If an answer makes another step's figure impossible, that one joins it."""
        form = cls(data, files, step=step, document=document)
        if form.is_valid() or not form.faults_elsewhere:
            return form
        keys = [place.key if (place := place_of(key)) else key for key in form.faults_elsewhere]
        also = [key for key in keys if key in flatten(document) and key in FACTS]
        for upload in files.values():
            upload.seek(0)
        return cls(data, files, step=step, document=document, also=also)

    @property
    def leading(self) -> list[forms.BoundField]:
        return self.bound(self.step.keys or self.step.more)

    @property
    def more(self) -> list[forms.BoundField]:
        return self.bound(self.step.more if self.step.keys else ())

    @property
    def more_is_open(self) -> bool:
        return any(map(needs_showing, self.more))

    @property
    def from_other_steps(self) -> list[forms.BoundField]:
        return self.bound(key for key in self.keys if key not in self.step.keys + self.step.more)


class AimForm(forms.Form):
    aim = forms.ChoiceField(
        error_messages=dict.fromkeys(("required", "invalid_choice"), "Choose one of these.")
    )

    def __init__(self, data: QueryDict | None, questionnaire: Questionnaire) -> None:
        aim = f"{questionnaire.option} {questionnaire.category}" if questionnaire.has_aim else ""
        super().__init__(data, initial={"aim": aim})
        aims = [
            f"{each.id} {letter}" for each in questionnaire.options for letter in each.categories
        ]
        self.fields["aim"].choices = [(aim, aim) for aim in aims]  # type: ignore[attr-defined]

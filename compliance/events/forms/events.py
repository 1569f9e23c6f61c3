from typing import Any

from django import forms

from boats.forms.kit.fields import DayField
from compliance.events.models import Club, Division, RulesVersion
from compliance.events.setup.events import date_problems
from rules import RULEBOOKS, RulesError
from rules.core.rulebook import Rulebook


class EventForm(forms.Form):
    name = forms.CharField(label="Event’s name", max_length=120)
    starts_on = DayField(label="First day")
    ends_on = DayField(label="Last day", help_text="Certificates are valid until then.")
    closes_on = DayField(
        label="Entries close",
        required=False,
        help_text="Optional. Owners who still owe papers are reminded before it.",
    )
    publishes_accepted = forms.BooleanField(
        label="Publish the list of accepted boats",
        required=False,
        help_text="Boat, sail number, design and division. No owners’ names.",
    )

    def clean(self) -> dict[str, Any]:
        for name, problem in date_problems(self.cleaned_data).items():
            self.add_error(name, problem)
        return self.cleaned_data


def _choice(book: str | int, category: str) -> str:
    return f"{book}/{category}"


class DivisionForm(forms.Form):
    """A division's form, in which rulebook and category are one choice so that they always fit."""

    name = forms.CharField(label="Division’s name", max_length=80, initial="All boats")
    rules = forms.ChoiceField(
        label="Rulebook and category",
        help_text="The built-in editions are dated. If your notice of race sets other limits, "
        "state them under the club’s Rulebooks, then choose them here.",
    )
    accept_screening_value = forms.BooleanField(
        label="Accept the screening value",
        required=False,
        help_text=" ".join(
            book.screening.division_help for book in RULEBOOKS.values() if book.screening
        ),
    )

    def __init__(
        self, *args: Any, club: Club, division: Division | None = None, **kwargs: Any
    ) -> None:
        if division:
            kwargs["initial"] = {
                "name": division.name,
                "rules": _choice(division.own_rules_id or division.built_in, division.category),
                "accept_screening_value": division.accept_screening_value,
            }
        super().__init__(*args, **kwargs)
        self._meanings: dict[str, dict[str, Any]] = {}
        choices: list[tuple[str, Any]] = [("", "Choose…")]
        for version in RulesVersion.objects.filter(rules__club=club):
            try:
                choices.append(self._group(version.rulebook, str(version), version))
            except RulesError:
                # The version is a template that no one has confirmed.
                continue
        screens = []
        for book in RULEBOOKS.values():
            group = self._group(book, f"{book.title} ({book.edition})")
            if book.caveat:
                screens += group[1]
            else:
                choices.append(group)
        choices.append(("Screens from summaries", screens))
        self.fields["rules"].choices = choices  # type: ignore[attr-defined]

    def _group(
        self, book: Rulebook, title: str, version: RulesVersion | None = None
    ) -> tuple[str, Any]:
        options, rules = [], {"built_in": "" if version else book.id, "own_rules": version}
        for category, label in book.categories.items():
            choice = _choice(version.pk if version else book.id, category)
            self._meanings[choice] = rules | {"category": category}
            options.append((choice, title if book.caveat else f"{label} · {title}"))
        return title, options

    @property
    def division_fields(self) -> dict[str, Any]:
        return self.cleaned_data | self._meanings[self.cleaned_data["rules"]]

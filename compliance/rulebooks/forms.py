"""Starting, importing and confirming a rulebook."""

from dataclasses import dataclass
from typing import Any

from django import forms

from boats.importers.decoding import MEGABYTE, check_size, decode
from boats.importers.errors import ReadError
from compliance.events.models import Club
from rules import get_rulebook
from rules.club import ClubRulebook, RulebookError, parse_rulebook, starting_points

MAX_MEGABYTES = 1
_MOST_PROBLEMS = 10


@dataclass(frozen=True)
class Start:
    id: str
    title: str
    hint: str
    # Completes "Created …, from" in the log.
    origin: str
    book: ClubRulebook


def _start(id: str, book: ClubRulebook, club: Club) -> Start:
    if not book.confirmed:
        hint = "A template, known to us second-hand. You compare it with the current text first."
        return Start(id, book.title, hint, "Keelmark’s template", book)
    # Changed limits must not go onto a certificate under the standard's own title.
    own = book.model_copy(update={"title": f"{club.code} stability rules"})
    if book.base is None:
        hint = "State your own categories and routes."
        return Start(id, "A blank rulebook", hint, "a blank rulebook", own)
    base = get_rulebook(book.base)
    title = f"{base.title} ({base.edition})"
    return Start(id, title, "Change its limits, close its routes or add your own.", title, own)


class StartForm(forms.Form):
    start = forms.ChoiceField(
        error_messages=dict.fromkeys(("required", "invalid_choice"), "Choose where to start.")
    )

    def __init__(self, *args: Any, club: Club) -> None:
        super().__init__(*args)
        self.starts = {id: _start(id, book, club) for id, book in starting_points().items()}
        self.fields["start"].choices = [(id, id) for id in self.starts]  # type: ignore[attr-defined]

    def clean_start(self) -> Start:
        return self.starts[self.cleaned_data["start"]]


@dataclass(frozen=True)
class Imported:
    filename: str
    book: ClubRulebook
    assumed_encoding: str


class ImportForm(forms.Form):
    file = forms.FileField(
        label="Rulebook file",
        help_text="A .toml or .json file, such as one that Keelmark exported.",
    )

    def clean_file(self) -> Imported:
        upload = self.cleaned_data["file"]
        data = upload.read(MAX_MEGABYTES * MEGABYTE + 1)
        try:
            check_size(data, "", MAX_MEGABYTES)
            text = decode(data, "")
            return Imported(upload.name, parse_rulebook(text.content), text.assumed_encoding)
        except ReadError as error:
            problems = [f"{error.cause.rstrip('.')}. A rulebook is a short file of plain text."]
        except RulebookError as error:
            problems = [str(problem) for problem in error.problems]
        if len(problems) > _MOST_PROBLEMS:
            problems[_MOST_PROBLEMS:] = [f"And {len(problems) - _MOST_PROBLEMS} more."]
        raise forms.ValidationError([f"{upload.name}: {problem}" for problem in problems])


class ConfirmForm(forms.Form):
    compared = forms.BooleanField(
        label="I have compared every limit on this page with the current text of the rules",
        error_messages={"required": "Tick this once you have compared them."},
    )
    opened = forms.CharField(widget=forms.HiddenInput, required=False)

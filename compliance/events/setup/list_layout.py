"""What an event remembers of how its entry lists are laid out, so the next reads the same way."""

from collections.abc import Mapping, Sequence
from typing import Any

from boats.importers.entries import guess_columns
from compliance.events.models import Division, Event


def word_key(word: str) -> str:
    return " ".join(word.casefold().split())


def columns_for(event: Event, headings: Sequence[str]) -> dict[str, int]:
    """Guess a list's columns, and apply the corrections that were made for an earlier list."""
    columns = guess_columns(headings)
    for name, (guessed, chosen) in event.list_layout.get("columns", {}).items():
        if chosen in headings:
            column = headings.index(chosen)
            columns = {other: n for other, n in columns.items() if n != column} | {name: column}
        elif not chosen and name in columns and headings[columns[name]] == guessed:
            del columns[name]
    return columns


def division_for(event: Event, word: str, divisions: Sequence[Division]) -> Division | None:
    """The division that the word meant last time, or the one of that name, or the only one."""
    remembered = event.list_layout.get("divisions", {})
    key = word_key(word)
    by_id: dict[int | None, Division | None] = {None: None, **{one.pk: one for one in divisions}}
    if key in remembered and remembered[key] in by_id:
        return by_id[remembered[key]]
    only = divisions[0] if len(divisions) == 1 else None
    return next((one for one in divisions if word_key(one.name) == key), only)


def remember_divisions(event: Event, divisions: Mapping[str, Division | None]) -> None:
    meanings = {word_key(word): division and division.pk for word, division in divisions.items()}
    _store(event, "divisions", _stored(event, "divisions") | meanings)


def remember_columns(event: Event, headings: Sequence[str], columns: Mapping[str, int]) -> None:
    def heading(of: Mapping[str, int], name: str) -> str:
        return headings[of[name]] if name in of else ""

    guessed = guess_columns(headings)
    corrections = {
        name: [heading(guessed, name), heading(columns, name)]
        for name in {**guessed, **columns}
        if guessed.get(name) != columns.get(name)
    }
    # A list with other headings says nothing about the corrections for an earlier one.
    others = {
        name: (was, chosen)
        for name, (was, chosen) in _stored(event, "columns").items()
        if (chosen or was) not in headings
    }
    _store(event, "columns", others | corrections)


def forget_word(event: Event, word: str) -> None:
    """Forget what a list's word meant, because a division now has that word as its name."""
    meanings = _stored(event, "divisions")
    if word_key(word) in meanings:
        del meanings[word_key(word)]
        _store(event, "divisions", meanings)


def _layout(event: Event) -> dict[str, dict[str, Any]]:
    """Read the layout again, since the caller's event may be older than the last import."""
    return dict(Event.objects.values_list("list_layout", flat=True).get(pk=event.pk))


def _stored(event: Event, part: str) -> dict[str, Any]:
    return _layout(event).get(part, {})


def _store(event: Event, part: str, value: dict[str, Any]) -> None:
    event.list_layout = _layout(event) | {part: value}
    Event.objects.filter(pk=event.pk).update(list_layout=event.list_layout)

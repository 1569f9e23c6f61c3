"""A club's rulebook as text, or as a form's values."""

import json
import tomllib
from collections.abc import Mapping
from typing import Any, get_args

import tomli_w
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from rules.club.model import ClubRulebook
from rules.club.problems import Path, RulebookError, RulebookProblem
from rules.core.errors import WRONG_TYPE, did_you_mean
from rules.core.text.display import plain
from rules.document.nesting import has_deep_key

MAX_CHARACTERS = 200_000
_TOO_DEEP = "This is nested too deeply to be a rulebook."
_MESSAGES = WRONG_TYPE | {
    "missing": "This is required.",
    "string_too_short": "This is required.",
    "string_too_long": "Use at most {max_length} characters.",
    "too_short": "Give at least one.",
    "too_long": "Give at most {max_length}.",
    "literal_error": "Enter {expected}.",
    "greater_than": "Must be more than {gt}.",
    "greater_than_equal": "Must be at least {ge}.",
    "less_than_equal": "Must be at most {le}.",
    "finite_number": "Enter a number.",
}


def parse_rulebook(text: str) -> ClubRulebook:
    """Read a rulebook from TOML or JSON. Raises RulebookError, which names place and cause."""
    if len(text) > MAX_CHARACTERS:
        raise _refused(f"A rulebook has at most {MAX_CHARACTERS} characters.")
    text = text.removeprefix("\ufeff")
    language = "JSON" if text.lstrip().startswith("{") else "TOML"
    if language == "TOML" and has_deep_key(text):
        raise _refused(_TOO_DEEP)
    try:
        data = (
            json.loads(text, object_pairs_hook=_once) if language == "JSON" else tomllib.loads(text)
        )
    except ValueError as error:
        raise _refused(f"This is not valid {language}: {error}.") from None
    except RecursionError:
        raise _refused(_TOO_DEEP) from None
    return read_rulebook(data)


def read_rulebook(data: Mapping[str, Any]) -> ClubRulebook:
    """Read a rulebook from plain values. Raises RulebookError, whose `problems` name fields."""
    try:
        return ClubRulebook.model_validate(dict(data) if isinstance(data, Mapping) else data)
    except ValidationError as error:
        # A misspelt key also leaves the right one missing, and is the better thing to say first.
        errors = sorted(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        raise RulebookError(p for each in errors for p in _problems(each)) from None


def dump_rulebook(book: ClubRulebook) -> str:
    """TOML that `parse_rulebook` reads back to an equal rulebook."""
    always = {"format": book.format, "title": book.title, "version": book.version}
    rest = book.model_dump(mode="json", exclude_defaults=True)
    return tomli_w.dumps(always | rest, multiline_strings=True)


def _refused(message: str) -> RulebookError:
    return RulebookError([RulebookProblem((), message)])


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key. JSON would keep the last, and drop a list of limits in silence."""
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ValueError(f"the key {key} is given twice")
        table[key] = value
    return table


def _problems(error: ErrorDetails) -> tuple[RulebookProblem, ...]:
    path, context = error["loc"], error.get("ctx", {})
    if isinstance(cause := context.get("error"), RulebookError):
        return cause.problems
    if error["type"] == "extra_forbidden":
        message = f"Unknown key.{_nearest_key(path)}"
    elif error["type"] in _MESSAGES:
        numbers = {name: plain(n) for name, n in context.items() if isinstance(n, int | float)}
        message = _MESSAGES[error["type"]].format_map({**context, **numbers})
    else:
        message = str(cause or f"{error['msg']}.")
    return (RulebookProblem(path, message),)


def _nearest_key(path: Path) -> str:
    key, settings = str(path[-1]), ClubRulebook.model_fields
    if len(path) == 1:
        return did_you_mean(key, settings)
    if key in settings:
        return " It belongs at the top of the file, above the first [[section]]."
    row = get_args(settings[str(path[0])].annotation)[0]
    return did_you_mean(key, row.model_fields)

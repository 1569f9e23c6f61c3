"""JSON and TOML, with errors that name the line."""

import json
import re
import tomllib
from collections import Counter
from typing import Any

from boats.importers.decoding import MEGABYTE
from boats.importers.errors import ReadError, quoted
from rules.document.nesting import MAX_DEPTH, has_deep_key

# ORC's JSON at the largest size taken has six million values, in objects of 300 keys.
MAX_VALUES = 10_000_000
MAX_COLLECTIONS = 3_000_000
MAX_KEYS = 2000
MAX_TOML_MEGABYTES = 5

_JSON_START = re.compile(r"\s*(?:\{|\[\s*(?:[{\]]|$))")
_TOO_DEEP = f"It is nested too deeply: the limit is {MAX_DEPTH} levels."
_TOO_LONG = "It holds a number that is far too long."


def is_json(text: str) -> bool:
    return bool(_JSON_START.match(text))


def parse_json(text: str, filename: str, *, unique_keys: bool = False) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise ReadError(filename, f"The key {quoted(key)} is given twice in one object.")
        return members

    # Counted by their marks, because three bytes of JSON can take seventy of memory.
    if text.count(",") > MAX_VALUES or text.count("[") + text.count("{") > MAX_COLLECTIONS:
        raise ReadError(
            filename,
            f"The file has more than the limit of {MAX_VALUES:,} values, or of "
            f"{MAX_COLLECTIONS:,} lists and objects.",
        )
    try:
        # Not strict: listings have tabs and line breaks inside names.
        value = json.loads(text, strict=False, object_pairs_hook=unique if unique_keys else None)
    except json.JSONDecodeError as error:
        cut = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
        cause = "The JSON is cut short." if cut else f"This is not valid JSON. {error.msg}."
        raise ReadError(filename, cause, f"line {error.lineno}, column {error.colno}") from None
    except ReadError:
        raise
    except (ValueError, RecursionError) as error:
        raise ReadError(filename, f"This is not usable JSON. {_cause(error)}") from None
    _check_shape(value, filename, "JSON")
    return value


def parse_toml(text: str, filename: str) -> dict[str, Any]:
    if len(text) > MAX_TOML_MEGABYTES * MEGABYTE:
        cause = f"The file is larger than the limit of {MAX_TOML_MEGABYTES} MB for TOML. Use JSON."
        raise ReadError(filename, cause)
    text = re.sub(r"\r+\n?", "\n", text).replace("\xa0", " ")
    if has_deep_key(text):
        raise ReadError(filename, f"This is not usable TOML. {_TOO_DEEP}")
    try:
        value = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ReadError(filename, f"This is not valid TOML. {error}.") from None
    except (ValueError, RecursionError) as error:
        raise ReadError(filename, f"This is not usable TOML. {_cause(error)}") from None
    _check_shape(value, filename, "TOML")
    return value


def _cause(error: Exception) -> str:
    return _TOO_DEEP if isinstance(error, RecursionError) else _TOO_LONG


def _check_shape(value: Any, filename: str, language: str) -> None:
    level = [value] if type(value) in (dict, list) else []
    for _ in range(MAX_DEPTH):
        if any(type(each) is dict and len(each) > MAX_KEYS for each in level):
            raise ReadError(filename, f"An object has more than the limit of {MAX_KEYS:,} keys.")
        level = [
            item
            for each in level
            for item in (each.values() if type(each) is dict else each)
            if type(item) is dict or type(item) is list
        ]
    if level:
        raise ReadError(filename, f"This is not usable {language}. {_TOO_DEEP}")

"""JSON and TOML, with errors that name the line."""

import json
import re
import tomllib
from collections import Counter
from typing import Any

from boats.importers.errors import ReadError, quoted

_JSON_START = re.compile(r"\s*(?:\{|\[\s*(?:[{\]]|$))")
_TOO_MUCH = "It is nested too deeply, or holds a number that is far too long."


def is_json(text: str) -> bool:
    return bool(_JSON_START.match(text))


def parse_json(text: str, filename: str, *, unique_keys: bool = False) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise ReadError(filename, f"The key {quoted(key)} is given twice in one object.")
        return members

    try:
        # Not strict: listings have tabs and line breaks inside names.
        return json.loads(text, strict=False, object_pairs_hook=unique if unique_keys else None)
    except json.JSONDecodeError as error:
        cut = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
        cause = "The JSON is cut short." if cut else f"This is not valid JSON. {error.msg}."
        raise ReadError(filename, cause, f"line {error.lineno}, column {error.colno}") from None
    except ReadError:
        raise
    except (ValueError, RecursionError):
        raise ReadError(filename, f"This is not usable JSON. {_TOO_MUCH}") from None


def parse_toml(text: str, filename: str) -> dict[str, Any]:
    try:
        return tomllib.loads(re.sub(r"\r+\n?", "\n", text).replace("\xa0", " "))
    except tomllib.TOMLDecodeError as error:
        raise ReadError(filename, f"This is not valid TOML. {error}.") from None
    except (ValueError, RecursionError):
        raise ReadError(filename, f"This is not usable TOML. {_TOO_MUCH}") from None

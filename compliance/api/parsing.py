"""Reading a JSON body that anyone may have sent."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import IO, Any

from rest_framework.exceptions import ParseError, ValidationError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer, JSONRenderer

from rules.core.curves.gz import MAX_POINTS

MAX_KB = 512
MAX_DEPTH = 12
# More than a boat document has, with every list at its longest.
MAX_KEYS = 6000
# The longest list is a GZ curve. Each bad item costs an error message.
MAX_ITEMS = MAX_POINTS
_TOO_DEEP = f"This is nested more than {MAX_DEPTH} levels deep."
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class JsonObjectParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        text = stream.read(MAX_KB * 1024 + 1)
        if len(text) > MAX_KB * 1024:
            raise ParseError(f"The body is larger than the limit of {MAX_KB} KB.")
        try:
            body = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_whole_number)
        except RecursionError:
            raise ParseError(_TOO_DEEP) from None
        except UnicodeDecodeError as error:
            raise ParseError(f"The body is not UTF-8 text, at byte {error.start + 1}.") from None
        except ValueError as error:
            raise ParseError(f"The body is not valid JSON: {error}.") from None
        if not isinstance(body, dict):
            raise ParseError("The body must be a JSON object.")
        _check(body)
        return body


def _whole_number(digits: str) -> int | float:
    """Python refuses thousands of digits with no word of where. As infinity, they get a key."""
    return int(digits) if len(digits) < 300 else math.inf


def _without_repeats(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key, so that neither of two values for a figure wins in silence."""
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise ParseError(f"The key {key} is given twice.")
    return dict(pairs)


def _walk(value: Any, key: str = "", depth: int = 0) -> Iterator[tuple[str, Any]]:
    if depth > MAX_DEPTH:
        raise ValidationError({key: _TOO_DEEP})
    yield key, value
    if isinstance(value, dict):
        for name, item in value.items():
            inner = f"{key}.{name}" if depth else name
            yield inner, name
            yield from _walk(item, inner, depth + 1)
    elif isinstance(value, list):
        for item in value:
            yield from _walk(item, key, depth + 1)


def _check(body: dict[str, Any]) -> None:
    keys = 0
    for key, value in _walk(body):
        if isinstance(value, float) and not math.isfinite(value):
            raise ValidationError({key: "Enter a real number: not NaN, infinity or one so large."})
        if isinstance(value, str) and _UNSTORABLE.search(value):
            raise ValidationError({key: "This holds a character that is not text."})
        if isinstance(value, list) and len(value) > MAX_ITEMS:
            raise ValidationError({key: f"A list holds at most {MAX_ITEMS} items."})
        keys += len(value) if isinstance(value, dict) else 0
        if keys > MAX_KEYS:
            raise ParseError(f"The body has more than {MAX_KEYS} keys.")


class AlwaysJson(DefaultContentNegotiation):
    """A client that accepts only `application/pdf` still gets its download, or the error."""

    def select_renderer(self, *args: Any, **kwargs: Any) -> tuple[BaseRenderer, str]:
        return JSONRenderer(), JSONRenderer.media_type

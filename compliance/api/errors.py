"""One shape for every error: a sentence in `detail`, and for bad input, `errors` by key."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from boats.errors import Refused
from compliance.site.storage import StoreRefused

# A curve of 5,000 bad points would otherwise give as many messages.
MESSAGES_PER_KEY = 5


class Conflict(exceptions.APIException):
    status_code = 409


class Unavailable(exceptions.APIException):
    status_code = 503


def respond(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, StoreRefused):
        error = Unavailable(str(error))
    elif isinstance(error, Refused):
        error = Conflict(str(error))
    elif isinstance(error, Http404):
        # What is hidden must read the same as what does not exist.
        error = exceptions.NotFound()
    elif isinstance(error, exceptions.UnsupportedMediaType):
        wanted = context["view"].parser_classes[0].media_type
        error = exceptions.UnsupportedMediaType("", f"Send the body as Content-Type: {wanted}.")
    elif isinstance(error, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        error = exceptions.ParseError("The request has too many fields, or too long a one.")
    response = exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        errors: dict[str, list[str]] = {}
        for key, message in _messages(error.detail):
            held = errors.setdefault(key, [])
            if message not in held and len(held) < MESSAGES_PER_KEY:
                held.append(message)
        detail = " ".join(f"{key}: {' '.join(messages)}" for key, messages in errors.items())
        response.data = {"detail": detail, "errors": errors}
    return response


def _messages(detail: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _messages(inner, f"{key}.{name}".strip("."))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _messages(inner, key)
    else:
        yield key, str(detail)

"""One shape for every error: a sentence in `detail`, and for bad input, `errors` by key."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from boats.errors import Refused


class Conflict(exceptions.APIException):
    status_code = 409


def respond(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refused):
        error = Conflict(str(error))
    elif isinstance(error, Http404):
        # What is hidden must read the same as what does not exist.
        error = exceptions.NotFound()
    response = exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        errors: dict[str, list[str]] = {}
        for key, message in _messages(error.detail):
            errors.setdefault(key, []).append(message)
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

"""What the serializers share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.datastructures import MultiValueDict
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from boats.errors import Refused
from boats.evidence import check_size
from compliance.api.openapi import ref
from rules import DocumentError, clean_document
from rules.core.errors import did_you_mean

# Fields are listed by hand, so that a new column is never published by accident.
Output = serializers.Serializer[Any]

LARGEST_ID = 2**53


@contextmanager
def invalid_on(kind: type[Exception], key: str = "") -> Iterator[None]:
    """Report an error of this kind as bad input: under `key`, or for the field being read."""
    try:
        yield
    except kind as error:
        raise serializers.ValidationError({key: str(error)} if key else str(error)) from None


class Input(serializers.Serializer[Any]):
    def to_internal_value(self, data: Any) -> Any:
        """Refuse an unknown or repeated key, which would otherwise be ignored in silence."""
        if isinstance(data, MultiValueDict):
            if repeated := [key for key, values in data.lists() if len(values) > 1]:
                raise serializers.ValidationError({key: ["Give this once."] for key in repeated})
            # As a form, it would read an empty filter as no filter.
            data = data.dict()
        known = list(self.fields)
        if unknown := [key for key in data if key not in known]:
            raise serializers.ValidationError(
                {key: [f"Unknown key.{did_you_mean(key, known)}"] for key in unknown}
            )
        return super().to_internal_value(data)


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


@extend_schema_field(ref("BoatDocument"))
class Document(serializers.JSONField):
    def to_internal_value(self, data: Any) -> dict[str, Any]:
        try:
            return clean_document(data)
        except DocumentError as error:
            by_key: dict[str, Any] = {}
            for problem in error.problems:
                by_key.setdefault(problem.key, []).append(problem.message)
            raise serializers.ValidationError(by_key) from None


class Upload(serializers.FileField):
    """Refuses a large file before anything reads it."""

    def to_internal_value(self, data: Any) -> Any:
        upload = super().to_internal_value(data)
        with invalid_on(Refused):
            check_size(upload.name or "The file", upload.size)
        return upload


class Named(Output):
    id = serializers.IntegerField()
    name = serializers.CharField()

"""How a standard adds to the boat document: its `section.py` lists these as `SECTIONS`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class BoatSection:
    key: str
    # A subclass of `Section`, or any other type that pydantic can validate.
    model: Any
    title: str
    # Its place in the document, if that is not its standard's `ORDER`.
    order: int | None = None
    # What it adds to its entry in the JSON Schema.
    schema: Mapping[str, Any] | None = None

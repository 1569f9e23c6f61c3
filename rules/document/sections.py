"""How a standard adds to the boat document: its `section.py` lists these as `SECTIONS`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

Kinds = Mapping[str, Mapping[int, str] | Sequence[str]]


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
    # What a sentence puts beside a label that does not say whose figure it is, such as "ORC".
    tag: str = ""
    # Its subsections whose labels repeat, so that a sentence has to name the subsection too.
    repeating: tuple[str, ...] = ()
    for_radio_yachts: bool = False
    # Its facts that a hull study takes from the owner. Changing one outdates the study.
    study_inputs: tuple[str, ...] = ()
    # The keys of its figures of each kind that `plausibility.py` weighs against the boat's size.
    # Numbers order them among those of other sections, where that order matters.
    kinds: Kinds = field(default_factory=dict)

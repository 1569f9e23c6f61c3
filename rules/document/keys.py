"""The boat document as flat dotted keys, such as `ims.stability_index`.

A list of rows is one fact, as a curve is. `iso.openings.2.height_m` points at one of its cells,
with rows counted from 1. A curve's table of moments is one value too. It has no entry in `FACTS`,
because forms ask for it, and rules read it, as the curve.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from pydantic import BaseModel

from rules.document.model import Boat
from rules.document.schema import FieldSpec, describe

Facts = Mapping[str, Any]


class Place(NamedTuple):
    """A row of a list, or one cell of it."""

    key: str
    row: int
    column: str = ""

    def __str__(self) -> str:
        return f"{self.key}.{self.row}" + (f".{self.column}" if self.column else "")


def _facts_in(section: FieldSpec) -> Iterator[FieldSpec]:
    for name, part in section.parts.items():
        if name != "moments":
            yield from _facts_in(part) if part.kind == "section" else [part]


def specs_in(model: type[BaseModel]) -> dict[str, FieldSpec]:
    """The description of each fact of a model, by dotted key."""
    return {spec.key: spec for spec in _facts_in(describe(model))}


def moments_key(curve_key: str) -> str:
    return f"{curve_key.removesuffix('gz')}moments"


FACTS = specs_in(Boat)
CURVES = tuple(key for key, spec in FACTS.items() if spec.kind == "curve")
# The key of each table of moments, and that of its curve.
MOMENTS = {moments_key(key): key for key in CURVES}


def first(facts: Facts, *keys: str) -> float | None:
    """The first of these figures that is known."""
    return next((facts[key] for key in keys if key in facts), None)


def place_of(key: str) -> Place | None:
    """The row or cell that a key points at, if it points into a list."""
    match = re.fullmatch(r"(.+?)\.([1-9][0-9]*)(?:\.(.+))?", key)
    if match and match[1] in FACTS and FACTS[match[1]].kind == "rows":
        return Place(match[1], int(match[2]), match[3] or "")
    return None


def spec_of(key: str) -> FieldSpec:
    """The description of any key in a valid document: a fact, any declaration, a row or a cell."""
    if key in FACTS:
        return FACTS[key]
    if key in MOMENTS:
        return FieldSpec(key, "Righting moments", "moments", section=FACTS[MOMENTS[key]].section)
    if place := place_of(key):
        whole = FACTS[place.key]
        label = f"{whole.label}, row {place.row}"
        if column := whole.columns.get(place.column):
            return replace(column, key=key, label=f"{label}: {column.label}")
        return FieldSpec(key, label, "text", section=whole.section)
    beside = key.partition("declarations.")[0] + "declarations."
    section = next((spec.section for spec in FACTS.values() if spec.key.startswith(beside)), "")
    return FieldSpec(key, f"Clause {_path(key)[-1]} is met", "flag", section=section)


def cells_of(key: str, rows: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The known cells of a list, by the keys that point at them."""
    return {
        str(Place(key, number, column)): cell
        for number, row in enumerate(rows, 1)
        for column, cell in row.items()
    }


# A listing repeats the same few keys for every boat.
@lru_cache(maxsize=1024)
def _path(key: str) -> Sequence[str]:
    section, found, clause = key.partition("declarations.")
    return [*section.split(".")[:-1], "declarations", clause] if found else key.split(".")


def flatten(document: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """The known facts, by dotted key."""
    facts: dict[str, Any] = {}
    for name, value in document.items():
        # Asking whether a plain value is a Mapping is slow.
        is_section = not isinstance(value, (str, float, int)) and isinstance(value, Mapping)
        if is_section and name != "moments":
            facts |= flatten(value, f"{prefix}{name}.")
        elif value is not None and value != "":
            facts[f"{prefix}{name}"] = value
    return facts


def nest(facts: Facts) -> dict[str, Any]:
    """The document that holds these facts."""
    document: dict[str, Any] = {}
    for key, value in facts.items():
        *sections, name = _path(key)
        holder = document
        for section in sections:
            if not isinstance(holder.get(section), dict):
                holder[section] = {}
            holder = holder[section]
        holder[name] = value
    return document

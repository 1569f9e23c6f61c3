"""The boat document as flat dotted keys, such as `ims.stability_index`.

A list of rows is one fact, as a curve is. `iso.openings.2.height_m` points at one of its cells,
with rows counted from 1. A curve's table of moments is one value too. It has no entry in `FACTS`,
because forms ask for it, and rules read it, as the curve.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel

from rules.core.text.display import plain, with_unit
from rules.core.units import METRIC, unit_in
from rules.document.model import Boat

Kind = Literal["number", "text", "date", "flag", "choice", "curve", "rows", "moments"]

# The first ending that fits gives the unit.
_UNITS = {
    **{"_kg_m_deg": "kg·m·deg", "_m_deg": "m·deg", "_deg": "°", "_percent": "%", "_kg": "kg"},
    **{"_m": "m", "_m2": "m²", "_m3": "m³", "_m4": "m⁴", "_mm": "mm", "_mm2": "mm²"},
    **{"_s": "s", "_min": "min", "_kn": "kn", "_kpa": "kPa", "_kw": "kW"},
    **{"_nm": "N·m", "_knm": "kN·m", "_knm_rad": "kN·m·rad"},
}
# JSON Schema's names for limits, and those that pydantic leaves on a number with a validator.
_LIMITS = {
    **{"minimum": "ge", "exclusiveMinimum": "gt", "maximum": "le"},
    **{"ge": "ge", "gt": "gt", "le": "le", "maxLength": "max_length", "maxItems": "max_length"},
}


@dataclass(frozen=True)
class FactSpec:
    key: str
    label: str
    kind: Kind
    help: str = ""
    unit: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    # The title of the section that holds it, to tell apart labels that repeat.
    section: str = ""
    # What is accepted: `ge`, `gt` and `le` for a number; `max_length` for text, or for a list.
    limits: Mapping[str, float] = field(default_factory=dict)
    whole: bool = False
    # The columns of a list, by name.
    columns: Mapping[str, "FactSpec"] = field(default_factory=dict)

    def show(self, value: Any, units: str = METRIC) -> str:
        if value is None:
            return "unknown"
        if self.kind == "rows":
            return {0: "None", 1: "1 row"}.get(len(value), f"{len(value)} rows")
        if self.kind == "number":
            unit, size = unit_in(units, self.unit)
            return with_unit(plain(value, 9) if unit == self.unit else plain(value / size), unit)
        if self.kind == "flag":
            return "Yes" if value else "No"
        if self.kind == "curve":
            return f"{len(value)} points, {plain(value[0][0])}° to {plain(value[-1][0])}°"
        if self.kind == "moments":
            return f"{len(value['points'])} points, in {value['unit'].replace('.', '·')}"
        if self.kind == "date":
            day = date.fromisoformat(value)
            return f"{day.day} {day:%b %Y}"
        return self.choices.get(value, str(value))

    def show_row(self, row: Mapping[str, Any], units: str = METRIC) -> str:
        cells = (
            row[name] if name == "name" else f"{spec.label}: {spec.show(row[name], units)}"
            for name, spec in self.columns.items()
            if name in row
        )
        return "; ".join(cells) or "empty"

    def lines(self, value: Any, units: str = METRIC) -> list[tuple[str, str]]:
        """The whole of a fact as labels and texts: one line, or one for each row of a list."""
        if self.kind != "rows" or not value:
            return [(self.label, self.show(value, units))]
        rows = enumerate(value, 1)
        return [(f"{self.label}, row {n}", self.show_row(row, units)) for n, row in rows]

    def table(self, rows: Sequence[Mapping[str, Any]]) -> list[list[str]]:
        """The headings, then each row. A column that no row fills is left out."""
        used = {name: spec for name, spec in self.columns.items() if any(name in r for r in rows)}
        body = [[spec.show(r[n]) if n in r else "" for n, spec in used.items()] for r in rows]
        return [[spec.label for spec in used.values()], *body]


class Place(NamedTuple):
    """A row of a list, or one cell of it."""

    key: str
    row: int
    column: str = ""

    def __str__(self) -> str:
        return f"{self.key}.{self.row}" + (f".{self.column}" if self.column else "")


def _unit_of(key: str) -> str:
    for part in reversed(key.split(".")):
        for suffix, unit in _UNITS.items():
            if part.endswith(suffix):
                return unit
    return ""


def _specs(
    model: Mapping[str, Any], models: Mapping[str, Any], prefix: str = "", section: str = ""
) -> Iterator[FactSpec]:
    for name, schema in model["properties"].items():
        if name == "moments":
            continue
        key, shape = prefix + name, schema["anyOf"][0]
        if "$ref" in shape:
            # Downflooding angles are told apart by their loading condition, not their own title.
            title = section if _unit_of(name) else schema["title"]
            yield from _specs(models[shape["$ref"].rpartition("/")[2]], models, f"{key}.", title)
        elif "clauses" in schema:
            for clause, text in schema["clauses"].items():
                yield FactSpec(f"{key}.{clause}", text, "flag", section=section)
        else:
            kind = _kind_of(shape)
            row = models[shape["items"]["$ref"].rpartition("/")[2]] if kind == "rows" else None
            columns = _specs(row, models, f"{key}.", section) if row else ()
            # Pydantic sorts the labels by key. The enum keeps the model's order.
            labels = schema.get("labels", {})
            yield FactSpec(
                key,
                schema["title"],
                kind,
                help=schema.get("description", ""),
                unit=_unit_of(key) if kind == "number" else "",
                choices={word: labels.get(word, word) for word in shape.get("enum", ())},
                section=section,
                limits={ours: shape[name] for name, ours in _LIMITS.items() if name in shape},
                whole=shape["type"] == "integer",
                columns={column.key.rpartition(".")[2]: column for column in columns},
            )


def _kind_of(shape: Mapping[str, Any]) -> Kind:
    if "enum" in shape:
        return "choice"
    if shape.get("format") == "date":
        return "date"
    if shape["type"] == "array":
        return "rows" if "$ref" in shape["items"] else "curve"
    kinds: dict[str, Kind] = {"number": "number", "integer": "number", "boolean": "flag"}
    return kinds.get(shape["type"], "text")


def specs_in(model: type[BaseModel]) -> dict[str, FactSpec]:
    schema = model.model_json_schema()
    return {spec.key: spec for spec in _specs(schema, schema.get("$defs", {}))}


def moments_key(curve_key: str) -> str:
    return f"{curve_key.removesuffix('gz')}moments"


FACTS = specs_in(Boat)
# The key of each table of moments, and that of its curve.
MOMENTS = {moments_key(key): key for key, spec in FACTS.items() if spec.kind == "curve"}


def place_of(key: str) -> Place | None:
    """The row or cell that a key points at, if it points into a list."""
    match = re.fullmatch(r"(.+?)\.([1-9][0-9]*)(?:\.(.+))?", key)
    if match and match[1] in FACTS and FACTS[match[1]].kind == "rows":
        return Place(match[1], int(match[2]), match[3] or "")
    return None


def spec_of(key: str) -> FactSpec:
    """The description of any key in a valid document: a fact, any declaration, a row or a cell."""
    if key in FACTS:
        return FACTS[key]
    if key in MOMENTS:
        return FactSpec(key, "Righting moments", "moments", section=FACTS[MOMENTS[key]].section)
    if place := place_of(key):
        whole = FACTS[place.key]
        label = f"{whole.label}, row {place.row}"
        if column := whole.columns.get(place.column):
            return replace(column, key=key, label=f"{label}: {column.label}")
        return FactSpec(key, label, "text", section=whole.section)
    beside = key.partition("declarations.")[0] + "declarations."
    section = next((spec.section for spec in FACTS.values() if spec.key.startswith(beside)), "")
    return FactSpec(key, f"Clause {_path(key)[-1]} is met", "flag", section=section)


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


def nest(facts: Mapping[str, Any]) -> dict[str, Any]:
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

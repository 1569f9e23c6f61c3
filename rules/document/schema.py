"""Describes the fields of a pydantic model, for the forms, messages and tables made from it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel

from rules.core.text.display import plain, with_unit
from rules.core.units import METRIC, unit_in

Kind = Literal["number", "text", "date", "flag", "choice", "curve", "rows", "moments", "section"]

_KINDS: dict[str, Kind] = {
    **{"number": "number", "integer": "number", "string": "text", "boolean": "flag"},
    **{"object": "section", "array": "rows"},
}
# Where a number states no unit, the first of these endings that fits its key gives one.
_UNITS = {
    **{"_kg_m_deg": "kg·m·deg", "_m_deg": "m·deg", "_deg": "°", "_percent": "%", "_kg": "kg"},
    **{"_m": "m", "_m2": "m²", "_m3": "m³", "_m4": "m⁴", "_mm": "mm", "_mm2": "mm²"},
    **{"_s": "s", "_min": "min", "_kn": "kn", "_kpa": "kPa", "_kw": "kW"},
    **{"_nm": "N·m", "_knm": "kN·m", "_knm_rad": "kN·m·rad"},
}
# JSON Schema's names for limits, and those that pydantic leaves on a number with a validator.
_LIMITS = {
    **{"minimum": "ge", "exclusiveMinimum": "gt", "maximum": "le", "minItems": "min_length"},
    **{"ge": "ge", "gt": "gt", "le": "le", "maxLength": "max_length", "maxItems": "max_length"},
}


@dataclass(frozen=True)
class FieldSpec:
    """One field of a model: a value, a section that has `parts`, or a list that has a `row`."""

    key: str
    label: str
    kind: Kind
    help: str = ""
    unit: str = ""
    choices: Mapping[Any, str] = field(default_factory=dict)
    # The title of the section that holds it, to tell apart labels that repeat.
    section: str = ""
    # What is accepted: `ge`, `gt` and `le` for a number; lengths for text, or for a list.
    limits: Mapping[str, float] = field(default_factory=dict)
    whole: bool = False
    # The columns of a list, by name. A list of bare numbers has none.
    columns: Mapping[str, "FieldSpec"] = field(default_factory=dict)
    default: Any = None
    parts: Mapping[str, "FieldSpec"] = field(default_factory=dict)
    row: "FieldSpec | None" = None

    def at(self, key: str) -> "FieldSpec":
        """The field at a dotted key below this one. Any row number leads to a list's row."""
        found = self
        for name in filter(None, key.split(".")):
            found = found.row or found.parts[name]
        return found

    def walk(self) -> Iterator[tuple[str, "FieldSpec"]]:
        """Every field below this one, columns included, with the last name of its key."""
        for name, part in (self.parts or self.columns).items():
            yield name, part
            yield from part.walk()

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


def describe(model: type[BaseModel], *, first: Sequence[str] = ()) -> FieldSpec:
    """The model as a section. Fields keep their order, but for the names that go `first`."""
    root = model.model_json_schema()

    def spec(key: str, schema: Mapping[str, Any], section: str, label: str = "") -> FieldSpec:
        # An optional field is "any of" its own type and null.
        own = {**schema.get("anyOf", [{}])[0], **schema}
        shape = root.get("$defs", {}).get(own.get("$ref", "").rpartition("/")[2], {}) | own
        label, kind = label or shape["title"], _kind_of(shape)
        unit = shape.get("unit") or (_unit_of(key) if kind == "number" else "")
        # Pydantic sorts the labels by key. The enum keeps the model's order.
        labels, values = shape.get("labels", {}), shape.get("enum", ())
        inner = shape.get("properties", {})
        # Downflooding angles are told apart by their loading condition, not their own title.
        heading = label if "$ref" in own and "title" in own and not _unit_of(key) else section
        parts = {
            name: spec(f"{key}.{name}".lstrip("."), inner[name], heading)
            for name in dict.fromkeys([*first, *inner])
            if name in inner
        }
        for clause, text in shape.get("clauses", {}).items():
            parts[clause] = FieldSpec(f"{key}.{clause}", text, "flag", section=section)
        row = spec(key, shape["items"], section, label) if kind == "rows" else None
        return FieldSpec(
            key,
            label,
            kind,
            # A model's docstring is for developers, so only the field's own description is help.
            help=own.get("description", ""),
            unit=unit,
            choices={value: labels.get(value, with_unit(str(value), unit)) for value in values},
            section=section,
            limits={ours: shape[name] for name, ours in _LIMITS.items() if name in shape},
            whole=shape["type"] == "integer",
            columns=row.parts if row else {},
            default=own.get("default"),
            parts=parts,
            row=row,
        )

    return spec("", root, "")


def _kind_of(shape: Mapping[str, Any]) -> Kind:
    if "enum" in shape:
        return "choice"
    if shape.get("format") == "date":
        return "date"
    return "curve" if "prefixItems" in shape.get("items", ()) else _KINDS[shape["type"]]


def _unit_of(key: str) -> str:
    for part in reversed(key.split(".")):
        for suffix, unit in _UNITS.items():
            if part.endswith(suffix):
                return unit
    return ""

"""The inputs of a study as a tree, from which the form and the calculation sheet are made."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from boats.hydrostatics.study import Study
from rules.core.text.display import plain, with_unit

Kind = Literal["number", "text", "flag", "choice", "section", "list"]

_SCHEMA = Study.model_json_schema()
_KINDS: dict[str, Kind] = {
    "number": "number",
    "integer": "number",
    "string": "text",
    "boolean": "flag",
    "object": "section",
    "array": "list",
}


@dataclass(frozen=True)
class Input:
    label: str
    kind: Kind
    help: str = ""
    unit: str = ""
    default: Any = None
    choices: Mapping[Any, str] = field(default_factory=dict)
    parts: Mapping[str, "Input"] = field(default_factory=dict)
    # Of a list: each row, and how many it may have.
    row: "Input | None" = None
    least: int = 0
    most: int = 0

    def show(self, value: Any) -> str:
        if value is None:
            return ""
        if self.kind == "flag":
            return "Yes" if value else "No"
        if self.kind == "number":
            return with_unit(plain(value, 9), self.unit)
        return self.choices.get(value, str(value))

    def walk(self) -> Iterator[tuple[str, "Input"]]:
        for name, part in (self.row or self).parts.items():
            yield name, part
            yield from part.walk()


def _input(schema: Mapping[str, Any], label: str = "") -> Input:
    schema = {**schema.get("anyOf", [{}])[0], **schema}
    model = _SCHEMA["$defs"].get(schema.get("$ref", "").rpartition("/")[2], {})
    label, help = label or schema["title"], schema.get("description", "")
    schema = {**model, **schema}
    unit, labels = schema.get("unit", ""), schema.get("labels", {})
    parts = {name: _input(part) for name, part in schema.get("properties", {}).items()}
    return Input(
        label,
        "choice" if "enum" in schema else _KINDS[schema["type"]],
        help=help,
        unit=unit,
        default=schema.get("default"),
        choices={v: labels.get(v, with_unit(str(v), unit)) for v in schema.get("enum", ())},
        # A row is told by its name and its mass, so those come first.
        parts=dict(sorted(parts.items(), key=lambda p: (p[0] != "name", p[0] != "mass_kg"))),
        row=_input(schema["items"], label) if "items" in schema else None,
        least=schema.get("minItems", 0),
        most=schema.get("maxItems", 0),
    )


STUDY = _input(_SCHEMA)


def input_at(key: str) -> Input:
    """By dotted key, in which rows count from 1."""
    found = STUDY
    for name in filter(None, key.split(".")):
        found = found.row or found.parts[name]
    return found


def place_in_words(key: str) -> str:
    names = key.split(".")
    return ", ".join(
        f"row {name}" if name.isdecimal() else input_at(".".join(names[:depth])).label
        for depth, name in enumerate(names, 1)
        if name
    )


def by_key(value: Any, key: str = "") -> dict[str, Any]:
    """Every value in these inputs, by dotted key."""
    if not isinstance(value, dict | list):
        return {key: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value, 1)
    return {
        inner: each
        for name, part in parts
        for inner, each in by_key(part, f"{key}.{name}".lstrip(".")).items()
    }

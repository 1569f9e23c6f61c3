"""The boat document as flat dotted keys, such as `ims.stability_index`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

from rules.display import plain, with_unit
from rules.document.model import Boat

Kind = Literal["number", "text", "date", "flag", "choice", "curve"]

_UNITS = {"_m_deg": "m·deg", "_m2": "m²", "_m": "m", "_kg": "kg", "_deg": "°", "_percent": "%"}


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

    def show(self, value: Any) -> str:
        if value is None:
            return "unknown"
        if self.kind == "number":
            return with_unit(plain(value, 9), self.unit)
        if self.kind == "flag":
            return "Yes" if value else "No"
        if self.kind == "curve":
            return f"{len(value)} points, {plain(value[0][0])}° to {plain(value[-1][0])}°"
        if self.kind == "date":
            day = date.fromisoformat(value)
            return f"{day.day} {day:%b %Y}"
        return self.choices.get(value, str(value))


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
            )


def _kind_of(shape: Mapping[str, Any]) -> Kind:
    if "enum" in shape:
        return "choice"
    if shape.get("format") == "date":
        return "date"
    kinds: dict[str, Kind] = {"number": "number", "boolean": "flag", "array": "curve"}
    return kinds.get(shape["type"], "text")


_SCHEMA = Boat.model_json_schema()
FACTS: dict[str, FactSpec] = {spec.key: spec for spec in _specs(_SCHEMA, _SCHEMA["$defs"])}


def spec_of(key: str) -> FactSpec:
    """The description of any key in a valid document, a declaration of any clause included."""
    return FACTS.get(key) or FactSpec(key, f"Clause {_path(key)[-1]} is met", "flag")


def _path(key: str) -> list[str]:
    section, found, clause = key.partition("declarations.")
    return [*section.split(".")[:-1], "declarations", clause] if found else key.split(".")


def flatten(document: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """The known facts, by dotted key."""
    facts: dict[str, Any] = {}
    for name, value in document.items():
        if isinstance(value, Mapping):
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

"""The parts of the OpenAPI schema that no serializer describes."""

from typing import Any, get_args

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.types import OpenApiTypes
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from boats.hydrostatics.study import Study
from compliance.api.tokens import BearerAuthentication
from rules import Boat
from rules.advice.items import Kind
from rules.core.checks import Check
from rules.core.exhibits import Exhibits
from rules.core.results import EntryDeclaration, RouteStatus, Verdict

Schema = dict[str, Any]

FILE = {(200, "*/*"): OpenApiTypes.BINARY}
_TEXT: Schema = {"type": "string"}
_TEXT_OR_NULL: Schema = {"type": ["string", "null"]}
_TEXTS: Schema = {"type": "array", "items": _TEXT}


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: object) -> Schema:
        return {"type": "http", "scheme": "bearer"}


def ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _object(optional: Schema | None = None, **required: Schema) -> Schema:
    return {"type": "object", "properties": required | (optional or {}), "required": list(required)}


class _WithLimits(GenerateJsonSchema):
    """After a validator, pydantic leaves a limit under its own name, which no checker knows."""

    def generate_inner(self, schema: Any) -> Schema:
        made = super().generate_inner(schema)
        for name, keyword in self.ValidationsMapping.numeric.items():
            if name in made:
                made[keyword] = made.pop(name)
        return made


def boat_schema(**options: Any) -> Schema:
    return Boat.model_json_schema(schema_generator=_WithLimits, **options)


def _with_parts(kind: type, name: str, part_name: str) -> dict[str, Schema]:
    """Give a type's parts names of their own, as the boat document has an `Opening` too."""
    template = ref(part_name)["$ref"]
    whole = TypeAdapter[Any](kind).json_schema(schema_generator=_WithLimits, ref_template=template)
    parts = {part_name.format(model=model): part for model, part in whole.pop("$defs").items()}
    return parts | {name: whole}


def _components() -> dict[str, Schema]:
    document = boat_schema(ref_template="#/components/schemas/{model}")
    sections = document.pop("$defs")
    return {
        **sections,
        **_with_parts(Study, "StudyInputs", "Study{model}Input"),
        "BoatDocument": document | {"title": "BoatDocument"},
        "Check": TypeAdapter(Check).json_schema(),
        "EntryDeclaration": TypeAdapter(EntryDeclaration).json_schema(),
        **_with_parts(Exhibits, "Exhibits", "Exhibit{model}"),
        "Route": _object(
            id=_TEXT,
            title=_TEXT,
            status=_TEXT | {"enum": list(get_args(RouteStatus))},
            checks={"type": "array", "items": ref("Check")},
            missing=_TEXTS,
            facts=_TEXTS,
            note=_TEXT,
        ),
        "Grading": _object(
            standard=_TEXT,
            category=_TEXT_OR_NULL,
            route=_TEXT_OR_NULL,
            route_name=_TEXT,
            next_category=_TEXT_OR_NULL,
            next_route=_TEXT_OR_NULL,
            stopped_by={"type": "array", "items": ref("Check")},
            missing=_TEXTS,
            summary=_TEXT,
        ),
        "Advice": _object(
            text=_TEXT,
            changes={"type": "object", "description": "By dotted key. Null withdraws a fact."},
            kind=_TEXT | {"enum": list(get_args(Kind))},
            effort=_TEXT,
            route=_TEXT_OR_NULL,
            missing=_TEXTS,
            estimate={"type": "boolean"},
            assumptions=_TEXTS,
        ),
        "Assessment": _object(
            optional={
                "advice": {"type": "array", "items": ref("Advice")},
                "exhibits": ref("Exhibits"),
                "grading": ref("Grading"),
            },
            name=_TEXT_OR_NULL,
            sail_number=_TEXT_OR_NULL,
            rulebook=_TEXT,
            category=_TEXT,
            verdict=_TEXT | {"enum": list(get_args(Verdict))},
            summary=_TEXT,
            routes={"type": "array", "items": ref("Route")},
            figures={"type": "object", "additionalProperties": {"type": "number"}},
            warnings=_TEXTS,
            entry_declarations={"type": "array", "items": ref("EntryDeclaration")},
        ),
        "Error": _object(detail=_TEXT, errors={"type": "object", "additionalProperties": _TEXTS})
        | {"required": ["detail"]},
    }


def complete(result: Schema, **_: Any) -> Schema:
    """Add the rules' own types, and the errors that any operation can give."""
    schemas, added = result["components"]["schemas"], _components()
    assert not (shared := schemas.keys() & added), f"Two types have the name {shared}."
    schemas |= added
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"]["4XX"] = {
                "description": "Bad input (400), no valid token (401), the wrong role (403), "
                "not yours to see (404), refused as things stand (409) or too many calls (429).",
                "content": {"application/json": {"schema": ref("Error")}},
            }
    return result

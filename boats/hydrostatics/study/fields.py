"""The kinds of value in a study. Each field's schema carries its label, help and unit."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from rules.document.types import Number, Section, fact

MOST_ROWS = 200
# A form sends a choice among numbers as text.
DIGITS_AS_NUMBER = BeforeValidator(
    lambda value: int(value) if isinstance(value, str) and value.strip().isdecimal() else value
)

Coordinate = Annotated[Number, Field(ge=-500, le=500, json_schema_extra={"unit": "m"})]
Size = Annotated[Number, Field(gt=0, le=200, json_schema_extra={"unit": "m"})]
Mass = Annotated[Number, Field(gt=0, le=1e9, json_schema_extra={"unit": "kg"})]
Area = Annotated[Number, Field(ge=0.5, le=10_000, json_schema_extra={"unit": "m²"})]
Capacity = Annotated[Number, Field(ge=1, le=1e6, json_schema_extra={"unit": "litres"})]
WaterDensity = Annotated[Number, Field(ge=950, le=1300, json_schema_extra={"unit": "kg/m³"})]
SmallHeel = Annotated[Number, Field(ge=-15, le=15, json_schema_extra={"unit": "°"})]
Name = Annotated[str, Field(min_length=1, max_length=80)]

optional = fact


def entry(title: str, where: str = "", **settings: Any) -> Any:
    """A field with its label and help. It is required unless it has a default."""
    return Field(title=title, description=where or None, **settings)


def rows(title: str, where: str = "") -> Any:
    return entry(title, where, default=(), max_length=MOST_ROWS)


def in_unit(unit: str, **limits: Any) -> Any:
    return Field(json_schema_extra={"unit": unit}, **limits)


class Point(Section):
    x_m: Coordinate = entry("Along (x)", "From the hull file's origin.")
    y_m: Coordinate | None = optional("Across (y)", "Leave it empty for the centreline.")
    z_m: Coordinate = entry("Up (z)", "From the hull file's origin.")

    def place(self, centreline_m: float) -> tuple[float, float, float]:
        return self.x_m, centreline_m if self.y_m is None else self.y_m, self.z_m

"""The kinds of value in a boat document, with the widest range that each can really take."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Annotated, Any, ClassVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetPydanticSchema,
    StrictBool,
    model_validator,
)
from pydantic_core import core_schema

from rules.core.curves.gz import MAX_POINTS, GzCurve
from rules.core.errors import did_you_mean
from rules.core.units import KILOGRAM_METRES
from rules.document.traits import Trait

DATE_WANTED = "Enter a date as year, month and day, such as 2026-03-31."


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        str_strip_whitespace=True,
        coerce_numbers_to_str=True,
    )
    # The range outside which a figure draws a warning, by its name within a top-level section.
    usual_ranges: ClassVar[Mapping[str, tuple[float, float]]] = {}
    # What a top-level section declares about its facts. `rules.document.traits` explains it.
    traits: ClassVar[Mapping[Trait, str]] = {}


def fact(title: str, where: str = "", **limits: Any) -> Any:
    """An optional field, with its label and where an owner finds it."""
    return Field(default=None, title=title, description=where or None, **limits)


def among(words: Iterable[str]) -> GetPydanticSchema:
    """`Annotated[str, among(words)]` is a `Literal` of those words, without spelling them twice."""
    return GetPydanticSchema(lambda *_: core_schema.literal_schema(list(words)))


def choice(title: str, labels: Mapping[str, str], where: str = "") -> Any:
    """An optional field that takes one of a few words, each with its label."""
    return fact(title, where, json_schema_extra={"labels": dict(labels)})


class RowModel(Section):
    """One row of a list. Each field is a column: a number, text, date, flag or choice."""

    @model_validator(mode="before")
    @classmethod
    def _blank_is_unknown(cls, cells: Any) -> Any:
        if not isinstance(cells, Mapping):
            return cells
        return {
            name: None if isinstance(cell, str) and not cell.strip() else cell
            for name, cell in cells.items()
        }


def rows(title: str, where: str = "", *, most: int = 60) -> Any:
    """An optional list, for a field of `tuple[SomeRow, ...] | None`. Empty means there are none."""
    return fact(title, where, max_length=most)


def _not_a_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("Enter a number, not true or false.")
    return value


def _not_a_timestamp(value: Any) -> Any:
    # Pydantic would read a bare number as seconds since 1970.
    if isinstance(value, int | float) or (isinstance(value, str) and "-" not in value[1:]):
        raise ValueError(DATE_WANTED)
    return value


NOT_A_FLAG = BeforeValidator(_not_a_flag)
Number = Annotated[float, NOT_A_FLAG]
Whole = Annotated[int, NOT_A_FLAG]
Flag = StrictBool
Day = Annotated[date, BeforeValidator(_not_a_timestamp)]
Length = Annotated[Number, Field(ge=0.5, le=200)]
Beam = Annotated[Number, Field(ge=0.1, le=40)]
Height = Annotated[Number, Field(ge=0.1, le=100)]
Freeboard = Annotated[Number, Field(ge=0, le=10)]
Lever = Annotated[Number, Field(ge=-10, le=10)]
BoatMass = Annotated[Number, Field(ge=10, le=20_000_000)]
TestMass = Annotated[Number, Field(ge=0, le=10_000)]
SailArea = Annotated[Number, Field(ge=0.5, le=10_000)]
Angle = Annotated[Number, Field(ge=0, le=180)]
Curve = Annotated[tuple[tuple[Number, Number], ...], AfterValidator(lambda gz: GzCurve(gz).points)]


def _unit_of_moment(unit: str) -> str:
    if unit not in KILOGRAM_METRES:
        raise ValueError(f"Enter one of {', '.join(KILOGRAM_METRES)}.")
    return unit


class Moments(Section):
    """A table of righting moments as it was given. Keelmark works out `gz` from it."""

    unit: Annotated[str, AfterValidator(_unit_of_moment)] = Field(
        title="Unit", description=f"One of {', '.join(KILOGRAM_METRES)}."
    )
    points: tuple[tuple[Number, Number], ...] = Field(
        title="Heel in degrees, and righting moment", max_length=MAX_POINTS
    )
    gz_fingerprint: str | None = fact(
        "Fingerprint of the levers",
        "Written by Keelmark. The moments are dropped if `gz` is then changed or removed.",
        max_length=64,
    )


def moments_of_curve() -> Any:
    """The field `moments`, which stands beside every `gz`."""
    return fact("Righting moments", "In place of `gz`. It needs the mass of the same section.")


def with_parents(clauses: Iterable[str]) -> set[str]:
    """These clauses, and every clause that covers one."""
    return {
        ".".join(parts[:depth])
        for parts in (clause.split(".") for clause in clauses)
        for depth in range(1, len(parts) + 1)
    }


def clauses_among(clauses: Iterable[str]) -> AfterValidator:
    """Accept declarations keyed by one of these clauses, or by a clause that covers one."""
    known = with_parents(clauses)

    def check(declarations: dict[str, bool | None]) -> dict[str, bool | None]:
        for clause in declarations:
            if clause not in known:
                raise ValueError(
                    f"There is no clause {clause}.{did_you_mean(clause, sorted(known))}"
                )
        return declarations

    return AfterValidator(check)

"""The rows of a club's rulebook. Each is flat, so that one line of a form can edit it.

Wherever a row has a `category`, an empty one means every category that the row can apply to.
"""

import re
from math import isfinite
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, StrictBool

from rules.document.types import Number, Section

ISO_CATEGORIES = ("A", "B", "C", "D")
HULLS = {"monohulls": "Monohulls", "multihulls": "Multihulls", "any": "Monohulls and multihulls"}


def _id(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]*", text):
        raise ValueError("Use letters, digits, dots, hyphens and underscores, with no spaces.")
    return text


def _printable(text: str) -> str:
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f]", text):
        raise ValueError("This holds a control character. Type it again as plain text.")
    return text


def _unix_lines(value: Any) -> Any:
    return value.replace("\r\n", "\n") if isinstance(value, str) else value


def _number_or_letter(value: Any) -> float | str:
    if isinstance(value, str) and value.strip().upper() in ISO_CATEGORIES:
        return value.strip().upper()
    try:
        if not isinstance(value, bool) and isfinite(float(value)):
            return float(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError("Enter a number, or a letter from A to D for an ISO category.")


_PLAIN_TEXT = (BeforeValidator(_unix_lines), AfterValidator(_printable))
Name = Annotated[str, Field(max_length=60)]
Id = Annotated[str, Field(min_length=1, max_length=40), AfterValidator(_id)]
Title = Annotated[str, Field(min_length=1, max_length=120), *_PLAIN_TEXT]
Sentences = Annotated[str, Field(min_length=1, max_length=500), *_PLAIN_TEXT]
Paragraphs = Annotated[str, Field(max_length=2000), *_PLAIN_TEXT]
Value = Annotated[float | str, PlainValidator(_number_or_letter)]


class AddedCategory(Section):
    """A category of the club's own. Only added routes are open to it."""

    id: Annotated[str, Field(min_length=1, max_length=20), AfterValidator(_id)] = Field(
        title="Short name"
    )
    title: Title = Field(title="Title")


class LimitChange(Section):
    """A new value for one of `limit_choices(base)`. A row for one category beats a row for all."""

    name: Name = Field(title="Limit")
    category: Name = Field(default="", title="Category")
    value: Value = Field(title="New value")


class ClosedRoute(Section):
    """One of `route_choices(base)`, which this race does not accept."""

    route: Name = Field(title="Route")
    category: Name = Field(default="", title="Category")


class AddedRoute(Section):
    """A further way to qualify. It passes when all of its requirements are met."""

    id: Id = Field(title="Short name")
    title: Title = Field(title="Title")
    categories: tuple[Name, ...] = Field(title="Open to", min_length=1, max_length=30)
    moveable_ballast: StrictBool = Field(
        default=False, title="Open to boats with moveable or variable ballast"
    )
    hulls: Literal["monohulls", "multihulls", "any"] = Field(default="monohulls", title="Hulls")

    def is_for(self, *, multihull: bool) -> bool:
        return self.hulls in ("any", "multihulls" if multihull else "monohulls")


class Requirement(Section):
    """The least value of one of `FIGURES`, on one added route.

    For `avs_by_mass_deg` alone, the limit is `minimum` − `per_kg` × mass, and at least `floor`.
    """

    route: Name = Field(title="Route")
    category: Name = Field(default="", title="Category")
    figure: Name = Field(title="Figure")
    minimum: Value = Field(title="Minimum")
    per_kg: Number | None = Field(default=None, title="Less, for each kilogram", gt=0, le=0.1)
    floor: Number | None = Field(default=None, title="But never below", gt=0, le=180)
    strict: StrictBool = Field(default=False, title="A figure exactly on the limit fails")


class Declaration(Section):
    """Something that the owner must declare to enter. It has no part in the verdict."""

    id: Id = Field(title="Short name")
    text: Sentences = Field(title="The owner declares")
    category: Name = Field(default="", title="Category")

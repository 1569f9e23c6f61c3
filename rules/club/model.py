"""A club's rulebook: a few settings and six flat lists of rows."""

from typing import Any, Self

from pydantic import Field, StrictBool, field_validator, model_validator

from rules.club import rows
from rules.club.consistency import inconsistencies
from rules.club.problems import RulebookError
from rules.document.types import Section, Whole

FORMAT = 1


class ClubRulebook(Section):
    """A club's rules, frozen and hashable. `read_rulebook` takes what `model_dump` gives."""

    format: Whole = Field(default=FORMAT, title="File format")
    title: rows.Title = Field(title="Title")
    version: Whole = Field(default=1, title="Version", ge=1, le=1_000_000)
    base: rows.Name | None = Field(default=None, title="Built-in rulebook that this one changes")
    notice: rows.Paragraphs = Field(default="", title="Notice to the organiser")
    confirmed: StrictBool = Field(default=True, title="Compared with the current rules")
    accept_screening_value: StrictBool = Field(default=False, title="Accept the screening value")
    require_measured: StrictBool = Field(default=False, title="Require measured data")
    max_certificate_age_days: Whole | None = Field(
        default=None, title="Greatest age of a rating certificate, in days", ge=1, le=36_500
    )
    require_current_certificate: StrictBool = Field(
        default=False, title="Require a current rating certificate"
    )
    categories: tuple[rows.AddedCategory, ...] = Field(default=(), max_length=20)
    limits: tuple[rows.LimitChange, ...] = Field(default=(), max_length=200)
    closed_routes: tuple[rows.ClosedRoute, ...] = Field(default=(), max_length=50)
    routes: tuple[rows.AddedRoute, ...] = Field(default=(), max_length=20)
    requirements: tuple[rows.Requirement, ...] = Field(default=(), max_length=200)
    declarations: tuple[rows.Declaration, ...] = Field(default=(), max_length=30)

    @model_validator(mode="before")
    @classmethod
    def _format_first(cls, data: Any) -> Any:
        # A later format has keys that we do not know, and listing those would hide the cause.
        if isinstance(data, dict) and str(data.get("format", FORMAT)) != str(FORMAT):
            raise ValueError(f"This Keelmark reads rulebook files of format {FORMAT} only.")
        return data

    @field_validator("base")
    @classmethod
    def _empty_is_none(cls, base: str | None) -> str | None:
        return base or None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if problems := list(inconsistencies(self)):
            raise RulebookError(problems)
        return self

    def requirements_of(self, route: str, category: str) -> list[rows.Requirement]:
        """What an added route asks in a category: its rows for that category, and those for all."""
        return [r for r in self.requirements if r.route == route and r.category in ("", category)]

    def closes(self, route: str, category: str) -> bool:
        return any(r.route == route and r.category in ("", category) for r in self.closed_routes)

"""A rulebook: its limits, which are data, and the code that applies them."""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from rules.errors import RulesError
from rules.results import EntryDeclaration, Route
from rules.sheet import Sheet
from rules.terms import Terms as Terms


@dataclass(frozen=True)
class Limit:
    clause: str
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values


@dataclass(frozen=True)
class Edition:
    """The contents of a package's `limits.toml`."""

    id: str
    title: str
    edition: str
    categories: Mapping[str, str]
    limits: Mapping[str, Limit]

    @classmethod
    def of_package(cls, package: str) -> "Edition":
        data = tomllib.loads(files(package).joinpath("limits.toml").read_text(encoding="utf-8"))
        limits = {name: Limit(row.pop("clause"), row) for name, row in data.pop("limits").items()}
        return cls(**data, limits=limits)


@dataclass(frozen=True)
class Rulebook(Edition):
    routes: Callable[[Sheet, str, Terms], Sequence[Route]]
    # Gives the reason if the rulebook does not cover the boat.
    out_of_scope: Callable[[Sheet], str]
    entry_declarations: Callable[[Sheet], Sequence[EntryDeclaration]] = lambda sheet: ()

    def category_id(self, category: str | int) -> str:
        for known in self.categories:
            if known.lower() == str(category).strip().lower():
                return known
        raise RulesError(
            f"{self.id} has no category {category}. It has {', '.join(self.categories)}."
        )

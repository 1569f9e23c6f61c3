"""Limits as data: the contents of a package's `limits.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

# A check shows this in place of a clause when its limit is a club's and not a standard's.
NOTICE_OF_RACE = "Notice of race"


@dataclass(frozen=True, eq=False)
class Limit:
    clause: str
    values: Mapping[str, Any]
    # The note says what a notice of race has changed.
    note: str = ""

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values


@dataclass(frozen=True)
class Edition:
    id: str
    title: str
    edition: str
    categories: Mapping[str, str]
    limits: Mapping[str, Limit]
    # The limits that a notice of race can change. Each row makes a `rules.club.LimitChoice`.
    changeable: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, kw_only=True)

    @classmethod
    def of_package(cls, package: str) -> "Edition":
        data = tomllib.loads(files(package).joinpath("limits.toml").read_text(encoding="utf-8"))
        limits = {name: Limit(row.pop("clause"), row) for name, row in data.pop("limits").items()}
        return cls(**data, limits=limits)

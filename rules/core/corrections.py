"""The revision of the rules, and the corrections that each revision made."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

# Whatever was stored before the rules had a revision was assessed under this one.
FIRST_REVISION = 1


@dataclass(frozen=True)
class Correction:
    """One row of `corrections.toml`, which explains the fields."""

    revision: int
    release: str
    clause: str
    effect: str
    facts: list[str]
    checks: list[str]

    def __str__(self) -> str:
        return f"{self.clause}: {self.effect}"


_REVISIONS = tomllib.loads(files(__package__).joinpath("corrections.toml").read_text("utf-8"))[
    "revision"
]
REVISION: int = max(revision["number"] for revision in _REVISIONS)
CORRECTIONS = tuple(
    Correction(revision["number"], revision["release"], **row)
    for revision in _REVISIONS
    for row in revision.get("correction", ())
)


def corrections_since(revision: int, facts: Iterable[str]) -> list[Correction]:
    """The corrections after this revision that bear on a boat with these dotted keys."""
    keys = list(facts)
    return [
        correction
        for correction in CORRECTIONS
        if correction.revision > revision and _any_within(keys, correction.facts)
    ]


def corrections_behind(
    revision: int, facts: Iterable[str], before: Mapping[str, Any], after: Mapping[str, Any]
) -> list[Correction]:
    """The corrections that explain why a route that passed at this revision no longer does.

    `before` and `after` are assessments as `to_dict` gives them. Where no correction names a check
    that now stops such a route, all that bear on the boat are given.
    """
    passed = {route["id"] for route in before.get("routes", ()) if route["status"] == "pass"}
    stopping = [
        check["clause"]
        for route in after["routes"]
        if route["id"] in passed
        for check in route["checks"]
        if check["status"] != "pass"
    ]
    bearing = corrections_since(revision, facts)
    return [each for each in bearing if _any_within(stopping, each.checks)] or bearing


def _any_within(names: Iterable[str], parents: Iterable[str]) -> bool:
    """Whether any dotted key or clause number is one of the parents, or lies under one."""
    stems = tuple(f"{parent}{mark}" for parent in parents for mark in ". (,")
    return any(f"{name}.".startswith(stems) for name in names)

"""The revision of the rules, and the corrections that each revision made."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from rules.core.discovery import read_tables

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


def _corrections() -> Iterator[Correction]:
    rows: dict[tuple[int, int], dict[str, Any]] = {}
    for table in _TABLES:
        for revision, parts in table.get("correction", {}).items():
            for number, part in parts.items():
                row = rows.setdefault((int(revision), int(number)), {})
                if "clause" in row and "clause" in part:
                    raise ValueError(f"Two corrections have the number {revision}.{number}.")
                row |= part | {key: row.get(key, []) + part.get(key, []) for key in _SHARED}
    for (revision, _), row in sorted(rows.items()):
        yield Correction(revision, _RELEASES[revision], **row)


_SHARED = ("facts", "checks")
_TABLES = read_tables("rules.core", "corrections.toml")
_RELEASES = {int(revision): release for revision, release in _TABLES[0]["releases"].items()}
REVISION = max(_RELEASES)
CORRECTIONS = tuple(_corrections())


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
    stems = tuple(f"{parent}{sign}" for parent in parents for sign in ". (,")
    return any(f"{name}.".startswith(stems) for name in names)

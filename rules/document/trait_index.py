"""Look up the traits that the sections of the boat document declare."""

import fnmatch
from collections.abc import Iterator
from functools import cache
from typing import TypeVar

from rules.document.keys import FACTS
from rules.document.model import SECTIONS
from rules.document.traits import Fitting, Outdated, Role, Trait
from rules.document.types import with_parents

Kind = TypeVar("Kind", bound=Trait)


def _declarations() -> Iterator[tuple[str, Trait]]:
    # A boat may declare a clause above those that the document lists.
    keys = [*FACTS, *sorted(with_parents(key for key in FACTS if "declarations." in key))]
    for name, section in SECTIONS.items():
        if not hasattr(section.model, "traits"):
            continue
        undeclared = set(fnmatch.filter(keys, f"{name}.*"))
        for trait, patterns in section.model.traits.items():
            for pattern in patterns.split():
                if not (named := fnmatch.filter(keys, f"{name}.{pattern}")):
                    raise ValueError(f"The section {name} has no fact {pattern}.")
                yield from ((key, trait) for key in named)
                if isinstance(trait, Role | Outdated | Fitting):
                    undeclared -= set(named)
        unsafe = (key for key in keys if key in undeclared and not key.endswith(".gz"))
        yield from ((key, Outdated.BY_ANY_CHANGE) for key in unsafe)


_DECLARATIONS = list(dict.fromkeys(_declarations()))


@cache
def keys_with(*traits: Trait) -> tuple[str, ...]:
    """Return the keys with any of these traits, section by section, in the order declared."""
    return tuple(key for key, trait in _DECLARATIONS if trait in traits)


@cache
def declared(kind: type[Kind]) -> dict[str, Kind]:
    """Return the trait of this kind for each key that has one."""
    return {key: trait for key, trait in _DECLARATIONS if isinstance(trait, kind)}


def key_beside(key: str, *roles: Role) -> str:
    """Return the key with one of these roles in the same section as this key, or else ""."""
    section = key.rpartition(".")[0]
    return next((each for each in keys_with(*roles) if each.rpartition(".")[0] == section), "")

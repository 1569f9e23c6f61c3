"""Find the packages in `rules/standards/`, and what each offers under a conventional name.

Nothing else lists the standards, so a new folder there is all that a new standard needs.
"""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import import_module
from importlib.resources import files
from importlib.util import find_spec
from itertools import repeat
from pkgutil import iter_modules
from typing import Any

_HOME = "rules.standards"
# The place of a standard, or of an item, that has no number of its own.
_LAST = 1_000_000


@cache
def standards() -> dict[str, int]:
    """The dotted name of each standard's package with its `ORDER`, lowest first."""
    found = iter_modules(import_module(_HOME).__path__, f"{_HOME}.")
    orders = {each.name: getattr(import_module(each.name), "ORDER", _LAST) for each in found}
    return dict(sorted(orders.items(), key=lambda item: item[1]))


def offered(module: str, name: str) -> dict[str, Any]:
    """The value of `name` in this module of each standard that has both, by its package."""
    return {
        package: getattr(found, name)
        for package in standards()
        if find_spec(path := f"{package}.{module}") and hasattr(found := import_module(path), name)
    }


def read_tables(package: str, filename: str) -> list[dict[str, Any]]:
    """This package's TOML file, and then each standard's file of the same name."""
    paths = (files(each).joinpath(filename) for each in (package, *standards()))
    return [tomllib.loads(path.read_text("utf-8")) for path in paths if path.is_file()]


def interleaved(parts: Iterable[Mapping[Any, Any] | Iterable[Any]]) -> list[Any]:
    """One list from each standard's part of it. Items keyed by number lead, and the rest follow."""
    pairs: list[tuple[Any, Any]] = []
    for part in parts:
        pairs += part.items() if isinstance(part, Mapping) else zip(repeat(_LAST), part)
    return [item for _, item in sorted(pairs, key=lambda pair: int(pair[0]))]

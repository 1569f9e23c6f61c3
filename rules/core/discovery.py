"""Find the packages in `rules/standards/`, and what each offers under a conventional name.

Nothing else lists the standards, so a new folder there is all that a new standard needs.
"""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any

_HOME = "rules.standards"
# Where a standard stands if its `__init__.py` gives no `ORDER`.
_LAST = 1000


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

"""The order of a boat document's keys, which a store may not keep."""

from collections.abc import Mapping
from typing import Any

from rules.document.keys import FACTS

# Each key, and each section at the place of its first key.
_PLACES = {
    key.rsplit(".", depth)[0]: place
    for place, key in reversed(list(enumerate(FACTS)))
    for depth in range(key.count(".") + 1)
}


def in_order(document: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """The document in the model's order. Declarations of other clauses end their section."""
    names = sorted(document, key=lambda name: (_PLACES.get(prefix + name, len(FACTS)), name))
    return {
        name: in_order(value, f"{prefix}{name}.") if isinstance(value, dict) else value
        for name, value in ((name, document[name]) for name in names)
    }

"""Naming the slip that would turn the expected figure into the one given."""

from typing import Any

from rules.core.text.display import plain
from rules.document.keys import spec_of
from rules.standards.ims_2004.formulas import KILOGRAMS_PER_POUND, METRES_PER_FOOT

_OTHER_UNITS = {"m": ("feet", METRES_PER_FOOT), "kg": ("pounds", KILOGRAMS_PER_POUND)}
_NEAR = 0.1


def likely_slip(key: str, value: Any, expected: Any) -> str:
    """A sentence that names the likely slip, to add to a flag's reason; or nothing."""
    spec = spec_of(key)
    if spec.kind != "number":
        return ""
    name, size = _OTHER_UNITS.get(spec.unit, ("", 0))
    if name and abs(value * size - expected) < _NEAR * expected:
        return f" It may be in {name}."
    given, right = plain(value, 9), plain(expected, 9)
    if sorted(given) == sorted(right) and sum(map(str.__ne__, given, right)) == 2:
        moved_point = given.find(".") != right.find(".")
        return (
            " Its decimal point may have moved." if moved_point else " Two digits may be swapped."
        )
    return ""

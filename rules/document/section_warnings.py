"""The queries that a section of the document declares for itself. They decide no verdict."""

from collections.abc import Iterator, Mapping
from typing import Any

from rules.core.errors import Problem
from rules.core.text.display import plain
from rules.document.keys import FACTS
from rules.document.model import SECTIONS

_USUAL = {
    f"{key}.{name}": usual
    for key, section in SECTIONS.items()
    for name, usual in getattr(section.model, "usual_ranges", {}).items()
}
_CURVES = [key for key, spec in FACTS.items() if spec.kind == "curve"]
_WATCHED = frozenset([*_USUAL, *_CURVES])
# Where the beam is unknown. Few monohulls come near it, unless their levers are in feet.
_LONGEST_MONOHULL_LEVER_M = 4


def section_warnings(facts: Mapping[str, Any]) -> Iterator[Problem]:
    if _WATCHED.isdisjoint(facts):
        return

    def shown(key: str) -> str:
        return FACTS[key].show(facts[key])

    for key, (low, high) in _USUAL.items():
        if key in facts and not low <= facts[key] <= high:
            size = "low" if facts[key] < low else "high"
            yield Problem(key, f"{shown(key)} is unusually {size}. Check it and its unit.")
    for key in filter(facts.__contains__, _CURVES):
        lever = max(lever for _, lever in facts[key])
        most = 0.6 * facts["beam_m"] if "beam_m" in facts else _LONGEST_MONOHULL_LEVER_M
        if lever > most and facts.get("hull") == "monohull":
            yield Problem(key, f"A lever of {plain(lever)} m is unusual here. Check its unit.")

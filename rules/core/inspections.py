"""Figures taken at an event, to compare with those of a certificate that they leave standing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from rules.document.keys import Facts
from rules.document.papers import Paper


@dataclass(frozen=True)
class Inspection:
    # The category of the certificate that an inspection is compared with.
    against: str
    # The form for each category of inspection.
    papers: Mapping[str, Paper]
    # The facts that only an inspection records.
    keys: frozenset[str]
    # The section of the event's figures. It lies within that of the certificate's.
    section: str
    date_key: str

    def counterpart(self, key: str) -> str:
        """The key of the certificate's figure, if it has one, for a figure taken at the event."""
        name = key.removeprefix(f"{self.section}.")
        return "" if name == key else f"{self.section.rpartition('.')[0]}.{name}"

    def measured(self, facts: Facts) -> dict[str, Any]:
        """The figures among these facts that were taken at an event."""
        return {key: value for key, value in facts.items() if key.startswith(f"{self.section}.")}

    def spares(self, category: str, changed: Iterable[str]) -> bool:
        """Whether a certificate of this category stands after these facts change."""
        return category == self.against and self.keys.issuperset(changed)

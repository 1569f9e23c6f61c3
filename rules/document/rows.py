"""Lists of rows: reading one row in a route, and saying how two lists differ."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, cast

from rules.core.bounds import Bounds
from rules.document.keys import FACTS, Place, spec_of

Cells = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Row:
    """Hands out cells as a `Sheet` hands out facts. An unknown one is missing by its pointer."""

    place: Place
    cells: Cells

    @property
    def name(self) -> str:
        return str(self.cells.get("name") or f"row {self.place.row}")

    def key(self, column: str) -> str:
        return str(self.place._replace(column=column))

    def has(self, *columns: str) -> bool:
        return not self.cells.keys().isdisjoint(columns)

    def _value(self, column: str) -> Any:
        if column not in FACTS[self.place.key].columns:
            raise KeyError(f"{self.place.key} has no column {column}")
        return self.cells.get(column)

    def number(self, column: str) -> Bounds:
        value = self._value(column)
        return Bounds(missing=(self.key(column),)) if value is None else Bounds.exactly(value)

    def flag(self, column: str) -> bool | None:
        return cast("bool | None", self._value(column))

    def text(self, column: str) -> str | None:
        return cast("str | None", self._value(column))


def row_changes(
    key: str, before: Sequence[Cells] | None, after: Sequence[Cells] | None
) -> list[str]:
    """A line for each difference. Rows that only move up or down for another are not listed."""
    spec = FACTS[key]
    if after is None or (before is None and not after):
        return [] if before is after else [f"{spec.label}: {spec.show(after)}"]
    old, new = before or (), after
    first, second = ([tuple(sorted(row.items())) for row in rows] for rows in (old, new))
    matcher = SequenceMatcher(None, first, second)
    lines = []
    for tag, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        pairs = zip_longest(range(old_from, old_to), range(new_from, new_to))
        for was, now in pairs if tag != "equal" else ():
            if now is None:
                lines.append(f"{spec.label}, row {was + 1} removed: {spec.show_row(old[was])}")
            elif was is None:
                lines.append(f"{spec.label}, row {now + 1} added: {spec.show_row(new[now])}")
            else:
                lines += _cell_changes(Place(key, now + 1), old[was], new[now])
    return lines


def _cell_changes(row: Place, before: Cells, after: Cells) -> Iterator[str]:
    for column in FACTS[row.key].columns:
        if before.get(column) != after.get(column):
            spec = spec_of(str(row._replace(column=column)))
            yield f"{spec.label}: {spec.show(before.get(column))} → {spec.show(after.get(column))}"

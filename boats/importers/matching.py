"""Match an entry to a certificate, or say that a person must. Nothing is guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from boats.importers.identity import (
    Identity,
    design_key,
    design_words,
    name_key,
    sail_key,
    same_design,
)

__all__ = ["MAX_CANDIDATES", "Identity", "Match", "Matcher", "name_key", "sail_key"]

K = TypeVar("K")

MAX_CANDIDATES = 8


@dataclass(frozen=True)
class Match(Generic[K]):
    kind: Literal["certain", "ambiguous", "none"]
    candidates: list[K]
    reason: str
    # Ambiguous for one reason alone: the entry or its only candidate gives no type.
    only_type_missing: bool = False


@dataclass(frozen=True)
class _Keys:
    sail: str
    name: str
    design: tuple[str, ...]

    @classmethod
    def of(cls, identity: Identity) -> "_Keys":
        return cls(
            sail_key(identity.sail_number), name_key(identity.name), design_words(identity.design)
        )

    @property
    def digits(self) -> str:
        """What is left of a sail number when people drop its letters or a spreadsheet its zeros."""
        return re.sub(r"\D", "", self.sail).lstrip("0")

    def lookups(self) -> Iterator[tuple[str, ...]]:
        """The ways to find a boat like this one, the most telling first."""
        design = design_key(self.design)
        ways = (
            ("sail, name and type", self.sail, self.name, design),
            ("sail and name", self.sail, self.name),
            ("digits and name", self.digits, self.name),
            ("sail and type", self.sail, design),
            ("name and type", self.name, design),
            ("sail", self.sail),
            ("name", self.name),
            ("digits and type", self.digits, design),
        )
        return (way for way in ways if all(way))


class Matcher(Generic[K]):
    def __init__(self, candidates: Iterable[tuple[K, Identity]]) -> None:
        self._candidates = [(key, _Keys.of(identity)) for key, identity in candidates]
        self._index: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
        for position, (_, keys) in enumerate(self._candidates):
            for lookup in keys.lookups():
                # No more are ever shown, and a short list keeps each lookup's cost constant.
                if len(self._index[lookup]) < MAX_CANDIDATES:
                    self._index[lookup].append(position)

    def match(self, identity: Identity) -> Match[K]:
        entry = _Keys.of(identity)
        if not entry.sail and not entry.name:
            return Match("none", [], "There is no name or sail number to match on.")
        positions = dict.fromkeys(
            position for lookup in entry.lookups() for position in self._index.get(lookup, ())
        )
        found = [self._candidates[position] for position in positions]
        if not found:
            return Match("none", [], "No certificate has this sail number or name.")
        found.sort(key=lambda candidate: not _fits(entry, candidate[1]))
        keys, best = [key for key, _ in found[:MAX_CANDIDATES]], found[0][1]
        if sum(_may_be_same_boat(entry, other) for _, other in found) > 1:
            return Match("ambiguous", keys, "Several certificates have this name and number.")
        if _fits(entry, best):
            return Match("certain", keys[:1], "The sail number, name and type agree.")
        untyped = _same_sail_and_name(entry, best) and not (entry.design and best.design)
        return Match("ambiguous", keys, _partial_agreement(entry, best), untyped)


def _same_sail_and_name(entry: _Keys, other: _Keys) -> bool:
    return "" != entry.sail == other.sail and "" != entry.name == other.name


def _fits(entry: _Keys, other: _Keys) -> bool:
    return _same_sail_and_name(entry, other) and same_design(entry.design, other.design)


def _may_be_same_boat(entry: _Keys, other: _Keys) -> bool:
    return "" != entry.digits == other.digits and "" != entry.name == other.name


def _partial_agreement(entry: _Keys, other: _Keys) -> str:
    agree, differences = [], []
    for label, ours, theirs, same in (
        ("sail number", entry.sail, other.sail, entry.sail == other.sail),
        ("name", entry.name, other.name, entry.name == other.name),
        ("type", entry.design, other.design, same_design(entry.design, other.design)),
    ):
        if not ours or not theirs:
            differences.append(f"the {'certificate' if ours else 'entry'} gives no {label}")
        elif same:
            agree.append(label)
        elif label == "sail number" and entry.digits == other.digits:
            differences.append("the sail number differs in its letters or leading zeros")
        else:
            differences.append(f"the {label} differs")
    verb = "agrees" if len(agree) == 1 else "agree"
    return f"The {' and '.join(agree)} {verb}, but {' and '.join(differences)}."

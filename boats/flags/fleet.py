"""The boats of one club's listings, and how a boat stands among its sister ships there."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from boats.flags import screening
from boats.flags.certificates import Boat, numbers_of
from boats.flags.flag import Facts, Flag, Kind
from boats.flags.slips import likely_slip
from boats.importers.identity import design_key, design_words, same_design
from rules.document.keys import FACTS

Design = tuple[str, ...]


class _Listed(NamedTuple):
    value: float
    boat: Boat


def _family(design: Design) -> str:
    """What any two ways of writing one design have in common."""
    return " ".join(filter(str.isdigit, design)) or design_key(design)


class Fleet:
    def __init__(self, certificates: Iterable[Facts] = ()) -> None:
        self._figures: dict[str, dict[Design, dict[str, list[_Listed]]]] = {}
        self._holders: dict[tuple[str, str], list[Boat]] = defaultdict(list)
        for facts in certificates:
            boat = Boat.of(facts)
            for number in numbers_of(facts):
                self._holders[number].append(boat)
            if design := design_words(facts.get("design", "")):
                figures = self._figures.setdefault(_family(design), {}).setdefault(design, {})
                for key in screening.FROM_SISTERS.keys() & facts.keys():
                    figures.setdefault(key, []).append(_Listed(facts[key], boat))
        for family in self._figures.values():
            for figures in family.values():
                for column in figures.values():
                    column.sort()

    def against_sisters(self, facts: Facts, names: list[Boat]) -> Iterator[Flag]:
        """Flag figures far from every sister's. A certificate under one of `names` is no sister."""
        design = design_words(facts.get("design", ""))
        family = self._figures.get(_family(design), {})
        designs = [figures for other, figures in family.items() if same_design(design, other)]
        for key, share in screening.FROM_SISTERS.items():
            if (value := facts.get(key)) is None:
                continue
            near = (one for each in designs for one in _beside(each.get(key, []), value, names))
            sister = min(near, key=lambda one: abs(one.value - value), default=None)
            if sister and sister.value > 0 and abs(gap := value / sister.value - 1) > share:
                show = FACTS[key].show
                reason = (
                    f"{show(value)} is {abs(gap):.0%} {'above' if gap > 0 else 'below'} that of "
                    f"the nearest sister ship listed: {sister.boat}, with {show(sister.value)}."
                )
                yield Flag(Kind.SISTERS, key, reason + likely_slip(key, value, sister.value))

    def borrowed(self, facts: Facts, names: list[Boat]) -> Iterator[Flag]:
        """Flag certificate numbers that the listings give to another boat."""
        for key, number in numbers_of(facts):
            holders = self._holders.get((key, number))
            if holders and not any(boat.is_among(names) for boat in holders):
                reason = f"The club’s listing gives {facts[key]} to another boat, {holders[0]}."
                yield Flag(Kind.BORROWED, key, reason)


def _beside(column: list[_Listed], value: float, own: list[Boat]) -> Iterator[_Listed]:
    """The nearest other boat on each side of a value."""
    place = bisect_left(column, value, key=lambda one: one.value)
    for side in (range(place - 1, -1, -1), range(place, len(column))):
        for index in side:
            if not column[index].boat.is_among(own):
                yield column[index]
                break

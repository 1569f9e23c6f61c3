"""Apply the table of relations to one boat: bound its unknowns, and find what cannot be true."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from math import inf, isfinite, isnan
from typing import NamedTuple

from rules.core.contradictions.finding import Contradiction, between
from rules.core.contradictions.quantities import sources
from rules.core.contradictions.table import Relation, Statement, Term, relations
from rules.core.sheet import Sheet
from rules.document.keys import FACTS, Facts

# The most relations that one bound may pass through. Each adds its allowance, so more tell little.
_LONGEST_CHAIN = 3
# A relation that bounds a quantity, its other side, and the line of the quantity's own side.
_Bounding = tuple[Relation, Term, tuple[float, float]]


class Extreme(NamedTuple):
    """The most or the least that a quantity can be, and the facts and relations that say so."""

    value: float
    keys: tuple[str, ...] = ()
    relations: tuple[Relation, ...] = ()


@cache
def _bounding(name: str, upper: bool) -> list[_Bounding]:
    found = []
    for relation in relations():
        own, other = relation.lesser, relation.greater
        if not upper:
            own, other = other, own
        if own and other and own.line and own.names == (name,):
            found.append((relation, other, own.line))
    return found


@cache
def _widest(name: str, upper: bool) -> float:
    """The bound on a quantity of which nothing is known."""
    if upper:
        return 180 if name.endswith("_deg") and not name.endswith("_m_deg") else inf
    limits = FACTS[name].limits if name in FACTS else {}
    return limits.get("ge", limits.get("gt", -inf))


@cache
def _keys_of(name: str) -> tuple[str, ...]:
    return (name, *sources()[name].keys) if name in sources() else (name,)


def _reach(given: frozenset[str], name: str, upper: bool, steps: int) -> Iterator[str]:
    """The given facts that could bound a quantity."""
    yield from given.intersection(_keys_of(name))
    if name not in given:
        for relation, other, _ in _useful(given, name, upper, steps):
            yield from _reach_through(given, relation, other, upper, steps - 1)


def _reach_through(
    given: frozenset[str], relation: Relation, other: Term, upper: bool, steps: int
) -> Iterator[str]:
    for statement in relation.when:
        if statement.test != "among":
            yield from given.intersection(_keys_of(statement.name))
    for name in other.names:
        yield from _reach(given, name, upper, steps)


# A listing has thousands of boats with the same few keys, which leave few relations to try.
@lru_cache(maxsize=8192)
def _useful(given: frozenset[str], name: str, upper: bool, steps: int) -> list[_Bounding]:
    """The relations by which these facts could bound a quantity."""
    return [
        (relation, other, line)
        for relation, other, line in (_bounding(name, upper) if steps else ())
        if _may_apply(given, relation)
        and any(_reach_through(given, relation, other, upper, steps - 1))
        and _can_be_finite(given, other, upper, steps - 1)
    ]


def _can_be_finite(given: frozenset[str], term: Term, upper: bool, steps: int) -> bool:
    """A sum with one unbounded part bounds nothing, however much is known of its other parts."""

    def stand_in(name: str) -> float:
        return 1.0 if any(_reach(given, name, upper, steps)) else _widest(name, upper)

    return isfinite(term.value(stand_in))


def _may_apply(given: frozenset[str], relation: Relation) -> bool:
    return not any(given.isdisjoint(_keys_of(each.name)) for each in relation.when)


def joined(value: float, parts: Iterable[Extreme], *more: Relation) -> Extreme:
    parts = list(parts)
    keys = tuple(dict.fromkeys(key for part in parts for key in part.keys))
    return Extreme(value, keys, (*more, *(each for part in parts for each in part.relations)))


class Knowledge:
    """What one document's facts imply. It can disprove a figure, and is never used to prove one."""

    def __init__(self, facts: Facts) -> None:
        self.facts, self._keys = facts, frozenset(facts)
        self._extremes: dict[tuple[str, bool, int], Extreme] = {}

    def most(self, name: str) -> Extreme:
        return self._extreme(name, True, _LONGEST_CHAIN)

    def least(self, name: str) -> Extreme:
        return self._extreme(name, False, _LONGEST_CHAIN)

    def _extreme(self, name: str, upper: bool, steps: int) -> Extreme:
        if (asked := (name, upper, steps)) not in self._extremes:
            found = self._given(name, upper) or self._implied(name, upper, steps)
            self._extremes[asked] = found
        return self._extremes[asked]

    def _given(self, name: str, upper: bool) -> Extreme | None:
        found = [Extreme(self.facts[name], (name,))] if name in self.facts else []
        source = sources().get(name)
        if source and (keys := tuple(key for key in source.keys if key in self.facts)):
            bounds = source.read(Sheet(self.facts))
            if abs(value := bounds.high if upper else bounds.low) < inf:
                found.append(Extreme(value, keys))
        return min(found, key=lambda each: each.value, default=None)

    def _implied(self, name: str, upper: bool, steps: int) -> Extreme:
        best = Extreme(_widest(name, upper))
        for relation, other, (factor, constant) in _useful(self._keys, name, upper, steps):
            if (because := self._applies(relation)) is None:
                continue
            side = self._side(other, upper, steps - 1)
            value = (side.value - constant) / factor
            if (side.keys or because) and (value < best.value if upper else value > best.value):
                best = joined(value, [side, *because], relation)
        return best

    def _side(self, term: Term, upper: bool, steps: int) -> Extreme:
        parts = {name: self._extreme(name, upper, steps) for name in term.names}
        value = term.value(lambda name: parts[name].value)
        # An unbounded quantity times zero says nothing.
        return joined((inf if upper else -inf) if isnan(value) else value, parts.values())

    def _shown(self, statement: Statement) -> Extreme | None:
        """The facts that make a statement true, if any do."""
        name, test, operand = statement.name, statement.test, statement.operand
        if test in ("given", "among"):
            is_true = name in self.facts and (test == "given" or self.facts[name] in operand)
            return Extreme(0, (name,)) if is_true else None
        found = self._given(name, test == "below")
        if found and (found.value < operand if test == "below" else found.value > operand):
            return found
        return None

    def _applies(self, relation: Relation) -> list[Extreme] | None:
        """The facts by which a relation applies that may be wrong, or None if it does not apply."""
        because = []
        for statement in relation.when:
            if (shown := self._shown(statement)) is None:
                return None
            # The kind of boat only chooses an inequality, and is not put in doubt by it.
            if relation.lesser is None or statement.test != "among":
                because.append(shown)
        return None if any(map(self._shown, relation.unless)) else because

    def _broken(self, relation: Relation) -> Contradiction | None:
        if (because := self._applies(relation)) is None:
            return None
        if relation.lesser is None or relation.greater is None:
            keys = joined(0, because).keys
            return between(self.facts, keys, relation.why, blocks=relation.blocks)
        low = self._side(relation.lesser, False, _LONGEST_CHAIN)
        high = self._side(relation.greater, True, _LONGEST_CHAIN)
        excess, chain = low.value - high.value, joined(0, [low, high, *because], relation)
        if not excess > 1e-9 or len(chain.keys) < 2:
            return None
        blocks = excess > max(each.tolerance for each in chain.relations) * abs(high.value)
        blocks = blocks and any(each.blocks for each in chain.relations)
        why = " ".join(dict.fromkeys(each.why for each in chain.relations))
        found = between(self.facts, chain.keys, why, blocks=blocks)
        first, second, *more = chain.keys
        if not more and (low.value, high.value) == (self.facts[first], self.facts[second]):
            shown, other = (FACTS[key].show(self.facts[key]) for key in chain.keys)
            warning = f"{shown} is more than “{FACTS[second].label}”, {other}."
            return replace(found, warning=warning)
        return found

    def contradictions(self) -> list[Contradiction]:
        """Every contradiction, once for each set of facts, with those that block a route first."""
        found: dict[frozenset[str], Contradiction] = {}
        lookup = self.facts.__getitem__
        for relation, sides in _worth_trying(self._keys):
            if sides and sides[0].value(lookup) <= sides[1].value(lookup):
                continue
            if broken := self._broken(relation):
                keys = frozenset(broken.keys)
                if keys not in found or broken.blocks > found[keys].blocks:
                    found[keys] = replace(broken, undermines=relation.undermines)
        return sorted(found.values(), key=lambda each: not each.blocks)


@lru_cache(maxsize=512)
def _worth_trying(given: frozenset[str]) -> list[tuple[Relation, tuple[Term, Term] | None]]:
    """The relations that these facts could break, with both sides if each is of plain facts."""
    direct: list[tuple[Relation, tuple[Term, Term] | None]] = []
    chained, compared = [], set()
    for relation in relations():
        lesser, greater = relation.lesser, relation.greater
        if not _may_apply(given, relation):
            continue
        if lesser is None or greater is None:
            direct.append((relation, None))
            continue
        # A chain of relations is tried from its lower end, which has to be known.
        own = given.intersection(key for name in lesser.names for key in _keys_of(name))
        names = (*lesser.names, *greater.names)
        if own and all(given.intersection(_keys_of(name)) == {name} for name in names):
            direct.append((relation, (lesser, greater)))
            if len(names) == 2 and not relation.unless and relation.blocks:
                compared.add(names)
        elif own:
            chained.append((relation, own, greater))
    for relation, own, greater in chained:
        reached = [set(_reach(given, name, True, _LONGEST_CHAIN)) for name in greater.names]
        # A chain adds nothing between two facts that one relation compares.
        pairs = {(low, high) for low in own for each in reached for high in each - own} - compared
        if not greater.names or (pairs and any(reached)):
            direct.append((relation, None))
    return direct

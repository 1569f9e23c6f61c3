"""How firm a verdict is: each input is moved by its tolerance, alone and then together."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from rules.advice.case import Case, Changes, passes
from rules.advice.tolerances import Input, Tolerances, inputs_among
from rules.core.checks import Check
from rules.core.results import Assessment, Route
from rules.core.text.display import plain_apart, with_unit
from rules.core.units import METRIC, unit_in

# A route, a check's title, and which of the checks with that title it is.
Place = tuple[str, str, int]
# Which way each input is moved: −1, 0 or +1.
Ways = tuple[int, ...]


@dataclass(frozen=True)
class Spread:
    """The range of one deciding figure over all the trials."""

    route: str
    check: Check
    low: float
    high: float
    least_margin: float
    most_margin: float
    could_flip: bool
    matters_most: Input | None
    # How far the margin could move towards the limit, as a share of the margin.
    risk: float
    units: str = METRIC

    def _between(self, low: float, high: float, limit: float | None) -> str:
        unit, scale = unit_in(self.units, self.check.unit)
        low, high, limit = low / scale, high / scale, limit and limit / scale
        size = max(abs(self.low), abs(self.high)) / scale
        places = 3 if size < 3 else 2 if size < 30 else 1 if size < 3000 else 0
        ends = dict.fromkeys(plain_apart(end, places, limit) for end in (low, high))
        return with_unit(" to ".join(ends), unit)

    @property
    def range_text(self) -> str:
        limit = self.check.required
        return self._between(self.low, self.high, limit if isinstance(limit, int | float) else None)

    @property
    def margin_text(self) -> str:
        return self._between(self.least_margin, self.most_margin, 0)


@dataclass(frozen=True)
class Firmness:
    verdict: str
    could_flip: bool = False
    # The figure that is nearest to changing its outcome comes first.
    figures: tuple[Spread, ...] = ()
    inputs: tuple[Input, ...] = ()

    @property
    def matters_most(self) -> Input | None:
        return self.figures[0].matters_most if self.figures else None

    @property
    def summary(self) -> str:
        if not self.figures:
            return "No measured figure decides this result, so there is no range to show."
        outcome = "pass" if self.verdict == "eligible" else "fail"
        lead = f"The {outcome} held in every trial within the tolerances."
        if self.could_flip:
            lead = f"Within the tolerances, this {outcome} could go the other way."
        most = self.matters_most
        return f"{lead} What matters most: {most.label} ({most.tolerance})." if most else lead


def _deciding(result: Assessment) -> list[Route]:
    return result.routes_with("pass") or result.routes_with("fail")


def inputs_of(case: Case, tolerances: Tolerances) -> list[Input]:
    keys = dict.fromkeys(key for route in _deciding(case.assessment) for key in route.facts)
    return inputs_among(case.facts, keys, tolerances)


def _checks(routes: Iterable[Route]) -> dict[Place, Check]:
    found, seen = {}, Counter[tuple[str, str]]()
    for route in routes:
        for check in route.checks:
            seen[route.id, check.title] += 1
            if check.margin is not None:
                found[route.id, check.title, seen[route.id, check.title]] = check
    return found


def _is_only_contradicted(result: Assessment) -> bool:
    """Two close figures that are moved past each other describe no boat, so decide nothing."""
    return not passes(result) and any(
        all(check.status == "pass" or check in route.contradictions for check in route.checks)
        for route in result.routes_with("incomplete")
    )


class _Trials:
    def __init__(self, case: Case, inputs: list[Input]) -> None:
        self.case, self.inputs = case, inputs
        self.base = _checks(case.assessment.routes)
        self.checks: dict[Ways, dict[Place, Check]] = {(0,) * len(inputs): self.base}
        self.outcomes = {passes(case.assessment)}

    def run(self, ways: Ways) -> dict[Place, Check]:
        if ways not in self.checks:
            changes: Changes = {}
            for each, way in zip(self.inputs, ways, strict=True):
                if way:
                    changes |= each.moved({**self.case.facts, **changes}, way)
            result = self.case.tried(changes)
            self.checks[ways] = _checks(result.routes) if result else {}
            if result and not _is_only_contradicted(result):
                self.outcomes.add(passes(result))
        return self.checks[ways]

    def effects(self, place: Place) -> list[float]:
        """Return, for each input, a check's margin with it high less the margin with it low."""

        def margin(index: int, way: int) -> float:
            ways = tuple(way * (n == index) for n in range(len(self.inputs)))
            return self.run(ways).get(place, self.base[place]).margin or 0

        return [round(margin(n, 1) - margin(n, -1), 9) for n in range(len(self.inputs))]

    def push(self, places: Iterable[Place], way: int) -> None:
        """Move every input at once, so as to help these checks (+1) or to hurt them (−1)."""
        ways = [0] * len(self.inputs)
        for place in places:
            for n, effect in enumerate(self.effects(place)):
                ways[n] = ways[n] or way * ((effect > 0) - (effect < 0))
        self.run(tuple(ways))

    def spread(self, place: Place, route: str) -> Spread:
        check = self.base[place]
        seen = [checks[place] for checks in self.checks.values() if place in checks]
        values = [each.actual for each in seen if isinstance(each.actual, int | float)]
        margins, margin = [each.margin or 0 for each in seen], check.margin or 0
        towards = margin - min(margins) if check.status == "pass" else max(margins) - margin
        sizes = [abs(effect) for effect in self.effects(place)]
        return Spread(
            route,
            check,
            min(values),
            max(values),
            min(margins),
            max(margins),
            any(each.status != check.status for each in seen),
            self.inputs[sizes.index(max(sizes))] if any(sizes) else None,
            towards / abs(margin) if margin else inf,
            self.case.units,
        )


def firmness_of(case: Case, tolerances: Tolerances | None = None) -> Firmness:
    result, inputs = case.assessment, inputs_of(case, tolerances or Tolerances())
    trials, eligible = _Trials(case, inputs), passes(result)
    routes: list[dict[Place, Spread]] = []
    for route in _deciding(result):
        # A fail is decided by the checks that fail, and a pass by them all.
        deciding = [at for at, check in _checks([route]).items() if check.status == route.status]
        places = [place for place in deciding if any(trials.effects(place))]
        for place in places:
            trials.push([place], 1)
            trials.push([place], -1)
        if not eligible:
            trials.push(places, 1)
        routes.append({place: trials.spread(place, route.title) for place in places})
    if eligible:
        # A pass is lost only if every passing route is.
        trials.push([max(each, key=lambda at: each[at].risk) for each in routes if each], -1)
    figures = [trials.spread(at, old.route) for each in routes for at, old in each.items()]
    figures.sort(key=lambda spread: -spread.risk)
    return Firmness(result.verdict, len(trials.outcomes) > 1, tuple(figures), tuple(inputs))

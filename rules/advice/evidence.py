"""Ways in that need a fact, a paper or someone's consent, and no change to the boat."""

from collections.abc import Iterator
from dataclasses import replace

from rules.advice.alteration import STALE_WITH_WEIGHT
from rules.advice.case import Case, passes
from rules.advice.items import Advice, label_of, named
from rules.advice.pull_down import TESTS, mass_to_hold
from rules.core.alternatives import failed
from rules.core.checks import STATED, Check
from rules.core.results import Route
from rules.core.text.display import plain
from rules.core.units import unit_in
from rules.document.keys import place_of, spec_of
from rules.document.trait_index import declared
from rules.document.traits import DESIGNER, OWNER, TAPE, Effort, Source
from rules.standards.ims_2004.section import ORC, ORC_HELD
from rules.standards.ya_2005.section import IRC, IRC_HELD

_MOST_NEEDS = 3
_CHECK_DECLARED = "Have a declared figure checked"


def missing_evidence(case: Case) -> list[Advice]:
    """Advise on each route that is begun, and on the shortest other for each kind of paper."""
    found: dict[tuple[str, ...], Advice] = {}
    result = case.assessment
    untried = sorted(result.routes_with("no_evidence"), key=lambda route: len(route.missing))
    for route in [*result.routes_with("incomplete"), *untried]:
        # No paper helps a route that already fails on a fact shared with the others.
        if route.missing and not failed(route.checks) and not route.contradictions:
            item = _for_route(case, route)
            is_variant = route.status == "no_evidence" and route.id.startswith("option-")
            if not (is_variant and any(item.title == other.title for other in found.values())):
                found.setdefault(tuple(sorted(route.missing)), item)
    return list(found.values())


def contradictions(case: Case) -> list[Advice]:
    """Give one piece of advice for each set of facts that cannot all be true."""
    found: dict[frozenset[str], Advice] = {}
    for route in case.assessment.routes:
        for check in route.contradictions if route.has_evidence else ():
            effort, title = Effort.LOOK_UP, "Correct the figures that disagree"
            if check.status == "fail":
                effort, title = Effort.ASK, _CHECK_DECLARED
            detail = f"{check.shortfall} Compare each figure with the paper that it came from."
            item = Advice("evidence", effort, title, detail, route.id, missing=check.contradicting)
            found.setdefault(frozenset(check.contradicting), item)
    return list(found.values())


def _condition(route: Route) -> str:
    unknown = [check for check in route.checks if check.status == "unknown"]
    return unknown[0].passes_if if len(unknown) == 1 else ""


def _is_question(check: Check) -> bool:
    return check.required is True or check.required == STATED


def _for_route(case: Case, route: Route) -> Advice:
    held = {key.partition(".")[0] for key in case.facts}
    sources = dict.fromkeys(source_of(key, held) for key in route.missing)
    hardest = max(sources, key=lambda source: source.effort)
    if len(route.missing) == 1:
        only = label_of(route.missing[0])
        title = hardest.action if route.status == "no_evidence" else f"Give {only}"
        detail = [f"One fact would settle the route by {route.title}."]
        if route.status == "no_evidence" and only.lower() not in _condition(route).lower():
            detail.append(f"That is {only}.")
    else:
        title, detail = hardest.action, [f"{route.title} needs {named(route.missing)}."]
    tests = [test for test in TESTS if test.key in route.missing]
    if tests:
        title = f"{hardest.action} ({tests[0].short})"
    is_set = tests and "ballast" in case.facts
    if is_set and (mass := mass_to_hold(case, tests[0], route.id, case.units)):
        detail.append(f"The boat must hold at least {plain(mass)} {unit_in(case.units, 'kg')[0]}.")
    elif condition := _condition(route):
        detail.append(f"It passes if {condition}.")
    else:
        limits = (
            f"{check.title} must be {check.required_text}."
            for check in route.checks
            if check.status == "unknown" and check.required_text and not _is_question(check)
        )
        detail += list(dict.fromkeys(limits))[:_MOST_NEEDS]
    others = [each for each in sources if each is not hardest and each.effort > Effort.LOOK_UP]
    detail += dict.fromkeys(source.who for source in (hardest, *others))
    missing = tuple(route.missing)
    return Advice("evidence", hardest.effort, title, " ".join(detail), route.id, missing=missing)


def requests(case: Case) -> Iterator[Advice]:
    """Suggest each concession or new certificate with which the boat would pass."""
    for each in filter(None, (case.rulebook.screening, case.rulebook.dispensation)):
        if passes(replace(case, terms=case.terms.granting(each.id)).assessment):
            yield Advice("request", Effort.ASK, each.advice_title, each.advice)
    yield from _renewals(case)


def _renewals(case: Case) -> Iterator[Advice]:
    day = case.terms.event_date
    last_day = case.terms.event_ends_on.isoformat() if case.terms.event_ends_on else ""
    for section, name in (("ims", "ORC"), ("irc", "IRC")):
        new = {f"{section}.issued_on": day and day.isoformat(), f"{section}.measured": True}
        if last_day and case.facts.get(f"{section}.expires_on", last_day) < last_day:
            new[f"{section}.expires_on"] = last_day
        new = {key: value for key, value in new.items() if key in case.facts and value}
        if case.effective(new) and passes(case.tried(new)):
            measured = case.facts.get(f"{section}.measured") is False
            basis = ", from a full measurement," if measured else ""
            yield Advice(
                "evidence",
                Effort.MEASUREMENT if measured else Effort.ASK,
                f"Get a new {name} certificate",
                f"The figures are good enough, but the notice of race does not take this "
                f"certificate. A current one{basis} passes if it shows the same figures. The "
                f"{name} rating office issues it.",
                missing=tuple(case.effective(new)),
            )


def disagreement(case: Case) -> Advice | None:
    """Advise a check if the boat's own inputs pass, and only a declared result says otherwise."""
    declared = [key for key in STALE_WITH_WEIGHT if key in case.facts]
    if not declared or not passes(case.tried(dict.fromkeys(declared))):
        return None
    alone = [key for key in declared if passes(case.tried({key: None}))]
    return Advice(
        "evidence",
        Effort.ASK,
        _CHECK_DECLARED,
        f"The boat passes on its inputs, but not on what is declared for {named(alone or declared)}"
        ". The less favourable decides. Ask whoever issued the figure which is right.",
        missing=tuple(alone or declared),
    )


def source_of(key: str, held_sections: set[str]) -> Source:
    place = place_of(key)
    found = declared(Source).get(place.key if place else key)
    if found is ORC and "ims" in held_sections and key != "ims.stability_index":
        return ORC_HELD
    if found is IRC and "irc" in held_sections:
        return IRC_HELD
    is_answer = key in ("hull", "ballast", "age_date") or spec_of(key).kind == "flag"
    return found or (OWNER if is_answer else DESIGNER if "." in key else TAPE)

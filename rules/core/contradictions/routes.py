"""What a contradiction does to a route."""

from collections.abc import Collection
from dataclasses import replace
from math import inf

from rules.core.calculated.provenance import changed_inputs
from rules.core.checks import Check, ContradictedCheck
from rules.core.contradictions.finding import Contradiction, name_fact, name_facts
from rules.core.contradictions.reasoning import Extreme, Knowledge
from rules.core.results import Route
from rules.core.sheet import Sheet
from rules.core.text.display import plain_apart, with_unit
from rules.document.keys import FACTS, Facts

CLAUSE = "The boat’s own figures"
# A declared figure that is this close to its ceiling may only have been rounded.
_ROUNDING_SHARE = 0.015


def contradictions_in(facts: Facts) -> list[Contradiction]:
    found = Knowledge(facts).contradictions()
    for key, used, stale in changed_inputs(facts):
        cause = f"the hull study used {used}. Run the study again, or put the figure back."
        sentence = f"{name_fact(facts, key)} has changed: {cause}"
        found.append(Contradiction((key,), sentence, f"This has changed: {cause}", True, stale))
    return found


def knowledge_of(sheet: Sheet) -> Knowledge:
    return sheet.shared(Knowledge)


def contradiction_checks(sheet: Sheet, read: Collection[str]) -> list[Check]:
    """An unknown check for each contradiction that undermines one of the facts that were read."""
    return [
        ContradictedCheck(
            CLAUSE,
            "Facts that disagree" if each.keys[1:] else "Changed since the hull study",
            "unknown",
            formula=each.sentence,
            note=each.sentence,
            missing=each.keys,
            contradicting=each.keys,
        )
        for each in sheet.shared(contradictions_in)
        if each.blocks and any(key in read for key in each.undermines or each.keys)
    ]


def with_contradictions(route: Route, sheet: Sheet) -> Route:
    if not route.has_evidence or not (found := contradiction_checks(sheet, route.facts)):
        return route
    return replace(route, checks=tuple(dict.fromkeys((*route.checks, *found))))


def disproved(sheet: Sheet, check: Check, key: str, because: Collection[str], why: str) -> Check:
    """The check as a failure, with a note that names the declared fact and those against it."""
    facts = knowledge_of(sheet).facts
    others = tuple(each for each in because if each != key)
    against = name_facts(facts, others) if others else "this figure"
    note = f"{name_fact(facts, key)} cannot be right beside {against}. {why}"
    found = ContradictedCheck(**vars(check))
    return replace(found, status="fail", missing=(), note=note, contradicting=(key, *others))


def unless_disproved(
    sheet: Sheet,
    check: Check,
    key: str,
    ceiling: Extreme,
    *,
    proven: float = -inf,
    declared: float | None = None,
) -> Check:
    """Fail a check that rests on a declared figure which the other facts do not allow.

    `ceiling` is the most that they allow, and `proven` the least that they show by themselves.
    `declared` is the figure, where the check shows it already brought down to the ceiling.
    """
    claimed, required = check.actual if declared is None else declared, check.required
    if not (sheet.has(key) and ceiling.keys and isinstance(claimed, int | float)):
        return check
    needed = required if isinstance(required, int | float) else -inf
    is_overstated = claimed > ceiling.value + _ROUNDING_SHARE * abs(ceiling.value)
    if proven > needed > -inf or not (is_overstated or ceiling.value < needed <= claimed):
        return check
    sheet.figures.pop(key, None)
    shown = plain_apart(ceiling.value, 2, needed if needed > -inf else None)
    most = with_unit(shown, FACTS[key].unit)
    unmet = replace(
        check,
        actual=None,
        actual_text="not as declared",
        formula=f"{check.title}: {most} at the most",
        margin=None,
        margin_text="",
    )
    return disproved(sheet, unmet, key, ceiling.keys, f"It can be no more than {most}.")

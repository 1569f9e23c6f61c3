"""The changes worth trying for a boat."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil, floor

from rules.advice.adjustments import Adjustment, altered
from rules.advice.alteration import STALE_WITH_WEIGHT, Alteration, Draft
from rules.advice.items import listed
from rules.advice.layout import Layout
from rules.advice.solutions import Plan
from rules.core.targets import Target
from rules.core.text.in_units import amount_in
from rules.core.units import METRIC
from rules.document.keys import FACTS, Facts
from rules.document.trait_index import declared
from rules.document.traits import Effort, Fitting
from rules.engine import RULEBOOKS

_SHARES = 100
_BY_DESIGNER = "A lower centre of gravity does this, and a designer can say how much lower."


def _stiffer(key: str, action: str, most_share: float) -> Target:
    return Target(key, action, 0.1, most_share, Effort.YARD_WORK, _BY_DESIGNER, STALE_WITH_WEIGHT)


TARGETS = (
    _stiffer("ims.lps_deg", "raise the limit of positive stability to {}", 0.15),
    _stiffer("rmi.test_mass_kg", "stiffen the boat until it holds {} in the RMI test", 0.5),
    _stiffer("hsf.test_mass_kg", "stiffen the boat until it holds {} at the hounds", 0.5),
    Target(
        "iso.downflooding_height_m",
        "raise the lowest downflooding opening to {} above the water",
        0.01,
        0.5,
        Effort.YARD_WORK,
        stale=("iso.category",),
    ),
    *(target for book in RULEBOOKS.values() for target in book.targets),
)
FITTINGS = {key: fitting.action for key, fitting in declared(Fitting).items()}


def adjustment_plan(facts: Facts, adjustment: Adjustment, layout: Layout) -> Plan:
    def amounts(steps: int) -> dict[str, float]:
        return {adjustment.name: adjustment.amount(steps)}

    return Plan(
        adjustment.steps,
        lambda steps: altered(facts, Alteration(**amounts(steps)), layout),
        lambda steps: adjustment.doing(adjustment.amount(steps)),
        adjustment.effort,
        adjustment.assumptions,
        amounts,
    )


def joint_plan(facts: Facts, adjustments: Sequence[Adjustment], layout: Layout) -> Plan:
    """Plan all of the adjustments together, each at the same share of its range."""

    def amounts(share: int) -> dict[str, float]:
        return {each.name: each.amount(ceil(each.steps * share / _SHARES)) for each in adjustments}

    return Plan(
        _SHARES,
        lambda share: altered(facts, Alteration(**amounts(share)), layout),
        lambda share: listed(each.doing(amounts(share)[each.name]) for each in adjustments),
        max(each.effort for each in adjustments),
        tuple(note for adjustment in adjustments for note in adjustment.assumptions),
        amounts,
        "None of these is enough alone.",
    )


def _target_plan(facts: Facts, target: Target, units: str) -> Plan:
    now = facts[target.key]
    # Start from a round figure, so that the answer is one.
    start = floor(now / target.step + 1e-9) * target.step

    def value(steps: int) -> float:
        return float(round(start + steps * target.step, 6))

    def draft(steps: int) -> Draft:
        made = Draft(facts)
        made.put(target.key, value(steps))
        for key, share in target.along.items():
            made.add(key, share * (value(steps) - now))
        made.withdraw(*target.stale)
        return made

    def doing(steps: int) -> str:
        amount = amount_in(units, value(steps), FACTS[target.key].unit, is_least=target.step > 0)
        return target.action.format(amount)

    return Plan(
        max(1, round(target.most_share * now / abs(target.step))),
        draft,
        doing,
        target.effort,
        remark=target.remark,
    )


def _fitting_plan(facts: Facts, keys: list[str]) -> Plan:
    doing = listed(FITTINGS[key] for key in keys)
    return Plan(
        1, lambda _: Draft(facts, dict.fromkeys(keys, True)), lambda _: doing, Effort.SMALL_JOB
    )


def direct_plans(facts: Facts, read: set[str], units: str = METRIC) -> Iterator[Plan]:
    """Plan to fit gear or to move one figure. `read` holds the facts of the routes that fail."""
    lacking = (key for key in FITTINGS if key in read and facts.get(key) is False)
    for _, keys in groupby(lacking, key=lambda key: key.partition(".")[0]):
        yield _fitting_plan(facts, list(keys))
    for target in TARGETS:
        is_barred = any(key.startswith(f"{target.unless_read}.") for key in read)
        if target.key in read and not is_barred:
            yield _target_plan(facts, target, units)

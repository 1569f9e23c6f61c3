"""The changes worth trying for a boat."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor

from rules.advice.adjustments import Adjustment, altered
from rules.advice.alteration import STALE_WITH_WEIGHT, Alteration, Draft
from rules.advice.case import Facts
from rules.advice.items import Effort, listed
from rules.advice.layout import Layout
from rules.advice.solutions import Plan
from rules.core.text.in_units import amount_in
from rules.core.units import METRIC
from rules.document.keys import FACTS

_SHARES = 100
_BY_DESIGNER = "A lower centre of gravity does this, and a designer can say how much lower."


@dataclass(frozen=True)
class Target:
    """One measured input, moved by itself."""

    key: str
    action: str
    # Negative if less is wanted.
    step: float
    most_share: float
    effort: Effort
    remark: str = ""
    stale: tuple[str, ...] = ()
    # Other figures that move with it, and by what share of its own move.
    along: Mapping[str, float] = field(default_factory=dict)


def _stiffer(key: str, action: str, most_share: float) -> Target:
    return Target(key, action, 0.1, most_share, Effort.YARD_WORK, _BY_DESIGNER, STALE_WITH_WEIGHT)


def _shorter(key: str, name: str, **along: float) -> Target:
    others = {f"a_class.{other.replace('__', '.')}": share for other, share in along.items()}
    remark = "The sail is recut to suit, and the boat needs a new certificate."
    action = f"shorten the {name} to {{}}"
    return Target(f"a_class.{key}", action, -1, 0.2, Effort.RIG_WORK, remark, along=others)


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
    _shorter("j_mm", "foretriangle base (J)", headsail_half_width_mm=0.5),
    _shorter("i_mm", "foretriangle height (I)"),
    _shorter("a_mm", "mainsail hoist (A)", mainsail__luff_mm=1),
)
# Gear that can be fitted. The result of a test is not among them.
FITTINGS = {
    "hsf.mast_buoyant": "seal the mast so that it floats",
    "imoca.crash_box": "fit a crash box",
    "imoca.transom_hatch": "fit an escape hatch in the transom",
    "imoca.batteries_fixed": "fix the batteries in place",
    "imoca.mast_fixed": "stop the mast from canting",
}


def adjustment_plan(facts: Facts, lever: Adjustment, layout: Layout) -> Plan:
    def amounts(steps: int) -> dict[str, float]:
        return {lever.name: lever.amount(steps)}

    return Plan(
        lever.steps,
        lambda steps: altered(facts, Alteration(**amounts(steps)), layout),
        lambda steps: lever.doing(lever.amount(steps)),
        lever.effort,
        lever.assumptions,
        amounts,
    )


def joint_plan(facts: Facts, levers: Sequence[Adjustment], layout: Layout) -> Plan:
    """Each of these at the same share of its range."""

    def amounts(share: int) -> dict[str, float]:
        return {each.name: each.amount(ceil(each.steps * share / _SHARES)) for each in levers}

    return Plan(
        _SHARES,
        lambda share: altered(facts, Alteration(**amounts(share)), layout),
        lambda share: listed(each.doing(amounts(share)[each.name]) for each in levers),
        max(lever.effort for lever in levers),
        tuple(note for lever in levers for note in lever.assumptions),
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
    """`read` holds the facts of the routes that fail."""
    for section in ("hsf.", "imoca."):
        lacking = [key for key in FITTINGS if key.startswith(section) and facts.get(key) is False]
        if lacking := [key for key in lacking if key in read]:
            yield _fitting_plan(facts, lacking)
    # An inspection is held against the certificate, which is not ours to rewrite.
    if not any(key.startswith("a_class.inspection.") for key in read):
        yield from (_target_plan(facts, each, units) for each in TARGETS if each.key in read)

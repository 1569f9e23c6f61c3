"""The changes that a boat's figures can follow, and how far each may reasonably go."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import floor, log10

from rules.advice import sails, weights
from rules.advice.alteration import Alteration, Draft
from rules.advice.layout import CANTING, Layout, boat_mass, given_cant_deg, length_of
from rules.advice.loading import carry_mass
from rules.core.text.display import plain
from rules.core.text.in_units import amount_in
from rules.core.units import METRIC
from rules.document.keys import Facts
from rules.document.traits import Effort

# These bounds are Keelmark's own. Past them a boat needs a new design, and not a modification.
MOST_LOWER_PER_LENGTH = 0.03
MOST_LOWER_M = 0.4
MOST_BULB_SHARE = 0.15
MOST_ALOFT_SHARE = 0.02
MOST_CANT_SHARE = 0.75
MOST_SAIL_PERCENT = 30
# This sizes the range of a search when the mass is unknown. No figure is worked from it.
_USUAL_KG_PER_LENGTH_CUBED = 3

SAME_FORM = "The hull's form stability is the same at the new mass."
CANT_NOW = "The keel now cants {}°."
KEEL_BUOYANCY = "The keel's own buoyancy is left out."


@dataclass(frozen=True)
class Adjustment:
    # The name is that of a field of `Alteration`.
    name: str
    label: str
    # The action has a place for the amount.
    action: str
    unit: str
    step: float
    most: float
    effort: Effort
    assumptions: tuple[str, ...] = ()
    # Only its words are in these units. Its amounts are always metric.
    units: str = METRIC

    @property
    def steps(self) -> int:
        return max(1, floor(self.most / self.step + 1e-9))

    def amount(self, steps: int) -> float:
        return round(steps * self.step, 6)

    def shown(self, amount: float) -> str:
        return amount_in(self.units, amount, self.unit, is_least=True)

    def doing(self, amount: float) -> str:
        return self.action.format(self.shown(amount))


def altered(facts: Facts, change: Alteration, layout: Layout) -> Draft:
    """Work out the changed boat's figures, and withdraw any that cannot be carried forward."""
    draft = Draft(facts)
    if change.moves_weight:
        weights.Weights(draft, change, layout.filled(facts)).carry()
    if change.changes_mass:
        carry_mass(draft, change)
    if change.less_sail_percent:
        sails.carry_sail(draft, change.less_sail_percent)
    draft.withdraw(*change.stale)
    return draft


def mass_step(most_kg: float) -> float:
    return max(0.1, 10.0 ** floor(log10(most_kg / 100)))


def adjustments_for(facts: Facts, layout: Layout, units: str = METRIC) -> list[Adjustment]:
    """List the adjustments, least effort first. A boat with only declared results has none."""
    adjustments = (
        replace(each, units=units) for each in _possible(facts, layout.filled(facts), units)
    )
    return sorted(adjustments, key=lambda each: each.effort)


def _possible(facts: Facts, layout: Layout, units: str) -> Iterator[Adjustment]:
    if not facts.keys().isdisjoint(sails.INPUTS):
        words = "Less sail", "cut the sail area by {}"
        yield Adjustment("less_sail_percent", *words, "%", 0.1, MOST_SAIL_PERCENT, Effort.RIG_WORK)
    cant_known = given_cant_deg(facts) is not None
    cant = CANT_NOW.format(plain(layout.cant_deg or 0))
    of_cant = (cant,) if facts.get("ballast") in CANTING and not cant_known else ()
    # With water as well, a curve does not tell the keel's share of the offset.
    swings = facts.get("ballast") == "moveable" and weights.canted_curve(facts)
    if layout.cant_deg and (swings or (cant_known and not weights.canted_curve(facts))):
        words = "Less cant", "cant the keel {} less"
        rests_on = (*of_cant, KEEL_BUOYANCY)
        most = MOST_CANT_SHARE * layout.cant_deg
        yield Adjustment("less_cant_deg", *words, "°", 0.5, most, Effort.SMALL_JOB, rests_on)
    if facts.keys().isdisjoint(weights.INPUTS):
        return
    length, mass = length_of(facts), boat_mass(facts)
    only_tests = all(key.endswith("test_mass_kg") for key in weights.INPUTS if key in facts)
    size_kg = mass or (only_tests and length and _USUAL_KG_PER_LENGTH_CUBED * length**3)
    if size_kg and layout.aloft_height_m:
        words, most = ("Less mass aloft", "take {} out of the rig"), MOST_ALOFT_SHARE * size_kg
        height = amount_in(units, layout.aloft_height_m, "m")
        where = f"The mass comes from {height} above the centre of gravity."
        step, rests_on = mass_step(most), (where, SAME_FORM)
        yield Adjustment("less_aloft_kg", *words, "kg", step, most, Effort.RIG_WORK, rests_on)
    if size_kg and layout.bulb_depth_m and facts.get("hull", "monohull") == "monohull":
        words, most = ("More in the bulb", "add {} to the keel bulb"), MOST_BULB_SHARE * size_kg
        depth = amount_in(units, layout.bulb_depth_m, "m")
        where = f"The bulb is {depth} below the centre of gravity."
        step, rests_on = mass_step(most), (where, *of_cant, SAME_FORM)
        yield Adjustment("bulb_kg", *words, "kg", step, most, Effort.YARD_WORK, rests_on)
    if mass or not only_tests:
        words = "Lower centre of gravity", "lower the centre of gravity by {}"
        most = MOST_LOWER_PER_LENGTH * length if length else MOST_LOWER_M
        yield Adjustment("lower_m", *words, "m", 0.001, most, Effort.YARD_WORK)

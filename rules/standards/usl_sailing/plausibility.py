"""Slips of the unit in the `usl` section. The thresholds are ours, and decide no verdict."""

from collections.abc import Iterator

from rules.core.errors import Problem
from rules.document.keys import FACTS, Facts

# A foiling catamaran with its crew has about 10.
_LEAST_KG_PER_M2_OF_SAIL = 6
_AREAS = ("usl.windage_area_m2", "usl.sail_area_m2", "usl.bare_poles_area_m2")


def warnings(facts: Facts) -> Iterator[Problem]:
    """Warn of a mass in tonnes. These vessels often have no length in the document to show one."""
    key = "usl.displacement_kg"
    if key not in facts:
        return
    least_kg = max(
        _LEAST_KG_PER_M2_OF_SAIL * max(facts.get(area, 0) for area in _AREAS),
        _LEAST_KG_PER_M2_OF_SAIL * sum(row.get("area_m2", 0) for row in facts.get("usl.sails", ())),
        0.3 * facts.get("usl.measured_length_m", 0) ** 3,
        # Only an off-the-beach catamaran is lighter, and it needs no curve.
        1000 if "usl.gz" in facts or facts.get("hull") == "monohull" else 0,
    )
    if facts[key] < least_kg:
        shown = FACTS[key].show(facts[key])
        yield Problem(key, f"{shown} is too light for this vessel. Is it in tonnes?")

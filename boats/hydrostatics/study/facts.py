"""A study's result as facts of the boat document.

Only `iso` keys are given, since ISO 12217-2 itself asks for calculated figures. The keys of a
certificate, such as `ims.lps_deg` or `iso.stix`, are for what its issuer printed.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.floating import MIRROR_TOLERANCE_M
from boats.hydrostatics.study.figures import Figures, worst_of
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS

SUMMARY = ("avs_deg", "gz_area_m_deg", "gz90_m", "gz_downflooding_m")
PLACES = 5


def facts_of(result: Figures) -> dict[str, Any]:
    """Return the known facts by dotted key. Raises CalculationError for a preliminary result."""
    if result["preliminary"]:
        raise CalculationError(" ".join(["This result is not evidence.", *result["preliminary"]]))
    inputs, conditions = result["inputs"], result["conditions"]
    facts: dict[str, Any] = {
        # The file's own length and beam are not given: it may have a bowsprit or rubbing strakes.
        "iso.hull_length_m": inputs.get("hull_length_m"),
        "iso.hull_beam_m": inputs.get("hull_beam_m"),
        "iso.sail_area_m2": inputs.get("rig", {}).get("sail_area_m2"),
    }
    assessed = [name for name in CONDITIONS if name in conditions]
    for name in assessed:
        for key, value in _condition_facts(conditions[name], inputs):
            facts[f"iso.conditions.{name}.{key}"] = value
    if loaded := conditions.get("maximum_load"):
        facts["iso.loaded_mass_kg"] = loaded["upright"]["mass_kg"]
        if inputs["all_openings_listed"]:
            facts["iso.downflooding_height_m"] = max(loaded["downflooding_height_m"], 0.0)
    slow = [each for each in inputs["cockpits"] if not each["quick_draining"]]
    coamings = [each for each in inputs["openings"] if each["kind"] == "cockpit"]
    if slow or coamings or (inputs["cockpits"] and inputs["all_openings_listed"]):
        facts["iso.cockpit_quick_draining"] = not (slow or coamings)
    if assessed:
        # Always given, so that a claim made for other curves does not pass to these.
        facts["iso.cockpit_flooding_allowed_for"] = bool(slow) and not coamings
    return known_facts(facts.items())


def known_facts(found: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """Round the figures as the document keeps them, and leave out those that are unknown."""
    return {
        key: round(value, PLACES) + 0.0 if isinstance(value, float) else value
        for key, value in found
        if value is not None
    }


def _condition_facts(condition: Figures, inputs: Figures) -> Iterator[tuple[str, Any]]:
    upright, worst = condition["upright"], condition["worst"]
    # Without water ballast, as in 3.5.3. A greater mass would ease the limits.
    yield "mass_kg", upright["mass_kg"]
    yield "waterline_length_m", upright["waterline_length_m"]
    yield "waterline_beam_m", upright["waterline_beam_m"]
    yield "sail_centre_height_m", condition["sail_centre_height_m"]
    main = condition["curves"][condition["main_curve"]]
    yield "gz", document_points(main["gz"])
    # The document holds one curve. Where another setting of the ballast is worse, its figure goes
    # beside the curve, and the rules take the lower.
    own = worst_of([main], worst["downflooding_deg"])
    for name in SUMMARY:
        if worst[name] is not None and worst[name] < own[name] - 10**-PLACES:
            yield name, worst[name]
    for name, angle in worst["downflooding_deg"].items():
        if inputs["all_openings_listed"] or name in ("hatch", "cockpit"):
            yield f"downflooding_deg.{name}", angle


def document_points(gz: list[list[float]]) -> list[list[float]]:
    """Round a curve for the document. A symmetric one keeps one side, with the lesser levers."""
    pairs = [(a, lever, -other) for (a, lever), (_, other) in zip(gz, gz[::-1], strict=True)]
    if all(abs(lever - other) < MIRROR_TOLERANCE_M for _, lever, other in pairs):
        gz = [[a, min(lever, other) if 0 < a < 180 else 0] for a, lever, other in pairs if a >= 0]
    return [[angle, round(lever, PLACES) + 0.0] for angle, lever in gz]

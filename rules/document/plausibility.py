"""Figures that cannot belong together, or hardly can: mostly slips of the unit.

These thresholds are ours, not a standard's. They refuse or query input, and decide no verdict.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from rules.core.contradictions.finding import Contradiction
from rules.core.contradictions.routes import contradictions_in
from rules.core.errors import Problem
from rules.core.text.display import plain
from rules.document.dates import date_warnings
from rules.document.keys import FACTS
from rules.document.radio_yachts import has_radio_facts
from rules.document.section_warnings import section_warnings
from rules.standards.iso_12217_2_2015.document import plausibility as iso

Facts = Mapping[str, Any]

_CONDITIONS = ("iso.conditions.minimum_operating", "iso.conditions.loaded_arrival")


def _in_conditions(name: str) -> list[str]:
    return [f"{condition}.{name}" for condition in _CONDITIONS]


_LENGTHS = (
    "loa_m",
    "iso.hull_length_m",
    "ims.lsm0_m",
    "ims.lsm1_m",
    *_in_conditions("waterline_length_m"),
)
_BEAMS = ("beam_m", "iso.hull_beam_m", "ims.max_beam_m", *_in_conditions("waterline_beam_m"))
_MASSES = (
    "displacement_kg",
    "ims.measurement_displacement_kg",
    "ims.sailing_displacement_kg",
    "iso.loaded_mass_kg",
    "usl.displacement_kg",
    *_in_conditions("mass_kg"),
)
_LEVERS = (
    "ims.ra90_m",
    *_in_conditions("gz"),
    *_in_conditions("gz90_m"),
    *_in_conditions("gz_downflooding_m"),
)
_SAIL_AREAS = ("ims.sail_area_m2", "iso.sail_area_m2")
_SAIL_CENTRES = ("ims.sail_centre_height_m", *_in_conditions("sail_centre_height_m"))
_SPARS = ("rmi.foretriangle_height_m", "hsf.sheer_to_hounds_m", "hsf.mast_length_m")

# Keys, and the usual range of each as a multiple of the boat's length to some power.
_PROPORTIONS = (
    (_LENGTHS, 1, 0.55, 1.15),
    (_BEAMS, 1, 0.1, 0.6),
    (_MASSES, 3, 0.4, 18),
    (_SAIL_AREAS, 2, 0.15, 1.5),
    (_SAIL_CENTRES, 1, 0.3, 1.2),
    (_SPARS, 1, 0.5, 2),
    (("rmi.freeboard_mid_m", "iso.downflooding_height_m"), 1, 0, 0.22),
    (("rmi.test_mass_kg", "hsf.test_mass_kg"), 2, 0, 5),
)
_USUAL_RANGES = {
    "loa_m": (4, 45),
    "ims.stability_index": (85, 170),
    "irc.sss": (1, 150),
    "iso.stix": (3, 110),
    "iso.fkr_windward": (0.5, 1.5),
    "iso.fkr_leeward": (0.5, 1.5),
    "ims.blri": (0.4, 4),
    **dict.fromkeys(_BEAMS, (1, 15)),
    **dict.fromkeys(_MASSES, (200, 500_000)),
    **dict.fromkeys(_in_conditions("gz_area_m_deg"), (5, 300)),
}
# A mass in tonnes gives under 0.03 kg per cubic metre of length; the lightest racers, over 0.4.
_LEAST_KG_PER_LENGTH_CUBED = 0.1
_WIDEST_LEVER_PER_BEAM = 0.6
# A foiling catamaran with its crew has about 10.
_LEAST_KG_PER_M2_OF_SAIL = 6
_USL_AREAS = ("usl.windage_area_m2", "usl.sail_area_m2", "usl.bare_poles_area_m2")


def _first(facts: Facts, keys: tuple[str, ...]) -> float | None:
    return next((facts[key] for key in keys if key in facts), None)


def _shown(facts: Facts, key: str) -> str:
    return FACTS[key].show(facts[key])


def impossibilities(facts: Facts) -> list[Problem]:
    """Figures that are refused."""
    length = _first(facts, _LENGTHS)
    if length is None:
        return []
    boat = f"a boat of {plain(length)} m"
    return [
        *(
            Problem(key, f"{_shown(facts, key)} is too light for {boat}. Is it in tonnes?")
            for key in _MASSES
            if key in facts and facts[key] < _LEAST_KG_PER_LENGTH_CUBED * length**3
        ),
        *(
            Problem(key, f"{_shown(facts, key)} is too wide for {boat}. Check the unit.")
            for key in _BEAMS
            if key in facts and facts[key] > 1.5 * length
        ),
        *(iso.impossible(facts) if iso.LENGTH in facts else ()),
    ]


def queries(facts: Facts, contradictions: Iterable[Contradiction] | None = None) -> list[Problem]:
    """Figures that are assessed, but that someone should look at again. One query a key.

    `contradictions` saves finding them again, for a caller that has them.
    """
    if contradictions is None:
        contradictions = contradictions_in(facts)
    disputed = (Problem(each.keys[0], each.query) for each in contradictions)
    found: dict[str, Problem] = {}
    for problem in chain(_doubts(facts), section_warnings(facts), disputed, date_warnings(facts)):
        found.setdefault(problem.key, problem)
    return list(found.values())


def _doubts(facts: Facts) -> Iterator[Problem]:
    one_hull = facts.get("hull", "monohull") == "monohull"
    for key, (low, high) in _USUAL_RANGES.items():
        if key in facts and not low <= facts[key] <= high and not has_radio_facts(facts):
            size = "low" if facts[key] < low else "high"
            yield Problem(key, f"{_shown(facts, key)} is unusually {size}. Check it and its unit.")
    length = _first(facts, _LENGTHS)
    if length is not None and one_hull:
        for keys, power, low, high in _PROPORTIONS:
            for key in keys:
                if key in facts and not low <= facts[key] / length**power <= high:
                    yield Problem(
                        key,
                        f"{_shown(facts, key)} is unusual for a boat of {plain(length)} m. "
                        "Check it and its unit.",
                    )
    beam = _first(facts, _BEAMS)
    for key in _LEVERS:
        if key in facts and beam is not None and one_hull:
            value = facts[key]
            lever = max(point[1] for point in value) if isinstance(value, list) else value
            if lever > _WIDEST_LEVER_PER_BEAM * beam:
                yield Problem(
                    key,
                    f"A lever of {plain(lever)} m is unusual for a beam of {plain(beam)} m. "
                    "Check its unit.",
                )
    if iso.LENGTH in facts:
        yield from iso.doubtful(facts)
    yield from _light_usl_vessel(facts)


def _light_usl_vessel(facts: Facts) -> Iterator[Problem]:
    """The USL Code's vessels often have no length in the document, to show a mass in tonnes."""
    key = "usl.displacement_kg"
    if key not in facts:
        return
    least_kg = max(
        _LEAST_KG_PER_M2_OF_SAIL * max(facts.get(area, 0) for area in _USL_AREAS),
        _LEAST_KG_PER_M2_OF_SAIL * sum(row.get("area_m2", 0) for row in facts.get("usl.sails", ())),
        0.3 * facts.get("usl.measured_length_m", 0) ** 3,
        # Only an off-the-beach catamaran is lighter, and it needs no curve.
        1000 if "usl.gz" in facts or facts.get("hull") == "monohull" else 0,
    )
    if facts[key] < least_kg:
        yield Problem(key, f"{_shown(facts, key)} is too light for this vessel. Is it in tonnes?")

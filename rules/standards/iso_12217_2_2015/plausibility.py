"""Slips of the unit in the lists, the tests and clause 7, for a boat whose hull length is given.

These thresholds are ours, not the standard's. They refuse input or warn, and decide no verdict.
"""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Any

from rules.core.errors import Problem
from rules.core.text.display import plain
from rules.document.keys import Facts, Place, spec_of

LENGTH = "iso.hull_length_m"
_LIGHTEST, _LOADED = "iso.conditions.minimum_operating", "iso.conditions.maximum_load"
_MASSES = ("iso.loaded_mass_kg", f"{_LIGHTEST}.mass_kg", "iso.conditions.loaded_arrival.mass_kg")
_MAIN_HATCH_MM2 = 180_000
_DAYBOAT_LEVERS = ("iso.knockdown.gz_masthead_m", "iso.knockdown.gz_horizontal_m")


def _cells(facts: Facts, key: str, column: str) -> Iterator[tuple[str, Any, Mapping[str, Any]]]:
    """Each known cell of a column: its pointer, its value and its row."""
    for number, row in enumerate(facts.get(key, ()), 1):
        if column in row:
            yield str(Place(key, number, column)), row[column], row


def _values(facts: Facts, *keys: str) -> Iterator[tuple[str, float]]:
    return ((key, facts[key]) for key in keys if key in facts)


def _problem(key: str, value: float, complaint: str) -> Problem:
    return Problem(key, f"{spec_of(key).show(value)} {complaint}")


def _heaviest_kg(facts: Facts) -> float:
    """A generous limit on the boat's mass, which is infinite while no mass is given."""
    listed = sum(mass for _, mass, _ in _cells(facts, "iso.masses", "mass_kg"))
    crew = 75 * facts.get("iso.crew_limit", 3) if listed else 0
    return float(max(listed + crew, 0, *(mass for _, mass in _values(facts, *_MASSES))) or inf)


def impossible(facts: Facts) -> Iterator[Problem]:
    if (length := facts.get(LENGTH)) is None:
        return
    beam = facts.get("iso.hull_beam_m", length)
    for key in ("iso.openings", "iso.recesses"):
        for cell, distance, _ in _cells(facts, key, "from_bow_m"):
            if distance > length:
                yield _problem(cell, distance, f"is beyond a hull of {plain(length)} m.")
    for cell, top, row in _cells(facts, "iso.openings", "top_m"):
        if top < row.get("height_m", 0):
            yield _problem(cell, top, "is below the opening's own lower edge.")
    # No lever is longer than the hull, so a greater moment is in N·m where kN·m is wanted.
    most_knm = _heaviest_kg(facts) * 9.806 * length / 1000
    names = ("transverse_moment_knm", "longitudinal_moment_knm", "longitudinal_area_knm_rad")
    for key, moment in _values(facts, *(f"{c}.{n}" for c in (_LIGHTEST, _LOADED) for n in names)):
        if moment > most_knm:
            yield _problem(key, moment, "is more than a boat of this mass has. Is it in N·m?")
    volumes = [*_values(facts, "iso.multihull.sidehull_volume_m3")]
    for key in ("iso.buoyancy", "iso.flotation"):
        volumes += [(cell, volume) for cell, volume, _ in _cells(facts, key, "volume_m3")]
    for key, volume in volumes:
        if volume > length * beam * length / 6:
            yield _problem(key, volume, "does not fit in this hull. Is it in litres?")


def warnings(facts: Facts) -> Iterator[Problem]:
    if LENGTH not in facts:
        return
    length, mass = facts[LENGTH], _heaviest_kg(facts)
    beam = facts.get("iso.hull_beam_m", inf)
    levers = [*_values(facts, *_DAYBOAT_LEVERS)]
    levers += [
        (key, max(lever for _, lever in facts[key]))
        for key in ("iso.wind_stiffness.gz", f"{_LIGHTEST}.gz")
        if key in facts
    ]
    for key, lever in levers:
        if lever > 0.6 * beam:
            message = f"A lever of {plain(lever)} m is unusual for a beam of {plain(beam)} m."
            yield Problem(key, f"{message} Check its unit.")
    for key, pull in _values(facts, "iso.wind_stiffness.pull_kg"):
        if pull * facts.get("iso.wind_stiffness.lever_m", 0) > mass * beam / 3:
            yield _problem(key, pull, "is a lot for this boat. Is it in newtons?")
    times = ("iso.capsize.afloat_capsized_min", "iso.capsize.afloat_level_min")
    for key, minutes in _values(facts, *times):
        if minutes >= 60:
            yield _problem(key, minutes, "is a long test. Is it in seconds?")
    yield from _row_warnings(facts, length)


def _row_warnings(facts: Facts, length: float) -> Iterator[Problem]:
    for cell, area, row in _cells(facts, "iso.openings", "area_mm2"):
        if area < (_MAIN_HATCH_MM2 if row.get("kind") == "main_hatch" else 100):
            yield _problem(cell, area, "is very small for this opening. Is it in cm²?")
    for cell, height, _ in _cells(facts, "iso.openings", "height_m"):
        if height > 0.3 * length:
            yield _problem(cell, height, f"is unusually high for a boat of {plain(length)} m.")
    masses = _cells(facts, "iso.masses", "mass_kg")
    empty = [(cell, kg) for cell, kg, row in masses if row.get("kind") == "empty_craft"]
    if empty and sum(kg for _, kg in empty) < 0.1 * length**3:
        yield _problem(*empty[0], f"is too light for a boat of {plain(length)} m. Is it in tonnes?")
    for cell, inertia, row in _cells(facts, "iso.recesses", "inertia_m4"):
        if inertia > 1.01 * row.get("length_m", inf) * row.get("breadth_m", inf) ** 3 / 12:
            yield _problem(cell, inertia, "is more than a recess of this size can have.")

"""Figures that cannot belong together, or hardly can: mostly slips of the unit.

These thresholds are ours, not a standard's. They refuse input or warn, and decide no verdict.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from rules.core.contradictions.finding import Contradiction
from rules.core.contradictions.routes import contradictions_in
from rules.core.discovery import interleaved, offered
from rules.core.errors import Problem
from rules.core.text.display import plain
from rules.document.dates import date_warnings
from rules.document.keys import CURVES, FACTS, Facts, first
from rules.document.model import SECTIONS
from rules.document.radio_yachts import has_radio_facts


def _keys(kind: str) -> list[str]:
    return interleaved(section.kinds.get(kind, ()) for section in SECTIONS.values())


# The first of these that is known stands for the boat's length, or its beam.
_LENGTHS = ("loa_m", *_keys("length"))
_BEAMS = ("beam_m", *_keys("beam"))
_MASSES = ("displacement_kg", *_keys("mass"))
_LEVERS = _keys("lever")
# Keys, and the usual range of each as a multiple of the boat's length to some power.
_PROPORTIONS = (
    (_LENGTHS, 1, 0.55, 1.15),
    (_BEAMS, 1, 0.1, 0.6),
    (_MASSES, 3, 0.4, 18),
    (_keys("sail area"), 2, 0.15, 1.5),
    (_keys("sail centre"), 1, 0.3, 1.2),
    (_keys("spar"), 1, 0.5, 2),
    (_keys("freeboard"), 1, 0, 0.22),
    (_keys("test mass"), 2, 0, 5),
)
_DECLARED = {
    f"{key}.{name}": usual
    for key, section in SECTIONS.items()
    for name, usual in getattr(section.model, "usual_ranges", {}).items()
}
# These ranges are a full-size yacht's, and their warnings come first.
_MAIN_RANGES = {
    "loa_m": (4, 45),
    **{key: _DECLARED[key] for key in _keys("index")},
    **dict.fromkeys(_BEAMS, (1, 15)),
    **dict.fromkeys(_MASSES, (200, 500_000)),
    **{key: _DECLARED[key] for key in _keys("curve area")},
}
_OTHER_RANGES = {key: usual for key, usual in _DECLARED.items() if _MAIN_RANGES.get(key) != usual}
_WATCHED = frozenset([*_OTHER_RANGES, *CURVES])
_STANDARDS_REFUSALS = offered("plausibility", "impossible").values()
_STANDARDS_WARNINGS = offered("plausibility", "warnings").values()
# A mass in tonnes gives under 0.03 kg per cubic metre of length; the lightest racers, over 0.4.
_LEAST_KG_PER_LENGTH_CUBED = 0.1
_WIDEST_LEVER_PER_BEAM = 0.6
# Where the beam is unknown. Few monohulls come near it, unless their levers are in feet.
_LONGEST_LEVER_M = 4


def _problem(facts: Facts, key: str, complaint: str) -> Problem:
    return Problem(key, f"{FACTS[key].show(facts[key])} {complaint}")


def impossibilities(facts: Facts) -> list[Problem]:
    """The problems for which a document is refused."""
    refused = [problem for impossible in _STANDARDS_REFUSALS for problem in impossible(facts)]
    length = first(facts, *_LENGTHS)
    if length is None:
        return refused
    boat = f"a boat of {plain(length)} m"
    return [
        *(
            _problem(facts, key, f"is too light for {boat}. Is it in tonnes?")
            for key in _MASSES
            if key in facts and facts[key] < _LEAST_KG_PER_LENGTH_CUBED * length**3
        ),
        *(
            _problem(facts, key, f"is too wide for {boat}. Check the unit.")
            for key in _BEAMS
            if key in facts and facts[key] > 1.5 * length
        ),
        *refused,
    ]


def warnings_about(
    facts: Facts, contradictions: Iterable[Contradiction] | None = None
) -> list[Problem]:
    """Warn of figures that are assessed, but that someone should look at again, once a key.

    `contradictions` saves finding them again, for a caller that has them.
    """
    if contradictions is None:
        contradictions = contradictions_in(facts)
    disputed = (Problem(each.keys[0], each.warning) for each in contradictions)
    found: dict[str, Problem] = {}
    for problem in chain(_unusual(facts), section_warnings(facts), disputed, date_warnings(facts)):
        found.setdefault(problem.key, problem)
    return list(found.values())


def _outside(ranges: Mapping[str, tuple[float, float]], facts: Facts) -> Iterator[Problem]:
    for key, (low, high) in ranges.items():
        if key in facts and not low <= facts[key] <= high:
            size = "low" if facts[key] < low else "high"
            yield _problem(facts, key, f"is unusually {size}. Check it and its unit.")


def _unusual(facts: Facts) -> Iterator[Problem]:
    one_hull = facts.get("hull", "monohull") == "monohull"
    yield from (each for each in _outside(_MAIN_RANGES, facts) if not has_radio_facts(facts))
    length = first(facts, *_LENGTHS)
    if length is not None and one_hull:
        for keys, power, low, high in _PROPORTIONS:
            for key in keys:
                if key in facts and not low <= facts[key] / length**power <= high:
                    complaint = f"is unusual for a boat of {plain(length)} m."
                    yield _problem(facts, key, f"{complaint} Check it and its unit.")
    beam = first(facts, *_BEAMS)
    for key in _LEVERS:
        if key in facts and beam is not None and one_hull:
            value = facts[key]
            lever = max(point[1] for point in value) if isinstance(value, list) else value
            if lever > _WIDEST_LEVER_PER_BEAM * beam:
                message = f"A lever of {plain(lever)} m is unusual for a beam of {plain(beam)} m."
                yield Problem(key, f"{message} Check its unit.")
    for warnings in _STANDARDS_WARNINGS:
        yield from warnings(facts)


def section_warnings(facts: Facts) -> Iterator[Problem]:
    """Warn of any other figure outside its section's `usual_ranges`, and of any curve in feet."""
    if _WATCHED.isdisjoint(facts):
        return
    yield from _outside(_OTHER_RANGES, facts)
    for key in filter(facts.__contains__, CURVES):
        lever = max(lever for _, lever in facts[key])
        most = _WIDEST_LEVER_PER_BEAM * facts["beam_m"] if "beam_m" in facts else _LONGEST_LEVER_M
        if lever > most and facts.get("hull") == "monohull":
            yield Problem(key, f"A lever of {plain(lever)} m is unusual here. Check its unit.")

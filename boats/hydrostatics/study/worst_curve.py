"""The one curve that the USL Code and the MCA screen each take, out of all that a study gives."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from boats.hydrostatics.study.facts import PLACES, document_points
from rules import RULEBOOKS, assess
from rules.document.keys import FACTS, nest

Figures = Mapping[str, Any]

# The section of the document, its rulebook, and its name for the mass.
_CODES = (("usl", "usl-sailing", "displacement_kg"), ("mca", "mca-sailing", "mass_kg"))
_HOPE = {"eligible": 2, "incomplete": 1, "ineligible": 0, "out_of_scope": 0}


def has_section(boat: Figures, section: str) -> bool:
    return any(key.startswith(f"{section}.") for key in boat)


def points_of(curve: Figures) -> list[list[float]]:
    return document_points(curve["gz"])


def facts_for(result: Figures, boat: Figures) -> Iterator[tuple[str, Any]]:
    """Only for a boat that is trying for that code, and a study that has it light and loaded."""
    conditions = result["conditions"]
    if "minimum_operating" not in conditions or not conditions.keys() - {
        "minimum_operating",
        "sailing",
    }:
        return
    curves = [curve for each in conditions.values() for curve in each["curves"].values()]
    for section, rulebook, mass in _CODES:
        if has_section(boat, section):
            # C.12.8 weighs moments against the wind. The others set limits on the lever itself.
            by_moment = section == "usl" and boat.get("hull") == "monohull"
            options = [_figures(result, curve) for curve in curves]
            options = [*_envelope(options, by_moment), *options]
            keyed = [_keyed(option, section, mass) for option in options]
            yield from _least_hopeful(keyed, boat, rulebook).items()


def _figures(result: Figures, curve: Figures) -> dict[str, Any]:
    listed = result["inputs"]["all_openings_listed"]
    return {
        "mass": round(curve["mass_kg"], PLACES),
        "gz": points_of(curve),
        "deck_edge_deg": min(curve[side]["deck_edge_deg"] for side in ("windward", "leeward")),
        "downflooding_deg": curve["downflooding_deg"]["any"] if listed else None,
    }


def _envelope(options: Sequence[Figures], by_moment: bool) -> Iterator[dict[str, Any]]:
    """The least of each figure, and of the lever at each angle, if every curve is symmetric."""
    if any(option["gz"][0][0] < 0 for option in options):
        return
    names = ("mass", "deck_edge_deg", "downflooding_deg")
    least = {n: min((o[n] for o in options if o[n] is not None), default=None) for n in names}
    mass_kg = min(option["mass"] for option in options)
    shares = [option["mass"] / mass_kg if by_moment else 1 for option in options]
    gz = [
        [points[0][0], round(min(p[1] * s for p, s in zip(points, shares, strict=True)), PLACES)]
        for points in zip(*(option["gz"] for option in options), strict=True)
    ]
    yield least | {"gz": gz}


def _keyed(option: Figures, section: str, mass: str) -> dict[str, Any]:
    facts = {f"{section}.{mass if name == 'mass' else name}": v for name, v in option.items()}
    for key in [key for key in facts if key.endswith("_deg")]:
        limits = FACTS[key].limits if key in FACTS else None
        # An angle beyond the most that the document takes is safely given as that most.
        usable = limits and facts[key] is not None and facts[key] >= limits["ge"]
        facts[key] = min(facts[key], limits["le"]) if limits and usable else None
    return {key: value for key, value in facts.items() if value is not None}


def _least_hopeful(options: Sequence[Figures], boat: Figures, rulebook: str) -> Figures:
    """The first that does no better than any other in any category. Nothing, if none is such."""
    section = next(iter(options[0])).partition(".")[0]
    own = {
        key: value
        for key, value in boat.items()
        if ("." not in key or key.startswith(f"{section}."))
        and key != f"{section}.downflooding_deg"
    }
    hopes = [
        [
            _HOPE[assess(nest({**own, **option}), rulebook, category).verdict]
            for category in RULEBOOKS[rulebook].categories
        ]
        for option in options
    ]
    least = [min(column) for column in zip(*hopes, strict=True)]
    return options[hopes.index(least)] if least in hopes else {}

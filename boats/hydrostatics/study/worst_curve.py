"""Choose from a study's curves for each rulebook that takes only the worst one."""

from collections.abc import Iterator, Sequence
from typing import Any

from boats.hydrostatics.study.facts import PLACES, document_points
from boats.hydrostatics.study.figures import Figures, least_known
from rules import RULEBOOKS, assess
from rules.core.rulebook import Rulebook
from rules.document.keys import FACTS, nest
from rules.document.trait_index import key_beside
from rules.document.traits import Role

_ROLES = {
    "mass": Role.BOAT_MASS,
    "deck_edge_deg": Role.DECK_EDGE_ANGLE,
    "downflooding_deg": Role.DOWNFLOODING_ANGLE,
}
_HOPE = {"eligible": 2, "incomplete": 1, "ineligible": 0, "out_of_scope": 0}


def has_section(boat: Figures, section: str) -> bool:
    return any(key.startswith(f"{section}.") for key in boat)


def points_of(curve: Figures) -> list[list[float]]:
    return document_points(curve["gz"])


def facts_for(result: Figures, boat: Figures) -> Iterator[tuple[str, Any]]:
    """Yield facts only for a boat with a rulebook's section, studied both light and loaded."""
    conditions = result["conditions"]
    loaded = conditions.keys() - {"minimum_operating", "sailing"}
    if "minimum_operating" not in conditions or not loaded:
        return
    curves = [curve for each in conditions.values() for curve in each["curves"].values()]
    for book in RULEBOOKS.values():
        if book.worst_curve and has_section(boat, book.worst_curve.partition(".")[0]):
            options = [_figures(result, curve) for curve in curves]
            options = [*_envelope(options, book.weighs_moments(boat)), *options]
            keyed = [_keyed(option, book.worst_curve) for option in options]
            yield from _least_hopeful(keyed, boat, book).items()


def _figures(result: Figures, curve: Figures) -> dict[str, Any]:
    listed = result["inputs"]["all_openings_listed"]
    return {
        "mass": round(curve["mass_kg"], PLACES),
        "gz": points_of(curve),
        "deck_edge_deg": min(curve[side]["deck_edge_deg"] for side in ("windward", "leeward")),
        "downflooding_deg": curve["downflooding_deg"]["any"] if listed else None,
    }


def _envelope(options: Sequence[Figures], by_moment: bool) -> Iterator[dict[str, Any]]:
    """Yield the least of each figure, and of GZ at each angle, if every curve is symmetric."""
    if any(option["gz"][0][0] < 0 for option in options):
        return
    least = {name: least_known(option[name] for option in options) for name in _ROLES}
    mass_kg = min(option["mass"] for option in options)
    shares = [option["mass"] / mass_kg if by_moment else 1 for option in options]
    gz = [
        [points[0][0], round(min(p[1] * s for p, s in zip(points, shares, strict=True)), PLACES)]
        for points in zip(*(option["gz"] for option in options), strict=True)
    ]
    yield least | {"gz": gz}


def _keyed(option: Figures, curve_key: str) -> dict[str, Any]:
    """Give the curve, and each of its figures that the curve's section has a fact for."""
    facts = {}
    for name, value in option.items():
        key = curve_key if name == "gz" else key_beside(curve_key, _ROLES[name])
        if key and value is not None and name.endswith("_deg"):
            # An angle beyond the most that the document takes is safely given as that most.
            limits = FACTS[key].limits
            value = min(value, limits.get("le", 180)) if value >= limits.get("ge", 0) else None
        if key and value is not None:
            facts[key] = value
    return facts


def _least_hopeful(options: Sequence[Figures], boat: Figures, book: Rulebook) -> Figures:
    """Return the first option that does no better than any other in any category, if one does."""
    section = book.worst_curve.partition(".")[0]
    flooding = key_beside(book.worst_curve, Role.DOWNFLOODING_ANGLE)
    own = {
        key: value
        for key, value in boat.items()
        if ("." not in key or key.startswith(f"{section}.")) and key != flooding
    }
    hopes = [
        [_HOPE[assess(nest({**own, **option}), book, each).verdict] for each in book.categories]
        for option in options
    ]
    least = [min(column) for column in zip(*hopes, strict=True)]
    return options[hopes.index(least)] if least in hopes else {}

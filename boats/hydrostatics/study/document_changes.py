"""What a result changes in one boat's document. Raises CalculationError if the two disagree."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from boats.hydrostatics.errors import CalculationError
from boats.hydrostatics.study import worst_curve
from boats.hydrostatics.study.facts import facts_of, known_facts
from boats.hydrostatics.study.figures import Figures, least_known
from rules.core.calculated.provenance import calculated_keys
from rules.document.keys import FACTS
from rules.document.model import BALLASTS, HULLS, MOVING_BALLASTS
from rules.document.trait_index import keys_with
from rules.document.traits import Implies, Role
from rules.standards.ims_2004.formulas import capsize_increment, size_increment
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS
from rules.standards.iso_12217_2_2015.loading.formulas import righting_moment_nm

Found = Iterator[tuple[str, Any]]

# A file may leave out a bowsprit, or take in a rudder. This limit is our own.
MOST_LENGTH_RATIO = 1.2
# The owner's own word, which the study only passes on.
_STATED = ("iso.hull_length_m", "iso.hull_beam_m", "iso.sail_area_m2", "iso.cockpit_quick_draining")
# Figures of a loading condition that do not go with its curve.
_OF_THE_SAIL_PLAN = ("sail_centre_height_m", "lateral_centre_depth_m")
_ALLOWED_FOR = "iso.cockpit_flooding_allowed_for"


@dataclass(frozen=True)
class DocumentChanges:
    calculated: dict[str, Any]
    stated: dict[str, Any]
    # The estimates are keyed by their names in the `calculated` section.
    estimates: dict[str, float]
    # Keys to remove, since they hold figures of other curves.
    superseded: list[str]


def changes_for(result: Figures, boat: Figures) -> DocumentChanges:
    """Work out what a study's result changes in a boat's facts, which are by dotted key."""
    found = facts_of(result)
    _check_fit(result, boat)
    stated = {key: found.pop(key) for key in _STATED if key in found}
    stated |= known_facts(_stated(result, boat))
    found |= known_facts(_direct_method(result, boat)) | known_facts(_ballast_curves(result, boat))
    ours = calculated_keys(boat)
    typed = {key: value for key, value in boat.items() if key not in ours}
    found |= known_facts(worst_curve.facts_for(result, typed | stated))
    if not found:
        raise CalculationError(
            "No rulebook reads this loading condition. Give the minimum operating condition."
        )
    others = (f"iso.conditions.{name}." for name in CONDITIONS if name not in result["conditions"])
    if found.get(_ALLOWED_FOR) and any(key.startswith(o) for o in others for key in typed):
        # It has to be true of the condition that this study leaves as it is, too.
        found[_ALLOWED_FOR] = typed.get(_ALLOWED_FOR, False)
    curves = [key.removesuffix("gz") for key in found if key.endswith(".gz")]
    replaced = [f"iso.conditions.{name}." for name in result["conditions"]]
    superseded = [
        key
        for key in boat
        if key.startswith(tuple(replaced)) and not key.endswith(_OF_THE_SAIL_PLAN)
    ]
    superseded += [f"{section}downflooding_deg" for section in curves]
    return DocumentChanges(found, stated, known_facts(_estimates(result, boat)), superseded)


def _hull_count(result: Figures) -> int:
    return int(max(each["upright"]["hull_count"] for each in result["conditions"].values()))


def _is_multihull(result: Figures, boat: Figures) -> bool:
    return boat.get("hull", "monohull") != "monohull" or _hull_count(result) > 1


def _check_fit(result: Figures, boat: Figures) -> None:
    drawn_m, own_m = result["hull"]["length_m"], boat.get("iso.hull_length_m") or boat.get("loa_m")
    if own_m and not 1 / MOST_LENGTH_RATIO <= drawn_m / own_m <= MOST_LENGTH_RATIO:
        raise CalculationError(
            f"The hull in the file is {drawn_m:.2f} m long, but the boat is {own_m:g} m. Check the "
            "file’s units and scale, and the boat’s length."
        )
    hull, count = boat.get("hull"), _hull_count(result)
    # A trimaran's floats may be clear of the water.
    if (hull == "monohull" and count > 1) or (hull == "catamaran" and count != 2):
        raise CalculationError(
            f"The boat is a {HULLS[hull].lower()}, but the file floats on {count} "
            f"hull{'s' * (count != 1)}."
        )
    ballast = boat.get("ballast")
    if ballast in MOVING_BALLASTS and ballast not in (result["ballast"] or ""):
        raise CalculationError(
            f"The boat’s ballast is given as “{BALLASTS[ballast]}”, but the study leaves some of "
            "it out, so its curves are not for the worst position. Add it to the inputs."
        )


def _stated(result: Figures, boat: Figures) -> Found:
    inputs = result["inputs"]
    yield "ballast", result["ballast"]
    yield "iso.crew_limit", inputs.get("crew", {}).get("limit")
    for key in keys_with(Role.KEEL_CANT):
        if worst_curve.has_section(boat, key.partition(".")[0]):
            yield key, inputs.get("canting_keel", {}).get("cant_deg")


def _direct_method(result: Figures, boat: Figures) -> Found:
    """Yield what ISO clause 6.3 asks for recesses, and Annexes G and H for limiting moments."""
    conditions = result["conditions"]
    if arrival := conditions.get("loaded_arrival"):
        key, upright = "iso.conditions.loaded_arrival", arrival["upright"]
        yield f"{key}.gm_m", upright["gm_m"] if upright["gm_m"] > 0 else None
        yield f"{key}.waterplane_inertia_m4", upright["transverse_moment_m4"]
    if loaded := conditions.get("maximum_load"):
        key, upright = "iso.conditions.maximum_load", loaded["upright"]
        yield "iso.freeboard_m", max(upright["freeboard_m"] or 0, 0) or None
        yield f"{key}.waterline_length_m", upright["waterline_length_m"]
        yield f"{key}.waterline_beam_m", upright["waterline_beam_m"]
        sides = loaded["curves"][loaded["main_curve"]]["sides"].values()
        moment_nm = righting_moment_nm(min(side["max_gz_m"] for side in sides), upright["mass_kg"])
        if not result["ballast"]:
            yield f"{key}.transverse_moment_knm", max(moment_nm / 1000, 0)
    for name in ("minimum_operating", "maximum_load") if _is_multihull(result, boat) else ():
        if trimmed := conditions.get(name, {}).get("longitudinal"):
            figures = {
                "longitudinal_moment_knm": max(trimmed["limiting_moment_kn_m"], 0),
                "stem_immersion_deg": trimmed["stem_immersion_deg"] or None,
                "longitudinal_area_knm_rad": max(trimmed["area_kn_m_rad"], 0),
                "gm_bow_down_m": trimmed["bow_down"]["gm_m"],
                "gm_stern_down_m": trimmed["stern_down"]["gm_m"],
            }
            named = ((f"iso.conditions.{name}.{key}", value) for key, value in figures.items())
            yield from (pair for pair in named if pair[0] in FACTS)


def _lightest(result: Figures) -> Figures | None:
    """Return the condition nearest to measurement trim, of those in which ballast can move."""
    conditions = (each for name, each in result["conditions"].items() if name != "maximum_load")
    return min(conditions, key=lambda each: each["upright"]["mass_kg"], default=None)


def _ballast_curves(result: Figures, boat: Figures) -> Found:
    condition = _lightest(result)
    is_wanted = result["ballast"] or boat.keys() & keys_with(Implies.CENTRED_CURVE_WANTED)
    if not condition or not is_wanted:
        return
    curves, main = condition["curves"], condition["main_curve"]
    yield "moveable_ballast.centred.mass_kg", curves["centred"]["mass_kg"]
    yield "moveable_ballast.centred.gz", worst_curve.points_of(curves["centred"])
    if main != "centred":
        tacks = [curves[id] for id in (main, f"{main}+other_tack") if id in curves]
        worse = min(tacks, key=lambda curve: curve["avs_at_least_deg"])
        points = worst_curve.points_of(worse)
        mirrored = [[-angle + 0.0, -lever + 0.0] for angle, lever in reversed(points)]
        yield "moveable_ballast.deployed.mass_kg", worse["mass_kg"]
        yield "moveable_ballast.deployed.gz", points if worse is tacks[0] else mirrored


def _estimates(result: Figures, boat: Figures) -> Iterator[tuple[str, float | None]]:
    """Estimate rated figures, with our mass, beam and waterline length for DSPM, MB and LSM0."""
    condition = _lightest(result)
    if not condition or _is_multihull(result, boat):
        return
    upright, avs_deg = condition["upright"], condition["worst"]["avs_deg"]
    beam_m = result["inputs"].get("hull_beam_m") or result["hull"]["beam_m"]
    index = avs_deg + capsize_increment(beam_m, upright["mass_kg"])
    index += size_increment(upright["mass_kg"], upright["waterline_length_m"])
    yield "avs_deg", _down(avs_deg, 1)
    yield "index_estimate", _down(index, 1)
    if blri := result["conditions"].get("sailing", condition)["blri"]:
        yield "gz90_leeward_m", _down(blri["ra90_m"], 3)
        yield "blri_estimate", _down(blri["index"], 3)
        curves = [
            curve
            for name in CONDITIONS
            for curve in result["conditions"].get(name, {}).get("curves", {}).values()
        ]
        for side in ("windward", "leeward"):
            yield f"fkr_{side}", _down(least_known(curve[side]["fkr"] for curve in curves), 2)


def _down(value: float | None, places: int) -> float | None:
    return None if value is None else float((value * 10**places + 1e-9) // 1 / 10**places)

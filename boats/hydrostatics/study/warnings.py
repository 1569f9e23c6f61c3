"""What a reader of a result should be told."""

from collections.abc import Iterator, Mapping
from math import floor

from boats.hydrostatics.shape import Shape
from boats.hydrostatics.study.figures import Figures
from boats.hydrostatics.study.inputs import Study
from boats.hydrostatics.study.loading import BUILT, Loading
from boats.hydrostatics.upright import Upright, warnings_about

# C.2.2.
LEAST_GM_FOR_MASSES_M = 1.5
MOST_GM_FOR_INCLINING_M = 5.0


def preliminary_reasons(loading: Loading, conditions: Mapping[str, Figures]) -> list[str]:
    """Why ISO 12217-2 does not accept this way of finding the VCG for this boat."""
    if loading.inclining and (gm_m := loading.inclining.gm_m) > MOST_GM_FOR_INCLINING_M:
        return [
            f"GM is {gm_m:.3f} m. Above {MOST_GM_FOR_INCLINING_M:g} m, ISO 12217-2 (C.2.2) does "
            "not accept an inclining experiment in water. Find the VCG from a list of masses."
        ]
    if loading.study.masses:
        gm_m = min(conditions[name]["upright"]["gm_m"] for name in BUILT[:2])
        if gm_m < LEAST_GM_FOR_MASSES_M:
            return [
                f"GM is {floor(gm_m * 1000) / 1000:.3f} m. Below {LEAST_GM_FOR_MASSES_M:g} m, "
                "ISO 12217-2 (C.2.2) accepts a VCG from a list of masses only as a first "
                "estimate. Incline the boat."
            ]
    return []


def about_inputs(study: Study, shape: Shape, *, bow_known: bool) -> Iterator[str]:
    if study.crew and study.hull_length_m is None:
        yield f"The crew's mass rests on the file's length, {shape.length_m:.2f} m, as hull length."
    if study.canting_keel and study.canting_keel.body is None:
        yield (
            "The keel's mass swings, but not its buoyancy. If the hull file has the keel, say "
            "where it is: its buoyancy takes from the gain to windward."
        )
    if study.openings and not study.all_openings_listed:
        yield (
            "The openings are not declared to be all that the boat has, so φD, φDA and the "
            "downflooding height are not evidence."
        )
    if not bow_known:
        yield "Say which end is the bow to get the longitudinal righting curve."


def about_condition(condition: Figures, shape: Shape) -> Iterator[str]:
    found = list(warnings_about(Upright(**condition["upright"]), shape))
    found += [
        f"“{opening['name']}” is under water with the boat upright."
        for opening in condition["opening_heights"]
        if opening["height_m"] <= 0
    ]
    return (f"{condition['label']}: {warning}" for warning in found)

"""Carry a cut in sail area through the figures that depend on it."""

from rules.advice.alteration import Draft

_AREAS = (
    *("iso.sail_area_m2", "iso.standard_sail_area_m2", "iso.wind_stiffness.reefed_area_m2"),
    *("ims.sail_area_m2", "usl.sail_area_m2", "usl.foretriangle_area_m2"),
    "moveable_ballast.sail_area_m2",
)
_LISTS = ("iso.sails", "usl.sails")
_WINDAGE, _LEVER = "usl.windage_area_m2", "usl.windage_lever_m"
INPUTS = (*_AREAS, *_LISTS, _WINDAGE)

_SAME_HEIGHT = "Every sail is cut by the same share, and its centre stays at the same height."
_ALL_WINDAGE = (
    "The windage under bare poles is not given, so the share is of the whole windage area, and "
    "the sails must lose more than that."
)


def carry_sail(draft: Draft, less_percent: float) -> None:
    facts, share = draft.facts, 1 - less_percent / 100
    for key in _AREAS:
        draft.put(key, facts.get(key, 0) * share, _SAME_HEIGHT)
    for key in _LISTS:
        rows = [
            row | {"area_m2": round(row["area_m2"] * share, 4)} if "area_m2" in row else row
            for row in facts.get(key, ())
        ]
        draft.put(key, rows, _SAME_HEIGHT)
    if _WINDAGE not in facts:
        return
    whole, bare = facts[_WINDAGE], facts.get("usl.bare_poles_area_m2")
    if bare is None or bare >= whole:
        return draft.put(_WINDAGE, whole * share, _ALL_WINDAGE)
    area = bare + (whole - bare) * share
    draft.put(_WINDAGE, area, _SAME_HEIGHT)
    if _LEVER in facts and "usl.bare_poles_lever_m" in facts:
        fixed = bare * facts["usl.bare_poles_lever_m"]
        draft.put(_LEVER, (fixed + (whole * facts[_LEVER] - fixed) * share) / area)

"""Carry a cut in sail area through the figures that depend on it."""

from rules.advice.alteration import Draft
from rules.document.trait_index import key_beside, keys_with
from rules.document.traits import Role

INPUTS = keys_with(Role.SAIL_AREA, Role.WINDAGE_AREA)

_SAME_HEIGHT = "Every sail is cut by the same share, and its centre stays at the same height."
_ALL_WINDAGE = (
    "The windage under bare poles is not given, so the share is of the whole windage area, and "
    "the sails must lose more than that."
)


def carry_sail(draft: Draft, less_percent: float) -> None:
    share = 1 - less_percent / 100
    for key in keys_with(Role.SAIL_AREA):
        given = draft.facts.get(key, 0)
        if isinstance(given, int | float):
            draft.put(key, given * share, _SAME_HEIGHT)
        else:
            rows = [
                row | {"area_m2": round(row["area_m2"] * share, 4)} if "area_m2" in row else row
                for row in given
            ]
            draft.put(key, rows, _SAME_HEIGHT)
    for key in keys_with(Role.WINDAGE_AREA):
        if key in draft.facts:
            _carry_windage(draft, key, share)


def _carry_windage(draft: Draft, key: str, share: float) -> None:
    facts = draft.facts
    whole, bare = facts[key], facts.get(key_beside(key, Role.BARE_POLES_AREA))
    if bare is None or bare >= whole:
        return draft.put(key, whole * share, _ALL_WINDAGE)
    area = bare + (whole - bare) * share
    draft.put(key, area, _SAME_HEIGHT)
    lever, bare_lever = key_beside(key, Role.WINDAGE_LEVER), key_beside(key, Role.BARE_POLES_LEVER)
    if lever in facts and bare_lever in facts:
        fixed = bare * facts[bare_lever]
        draft.put(lever, (fixed + (whole * facts[lever] - fixed) * share) / area)

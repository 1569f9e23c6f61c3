"""Whether a document describes a radio yacht or a full-size one. No rulebook covers both.

The sizes here are ours, not a standard's. They only keep a rulebook from the wrong kind of boat.
"""

from collections.abc import Iterable

from rules.core.text.display import mid_sentence
from rules.document.keys import FACTS, Facts
from rules.document.model import SECTIONS
from rules.document.types import with_parents

RADIO_SECTIONS = tuple(f"{key}." for key, section in SECTIONS.items() if section.for_radio_yachts)
# A declaration may name a clause above those that the document lists.
_RADIO_KEYS = with_parents(key for key in FACTS if key.startswith(RADIO_SECTIONS))
SHORTEST_FULL_SIZE_M = 2.5
_LARGEST_RADIO = {"loa_m": 3, "beam_m": 1, "displacement_kg": 100}


def has_radio_facts(keys: Iterable[str]) -> bool:
    return not _RADIO_KEYS.isdisjoint(keys)


def _has_full_size_facts(keys: Iterable[str]) -> bool:
    """Whether a key is in a full-size section. Length, beam and the like suit either kind."""
    return any("." in key and not key.startswith(RADIO_SECTIONS) for key in keys)


def sign_of_radio(facts: Facts) -> str:
    """What shows the boat to be a model, in words; or nothing."""
    if has_radio_facts(facts):
        return "has a radio yacht's measurements"
    if facts.get("loa_m", SHORTEST_FULL_SIZE_M) < SHORTEST_FULL_SIZE_M:
        return f"is only {FACTS['loa_m'].show(facts['loa_m'])} long"
    return ""


def sign_of_full_size(facts: Facts) -> str:
    for key, largest in _LARGEST_RADIO.items():
        if facts.get(key, 0) > largest:
            return f"has a {mid_sentence(FACTS[key].label)} of {FACTS[key].show(facts[key])}"
    return "has a full-size yacht's figures" if _has_full_size_facts(facts) else ""


def wrong_scale(facts: Facts, *, radio: bool) -> str:
    """Why a rulebook for radio yachts, or one for full-size yachts, does not cover this boat."""
    sign = sign_of_full_size(facts) if radio else sign_of_radio(facts)
    covered = "radio" if radio else "full-size"
    return sign and f"These rules cover {covered} yachts only, and this boat {sign}."

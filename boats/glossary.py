"""The terms that results use, in plain words. A rulebook adds those that only it uses."""

import re

from rules import RULEBOOKS

GLOSSARY = {
    "GZ": "The righting lever: how far apart the boat’s weight and its buoyancy act when it heels. "
    "The longer it is, the harder the boat pulls itself upright.",
    "AVS": "Angle of vanishing stability: the heel beyond which the boat turns over instead of "
    "coming back up.",
    "LPS": "Limit of positive stability: an ORC or IMS certificate’s name for the heel beyond "
    "which the boat turns over.",
    "STIX": "The stability index of ISO 12217-2. It scores a boat’s length and how well it resists "
    "and recovers from a knockdown. Higher is safer.",
    "Stability Index": "On an ORC or IMS certificate, the limit of positive stability adjusted for "
    "the boat’s size and for its beam against its weight. It is a different figure from STIX.",
    "SSS": "Safety and Stability Screening numeral: a score on an IRC certificate, estimated from "
    "the boat’s main dimensions and weight. Higher is safer.",
    "RMI": "Righting Moment Index: the mass that holds the mast level, hung at the top of the "
    "foretriangle, divided by a mass worked out from the boat’s size.",
    "HSF": "Horizontal Stability Factor: a small boat’s test, in which the mast is pulled level "
    "and must hold up a mass hung at the hounds.",
    "FKR": "Knockdown recovery factor: how strongly a boat lying on its side rights itself against "
    "water in its sails.",
    "BLRI": "Ballast leeward recovery index: how well a boat recovers from a knockdown with its "
    "moveable ballast on the wrong side.",
    "IMS": "International Measurement System: the way that boats are measured for certificates of "
    "the Offshore Racing Congress (ORC).",
    "downflooding": "Water pouring into the boat through a hatch or other opening as it heels.",
    **{term: meaning for book in RULEBOOKS.values() for term, meaning in book.glossary.items()},
}
_TERM = re.compile(
    rf"(?<![A-Za-z])(?:{'|'.join(map(re.escape, GLOSSARY))}|Downflooding)(?![A-Za-z])"
)


def terms_in(text: str) -> dict[str, str]:
    """Each term that the text uses, with its meaning, in the glossary's order."""
    used = {term.lower() for term in _TERM.findall(text)}
    return {term: meaning for term, meaning in GLOSSARY.items() if term.lower() in used}

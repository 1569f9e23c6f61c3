"""Figures and curves that do not fit a boat of this size."""

from collections.abc import Iterator
from math import cos, radians, sin

from boats.flags import screening
from boats.flags.flag import Facts, Flag, Kind
from rules.core.curves.gz import GzCurve
from rules.core.text.display import plain
from rules.document.keys import CURVES, FACTS, first, place_of, spec_of
from rules.document.model import MOVING_BALLASTS
from rules.document.plausibility import warnings_about
from rules.document.radio_yachts import has_radio_facts

_LENGTHS = ("loa_m", "iso.hull_length_m")
_BEAMS = ("beam_m", "iso.hull_beam_m", "ims.max_beam_m")
_MEASURED, _SAILING = "ims.measurement_displacement_kg", "ims.sailing_displacement_kg"
# By then a curve has all but reached its peak.
_PEAK_SEEN_BY_DEG = 40


def _has_one_hull(facts: Facts) -> bool:
    return bool(facts.get("hull", "monohull") == "monohull")


def _word(ratio: float, usual: tuple[float, float], low: str, high: str) -> str:
    return low if ratio < usual[0] else high if ratio > usual[1] else ""


def unusual(facts: Facts) -> Iterator[Flag]:
    """Flag what the owner's form warns of, and then odd proportions, by closer limits."""
    for warning in warnings_about(facts):
        if place := place_of(warning.key):
            # A cell's flag goes beside its whole list.
            yield Flag(Kind.UNUSUAL, place.key, f"{spec_of(warning.key).label}: {warning.message}")
        else:
            yield Flag(Kind.UNUSUAL, warning.key, warning.message)
    length = first(facts, *_LENGTHS)
    if length is None or not _has_one_hull(facts) or has_radio_facts(facts):
        return
    for key, words in _out_of_proportion(facts, length):
        yield Flag(Kind.UNUSUAL, key, f"{FACTS[key].show(facts[key])} {words}.")


def _out_of_proportion(facts: Facts, length: float) -> Iterator[tuple[str, str]]:
    boat = f"a monohull {plain(length)} m long"
    for key in filter(facts.__contains__, _BEAMS):
        ratio = facts[key] / length ** (2 / 3)
        if word := _word(ratio, screening.BEAM_PER_LENGTH_TO_TWO_THIRDS, "narrow", "wide"):
            yield key, f"is unusually {word} for {boat}"
    if beam := first(facts, *_BEAMS):
        for key in filter(facts.__contains__, ("displacement_kg", _MEASURED)):
            ratio = facts[key] / (length**2 * beam)
            if word := _word(ratio, screening.MASS_PER_LENGTH_SQUARED_AND_BEAM, "light", "heavy"):
                yield key, f"is unusually {word} for {boat} and {plain(beam)} m wide"
    if _MEASURED in facts and _SAILING in facts:
        load = facts[_SAILING] - facts[_MEASURED]
        usual = screening.CREW_AND_GEAR_PER_LENGTH_TO_THREE_HALVES
        if load >= 0 and (word := _word(load / length**1.5, usual, "little", "much")):
            yield (
                _SAILING,
                f"leaves {plain(load)} kg for crew and gear, unusually {word} for {boat}",
            )


def curves(facts: Facts) -> Iterator[Flag]:
    if beam := first(facts, *_BEAMS):
        for key in filter(facts.__contains__, CURVES):
            if fault := _fault(facts, GzCurve(facts[key]), beam):
                reason = f"{fault} for a beam of {plain(beam)} m. Check its unit, and whose it is."
                yield Flag(Kind.CURVE, key, reason)


def _fault(facts: Facts, curve: GzCurve, beam: float) -> str:
    peak = max(lever for angle, lever in curve.points if angle >= 0)
    moves = facts.get("ballast") in MOVING_BALLASTS
    most = screening.MOST_PEAK_LEVER_IF_BALLAST_MOVES if moves else screening.MOST_PEAK_LEVER
    if peak > most * beam:
        return f"Its greatest lever, {plain(peak, 2)} m, is too long"
    if peak < screening.LEAST_PEAK_LEVER * beam and curve.points[-1][0] >= _PEAK_SEEN_BY_DEG:
        return f"Its greatest lever, {plain(peak, 3)} m, is too short"
    if _has_one_hull(facts) and (form := _form_lever(curve)) > screening.MOST_FORM_LEVER * beam:
        return f"It needs a lever of {plain(form, 2)} m from the hull’s shape alone, too long"
    return ""


def _form_lever(curve: GzCurve) -> float:
    """The most that is left of GZ, up to 90°, without the terms in the sine and cosine of heel.

    Moving the centre of gravity changes only those terms, so no keel can explain what is left.
    """
    upright, flat = curve.lever_at(0), curve.lever_at(90)
    if upright is None or flat is None:
        return 0
    return max(
        abs(lever - flat * sin(radians(angle)) - upright * cos(radians(angle)))
        for angle, lever in [(0, upright), *curve.points]
        if 0 <= angle <= 90
    )

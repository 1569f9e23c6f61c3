"""Clause 8: the safety signs and labels that a boat needs, in our own words."""

from dataclasses import dataclass
from math import floor

from rules.core.bounds import Bounds
from ..attempts import Attempt
from ..edition import LIMITS
from ..flotation.buoyancy import has_compartments
from ..flotation.elements import CHAMBERS, FLOTATION
from ..multihulls.formulas import KNOT_M_S
from ..multihulls.inversion import ESCAPES, susceptible
from ..scope import ENCLOSED
from .subject import Boat, subject

_SIZES = LIMITS["sign_sizes"]
_HELM = "At the helm"
_CAPSIZE = "This boat can capsize!"


@dataclass(frozen=True)
class Size:
    """The least heights of a sign's parts, in millimetres."""

    symbol_mm: float
    capitals_mm: float
    lower_case_mm: float


@dataclass(frozen=True)
class Sign:
    id: str
    # Where the standard gives the wording that a builder has to match.
    clause: str
    # Empty until every fact in it is known. Such a sign must not be printed.
    text: str
    place: str
    size: Size
    # The ISO 7010 symbol above the text, if it has one.
    symbol: str = "W001"


def sign_size(viewing_distance_m: float | None) -> Size:
    """Table 10. The largest size serves at any distance, so an unknown distance takes it."""
    distance = float("inf") if viewing_distance_m is None else viewing_distance_m
    return next(Size(*sizes) for furthest, *sizes in _SIZES["rows"] if distance <= furthest)


def wind_text(knots: Bounds) -> str:
    """A wind speed in words, rounded down so that it never allows more than was worked out."""
    if not knots.low > 0:
        return ""
    return f"{floor(knots.low + 1e-9)} knots ({floor(knots.low * KNOT_M_S * 10 + 1e-9) / 10:g} m/s)"


def reefing_wind(made: Attempt) -> Bounds:
    """The wind in knots at which to reef the standard sail plan."""
    figures = made.sheet.figures
    if "stiffness" in made.parts and "iso.wind_stiffness_m_s" in figures:
        return Bounds.exactly(figures["iso.wind_stiffness_m_s"] / KNOT_M_S)
    return Bounds(figures.get("iso.reefing_wind_kn", 0))


def may_have_cabin(made: Attempt) -> bool:
    return made.sheet.flag("iso.has_cabin") is not False or bool(made.sheet.flag("iso.habitable"))


def safety_signs(boat: Boat, category: str | None = None, option: str | None = None) -> list[Sign]:
    """The boat's signs, for its best category and option unless named. Raises RulesError."""
    return signs_of(subject(boat, category, option)[0])


def signs_of(made: Attempt) -> list[Sign]:
    sheet, parts = made.sheet, made.parts
    size, signs = sign_size(sheet.number("iso.sign_viewing_distance_m").exact), []
    if "stiffness" in parts or "wind" in parts:
        figure = 7 if "stiffness" in parts else 9 if "waves" in parts else 3
        signs.append(Sign("reef", f"Figure {figure}", _reefing_text(made), _HELM, size))
    if "capsize" in parts:
        text = _CAPSIZE + (" Anyone in the cabin could be trapped!" if may_have_cabin(made) else "")
        signs.append(Sign("capsize", "Figure 8", text, "Where it is easily seen", size))
    elif "waves" in parts:
        if susceptible(sheet, made.category) is not False:
            signs.append(Sign("capsize", "Figure 10", _CAPSIZE, _HELM, size))
    elif "wind" in parts:
        signs.append(Sign("capsize", "Figure 3", _CAPSIZE, _HELM, size))
    return signs + _labels(made, size)


def _reefing_text(made: Attempt) -> str:
    enclosed = made.sheet.flag(ENCLOSED)
    if enclosed is False:
        return "Shorten sail before water comes aboard. A flooded boat may not come back up."
    wind = wind_text(reefing_wind(made))
    return f"Shorten sail when the apparent wind reaches {wind}." if wind and enclosed else ""


def _labels(made: Attempt, size: Size) -> list[Sign]:
    sheet, labels = made.sheet, []

    def label(id: str, clause: str, text: str, place: str, letters_mm: float = 0) -> None:
        letters = (
            Size(0, letters_mm, 0) if letters_mm else Size(0, size.capitals_mm, size.lower_case_mm)
        )
        labels.append(Sign(id, clause, text, place, letters, symbol=""))

    places = [text for text in [sheet.text("iso.manual.keep_shut")] if text]
    if has_compartments(sheet):
        places.append("Both sides of each closure of a buoyant compartment")
    if places:
        text, letters = "DO NOT OPEN UNDER WAY", _SIZES["closure_letters_mm"]
        label("keep_shut", "6.2.1.6", text, "; ".join(places), letters)
    if any(row.text("kind") in (*CHAMBERS, "inflated_bag") for row in sheet.rows(FLOTATION) or ()):
        text = "Buoyancy chamber. Do not drill or pierce."
        label("buoyancy", "Table E.1", text, "On each air tank, container and bag")
    if any(row.text("kind") == "break_out" for row in sheet.rows(ESCAPES) or ()):
        text, place = "BREAK OUT HERE TO ESCAPE. KEEP CLEAR.", "Both sides of each break-out panel"
        label("escape", "7.13.10", text, place, _SIZES["escape_letters_mm"])
    return labels

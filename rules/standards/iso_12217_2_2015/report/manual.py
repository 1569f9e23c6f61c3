"""Annex F: the stability pages of the owner's manual, in our own words."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor

from rules.core.alternatives import holds
from rules.core.bounds import Bounds, compute
from rules.core.checks import Status
from rules.core.text.display import plain, plain_apart, round_down, with_unit
from ..attempts import Attempt
from ..conditions import CONDITIONS
from ..document.records import LIKELIHOODS
from ..edition import LIMITS
from ..flotation.buoyancy import has_compartments
from ..loading import masses
from ..multihulls.righting import Righting
from ..multihulls.wind import wind_table
from .signs import Sign, may_have_cabin, reefing_wind, signs_of, wind_text
from .subject import Boat, Line, Table, shown, subject

_GAP = "[not yet known]"
_GUST_ADVICE = (
    "The speeds leave a margin for gusts. Take more care still in squalls, or in steep or "
    "breaking seas, which can roll the boat or trip it over its bows.",
    "Choose the sails for the gusts and the sea, not for the lulls. Downwind the apparent wind "
    "understates the true wind, so carry no more than you could on a reach.",
    "In a heavy gust, ease the sheets. Close-hauled, head up as well. With the wind aft of the "
    "beam, bear away.",
    "Turning from a run to a reach raises both the apparent wind and the heel. Shorten sail "
    "first, and turn slowly.",
)


@dataclass(frozen=True)
class Note:
    # The item of F.2.
    clause: str
    text: str


@dataclass(frozen=True)
class WindRow:
    combination: str
    # Whole knots of apparent wind, rounded down. None where it is not known.
    minimum_operating_kn: int | None
    maximum_load_kn: int | None
    method: str


@dataclass(frozen=True)
class WindTable:
    """Table F.1."""

    masses: tuple[Line, ...]
    rows: tuple[WindRow, ...]
    advice: tuple[str, ...] = _GUST_ADVICE


@dataclass(frozen=True)
class Manual:
    category: str
    option: str
    # Unless it is "pass", the boat does not have this category and the pages are a draft.
    status: Status
    conditions_of_use: str
    masses: tuple[Line, ...]
    notes: tuple[Note, ...]
    stix: Table | None
    wind: WindTable | None
    signs: tuple[Sign, ...]
    prepared_by: str | None
    # The keys that would fill the gaps in these pages.
    missing: tuple[str, ...]


def owners_manual(boat: Boat, category: str | None = None, option: str | None = None) -> Manual:
    """The manual's pages, for the best category and option unless named. Raises RulesError."""
    made, _ = subject(boat, category, option)
    missing: list[str] = []
    use = LIMITS["conditions_of_use"][made.category]
    return Manual(
        made.category,
        made.option.id,
        made.status,
        f"Category {made.category} is meant for winds up to Beaufort force {use['beaufort']} "
        f"({use['wind_m_s']} m/s) and significant waves up to about {use['wave_m']} m. Gusts are "
        "stronger, and some waves are twice as high.",
        _masses(made, missing),
        (*_ballast_notes(made, missing), *_flooding_notes(made, missing), *_sail_notes(made)),
        _stix(made) if made.parts.get("stix") else None,
        wind_speeds(made) if "wind" in made.parts else None,
        tuple(signs_of(made)),
        made.sheet.text("iso.manual.prepared_by"),
        tuple(dict.fromkeys(missing)),
    )


def _kg(label: str, mass: Bounds) -> Line:
    return Line(label, "unknown" if mass.exact is None else with_unit(plain(mass.low, 0), "kg"))


def _masses(made: Attempt, missing: list[str]) -> tuple[Line, ...]:
    """F.1."""
    sheet = made.sheet
    light, loaded = (masses.built_mass(sheet, name) for name in ("light_craft", "maximum_load"))
    load = compute(lambda full, bare: full - bare, loaded, light)
    tanks = masses.of_kinds(sheet, *masses.FIXED_TANKS)
    missing += load.missing
    return (
        _kg("Most load that the builder recommends", compute(lambda a, b: a - b, load, tanks)),
        _kg("Liquids in the fixed tanks", tanks),
        _kg("Maximum load, as assessed", load),
        _kg("The empty boat", masses.of_kinds(sheet, "empty_craft")),
        _kg("Light craft, with all standard equipment", light),
        _kg("Heaviest recommended outboard", masses.of_kinds(sheet, "outboard")),
    )


def _text(made: Attempt, key: str, missing: list[str]) -> str:
    text = made.sheet.text(key)
    missing += [] if text else [key]
    return text.rstrip(".") if text else _GAP


def _ballast_notes(made: Attempt, missing: list[str]) -> Iterator[Note]:
    sheet, tanks = made.sheet, "iso.manual.ballast_tanks"
    ballast, to_leeward = sheet.text("ballast") or "", "The category holds even with it to leeward."
    if masses.of_kinds(sheet, "ballast").low > 0:
        where = f" Its tanks must be full: {sheet.text(tanks)}." if sheet.has(tanks) else ""
        yield Note("F.2 a)", f"Important: carry all of the ballast whenever afloat.{where}")
    locked = sheet.flag("iso.manual.board_locked_down")
    missing += ["iso.manual.board_locked_down"] * (ballast == "centreboard" and locked is None)
    if locked:
        yield Note("F.2 b)", "Important: sail only with the centreboard or keel locked down.")
    if "variable" in ballast:
        where = _text(made, tanks, missing)
        yield Note("F.2 c)", f"Water ballast ({where}) may be varied under way. {to_leeward}")
    if "moveable" in ballast:
        yield Note("F.2 d)", f"The solid ballast may be moved under way. {to_leeward}")


def _floats(made: Attempt) -> bool:
    """Whether the checks show that the boat floats. Only then may the manual say so."""
    checks = [*made.parts.get("flotation", ()), *made.parts.get("buoyancy", ())]
    inverted = made.parts.get("inversion", [])
    checks += inverted if any(check.clause == "ISO 7.12.1" for check in inverted) else []
    return bool(checks and holds(checks))


def _flooding_notes(made: Attempt, missing: list[str]) -> Iterator[Note]:
    sheet = made.sheet
    if _floats(made):
        yield Note("F.2 f)", "Full of water, the boat still floats and holds up its crew.")
    if sheet.has("iso.manual.keep_shut") or has_compartments(sheet):
        yield Note(
            "F.2 g)",
            "Unless the boat is anchored, moored or aground, keep these shut: "
            f"{_text(made, 'iso.manual.keep_shut', missing)}.",
        )
    if "capsize" in made.parts:
        crew = sheet.number("iso.capsize.crew_mass_kg")
        chance = sheet.text("iso.capsize.likelihood")
        missing += [*crew.missing, *([] if chance else ["iso.capsize.likelihood"])]
        yield Note(
            "F.2 h)",
            f"After a capsize the crew rights this boat, which takes at least "
            f"{_GAP if crew.exact is None else plain(crew.low)} kg of crew. "
            f"The best way: {_text(made, 'iso.capsize.technique', missing)}. The chance of a "
            f"capsize in normal use: {LIKELIHOODS[chance].lower() if chance else _GAP}."
            + " Anyone in the cabin could be trapped."
            * may_have_cabin(made),
        )


def _sail_notes(made: Attempt) -> Iterator[Note]:
    if "stiffness" not in made.parts and "wind" not in made.parts:
        return
    risk = "swamp or capsize" if "stiffness" in made.parts else "capsize and stay upside down"
    after = "It is built to stay afloat if it does." if _floats(made) else "It could then sink."
    hazards = made.sheet.text("iso.manual.hazards") if "wind" in made.parts else None
    yield Note(
        "F.2 i)",
        f"With too much sail this boat can {risk}. {after} Shorten sail when the apparent wind "
        f"reaches {wind_text(reefing_wind(made)) or _GAP}, and sooner if it is gusty. "
        f"{hazards or ''}".strip(),
    )


def _stix(made: Attempt) -> Table:
    """The STIX and AVS of F.2 e), rounded down so that neither is overstated."""

    def cell(check_id: str, index: int) -> str:
        value = made.parts[check_id][index].actual
        if not isinstance(value, int | float):
            return shown(None)
        return plain_apart(value, 1, None, round_down)

    return Table(
        "STIX weighs the boat's size, shape, stability and openings in one figure",
        ("", *(label.capitalize() for label in CONDITIONS.values())),
        (
            ("STIX", cell("stix", 0), cell("stix", 1)),
            ("Angle of vanishing stability (°)", cell("vanishing", 0), cell("vanishing", 1)),
        ),
    )


def _whole_knots(knots: Bounds | None) -> int | None:
    return floor(knots.low + 1e-9) if knots and knots.low > 0 else None


def wind_speeds(made: Attempt) -> WindTable:
    sheet, annex_g = made.sheet, "waves" in made.parts
    loaded = {}
    if sheet.has_section("iso.conditions.maximum_load"):
        table = wind_table(Righting(sheet, "maximum_load"), annex_g=annex_g)
        loaded = {limit.combination: limit.knots for limit in table}
    return WindTable(
        (
            _kg("Minimum operating condition", masses.mass_of(sheet, "minimum_operating")),
            _kg("Maximum load condition", masses.loaded_mass(sheet)),
        ),
        tuple(
            WindRow(
                limit.combination,
                _whole_knots(limit.knots),
                # A calculation that the trials have undercut is not trusted for the heavier boat.
                None if limit.is_by_trials else _whole_knots(loaded.get(limit.combination)),
                limit.method,
            )
            for limit in wind_table(Righting(sheet), annex_g=annex_g)
        ),
    )

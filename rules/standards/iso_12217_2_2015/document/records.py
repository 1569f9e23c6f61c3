"""The records of physical tests and of calculations in their place, and notes for the manual."""

from typing import Annotated, Literal

from rules.document import types
from rules.document.types import Section, among, choice, fact, moments_of_curve
from .kinds import Minutes, Percent, Persons, Seconds

KNOCKDOWNS = {"masthead": "Masthead in the water", "horizontal": "Mast horizontal"}
LIKELIHOODS = {
    "remote": "Remote, outside severe weather",
    "low": "Low, if sail is shortened in time and the mainsheet is held",
    "constant": "Always present, even in light winds",
}


class Knockdown(Section):
    heeled_to: Annotated[str, among(KNOCKDOWNS)] | None = choice(
        "How far the boat was knocked down", KNOCKDOWNS
    )
    held_s: Seconds | None = fact("Time held down")
    load_kg: types.TestMass | None = fact("Mass of the people or weights aboard in the knockdown")
    recovered: types.Flag | None = fact("Released, the boat came quickly back to near upright")
    can_be_emptied: types.Flag | None = fact("After the knockdown it floated high enough to bail")
    gz_masthead_m: types.Lever | None = fact(
        "Calculated GZ with the masthead in the water", "In place of the test, for category C."
    )
    gz_horizontal_m: types.Lever | None = fact(
        "Calculated GZ with the mast horizontal", "In place of the test, for category D."
    )


class WindStiffness(Section):
    pull_kg: types.TestMass | None = fact("Pull on the heeling line (T)")
    lever_m: types.Height | None = fact("Distance between the two lines (h)")
    heel_deg: types.Angle | None = fact("Heel at that pull (φT)", "Stop at 45°.", gt=0)
    stayed_dry: types.Flag | None = fact("No water came in before that heel")
    gz: types.Curve | None = fact(
        "GZ curve with one crew", "In place of the test: light craft and 75 kg on the centreline."
    )
    moments: types.Moments | None = moments_of_curve()
    mass_kg: types.BoatMass | None = fact("Mass with one crew", "Light craft and 75 kg.")
    downflooding_deg: types.Angle | None = fact("Downflooding angle with one crew")
    reefed_area_m2: types.SailArea | None = fact("Reefed sail area", "If full sail is too much.")
    reefed_centre_height_m: types.Height | None = fact("Reefed sail centre height")


class FloodingTest(Section):
    mass_kg: types.BoatMass | None = fact("Mass of the boat and its load when flooded for the test")
    stayed_afloat: types.Flag | None = fact("Fully flooded or inverted, the boat stayed afloat")


class Capsize(Section):
    crew: Persons | None = fact("People who righted the boat")
    crew_mass_kg: types.TestMass | None = fact("Combined mass of those people", gt=0)
    afloat_capsized_min: Minutes | None = fact(
        "Time afloat when fully capsized", "As near upside down as the boat will go."
    )
    attempts: types.Whole | None = fact(
        "Attempts to right it", "The successful one included.", ge=1, le=99
    )
    righted: types.Flag | None = fact("The crew righted the boat")
    righting_time_min: Minutes | None = fact("Time that the successful attempt took")
    boarder_mass_kg: types.TestMass | None = fact("Mass of the first person back aboard")
    can_be_emptied: types.Flag | None = fact(
        "With that person aboard it floated high enough to bail"
    )
    crew_aboard: Persons | None = fact("People then aboard, before any bailing")
    afloat_level_min: Minutes | None = fact("Time afloat and about level with them aboard")
    submerged_percent: Percent | None = fact("Share of the deck or gunwale then under water")
    likelihood: Annotated[str, among(LIKELIHOODS)] | None = choice(
        "Chance of a capsize in normal use", LIKELIHOODS
    )
    technique: str | None = fact("Best way to right the boat", max_length=600)
    category: Literal["C", "D"] | None = fact("Category that the builder chooses after the test")


class ManualNotes(Section):
    keep_shut: str | None = fact("Openings marked to be kept shut under way", max_length=600)
    ballast_tanks: str | None = fact("Where the ballast tanks are", max_length=200)
    board_locked_down: types.Flag | None = fact(
        "Stability was assessed only with the board or keel locked down"
    )
    hazards: str | None = fact("Stability hazards of this design", max_length=600)
    prepared_by: str | None = fact("Who prepared the stability data", max_length=120)

"""The `volvo` section of the boat document."""

from rules.document.sections import BoatSection
from rules.document.traits import CLASS_MEASURER, ClassLength, Implies, Outdated, Role
from rules.document.types import Angle, BoatMass, Number, Section, fact


class Volvo(Section):
    traits = {
        CLASS_MEASURER: "*",
        ClassLength(21.5): "*",
        Implies.MOVING_BALLAST: "*",
        Role.KEEL_CANT: "keel_cant_deg",
        Role.BOAT_MASS: "empty_mass_kg",
        Role.BULB_MASS: "bulb_mass_kg",
        Outdated.BY_WEIGHT: "avs_canted_deg",
    }
    usual_ranges = {"empty_mass_kg": (8000, 20_000), "bulb_mass_kg": (2000, 8500)}

    keel_cant_deg: Number | None = fact(
        "Greatest keel cant", "From the hull's centreplane, on whichever side is more.", ge=0, le=90
    )
    avs_canted_deg: Angle | None = fact(
        "AVS with the keel fully canted", "Of the two ways of heeling, give the lower."
    )
    empty_mass_kg: BoatMass | None = fact("Mass of the empty boat")
    bulb_mass_kg: BoatMass | None = fact("Mass of the bulb")


SECTIONS = [BoatSection("volvo", Volvo, "Volvo Open 70", study_inputs=("keel_cant_deg",))]

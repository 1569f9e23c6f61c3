"""The `volvo` section of the boat document."""

from rules.document.sections import BoatSection
from rules.document.types import Angle, BoatMass, Number, Section, fact


class Volvo(Section):
    usual_ranges = {"empty_mass_kg": (8000, 20_000), "bulb_mass_kg": (2000, 8500)}

    keel_cant_deg: Number | None = fact(
        "Greatest keel cant", "From the hull's centreplane, on whichever side is more.", ge=0, le=90
    )
    avs_canted_deg: Angle | None = fact(
        "AVS with the keel fully canted", "Of the two ways of heeling, give the lower."
    )
    empty_mass_kg: BoatMass | None = fact("Mass of the empty boat")
    bulb_mass_kg: BoatMass | None = fact("Mass of the bulb")


SECTIONS = [BoatSection("volvo", Volvo, "Volvo Open 70")]

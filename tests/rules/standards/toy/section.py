from rules.document.sections import BoatSection
from rules.document.traits import Effort, Source
from rules.document.types import BoatMass, Section, fact

WEIGHER = Source(Effort.MEASUREMENT, "Have the Puffin weighed", "The class weigher records it.")


class Puffin(Section):
    traits = {WEIGHER: "*"}

    bare_mass_kg: BoatMass | None = fact("Mass of the bare boat")
    shoe_mass_kg: BoatMass | None = fact("Mass of the keel shoe (KSM)")


SECTIONS = [BoatSection("puffin", Puffin, "Puffin 20")]

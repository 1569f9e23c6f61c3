"""The `mca` section of the boat document."""

from rules.document import types
from rules.document.sections import BoatSection
from rules.document.traits import SURVEYOR, Outdated, Role, Tolerance
from rules.document.types import Section, fact, moments_of_curve


class Mca(Section):
    traits = {
        SURVEYOR: "*",
        Role.BOAT_MASS: "mass_kg",
        Role.DOWNFLOODING_ANGLE: "downflooding_deg",
        Outdated.ONLY_AS_DECLARED: "*",
        # A limit copied from a table is not a measurement.
        Tolerance.NONE: "required_range_deg",
    }

    mass_kg: types.BoatMass | None = fact(
        "Mass in the condition of the MCA curve", "Only needed to read a table of moments."
    )
    gz: types.Curve | None = fact("GZ curve for the MCA", "For the worst condition of loading.")
    moments: types.Moments | None = moments_of_curve()
    worst_ballast: types.Flag | None = fact(
        "The MCA curve is for the worst amount and position of water ballast"
    )
    downflooding_deg: types.Number | None = fact("Downflooding angle for the MCA", ge=1, le=180)
    required_range_deg: types.Angle | None = fact(
        "Required range of stability",
        "From the code's table, for this length and area of operation. It is never under 90°.",
    )


SECTIONS = [BoatSection("mca", Mca, "MCA sailing vessel")]

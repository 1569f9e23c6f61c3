"""The `moveable_ballast` section of the boat document, and its form."""

from rules.document.types import BoatMass, Curve, Number, Section, fact
from rules.papers import Group, Paper

DEPLOYED, CENTRED = "moveable_ballast.deployed", "moveable_ballast.centred"


class Deployed(Section):
    mass_kg: BoatMass | None = fact("Mass with the ballast to one side")
    gz: Curve | None = fact(
        "GZ curve with the ballast to one side",
        "From −180° to 180°, with the keel fully canted and the tanks of that side full. The "
        "ballast is to windward at positive heel.",
    )


class Centred(Section):
    mass_kg: BoatMass | None = fact("Mass with the ballast centred")
    gz: Curve | None = fact(
        "GZ curve with the ballast centred",
        "From 0° to 180°, with the keel on the centreline and the tanks empty.",
    )


class MoveableBallast(Section):
    deployed: Deployed | None = fact("Ballast to one side")
    centred: Centred | None = fact("Ballast centred")
    conventional_area_kg_m_deg: Number | None = fact(
        "Area to 90° of a conventional yacht of this length",
        "The third of the righting-moment areas on an IMS certificate.",
        gt=0,
        le=1e10,
    )


DEPLOYED_GROUP = Group("Ballast to one side", (f"{DEPLOYED}.mass_kg", f"{DEPLOYED}.gz"))
CENTRED_GROUP = Group("Ballast centred", (f"{CENTRED}.mass_kg", f"{CENTRED}.gz"))
PAPERS = {
    "ballast-curves": Paper(
        "GZ curves for a canting keel or water ballast",
        "They show how the boat behaves with her ballast on either side.",
        (
            DEPLOYED_GROUP,
            CENTRED_GROUP,
            Group("For comparison", ("moveable_ballast.conventional_area_kg_m_deg",)),
        ),
    )
}

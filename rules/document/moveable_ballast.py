"""The `moveable_ballast` section of the boat document, and its form."""

from rules.document import types
from rules.document.papers import Group, Paper
from rules.document.traits import Implies, Outdated, Role
from rules.document.types import Section, fact, moments_of_curve

DEPLOYED, CENTRED = "moveable_ballast.deployed", "moveable_ballast.centred"
COCKPIT = "moveable_ballast.cockpit_quick_draining"
SAIL_AREA, SAIL_CENTRE = "moveable_ballast.sail_area_m2", "moveable_ballast.sail_centre_height_m"


class Deployed(Section):
    mass_kg: types.BoatMass | None = fact("Mass with the ballast to one side")
    gz: types.Curve | None = fact(
        "GZ curve with the ballast to one side",
        "From −180° to 180°, with the keel fully canted and the tanks of that side full. The "
        "ballast is to windward at positive heel. Or give two columns from 0° to 180°, headed "
        "“GZ windward” and “GZ leeward”.",
    )
    moments: types.Moments | None = moments_of_curve()


class Centred(Section):
    mass_kg: types.BoatMass | None = fact("Mass with the ballast centred")
    gz: types.Curve | None = fact(
        "GZ curve with the ballast centred",
        "From 0° to 180°, with the keel on the centreline and the tanks empty.",
    )
    moments: types.Moments | None = moments_of_curve()


class MoveableBallast(Section):
    traits = {
        Implies.MOVING_BALLAST: "*",
        Role.BOAT_MASS: "centred.mass_kg deployed.mass_kg",
        Role.SAIL_AREA: "sail_area_m2",
        Outdated.ONLY_AS_DECLARED: "*",
    }

    deployed: Deployed | None = fact("Ballast to one side")
    centred: Centred | None = fact("Ballast centred")
    sail_area_m2: types.SailArea | None = fact(
        "Sail area for FKR (AS)", "Mainsail, mast and foretriangle, as ISO 12217-2 takes them."
    )
    sail_centre_height_m: types.Height | None = fact(
        "Sail centre height for FKR (hCE)", "The centre of that area, above the waterline."
    )
    cockpit_quick_draining: types.Flag | None = fact(
        "The cockpit drains quickly", "Quick-draining, as ISO 11812 means it. FKR depends on it."
    )
    conventional_area_kg_m_deg: types.Number | None = fact(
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
        "They give FKR, and show how the boat behaves with her ballast on either side.",
        (
            DEPLOYED_GROUP,
            Group(
                "Knockdown recovery (FKR)",
                (SAIL_AREA, SAIL_CENTRE, COCKPIT),
                intro="With these, the mass and curve above give FKR. They must then be for the "
                "minimum operating condition: ready to sail, with the smallest crew and no stores. "
                "Leave these empty if you have given them from a stability report.",
            ),
            CENTRED_GROUP,
            Group("For comparison", ("moveable_ballast.conventional_area_kg_m_deg",)),
        ),
    )
}

"""The `usl` section of the boat document."""

from typing import Annotated

from pydantic import Field

from rules.document import types
from rules.document.sections import BoatSection
from rules.document.traits import OWNER, SURVEYOR, TAPE, Outdated, Role
from rules.document.types import RowModel, Section, clauses_among, fact, moments_of_curve, rows

LARGE = {
    "C.12.8.2": "The vessel has had an inclining test",
    "C.1.3.3.2": "The vessel meets the weather criterion under bare poles",
}
# The standard leaves these three unnumbered.
BEACH = {
    "C.14.1.a": "The boat floats with its crew when flooded or capsized, and its mast has the "
    "buoyancy to keep it from inverting",
    "C.14.1.b": "Trials show that the crew can lower the sails afloat unaided, upright or capsized",
    "C.14.1.c": "Trials show that the boat handles well under sail, and that the crew can right "
    "it unaided",
}
INFORMATION = {
    "C.14.3.4.1.a": "The stability book has a plan of the tanks and ballast",
    "C.14.3.4.1.b": "The book's sail plan gives the height of each sail's centre",
    "C.14.3.4.1.c": "The book gives the heel at which a hull is half out and fully out of the "
    "water, for each loading",
    "C.14.3.4.1.d": "The book tells the master what the maximum GZ means for the range of "
    "stability, and what the master is responsible for",
    "C.14.3.4.2.a": "The book gives each tank's capacity and KG",
    "C.14.3.4.2.b": "The book gives each loading condition with its stability curve and wind "
    "heeling moment",
    "C.14.3.4.3.a": "The book has the hydrostatics",
    "C.14.3.4.3.b": "The book has KN curves, and says how to use them",
    "C.14.3.4.3.c": "The book has a sound estimate of the lightship VCG and LCG",
    "C.14.3.4.3.d": "The book works an example from freeboards to hydrostatic draught",
    "C.14.3.4.3.e": "The book works and plots an example of the wind heeling moment",
    "C.14.3.4.3.f": "The book has a GZ curve that shows the area lost in significant waves",
}
SUBDIVISION = {"catamaran-2": "C.14.2", "catamaran-2c": "C.14.3.5", "catamaran-1d": "C.14.4.6"}
DECLARATIONS = {
    **LARGE,
    **BEACH,
    **INFORMATION,
    "C.14.2": "The watertight subdivision meets the USL Code for class 2",
    "C.14.3.5": "The watertight subdivision meets the USL Code for class 2C",
    "C.14.4.6": "The watertight subdivision meets the USL Code for class 1D",
}

Area = Annotated[types.Number, Field(ge=0.1, le=20_000)]
Moment = Annotated[types.Number, Field(ge=0, le=20_000)]
_LEVER = "As C.1.3.3.2 defines it, from the naval architect."


class Sail(RowModel):
    # The published JSON Schema tells its two kinds of sail apart by this path.
    __module__ = "rules.usl_sailing.section"
    name: str | None = fact("Sail", max_length=60)
    area_m2: Area | None = fact("Area", "Set and trimmed flat.")
    lever_m: types.Height | None = fact("Lever", "Of its centre, measured as the windage lever is.")
    headsail: types.Flag | None = fact("Headsail")


class Usl(Section):
    traits = {
        SURVEYOR: "*",
        OWNER: "daylight_only declarations.*",
        TAPE: "mast_height_m",
        Role.LENGTH: "measured_length_m",
        Role.BOAT_MASS: "displacement_kg",
        Role.DECK_EDGE_ANGLE: "deck_edge_deg",
        Role.DOWNFLOODING_ANGLE: "downflooding_deg",
        Role.SAIL_AREA: "sail_area_m2 foretriangle_area_m2 sails",
        Role.WINDAGE_AREA: "windage_area_m2",
        Role.WINDAGE_LEVER: "windage_lever_m",
        Role.BARE_POLES_AREA: "bare_poles_area_m2",
        Role.BARE_POLES_LEVER: "bare_poles_lever_m",
        Outdated.BY_WEIGHT: "capsizing_moment_knm",
        Outdated.ONLY_AS_DECLARED: "*",
    }
    usual_ranges = {"deck_edge_deg": (5, 60)}

    displacement_kg: types.BoatMass | None = fact(
        "Displacement in the worst condition", "The condition of the GZ curve, both hulls together."
    )
    gz: types.Curve | None = fact(
        "GZ curve in the worst condition",
        "For the most severe operating condition. A large vessel's must reach 90°, and beyond "
        "that its vanishing angle or 120°.",
    )
    moments: types.Moments | None = moments_of_curve()
    worst_ballast: types.Flag | None = fact(
        "The curve is for the worst amount and position of water ballast"
    )
    deck_edge_deg: types.Number | None = fact("Heel at which the deck edge goes under", ge=1, le=89)
    downflooding_deg: types.Number | None = fact(
        "Downflooding angle", "Where water first enters a hatch or other opening.", ge=1, le=180
    )
    windage_area_m2: Area | None = fact(
        "Windage area (A)", "Hull, rig and all sail, set and trimmed flat."
    )
    windage_lever_m: types.Height | None = fact("Windage lever (h)", _LEVER)
    sails: tuple[Sail, ...] | None = rows("Sails", "Every sail that can be set at once.")
    bare_poles_area_m2: Area | None = fact(
        "Windage area under bare poles", "Hull, deckhouses, spars and rigging."
    )
    bare_poles_lever_m: types.Height | None = fact("Windage lever under bare poles", _LEVER)
    foretriangle_area_m2: Area | None = fact(
        "Foretriangle area", "Give it to have it stand in for headsails that add up to more."
    )
    foretriangle_lever_m: types.Height | None = fact("Lever of the foretriangle's centre")
    measured_length_m: types.Length | None = fact("Measured length", "From the survey certificate.")
    recognised_design: types.Flag | None = fact("The boat is of a recognised design")
    daylight_only: types.Flag | None = fact("The boat sails in daylight only")
    hull_spacing_m: types.Beam | None = fact("Distance between the hulls' centrelines (B)")
    sail_area_m2: types.SailArea | None = fact("Sail area (As)")
    mast_height_m: types.Height | None = fact("Mast height above deck (Hm)")
    capsizing_moment_knm: Moment | None = fact(
        "Minimum capsizing moment", "By the Code's Appendix D. One tonne metre is 9.807 kN·m."
    )
    passenger_moment_knm: Moment | None = fact(
        "Passenger heeling moment", "With the crowding of C.1.1. One tonne metre is 9.807 kN·m."
    )
    declarations: Annotated[dict[str, types.Flag | None], clauses_among(DECLARATIONS)] | None = (
        fact("Declarations", json_schema_extra={"clauses": DECLARATIONS})
    )


SECTIONS = [
    BoatSection("usl", Usl, "USL Code", tag="USL", kinds={"mass": {4: "usl.displacement_kg"}})
]

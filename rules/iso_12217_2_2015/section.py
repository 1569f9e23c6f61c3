"""The `iso` section of the boat document."""

from typing import Annotated, Literal

from pydantic import Field

from rules.document.types import (
    Angle,
    Beam,
    BoatMass,
    Curve,
    Flag,
    Freeboard,
    Height,
    Length,
    Lever,
    Number,
    SailArea,
    Section,
    clauses_among,
    fact,
)

DECLARATIONS = {
    "6.2.1": "Hatches, windows, seacocks and other openings meet clause 6.2.1",
    "6.11": "Water drains to where it can be pumped or bailed out, as clause 6.11 asks",
    "6.1.4": "The figures given are the worst for any amount and position of the ballast",
}

# Each clause that a declaration may name, with the number of its sub-clauses.
_SUB_CLAUSES = {
    **{"5": 4, "6.1": 4, "6.2": 3, "6.2.1": 6, "6.2.2": 2, "6.3": 3, "6.3.2": 4, "6.4": 0},
    **{"6.5": 2, "6.6": 9, "6.7": 6, "6.8": 4, "6.8.2": 4, "6.8.3": 5, "6.8.4": 5, "6.9": 2},
    **{"6.10": 12, "6.11": 3, "7": 13, "7.1": 3, "7.11": 3, "7.12": 5, "7.13": 10, "8": 0},
    **{"A": 0, "B": 3, "C": 3, "C.2": 4, "C.3": 5, "D": 3, "E": 2, "F": 2, "G": 2, "H": 4},
}
CLAUSES = [
    *_SUB_CLAUSES,
    *(f"{clause}.{n + 1}" for clause, count in _SUB_CLAUSES.items() for n in range(count)),
]

Fkr = Annotated[Number, Field(gt=0, le=5)]


class DownfloodingAngles(Section):
    any: Angle | None = fact(
        "Downflooding angle, any opening (φD)", "The least, with any ballast in its worst position."
    )
    area: Angle | None = fact(
        "Downflooding angle, by area (φDA)", "Where the flooded openings pass the area of 3.3.2."
    )
    hatch: Angle | None = fact("Downflooding angle, main hatch (φDH)")
    cockpit: Angle | None = fact(
        "Downflooding angle, cockpit (φDC)", "Only if the cockpit is not quick-draining."
    )


class Condition(Section):
    mass_kg: BoatMass | None = fact("Mass (m)")
    waterline_length_m: Length | None = fact("Waterline length (LWL)")
    waterline_beam_m: Beam | None = fact("Waterline beam (BWL)")
    sail_centre_height_m: Height | None = fact("Sail centre height (hCE)", "Above the waterline.")
    lateral_centre_depth_m: Freeboard | None = fact(
        "Lateral centre depth (hLP)", "Of the underwater profile, below the waterline."
    )
    gz: Curve | None = fact(
        "GZ curve",
        "Heel and righting lever. For moveable ballast, from −180° to 180°, with the ballast to "
        "windward at positive heel.",
    )
    avs_deg: Angle | None = fact("Angle of vanishing stability (AVS)")
    gz_area_m_deg: Number | None = fact(
        "Area under the GZ curve (AGZ)", "From upright to the vanishing angle.", ge=0, le=1000
    )
    gz90_m: Lever | None = fact("GZ at 90°")
    gz_downflooding_m: Lever | None = fact(
        "GZ at the downflooding angle (GZD)", "Only if the hatch or cockpit floods before 90°."
    )
    downflooding_deg: DownfloodingAngles | None = fact("Downflooding angles")


class Conditions(Section):
    minimum_operating: Condition | None = fact("Minimum operating condition")
    loaded_arrival: Condition | None = fact("Loaded arrival condition")


class Iso(Section):
    category: Literal["A", "B", "C", "D"] | None = fact(
        "ISO design category", "On the builder's plate, the CE papers or an IRC certificate."
    )
    stix: Number | None = fact(
        "STIX", "The ISO stability index. If there are two, give the lower.", gt=0, le=250
    )
    avs_deg: Angle | None = fact(
        "Angle of vanishing stability (AVS)", "If there are two, give the lower."
    )
    fkr_windward: Fkr | None = fact(
        "FKR, ballast to windward", "The knockdown recovery factor at +90°, from the designer."
    )
    fkr_leeward: Fkr | None = fact("FKR, ballast to leeward", "The same factor at −90°.")
    hull_length_m: Length | None = fact("Hull length (LH)", "Without bowsprit or pulpit.")
    hull_beam_m: Beam | None = fact("Hull beam (BH)")
    sail_area_m2: SailArea | None = fact(
        "Reference sail area (AS)", "Mainsail, mast and foretriangle."
    )
    loaded_mass_kg: BoatMass | None = fact("Mass at maximum load (mLDC)")
    downflooding_height_m: Freeboard | None = fact(
        "Downflooding height (hD)", "From the loaded waterline to the lowest opening."
    )
    fully_enclosed: Flag | None = fact(
        "The boat is fully enclosed", "Decked all over, apart from recesses that 3.1.8 allows."
    )
    cockpit_quick_draining: Flag | None = fact("The cockpit is quick-draining", "By ISO 11812.")
    cockpit_flooding_allowed_for: Flag | None = fact(
        "The stability figures allow for a flooded cockpit",
        "Only if the cockpit is not quick-draining.",
    )
    declarations: Annotated[dict[str, Flag | None], clauses_among(CLAUSES)] | None = fact(
        "Declarations", json_schema_extra={"clauses": DECLARATIONS}
    )
    conditions: Conditions | None = fact("Loading conditions")

"""The `iso` section of the boat document."""

from typing import Annotated, Literal

from pydantic import Field

from rules.document import types
from rules.document.sections import BoatSection, Kinds
from rules.document.traits import DESIGNER, TAPE, Effort, Implies, Outdated, Role, Source, Tolerance
from rules.document.types import Section, clauses_among, fact, moments_of_curve, rows
from .document import clause_7, hull_lists, records
from .document.clauses import CLAUSES, DECLARATIONS
from .document.kinds import Knots, Persons

Fkr = Annotated[types.Number, Field(gt=0, le=5)]
Gm = Annotated[types.Number, Field(ge=-100, le=300)]

PLATE = Source(
    Effort.LOOK_UP,
    "Find the builder's plate or CE papers",
    "The builder issues the plate and the declaration of conformity, and can give STIX and AVS.",
)
ISO_TEST = Source(
    Effort.TEST, "Have the boat tested", "The builder or a surveyor runs and records the test."
)

_CONDITIONS = ("minimum_operating", "loaded_arrival")


class DownfloodingAngles(Section):
    any: types.Angle | None = fact(
        "Downflooding angle, any opening (φD)", "The least, with any ballast in its worst position."
    )
    area: types.Angle | None = fact(
        "Downflooding angle, by area (φDA)", "Where the flooded openings pass the area of 3.3.2."
    )
    hatch: types.Angle | None = fact("Downflooding angle, main hatch (φDH)")
    cockpit: types.Angle | None = fact(
        "Downflooding angle, cockpit (φDC)", "Only if the cockpit is not quick-draining."
    )


class Condition(Section):
    mass_kg: types.BoatMass | None = fact("Mass (m)")
    waterline_length_m: types.Length | None = fact("Waterline length (LWL)")
    waterline_beam_m: types.Beam | None = fact(
        "Waterline beam (BWL)", "On a multihull, the sum for all of its hulls."
    )
    sail_centre_height_m: types.Height | None = fact(
        "Sail centre height (hCE)", "Above the waterline."
    )
    lateral_centre_depth_m: types.Freeboard | None = fact(
        "Lateral centre depth (hLP)", "Of the underwater profile, below the waterline."
    )
    gz: types.Curve | None = fact(
        "GZ curve",
        "Heel and righting lever. For moveable ballast, from −180° to 180°, with the ballast to "
        "windward at positive heel.",
    )
    moments: types.Moments | None = moments_of_curve()
    avs_deg: types.Angle | None = fact("Angle of vanishing stability (AVS)")
    gz_area_m_deg: types.Number | None = fact(
        "Area under the GZ curve (AGZ)", "From upright to the vanishing angle.", ge=0, le=1000
    )
    gz90_m: types.Lever | None = fact("GZ at 90°")
    gz_downflooding_m: types.Lever | None = fact(
        "GZ at the downflooding angle (GZD)", "Only if the hatch or cockpit floods before 90°."
    )
    downflooding_deg: DownfloodingAngles | None = fact("Downflooding angles")
    flooded_gz90_m: types.Lever | None = fact(
        "GZ at 90° when fully flooded",
        "On the worse side, with only tanks and air chambers dry. It claims the credit of 6.6.8.",
    )


class MinimumOperating(clause_7.Righting, Condition):
    longitudinal_area_knm_rad: types.Number | None = fact(
        "Area under the bow-down righting moment",
        "To the limiting trim, from the hull (H.3 or H.4).",
        ge=0,
        le=10_000,
    )
    gm_bow_down_m: Gm | None = fact("GM at the limiting trim, bow down", "In heel, by H.3.2.")
    gm_stern_down_m: Gm | None = fact("GM at the same trim, stern down")


class LoadedArrival(Condition):
    gm_m: Gm | None = fact("Metacentric height (GMT)", gt=0)
    waterplane_inertia_m4: types.Number | None = fact(
        "Second moment of the waterplane", "About the fore-and-aft axis.", gt=0, le=100_000
    )


class Conditions(Section):
    minimum_operating: MinimumOperating | None = fact("Minimum operating condition")
    loaded_arrival: LoadedArrival | None = fact("Loaded arrival condition")
    maximum_load: clause_7.Righting | None = fact("Maximum load condition")


class Iso(Section):
    usual_ranges = {
        "stix": (3, 110),
        **dict.fromkeys(("fkr_windward", "fkr_leeward"), (0.5, 1.5)),
        **{f"conditions.{name}.gz_area_m_deg": (5, 300) for name in _CONDITIONS},
    }
    traits = {
        TAPE: "hull_length_m hull_beam_m",
        PLATE: "category stix avs_deg crew_limit loaded_mass_kg",
        ISO_TEST: "knockdown.* wind_stiffness.* capsize.* flooding_test.*",
        DESIGNER: "knockdown.gz_* wind_stiffness.gz",
        Role.LOADED_MASS: "loaded_mass_kg wind_stiffness.mass_kg conditions.*.mass_kg",
        Role.GZ_AT_90: "knockdown.gz_horizontal_m knockdown.gz_masthead_m",
        Role.HEIGHT_ABOVE_WATER: "downflooding_height_m freeboard_m hull_hatch_height_m",
        Role.DOWNFLOODING_ANGLE: "*downflooding_deg*",
        Role.SAIL_AREA: "*sail_area_m2 wind_stiffness.reefed_area_m2 sails",
        Outdated.BY_ANY_CHANGE: "category stix fkr_* trial_wind_kn trials",
        Outdated.BY_WEIGHT: "avs_deg *flooded_gz90_m *_knm *_knm_rad",
        Outdated.IF_HEAVIER: "knockdown.can_be_emptied flooding_test.* capsize.*",
        Outdated.IF_WEIGHT_RAISED: "*.pull_kg *.heel_deg capsize.* knockdown.recovered",
        Outdated.ONLY_AS_DECLARED: "*",
        Tolerance.INDEX: "stix",
        Tolerance.RATIO: "fkr_*",
        Tolerance.MOMENT: "wind_stiffness.pull_kg",
        Implies.MOVING_BALLAST: "fkr_*",
    }

    category: Literal["A", "B", "C", "D"] | None = fact(
        "ISO design category", "On the builder's plate, the CE papers or an IRC certificate."
    )
    stix: types.Number | None = fact(
        "STIX", "The ISO stability index. If there are two, give the lower.", gt=0, le=250
    )
    avs_deg: types.Angle | None = fact(
        "Angle of vanishing stability (AVS)", "If there are two, give the lower."
    )
    fkr_windward: Fkr | None = fact(
        "FKR, ballast to windward", "The knockdown recovery factor at +90°, from the designer."
    )
    fkr_leeward: Fkr | None = fact("FKR, ballast to leeward", "The same factor at −90°.")
    hull_length_m: types.Length | None = fact("Hull length (LH)", "Without bowsprit or pulpit.")
    hull_beam_m: types.Beam | None = fact("Hull beam (BH)")
    sail_area_m2: types.SailArea | None = fact(
        "Reference sail area (AS)", "Mainsail, mast and foretriangle."
    )
    loaded_mass_kg: types.BoatMass | None = fact("Mass at maximum load (mLDC)")
    downflooding_height_m: types.Freeboard | None = fact(
        "Downflooding height (hD)", "From the loaded waterline to the lowest opening."
    )
    fully_enclosed: types.Flag | None = fact(
        "The boat is fully enclosed", "Decked all over, apart from recesses that 3.1.8 allows."
    )
    cockpit_quick_draining: types.Flag | None = fact(
        "The cockpit is quick-draining", "By ISO 11812."
    )
    cockpit_flooding_allowed_for: types.Flag | None = fact(
        "The stability figures allow for a flooded cockpit",
        "Only if the cockpit is not quick-draining.",
    )
    freeboard_m: types.Freeboard | None = fact("Freeboard amidships (FM)", "At maximum load.", gt=0)
    hull_hatch_height_m: types.Freeboard | None = fact(
        "Lowest hatch or opening window in the hull side",
        "Above the loaded waterline. Leave out escape hatches.",
    )
    habitable: types.Flag | None = fact(
        "The boat is habitable", "It has a closed cabin, with a hard roof and a place to sleep."
    )
    has_cabin: types.Flag | None = fact("The boat has a cabin")
    beyond_part_3: types.Flag | None = fact(
        "ISO 12217-3 does not give the category sought", "Only for a decked hull under 6 m."
    )
    crew_limit: Persons | None = fact("Crew limit (CL)", "The most people aboard, at 75 kg each.")
    mass_tolerance_percent: types.Number | None = fact(
        "Builder's tolerance on the empty mass", "Either way.", ge=0, le=25
    )
    engine_power_kw: types.Number | None = fact(
        "Greatest engine power", "0 if the boat is not meant to have an engine.", ge=0, le=5000
    )
    chambers_opened: types.Whole | None = fact(
        "Air chambers left open in the flooding or capsize test", "The largest.", ge=0, le=60
    )
    standard_sail_area_m2: types.SailArea | None = fact(
        "Standard sail area (A′S)", "The sails set upwind in 10 to 12 knots, overlap included."
    )
    standard_sail_centre_height_m: types.Height | None = fact(
        "Standard sail centre height (h′CE)", "Above the minimum operating waterline."
    )
    trial_wind_kn: Knots | None = fact(
        "Apparent wind at the limit in trials, under standard sail",
        "At which a hull lifts, a sidehull sinks, or a monohull reaches its greatest moment.",
    )
    rig_limit_kn: Knots | None = fact(
        "Most apparent wind that the rig takes under full sail", "If its strength sets a limit."
    )
    sign_viewing_distance_m: types.Number | None = fact(
        "Distance from which the safety signs are read", gt=0, le=30
    )
    declarations: Annotated[dict[str, types.Flag | None], clauses_among(CLAUSES)] | None = fact(
        "Declarations", json_schema_extra={"clauses": DECLARATIONS}
    )
    conditions: Conditions | None = fact("Loading conditions")
    masses: tuple[hull_lists.MassItem, ...] | None = rows(
        "Masses", "The boat and all that it carries, except the crew.", most=200
    )
    openings: tuple[hull_lists.Opening, ...] | None = rows(
        "Downflooding openings", "Every way in for water that clause 6.2.1.6 does not excuse."
    )
    recesses: tuple[hull_lists.Recess, ...] | None = rows(
        "Recesses", "Cockpits, wells, and decks inside bulwarks.", most=20
    )
    buoyancy: tuple[hull_lists.BuoyantPart, ...] | None = rows(
        "Buoyant parts", "Structure, fittings and tanks. Leave out masts, sails and rigging."
    )
    flotation: tuple[hull_lists.FlotationElement, ...] | None = rows(
        "Flotation elements", "Whatever is fitted to keep the boat afloat."
    )
    knockdown: records.Knockdown | None = fact("Knockdown recovery")
    wind_stiffness: records.WindStiffness | None = fact("Wind stiffness")
    flooding_test: records.FloodingTest | None = fact("Flooding test")
    capsize: records.Capsize | None = fact("Capsize recovery")
    multihull: clause_7.Multihull | None = fact("Multihull")
    windage: tuple[clause_7.WindageItem, ...] | None = rows(
        "Windage", "What the wind meets with every sail stowed."
    )
    sails: tuple[clause_7.Sail, ...] | None = rows(
        "Sail combinations", "One row for each sail of each combination but the standard one."
    )
    trials: tuple[clause_7.Trial, ...] | None = rows(
        "Sailing trials", "For combinations other than the standard one.", most=20
    )
    escapes: tuple[clause_7.Escape, ...] | None = rows("Means of escape", most=20)
    manual: records.ManualNotes | None = fact("Owner's manual")


def in_conditions(*names: str) -> list[str]:
    return [f"iso.conditions.{condition}.{name}" for name in names for condition in _CONDITIONS]


_KINDS: Kinds = {
    "index": {3: "iso.stix", 4: "iso.fkr_windward", 5: "iso.fkr_leeward"},
    "length": {1: "iso.hull_length_m", **dict(enumerate(in_conditions("waterline_length_m"), 4))},
    "beam": {1: "iso.hull_beam_m", **dict(enumerate(in_conditions("waterline_beam_m"), 3))},
    "mass": {3: "iso.loaded_mass_kg", **dict(enumerate(in_conditions("mass_kg"), 5))},
    "curve area": in_conditions("gz_area_m_deg"),
    "lever": in_conditions("gz", "gz90_m", "gz_downflooding_m"),
    "sail area": ["iso.sail_area_m2"],
    "sail centre": in_conditions("sail_centre_height_m"),
    "freeboard": ["iso.downflooding_height_m"],
}
_INPUTS = ("crew_limit", "hull_length_m", "hull_beam_m", "sail_area_m2", "cockpit_quick_draining")
SECTIONS = [
    BoatSection(
        "iso", Iso, "ISO 12217-2", repeating=("conditions",), study_inputs=_INPUTS, kinds=_KINDS
    )
]

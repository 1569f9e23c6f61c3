"""What clause 7 reads: righting figures, windage, sails and escapes."""

from typing import Annotated

from rules.document import types
from rules.document.types import RowModel, Section, among, choice, fact
from .kinds import Area, Distance, Knots, Name, Seconds, Volume

WINDAGE_KINDS = {
    "hull": "Hull and deckhouse",
    "mast": "Mast",
    "wing_mast": "Wing mast",
    "rigging": "Standing rigging",
    "fitting": "Boom, antenna or other fitting",
    "boom_sail": "Sail stowed on a boom",
    "furled_sail": "Roller-furled sail",
}
ESCAPE_KINDS = {
    "hatch": "Escape hatch",
    "panel": "Panel held by a removable bead",
    "break_out": "Panel to break through",
    "access": "Ordinary entrance, reached by swimming",
}


class Righting(Section):
    """What Annexes G and H need of one loading condition."""

    waterline_length_m: types.Length | None = fact("Waterline length (LWL)")
    waterline_beam_m: types.Beam | None = fact(
        "Waterline beam (BWL)", "On a multihull, the sum for all of its hulls."
    )
    transverse_moment_knm: types.Number | None = fact(
        "Greatest righting moment in heel (LMT)", "Calculated from the hull.", ge=0, le=20_000
    )
    longitudinal_moment_knm: types.Number | None = fact(
        "Righting moment at the limiting trim (LML)",
        "Bow down, from the hull (H.3 or H.4).",
        ge=0,
        le=50_000,
    )
    canoe_draught_m: types.Freeboard | None = fact("Draught without keels or rudders (TC)", gt=0)
    vcg_m: types.Freeboard | None = fact(
        "Height of the centre of gravity (VCG)",
        "Above the bottom of the hulls. The height of the sheer amidships is a safe stand-in.",
    )
    stem_immersion_deg: types.Number | None = fact(
        "Trim at which the deck at the stem goes under", "If it is known.", gt=0, le=90
    )
    stem_freeboard_m: types.Freeboard | None = fact("Freeboard at the stem (FS)")
    bow_rake_m: types.Number | None = fact(
        "Bow rake (R)", "How far the stem head is ahead of the waterline's end.", ge=-5, le=10
    )
    buoyancy_to_bow_m: types.Length | None = fact(
        "Centre of buoyancy to the waterline's forward end (LB)"
    )


class Multihull(Section):
    centres_beam_m: types.Beam | None = fact(
        "Beam between hull centres (BCB)", "Between the outer hulls' centres of buoyancy."
    )
    sidehull_volume_m3: Volume | None = fact(
        "Volume of one sidehull", "For a trimaran, as Figure 11 bounds it."
    )


class WindageItem(RowModel):
    name: Name | None = fact("Item")
    kind: Annotated[str, among(WINDAGE_KINDS)] | None = choice("Kind", WINDAGE_KINDS)
    area_m2: Area | None = fact(
        "Area from the side", "For a sail on a boom, its full area. For a furled one, the roll's."
    )
    height_m: types.Height | None = fact("Height of its centre", "Above the waterline.")
    frontal_area_m2: Area | None = fact("Area from ahead", "For the hull and masts.")
    frontal_height_m: types.Height | None = fact("Height of the centre from ahead", "For the hull.")
    luff_m: types.Height | None = fact("Luff (LL)", "For a furled sail, in place of its area.")
    perpendicular_m: Distance | None = fact("Clew to luff (LP)", "For a furled sail.")


class Sail(RowModel):
    # The published JSON Schema tells its two kinds of sail apart by this path.
    __module__ = "rules.iso_12217_2_2015.document.clause_7"
    combination: Name | None = fact(
        "Combination", "Such as “First reef and jib”. Sails set together share this name."
    )
    name: Name | None = fact("Sail")
    area_m2: types.SailArea | None = fact("Area as set")
    height_m: types.Height | None = fact("Height of its centre", "Above the waterline.")


class Trial(RowModel):
    name: Name | None = fact("Combination")
    wind_kn: Knots | None = fact(
        "Apparent wind at the limit",
        "At which a hull lifts, a sidehull sinks, or a monohull reaches its greatest moment.",
    )


class Escape(RowModel):
    name: Name | None = fact("Escape")
    kind: Annotated[str, among(ESCAPE_KINDS)] | None = choice("Kind", ESCAPE_KINDS)
    inverted_height_m: types.Number | None = fact(
        "Highest edge above the sea, inverted", "Negative if it is under water.", ge=-10, le=10
    )
    upright_height_m: types.Freeboard | None = fact(
        "Lowest edge above the loaded waterline, upright"
    )
    swim_m: Distance | None = fact(
        "Length of the swim", "For an entrance: from the water inside, round any rails, to air."
    )
    break_out_s: Seconds | None = fact("Time to break through", "In a trial on a like panel.")

"""The `a_class` section of the boat document."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from rules.document.sections import BoatSection
from rules.document.traits import CLASS_MEASURER, Outdated
from rules.document.types import Day, Flag, Number, Section, Whole, choice, clauses_among, fact
from .checklist import DECLARATIONS

# The lower ends refuse a figure in metres, which would otherwise round up to 1 mm and pass.
Weight = Annotated[Number, Field(ge=1, le=100)]
Waterline = Annotated[Number, Field(ge=500, le=3000)]
Tall = Annotated[Number, Field(ge=500, le=4000)]
Wide = Annotated[Number, Field(ge=20, le=2000)]
Side = Annotated[Number, Field(ge=5, le=500)]
Small = Annotated[Number, Field(ge=0, le=1000)]


def _not_in_metres(length_mm: float) -> float:
    if 0 < length_mm < 5:
        raise ValueError("Enter this in millimetres, or 0 if the boat has none.")
    return length_mm


# A boat without a headsail may have no foretriangle.
Triangle = Annotated[Number, Field(ge=0, le=4000), AfterValidator(_not_in_metres)]

LUFFS = {"double": "Double luff (pocket)", "rope": "Luff rope or slides", "other": "Any other"}
_NONE = "0 if there is none."


class Hull(Section):
    datum_line_mm: Small | None = fact("Length of the deck datum line", "Built into the deck.")
    soft_bow_mm: Small | None = fact("Length of the elastomeric bow")
    section_dip_mm: Small | None = fact(
        "Greatest dip in an underwater section",
        f"How far any point lies below one nearer the centreline. {_NONE}",
    )
    long_hollow_mm: Small | None = fact(
        "Deepest hollow under a 300 mm straight edge",
        f"From the water to 10 mm below the sheer, aft of the waterline's forward end. {_NONE}",
    )
    short_hollow_mm: Small | None = fact(
        "Deepest hollow under a 50 mm straight edge",
        f"Within 50 mm of the quarter beam and waterline beam points. {_NONE}",
    )
    deck_round_mm: Number | None = fact(
        "Deck round", "Up or down, where it is greatest for the beam.", ge=-200, le=200
    )
    deck_beam_mm: Number | None = fact("Deck beam at that section", ge=1, le=1000)
    narrowest_hull_mark_mm: Small | None = fact("Narrowest limit mark on the hull")
    widest_hull_mark_mm: Small | None = fact("Widest limit mark on the hull")
    appendage_offset_mm: Small | None = fact(
        "Furthest that an appendage meets the hull from the centreplane"
    )


class Spars(Section):
    mast_curvature_mm: Number | None = fact(
        "Mast curvature", "Either way, from the deck to the foretriangle mark.", ge=-500, le=500
    )
    narrowest_mast_mark_mm: Small | None = fact("Narrowest limit mark on the mast")
    widest_mast_mark_mm: Small | None = fact("Widest limit mark on the mast")
    boom_depth_mm: Small | None = fact("Main boom's greatest depth", "With faired-in fittings.")
    boom_width_mm: Small | None = fact("Main boom's greatest width", "With faired-in fittings.")


class Mainsail(Section):
    luff_mm: Tall | None = fact("Mainsail luff")
    luff_perpendicular_mm: Wide | None = fact("Mainsail luff perpendicular")
    quarter_width_mm: Wide | None = fact("Mainsail quarter width")
    half_width_mm: Wide | None = fact("Mainsail half width")
    three_quarter_width_mm: Wide | None = fact("Mainsail three-quarter width")
    certified_before_2016: Flag | None = fact(
        "The mainsail and the hull were both certified before 2016",
        "Its luff perpendicular may then be 10 mm more than B.",
    )
    luff_kind: Literal["double", "rope", "other"] | None = choice("Kind of luff", LUFFS)
    headboard_offset_mm: Small | None = fact("Head point to the front of the headboard zone")
    aft_head_mm: Small | None = fact("Back of the headboard zone to the aft head point", _NONE)
    leech_round_mm: Small | None = fact(
        "Leech round", f"Above the top batten or below the bottom one, whichever is more. {_NONE}"
    )
    foot_round_mm: Small | None = fact("Foot round", f"Below the line from tack to clew. {_NONE}")
    battens: Whole | None = fact("Number of battens or batten pockets", ge=0, le=20)
    top_batten_mm: Small | None = fact("Length of the top batten")
    other_batten_mm: Small | None = fact("Length of the longest other batten")
    batten_spacing_variation_mm: Small | None = fact(
        "Variation in the batten spacing",
        "The longest gap less the shortest, along the leech from head to clew.",
    )


class Markings(Section):
    registration_height_mm: Small | None = fact("Height of the hull's registration number")
    insignia_height_mm: Small | None = fact("Height of the class insignia")
    insignia_width_mm: Small | None = fact("Width of the class insignia")
    insignia_thickness_mm: Small | None = fact("Thickness of the class insignia")
    flag_width_mm: Small | None = fact("Width of the owner's flag")
    flag_height_mm: Small | None = fact("Height of the owner's flag")


class Inspection(Section):
    inspected_on: Day | None = fact("Date of the inspection")
    weight_kg: Weight | None = fact("Weight at the event", "In measurement trim.")
    flwl_mm: Waterline | None = fact("FLWL at the event")
    mlwl_mm: Waterline | None = fact("MLWL at the event")
    draught_to_marks_mm: Wide | None = fact(
        "Draught to the waterline marks", "From a line between the two marks."
    )
    freeboard_forward_to_marks_mm: Side | None = fact("Forward freeboard to the waterline marks")
    freeboard_mid_to_marks_mm: Side | None = fact("Middle freeboard to the waterline marks")
    freeboard_aft_to_marks_mm: Side | None = fact("Aft freeboard to the waterline marks")
    k_mm: Triangle | None = fact("K at the event")
    mast_offset_mm: Number | None = fact(
        "Front of the mast from its deck mark", "Forward or aft.", ge=-500, le=500
    )
    h_mm: Tall | None = fact("H at the event")
    a_mm: Tall | None = fact("A at the event")
    i_mm: Triangle | None = fact("I at the event")
    j_mm: Triangle | None = fact("J at the event")
    headsail_half_width_mm: Wide | None = fact("Headsail half width at the event")
    mainsail: Mainsail | None = fact("Mainsail at the event")
    spars: Spars | None = fact("Spars at the event")
    qbl_port_mm: Waterline | None = fact("Port QBL at the event")
    qbl_starboard_mm: Waterline | None = fact("Starboard QBL at the event")
    draught_mm: Wide | None = fact("Draught afloat at the event")
    freeboard_forward_mm: Side | None = fact("Forward freeboard afloat at the event")
    freeboard_mid_mm: Side | None = fact("Middle freeboard afloat at the event")
    freeboard_aft_mm: Side | None = fact("Aft freeboard afloat at the event")


class AClass(Section):
    traits = {CLASS_MEASURER: "*", Outdated.ONLY_AS_DECLARED: "*"}
    usual_ranges = {
        "weight_kg": (8, 40),
        "mlwl_mm": (1000, 1700),
        "draught_mm": (200, 400),
        "a_mm": (1390, 2200),
        "b_mm": (250, 1100),
        "i_mm": (1000, 1700),
        "j_mm": (250, 900),
    }

    weight_kg: Weight | None = fact("Boat weight", "In measurement trim.")
    flwl_mm: Waterline | None = fact("Flotation waterline length (FLWL)", "Between its two marks.")
    mlwl_mm: Waterline | None = fact(
        "Measured waterline length (MLWL)", "The FLWL plus any extension; the same if it has none."
    )
    qbl_port_mm: Waterline | None = fact("Quarter beam length (QBL), port")
    qbl_starboard_mm: Waterline | None = fact("Quarter beam length (QBL), starboard")
    draught_mm: Wide | None = fact("Draught", "From the water to the lowest point.")
    freeboard_forward_mm: Side | None = fact("Freeboard, forward", "At the front of the MLWL.")
    freeboard_mid_mm: Side | None = fact("Freeboard, middle")
    freeboard_aft_mm: Side | None = fact("Freeboard, aft", "At the back of the MLWL.")
    a_mm: Tall | None = fact("Mainsail hoist (A)", "Between the mast's lower and upper marks.")
    b_mm: Wide | None = fact("Largest mainsail luff perpendicular (B)")
    i_mm: Triangle | None = fact("Foretriangle height (I)", "From the deck to its mark.")
    j_mm: Triangle | None = fact("Foretriangle base (J)", "Between the two deck marks.")
    h_mm: Tall | None = fact("Mast height (H)", "From the mast's deck mark to its upper point.")
    k_mm: Triangle | None = fact("Mast position (K)", "From the deck datum to the mast's mark.")
    has_headsail: Flag | None = fact("The boat carries a headsail")
    headsail_half_width_mm: Wide | None = fact("Headsail half width")
    hull: Hull | None = fact("A Class hull")
    spars: Spars | None = fact("A Class spars")
    mainsail: Mainsail | None = fact("A Class mainsail")
    markings: Markings | None = fact("A Class markings")
    inspection: Inspection | None = fact("A Class event inspection")
    declarations: Annotated[dict[str, Flag | None], clauses_among(DECLARATIONS)] | None = fact(
        "Measurer's checklist", json_schema_extra={"clauses": DECLARATIONS}
    )


SECTIONS = [
    BoatSection(
        "a_class", AClass, "A Class measurement", repeating=("inspection",), for_radio_yachts=True
    )
]

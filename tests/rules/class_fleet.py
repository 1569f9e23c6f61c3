"""Random boats for the USL Code, the class screens and the A Class, and what each must state."""

from compliance.demo.class_boats import EXAMPLES
from rules.document.keys import flatten

CLASS_RULEBOOKS = {example.rulebook for example in EXAMPLES}
CENTRED, DEPLOYED = "moveable_ballast.centred.gz", "moveable_ballast.deployed.gz"
EVENT = "a_class.inspection"

_TWISTS = {
    "usl-sailing": (
        {"usl.windage_area_m2": 140, "usl.windage_lever_m": 8},
        {"usl.gz": [[0, 0], [12, 2], [30, 1.6]]},
        {"ballast": "variable", "usl.worst_ballast": True},
        {"ballast": "moveable"},
    ),
    "imoca-60-2004": (
        {"imoca.avs_centred_deg": 130, "imoca.area_ratio": 6},
        {"imoca.static_heel_port_deg": 9.5, "imoca.static_heel_starboard_deg": 9.5},
        {"ballast": "fixed"},
    ),
    "volvo-70-2004": ({"volvo.avs_canted_deg": 118}, {"volvo.keel_cant_deg": 38}),
    "mca-sailing": ({"ballast": "variable", "mca.worst_ballast": True}, {"ballast": "moveable"}),
    "a-class-2016": (
        {"a_class.has_headsail": False},
        {"a_class.mainsail.battens": 1},
        {"a_class.mainsail.certified_before_2016": True},
    ),
}


def random_class_boat(rulebook, category, random):
    boats = [e for e in EXAMPLES if (e.rulebook, e.category) == (rulebook, category)]
    facts = flatten(random.choice([boats[0], *boats]).document)
    for twist in _TWISTS[rulebook]:
        if random.random() < 0.3:
            facts |= twist
    for key in random.sample(list(facts), random.choice((0, 0, 1, 3))):
        facts[key] = _varied(facts[key], random)
    for key in random.sample(list(facts), random.choice((0, 0, 0, 1, 4))):
        del facts[key]
    return facts


def _varied(value, random):
    if isinstance(value, bool):
        return not value
    # Small whole numbers are counts.
    if isinstance(value, int | float) and value > 6:
        return value * random.uniform(0.97, 1.03)
    return value


def _has(facts, section, names):
    return all(f"{section}.{name}" in facts for name in names.split())


def _declared(facts, section, count):
    """The examples name each clause singly, so a missing answer shows in the count."""
    return sum(key.startswith(section) and value for key, value in facts.items()) >= count


def _usl_needs(id, facts):
    windage = _has(facts, "usl", "windage_area_m2 windage_lever_m") or _has(
        facts, "usl", "sails bare_poles_area_m2 bare_poles_lever_m"
    )
    worst = facts.get("ballast") == "fixed" or (
        facts.get("ballast") == "variable" and facts.get("usl.worst_ballast")
    )
    curve = windage and worst and _has(facts, "usl", "gz displacement_kg")
    if id == "large":
        names = "deck_edge_deg downflooding_deg declarations.C.12.8.2 declarations.C.1.3.3.2"
        return curve and _has(facts, "usl", names)
    book = curve and _declared(facts, "usl.declarations.C.14.3.4.", 12)
    own = {
        "catamaran-beach": _has(facts, "usl", "recognised_design daylight_only")
        and _declared(facts, "usl.declarations.C.14.1.", 3),
        "catamaran-2": _has(facts, "usl", "displacement_kg hull_spacing_m sail_area_m2")
        and _has(facts, "usl", "mast_height_m daylight_only declarations.C.14.2"),
        "catamaran-2c": book and _has(facts, "usl", "capsizing_moment_knm declarations.C.14.3.5"),
        "catamaran-1d": book
        and _has(facts, "usl", "capsizing_moment_knm passenger_moment_knm declarations.C.14.4.6")
        and _has(facts, "usl", "bare_poles_area_m2 bare_poles_lever_m"),
    }
    return own[id] and "usl.measured_length_m" in facts


def _imoca_needs(facts):
    heels = _has(facts, "imoca", "static_heel_port_deg static_heel_starboard_deg")
    names = "watertight_compartments watertight_bulkheads gravity_measured rerighting_test_passed "
    names += "buoyant crash_box transom_hatch batteries_fixed mast_fixed"
    return (
        (CENTRED in facts or _has(facts, "imoca", "avs_centred_deg area_ratio"))
        and (DEPLOYED in facts or heels or facts.get("ballast") == "fixed")
        and _has(facts, "imoca", names)
    )


_AFLOAT = (
    "qbl_port_mm qbl_starboard_mm draught_mm freeboard_forward_mm freeboard_mid_mm freeboard_aft_mm"
)
_RIG = "weight_kg flwl_mm mlwl_mm a_mm i_mm j_mm h_mm k_mm"
_WIDTHS = "luff_perpendicular_mm quarter_width_mm half_width_mm three_quarter_width_mm"


def _a_class_needs(id, facts):
    section = "a_class" if id == "certification" else EVENT
    none = facts.get("a_class.has_headsail") is False
    headsail = none or f"{section}.headsail_half_width_mm" in facts
    shared = headsail and _has(facts, f"{section}.mainsail", _WIDTHS)
    shared = shared and _has(facts, "a_class", f"{_RIG} {_AFLOAT} b_mm")

    def count(part):
        return sum(key.startswith(f"a_class.{part}") for key in facts)

    if id == "certification":
        detail = "headboard_offset_mm aft_head_mm leech_round_mm foot_round_mm battens"
        return (
            shared
            and (count("hull."), count("spars.")) == (10, 5)
            and _has(facts, "a_class.mainsail", detail)
            and _declared(facts, "a_class.declarations.", 26 if none else 27)
        )
    marks = " ".join(f"freeboard_{at}_to_marks_mm" for at in ("forward", "mid", "aft"))
    afloat = _has(facts, EVENT, _AFLOAT) and _declared(facts, "a_class.declarations.C.4.1.", 2)
    return (
        shared
        and _has(facts, EVENT, f"{_RIG} {marks} draught_to_marks_mm mast_offset_mm")
        and f"{EVENT}.mainsail.luff_mm" in facts
        and count("markings.") == 6
        and _has(facts, "a_class.declarations", "C.10.1 C.4.2.a C.6.3 C.7.2 C.9.1")
        and (id == "inspection" or afloat)
    )


def class_needs(rulebook, id, facts):
    """The facts that each route cannot do without, listed from the rules and not from the code."""
    if "hull" not in facts:
        return False
    if rulebook == "usl-sailing":
        return _usl_needs(id, facts)
    if rulebook == "a-class-2016":
        return _a_class_needs(id, facts)
    needs = {
        "imoca": _imoca_needs(facts),
        "volvo": _has(facts, "volvo", "keel_cant_deg empty_mass_kg bulb_mass_kg")
        and (DEPLOYED in facts or "volvo.avs_canted_deg" in facts),
        "mca": _has(facts, "mca", "gz downflooding_deg required_range_deg"),
    }
    return "ballast" in facts and needs[id]


_MORE_IS_BETTER = (
    "usl.displacement_kg", "usl.hull_spacing_m", "usl.capsizing_moment_knm", "imoca.area_ratio",
    "imoca.avs_centred_deg", "volvo.avs_canted_deg", "volvo.empty_mass_kg", "volvo.bulb_mass_kg",
    "a_class.hull.soft_bow_mm", "a_class.hull.deck_beam_mm", "a_class.mainsail.luff_mm",
    *(f"{EVENT}.freeboard_{at}_mm" for at in ("forward", "mid", "aft", "mid_to_marks")),
)  # fmt: skip
_LESS_IS_BETTER = (
    "windage_area_m2", "windage_lever_m", "bare_poles_area_m2", "bare_poles_lever_m",
    "usl.sail_area_m2", "mast_height_m", "passenger_moment_knm", "measured_length_m",
    "static_heel_port_deg", "static_heel_starboard_deg", "keel_cant_deg", "required_range_deg",
    "half_width_mm", "quarter_width_mm", "luff_perpendicular_mm", "round_mm", "hollow_mm",
    "batten_mm", "draught_to_marks_mm", "inspection.draught_mm", "inspection.a_mm",
    "inspection.i_mm", "inspection.j_mm", "inspection.h_mm", "offset_mm",
)  # fmt: skip


def class_improved(key, value, factor):
    if key in _MORE_IS_BETTER:
        return value * factor
    return value / factor if key.endswith(_LESS_IS_BETTER) else value

"""Boats for the USL Code, the class screens and the A Class. Every name and figure is invented."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import radians, sin
from typing import Any

from compliance.demo.fleet import gz_points
from rules.core.results import Verdict
from rules.document.keys import flatten, nest
from rules.standards.a_class_2016 import checklist
from rules.standards.usl_sailing import section as usl

Document = dict[str, Any]


@dataclass(frozen=True)
class Example:
    document: Document
    rulebook: str
    category: str
    verdict: Verdict


def _named(name: str, number: str, design: str, hull: str = "monohull") -> Document:
    return {"name": name, "sail_number": number, "design": design, "hull": hull}


def _yes(clauses: Iterable[str]) -> dict[str, bool]:
    return dict.fromkeys(clauses, True)


def _catamaran_curve(peak_m: float, peak_deg: int) -> list[list[float]]:
    """Make a GZ curve that is steep until a hull flies, and falls to nothing at 75°."""

    def lever(heel: int) -> float:
        if heel <= peak_deg:
            return peak_m * sin(radians(90 * heel / peak_deg))
        return peak_m * (75 - heel) / (75 - peak_deg)

    return [[heel, round(lever(heel), 3)] for heel in range(0, 91, 2)]


BRIGANTINE = _named("Morning Lesson", "KM 201", "Training brigantine") | {
    "ballast": "fixed",
    "usl": {
        "displacement_kg": 185_000,
        "gz": gz_points(0.3, 0.4),
        "deck_edge_deg": 26,
        "downflooding_deg": 64,
        "bare_poles_area_m2": 130,
        "bare_poles_lever_m": 6.5,
        "sails": [
            {"name": "Mainsail", "area_m2": 140, "lever_m": 13, "headsail": False},
            {"name": "Main staysail", "area_m2": 55, "lever_m": 10.5, "headsail": False},
            {"name": "Fore course", "area_m2": 95, "lever_m": 11, "headsail": False},
            {"name": "Fore topsail", "area_m2": 80, "lever_m": 19, "headsail": False},
            {"name": "Fore staysail", "area_m2": 45, "lever_m": 9.5, "headsail": True},
            {"name": "Jib", "area_m2": 60, "lever_m": 12, "headsail": True},
        ],
        "foretriangle_area_m2": 90,
        "foretriangle_lever_m": 11,
        "declarations": _yes(usl.LARGE),
    },
}
SCHOONER = _named("Too Much Canvas", "KM 202", "Topsail schooner") | {
    "ballast": "fixed",
    "usl": {
        "displacement_kg": 96_000,
        "gz": gz_points(0.18, 0.4),
        "deck_edge_deg": 22,
        "downflooding_deg": 55,
        "windage_area_m2": 430,
        "windage_lever_m": 11.8,
        "declarations": _yes(usl.LARGE),
    },
}
BEACH_CATAMARAN = _named("Sandfly", "KM 211", "Hire 16", "catamaran") | {
    "usl": {
        "measured_length_m": 4.9,
        "recognised_design": True,
        "daylight_only": True,
        "declarations": _yes(usl.BEACH),
    }
}
DAY_CATAMARAN = _named("Picnic", "KM 212", "Day boat 30", "catamaran") | {
    "usl": {
        "measured_length_m": 9.2,
        "displacement_kg": 2600,
        "hull_spacing_m": 4.2,
        "sail_area_m2": 48,
        "mast_height_m": 12,
        "daylight_only": True,
        "declarations": {"C.14.2": True},
    }
}
CHARTER_CATAMARAN = _named("Reef Runner", "KM 213", "Charter 44", "catamaran") | {
    "ballast": "fixed",
    "usl": {
        "measured_length_m": 13.1,
        "displacement_kg": 9800,
        "gz": _catamaran_curve(2.3, 14),
        "windage_area_m2": 135,
        "windage_lever_m": 8.2,
        "bare_poles_area_m2": 36,
        "bare_poles_lever_m": 3.1,
        "capsizing_moment_knm": 148,
        "passenger_moment_knm": 62,
        "declarations": _yes([*usl.INFORMATION, "C.14.3.5", "C.14.4.6"]),
    },
}
OPEN_60 = _named("Lone Petrel", "KM 221", "Open 60") | {
    "ballast": "moveable",
    "moveable_ballast": {
        "centred": {"mass_kg": 9000, "gz": gz_points(1.18, 1.02)},
        "deployed": {"mass_kg": 9000, "gz": gz_points(1.05, 1.05, 0.55)},
        "conventional_area_kg_m_deg": 1_150_000,
    },
    "imoca": {
        "watertight_compartments": 6,
        "watertight_bulkheads": 5,
        **_yes(("gravity_measured", "rerighting_test_passed", "buoyant", "crash_box")),
        **_yes(("transom_hatch", "batteries_fixed", "mast_fixed")),
    },
}
VOLVO_70 = _named("Southern Relay", "KM 231", "Open 70") | {
    "ballast": "moveable",
    "moveable_ballast": {
        "centred": {"mass_kg": 13_900, "gz": gz_points(1.65, 1.25)},
        "deployed": {"mass_kg": 13_900, "gz": gz_points(1.55, 1.15, 0.95)},
    },
    "volvo": {"keel_cant_deg": 40, "empty_mass_kg": 13_200, "bulb_mass_kg": 5600},
}
KETCH = _named("Channel Cadet", "KM 241", "Training ketch") | {
    "ballast": "fixed",
    "mca": {"gz": gz_points(0.32, 0.38), "downflooding_deg": 68, "required_range_deg": 110},
}

_MAINSAIL = {
    "luff_mm": 1940,
    "luff_perpendicular_mm": 627.5,
    "quarter_width_mm": 556,
    "half_width_mm": 419,
    "three_quarter_width_mm": 257,
}
RADIO_YACHT = _named("Pond Heron", "KM 51", "A Class") | {
    "a_class": {
        "weight_kg": 22.36,
        "flwl_mm": 1319.4,
        "mlwl_mm": 1319.4,
        "qbl_port_mm": 1256.2,
        "qbl_starboard_mm": 1259,
        "draught_mm": 299.5,
        "freeboard_forward_mm": 116,
        "freeboard_mid_mm": 95.5,
        "freeboard_aft_mm": 90,
        **{"a_mm": 2040, "b_mm": 630, "i_mm": 1600, "j_mm": 560, "h_mm": 2160, "k_mm": 410},
        "has_headsail": True,
        "headsail_half_width_mm": 326,
        "hull": {
            **{"datum_line_mm": 60, "soft_bow_mm": 24, "section_dip_mm": 0},
            **{"long_hollow_mm": 0.5, "short_hollow_mm": 0, "appendage_offset_mm": 9},
            **{"deck_round_mm": 11, "deck_beam_mm": 350},
            **{"narrowest_hull_mark_mm": 3, "widest_hull_mark_mm": 4},
        },
        "spars": {
            **{"mast_curvature_mm": 3, "narrowest_mast_mark_mm": 3, "widest_mast_mark_mm": 4},
            **{"boom_depth_mm": 18, "boom_width_mm": 12},
        },
        "mainsail": {
            **_MAINSAIL,
            **{"luff_kind": "rope", "headboard_offset_mm": 4, "aft_head_mm": 6},
            **{"leech_round_mm": 4, "foot_round_mm": 20, "battens": 4},
            **{"top_batten_mm": 140, "other_batten_mm": 190, "batten_spacing_variation_mm": 15},
        },
        "declarations": _yes(checklist.CERTIFICATION),
    }
}
_INSPECTION = {
    "inspection": {
        **{"weight_kg": 22.43, "flwl_mm": 1320, "mlwl_mm": 1320, "draught_to_marks_mm": 300.5},
        "freeboard_forward_to_marks_mm": 115,
        "freeboard_mid_to_marks_mm": 95,
        "freeboard_aft_to_marks_mm": 90,
        **{"a_mm": 2040, "i_mm": 1599, "j_mm": 560, "h_mm": 2160, "k_mm": 410},
        **{"mast_offset_mm": 6, "headsail_half_width_mm": 326, "mainsail": _MAINSAIL},
        **{"qbl_port_mm": 1258, "qbl_starboard_mm": 1260, "draught_mm": 300},
        **{"freeboard_forward_mm": 116, "freeboard_mid_mm": 95, "freeboard_aft_mm": 90},
    },
    "markings": {
        **{"registration_height_mm": 25, "flag_width_mm": 75, "flag_height_mm": 62},
        **{"insignia_height_mm": 28, "insignia_width_mm": 22, "insignia_thickness_mm": 6},
    },
    "declarations": _yes(checklist.DECLARATIONS),
}
INSPECTED_RADIO_YACHT = RADIO_YACHT | {"a_class": RADIO_YACHT["a_class"] | _INSPECTION}


_USL, _IMOCA, _A_CLASS = "usl-sailing", "imoca-60-2004", "a-class-2016"
_INSPECTED = INSPECTED_RADIO_YACHT
_LONG_LEAN = gz_points(0.95, 1.05, 0.8)
# A boat, a rulebook and a category that it passes; then a sister ship, and the fact that fails it.
_PAIRS = (
    (BEACH_CATAMARAN, _USL, "catamaran-beach", "Turtle", "usl.declarations.C.14.1.c", False),
    (DAY_CATAMARAN, _USL, "catamaran-2", "Tall Order", "usl.mast_height_m", 15),
    (CHARTER_CATAMARAN, _USL, "catamaran-2c", "Gust Front", "usl.capsizing_moment_knm", 102),
    (CHARTER_CATAMARAN, _USL, "catamaran-1d", "Full House", "usl.passenger_moment_knm", 110),
    (OPEN_60, _IMOCA, "stability", "Long Lean", "moveable_ballast.deployed.gz", _LONG_LEAN),
    (VOLVO_70, "volvo-70-2004", "stability", "One More Notch", "volvo.keel_cant_deg", 42),
    (KETCH, "mca-sailing", "stability", "Open Skylight", "mca.downflooding_deg", 22),
    (RADIO_YACHT, _A_CLASS, "certification", "Overreach", "a_class.b_mm", 720),
    (_INSPECTED, _A_CLASS, "inspection", "Spare Battery", "a_class.inspection.weight_kg", 22.61),
    (_INSPECTED, _A_CLASS, "inspection-full", "Low Tide", "a_class.inspection.draught_mm", 302),
)


def _sisters() -> Iterator[Example]:
    for number, (boat, rulebook, category, name, key, value) in enumerate(_PAIRS, 301):
        document = nest(flatten(boat) | {"name": name, "sail_number": f"KM {number}", key: value})
        yield Example(document, rulebook, category, "ineligible")


EXAMPLES = (
    Example(BRIGANTINE, _USL, "large-open", "eligible"),
    Example(BRIGANTINE, _USL, "large-smooth", "eligible"),
    *(Example(boat, rulebook, category, "eligible") for boat, rulebook, category, *_ in _PAIRS),
    Example(SCHOONER, _USL, "large-open", "ineligible"),
    Example(SCHOONER, _USL, "large-smooth", "ineligible"),
    *_sisters(),
)

"""Invented boats: one that passes by each option of ISO 12217-2, and two multihulls."""

from dataclasses import dataclass
from math import radians, sin
from typing import Any

Facts = dict[str, Any]


@dataclass(frozen=True)
class IsoBoat:
    document: Facts
    # Its best category, and the route that gives it.
    category: str
    option: str


def _rows(columns: str, *rows: tuple[Any, ...]) -> list[Facts]:
    cells = (zip(columns.split(), row, strict=False) for row in rows)
    return [{name: cell for name, cell in row if cell is not None} for row in cells]


def _boat(identity: tuple[str, int, str], kinds: str, declared: str, /, **iso: Any) -> Facts:
    (name, number, design), (hull, ballast) = identity, kinds.split()
    return {
        **{"name": name, "sail_number": f"KM {number}", "design": design},
        **{"hull": hull, "ballast": ballast, "loa_m": iso["hull_length_m"]},
        "beam_m": iso["hull_beam_m"],
        "iso": iso | {"declarations": dict.fromkeys(declared.split(), True)},
    }


def _size(length_m: float, beam_m: float, sail_m2: float, crew: int, *, enclosed: bool) -> Facts:
    sizes = {"hull_length_m": length_m, "hull_beam_m": beam_m, "sail_area_m2": sail_m2}
    return sizes | {"crew_limit": crew, "fully_enclosed": enclosed}


def _masses(**kilograms: float) -> list[Facts]:
    return [{"kind": kind, "mass_kg": mass} for kind, mass in kilograms.items()]


def _curve(ballast_m: float, form_m: float, to_deg: int = 180) -> list[list[float]]:
    heels = ((heel, radians(heel)) for heel in range(0, to_deg + 1, 5))
    return [[h, round(ballast_m * sin(r) + form_m * sin(2 * r), 3) + 0.0] for h, r in heels]


def _conditions(sizes_m: tuple[float, ...], ballast_m: float, form_m: float, floods: int) -> Facts:
    names = ("waterline_length", "waterline_beam", "sail_centre_height", "lateral_centre_depth")
    shared: Facts = {f"{name}_m": size for name, size in zip(names, sizes_m, strict=True)}
    shared["downflooding_deg"] = {"any": floods - 8, "area": floods, "hatch": floods}
    return {
        "minimum_operating": shared | {"gz": _curve(ballast_m, form_m)},
        "loaded_arrival": shared | {"gz": _curve(0.93 * ballast_m, form_m)},
    }


def _sails(area_m2: float, height_m: float, depth_m: float, lightest: Facts | None = None) -> Facts:
    return {
        "standard_sail_area_m2": area_m2,
        "standard_sail_centre_height_m": height_m,
        "conditions": {
            "minimum_operating": {"lateral_centre_depth_m": depth_m, **(lightest or {})}
        },
    }


def _air_tanks(*volumes_m3: float) -> list[Facts]:
    tested = {"as_required": True, "test_pressure_kpa": 2.5, "pressure_drop_kpa": 0.3}
    return [
        {"name": f"Tank {number}", "kind": "air_tank", "volume_m3": volume, **tested}
        for number, volume in enumerate(volumes_m3, 1)
    ]


_USUAL = "5.1 6.2.1 6.11"
_KNOCKED_DOWN = {"heeled_to": "masthead", "held_s": 60, "recovered": True, "can_be_emptied": True}
_OPENING = "name kind height_m area_mm2 from_bow_m from_edge_m recess off_centre_m"
_PART = "name material mass_kg volume_m3"
_WINDAGE = "name kind area_m2 height_m frontal_area_m2 frontal_height_m luff_m perpendicular_m"
_SAIL = "combination name area_m2 height_m"
_RECESS = (
    "name quick_draining from_bow_m length_m breadth_m freeboard_aft_m freeboard_side_m "
    "freeboard_forward_m"
)

CRUISER = _boat(
    ("Far Horizon", 701, "Passage 40"),
    "monohull fixed",
    _USUAL,
    **_size(12.1, 3.85, 76, 8, enclosed=True),
    masses=_masses(empty_craft=7900, standard_equipment=260, stores=180, personal_effects=200)
    + _masses(provisions=150, drinking_water=400, fuel=170, waste_water=60),
    mass_tolerance_percent=3,
    downflooding_height_m=1.15,
    cockpit_quick_draining=True,
    conditions=_conditions((10.8, 3.25, 7.3, 0.85), 0.56, 0.44, 116),
)
TRAILER_SAILER = _boat(
    ("Weekender", 702, "Estuary 24"),
    "monohull centreboard",
    _USUAL,
    **_size(7.3, 2.48, 25, 4, enclosed=True),
    masses=_masses(empty_craft=1450, standard_equipment=70, outboard=30, stores=30)
    + _masses(personal_effects=80, provisions=20, portable_fluids=40),
    openings=_rows(
        _OPENING,
        ("Companionway", "main_hatch", 0.72, 420_000, 4.6, 0.95, "quick_draining"),
        ("Keel casing", "casing", 0.24, 9000, 3.4, 1.24, "none"),
    ),
    cockpit_quick_draining=True,
    conditions=_conditions((6.6, 2.1, 4.3, 0.5), 0.25, 0.3, 104),
    manual={"board_locked_down": True},
)
OPEN_KEELBOAT = _boat(
    ("Saturday", 703, "Harbour One-Design"),
    "monohull fixed",
    f"{_USUAL} 6.7.2 6.7.6",
    **_size(6.9, 1.95, 21, 4, enclosed=False),
    masses=_masses(empty_craft=980, standard_equipment=45, personal_effects=20),
    downflooding_height_m=0.48,
    knockdown=_KNOCKED_DOWN | {"load_kg": 310},
)
SCHOOL_KEELBOAT = _boat(
    ("First Lesson", 704, "Trainer 20"),
    "monohull fixed",
    f"{_USUAL} 6.7.5 6.7.6",
    **_size(6.1, 2.1, 19, 5, enclosed=False),
    masses=_masses(empty_craft=620, standard_equipment=35, personal_effects=25),
    # Too low for option 3.
    downflooding_height_m=0.27,
    knockdown={"gz_masthead_m": 0.09, "gz_horizontal_m": 0.13},
    buoyancy=_rows(_PART, ("Hull and deck", "grp", 330), ("Keel", "lead", 220)),
    flotation=[
        *_air_tanks(0.35, 0.3),
        {"name": "Side foam", "kind": "low_density", "volume_m3": 0.5}
        | {"as_required": True, "absorption_percent": 3},
    ],
)
LUGGER = _boat(
    ("Marsh Hen", 705, "Creek Lugger"),
    "monohull centreboard",
    f"{_USUAL} 6.8.2.1 6.8.4",
    **_size(6.4, 2.3, 16, 5, enclosed=False),
    **_sails(16, 3.2, 0.35),
    masses=_masses(empty_craft=690, standard_equipment=40, ballast=120, personal_effects=25),
    downflooding_height_m=0.5,
    wind_stiffness={"pull_kg": 62, "lever_m": 5.6, "heel_deg": 28, "stayed_dry": True}
    | {"reefed_area_m2": 11, "reefed_centre_height_m": 2.7},
    sign_viewing_distance_m=1,
    manual={"board_locked_down": False},
)
DAYBOAT = _boat(
    ("Picnic", 706, "Lake Dayboat"),
    "monohull centreboard",
    f"{_USUAL} 6.8.4",
    **_size(6.2, 2.35, 17, 5, enclosed=False),
    **_sails(17, 3.3, 0.4),
    masses=_masses(empty_craft=560, standard_equipment=35, personal_effects=25),
    downflooding_height_m=0.42,
    # Stiff enough for option 6, and not for option 5.
    wind_stiffness={"gz": _curve(0.28, 0.4, 60), "downflooding_deg": 43},
    buoyancy=_rows(_PART, ("Hull", "plywood", 310), ("Trim", "mahogany", 70)),
    flotation=_air_tanks(0.3, 0.3, 0.2),
    sign_viewing_distance_m=1,
    manual={"board_locked_down": False},
)
SKIFF = _boat(
    ("Wet Weekend", 707, "Harbour Skiff"),
    "monohull centreboard",
    "5.1 6.10 6.11",
    **_size(6.05, 2.0, 22, 3, enclosed=False),
    masses=_masses(empty_craft=190, standard_equipment=32),
    has_cabin=False,
    flotation=_air_tanks(0.28, 0.28),
    capsize={"crew": 2, "crew_mass_kg": 140, "afloat_capsized_min": 6, "attempts": 1}
    | {"righted": True, "righting_time_min": 1.5, "boarder_mass_kg": 78, "can_be_emptied": True}
    | {"crew_aboard": 3, "afloat_level_min": 5, "submerged_percent": 10, "category": "C"}
    | {"likelihood": "constant", "technique": "Free the sheets, and stand on the centreboard"},
    sign_viewing_distance_m=1,
    manual={"board_locked_down": False},
)

_CAT_HULLS = (
    {"waterline_length_m": 11.6, "waterline_beam_m": 2.5, "canoe_draught_m": 0.55, "vcg_m": 1.9}
    | {"stem_freeboard_m": 1.55, "bow_rake_m": 0.2, "buoyancy_to_bow_m": 6.2}
    | {"gm_bow_down_m": 13.5, "gm_stern_down_m": 11.8}
)
_CAT_SAILS = _sails(88, 8.6, 0.5, _CAT_HULLS)
_CAT_SAILS["conditions"]["loaded_arrival"] = {"gm_m": 21}
_CLAUSE_7 = f"{_USUAL} 6.3.1 7.5 7.6 7.7"
CATAMARAN = _boat(
    ("Two Up", 708, "Trade Wind 39"),
    "catamaran fixed",
    f"{_CLAUSE_7} 7.12 7.13",
    **_size(11.9, 6.6, 82, 8, enclosed=True),
    **_CAT_SAILS,
    habitable=True,
    multihull={"centres_beam_m": 5.0},
    masses=_masses(empty_craft=6700, standard_equipment=240, stores=200, personal_effects=200)
    + _masses(provisions=150, drinking_water=450, fuel=300, tender=110),
    downflooding_height_m=1.05,
    recesses=_rows(_RECESS, ("Cockpit", True, 8.6, 2.4, 3.6, 1.2, 1.5, 1.6)),
    windage=_rows(
        _WINDAGE,
        ("Hulls and deckhouse", "hull", 23, 1.1, 12, 1.3),
        ("Mast", "mast", 3.9, 10.2, 2.4),
        ("Boom", "fitting", 1.1, 3.7),
        ("Mainsail", "boom_sail", 52, 4.0),
        ("Genoa", "furled_sail", None, 8.2, None, None, 14.2, 5.1),
    ),
    sails=_rows(
        _SAIL,
        ("First reef and genoa", "Mainsail", 42, 8.3),
        ("First reef and genoa", "Genoa", 36, 6.9),
        ("Second reef and half genoa", "Mainsail", 30, 7.1),
        ("Second reef and half genoa", "Genoa", 18, 6.0),
        ("Storm jib", "Storm jib", 7, 5.0),
    ),
    buoyancy=_rows(
        _PART,
        ("Skins", "grp", 3600),
        ("Core", "structural_foam", 420),
        ("Joinery", "plywood", 900),
        ("Bow voids", "compartment", None, 2.4),
    ),
    flotation=[],
    escapes=_rows(
        "name kind inverted_height_m upright_height_m",
        ("Port hatch", "hatch", 0.32, 0.45),
        ("Starboard hatch", "hatch", 0.32, 0.45),
    ),
    sign_viewing_distance_m=1.5,
    manual={"keep_shut": "The two bow void hatches, and both escape hatches"},
)

_TRI_HULLS = {
    "transverse_moment_knm": 41,
    "longitudinal_moment_knm": 38,
    "longitudinal_area_knm_rad": 4.4,
    "gm_bow_down_m": 9.5,
    "gm_stern_down_m": 7.2,
}
_TRI_SAILS = _sails(47, 5.9, 0.45, _TRI_HULLS)
_TRI_SAILS["conditions"]["loaded_arrival"] = {"gm_m": 14}
TRIMARAN = _boat(
    ("Third Wheel", 709, "Swift 28"),
    "trimaran centreboard",
    f"{_CLAUSE_7} 7.12 7.13",
    **_size(8.5, 6.1, 43, 5, enclosed=True),
    **_TRI_SAILS,
    habitable=True,
    multihull={"centres_beam_m": 5.5, "sidehull_volume_m3": 2.6},
    masses=_masses(empty_craft=1380, standard_equipment=80, outboard=35, stores=40)
    + _masses(personal_effects=100, provisions=30, portable_fluids=50),
    downflooding_height_m=0.75,
    recesses=_rows(_RECESS, ("Cockpit", True, 6.0, 1.9, 1.3, 0.7, 0.85, 0.9)),
    windage=_rows(
        _WINDAGE,
        ("Hulls and beams", "hull", 9.5, 0.65, 4.2, 0.7),
        ("Wing mast", "wing_mast", 2.6, 6.9),
        ("Shrouds", "rigging", 0.3, 5.2),
        ("Mainsail", "boom_sail", 30, 2.3),
    ),
    sails=_rows(_SAIL, ("Reef and jib", "Mainsail", 21, 5.4), ("Reef and jib", "Jib", 15, 4.4)),
    buoyancy=_rows(_PART, ("Skins", "grp", 780), ("Core", "structural_foam", 95)),
    flotation=_air_tanks(1.1, 1.1),
    escapes=_rows("name kind inverted_height_m swim_m", ("Companionway", "access", -0.25, 3.2)),
    sign_viewing_distance_m=1,
    manual={"board_locked_down": False},
)

ISO_BOATS = (
    IsoBoat(CRUISER, "A", "option-1"),
    IsoBoat(TRAILER_SAILER, "C", "option-2"),
    IsoBoat(OPEN_KEELBOAT, "C", "option-3"),
    IsoBoat(SCHOOL_KEELBOAT, "C", "option-4"),
    IsoBoat(LUGGER, "C", "option-5"),
    IsoBoat(DAYBOAT, "C", "option-6"),
    IsoBoat(SKIFF, "C", "option-7"),
    IsoBoat(CATAMARAN, "A", "option-8"),
    IsoBoat(TRIMARAN, "C", "option-8"),
)

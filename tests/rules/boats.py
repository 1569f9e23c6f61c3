"""Invented boats as flat facts, and short ways to assess them."""

import rules
from rules.club import build, read_rulebook
from rules.document.keys import nest

YA, IMS, ISO = "ya-2005", "ims-2004", "iso-12217-2-2015"
MO, LA = "iso.conditions.minimum_operating", "iso.conditions.loaded_arrival"

FIXED = {"hull": "monohull", "ballast": "fixed"}
CANTING = {"hull": "monohull", "ballast": "moveable"}
GOOD_FKR = {"iso.fkr_windward": 1.2, "iso.fkr_leeward": 1.0}

# W = 1.7 × (139.5 + 36.45 + 128.832) / 9.4
STORM_MASS_KG = 518.1294 / 9.4
RMI_RIG = {"loa_m": 8, "beam_m": 2.5, "rmi.foretriangle_height_m": 9, "rmi.freeboard_mid_m": 0.8}
# Needs (150 + 88) / 7 = 34 kg, and 0.2 × 10² = 20 kg more if the mast floods.
HSF_RIG = {"loa_m": 8, "beam_m": 2.5, "hsf.sheer_to_hounds_m": 7, "hsf.mast_length_m": 10}


def both(figures):
    return {f"{condition}.{key}": value for condition in (MO, LA) for key, value in figures.items()}


# The published worksheet among the acceptance cases, in both conditions. It is category A.
REPORT_STIX = 38.578
REPORT = {
    "iso.hull_length_m": 11.98,
    "iso.hull_beam_m": 4.1,
    "iso.sail_area_m2": 71.1,
    "iso.loaded_mass_kg": 6500,
    "iso.downflooding_height_m": 1.0,
    "iso.fully_enclosed": True,
    "iso.cockpit_quick_draining": True,
    "iso.declarations.6.2.1": True,
    "iso.declarations.6.11": True,
    **both(
        {
            "mass_kg": 5165,
            "waterline_length_m": 10.57,
            "waterline_beam_m": 3.27,
            "sail_centre_height_m": 6.87,
            "lateral_centre_depth_m": 0.95,
            "avs_deg": 123,
            "gz_area_m_deg": 75.56,
            "gz90_m": 0.58,
            "downflooding_deg.any": 137,
            "downflooding_deg.area": 137,
            "downflooding_deg.hatch": 137,
        }
    ),
}
WITHOUT_SUMMARY = REPORT | both({"avs_deg": None, "gz_area_m_deg": None, "gz90_m": None})

# Triangles. Upright: area 0.5 × 130 × 1.2 = 78, and GZ at 90° is 1.2 × 40 / 60 = 0.8.
UPRIGHT_CURVE = [[0, 0], [70, 1.2], [130, 0], [155, -0.4], [180, 0]]
# It lists 10° to port. To leeward: area 0.5 × 115 × 1.4 = 80.5, and GZ at −90° is 0.98.
CANTED_CURVE = [
    [-180, -0.2], [-150, 0.4], [-125, 0], [-75, -1.4], [-10, 0],
    [0, 0.3], [60, 1.6], [140, 0], [160, -0.5], [180, -0.2],
]  # fmt: skip


def document(facts):
    return nest({key: value for key, value in facts.items() if value is not None})


def assess(facts, rulebook, category, **terms):
    return rules.assess(document(facts), rulebook, category, terms=rules.Terms(**terms))


def verdict(facts, rulebook, category, **terms):
    return assess(facts, rulebook, category, **terms).verdict


def route(result, id):
    return next(each for each in result.routes if each.id == id)


def check(result, route_id, title):
    return next(each for each in route(result, route_id).checks if each.title.startswith(title))


def club(**fields):
    return build(read_rulebook({"title": "Test race", **fields}))


def one_route(*requirements, moveable_ballast=False, **fields):
    """A rulebook whose category `x` has the single route `own`."""
    own = {"id": "own", "title": "Own", "categories": ["x"], "moveable_ballast": moveable_ballast}
    return club(
        categories=[{"id": "x", "title": "Offshore"}],
        routes=[own],
        requirements=[{"route": "own", **row} for row in requirements],
        **fields,
    )

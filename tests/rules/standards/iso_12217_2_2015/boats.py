"""The example boats as flat facts, variants of them, and short ways to assess them."""

from compliance.demo import iso_boats
from rules.document.keys import flatten
from tests.rules.boats import FIXED, ISO, LA, MO, REPORT, assess, both, route

CRUISER, TRAILER, KEELBOAT, SCHOOL, LUGGER, DAYBOAT, SKIFF, CAT, TRI = (
    flatten(boat.document) for boat in iso_boats.ISO_BOATS
)
STIFFNESS = "iso.wind_stiffness"


def declared(*clauses, answer=True):
    return {f"iso.declarations.{clause}": answer for clause in clauses}


def without(facts, *starts):
    return {key: value for key, value in facts.items() if not key.startswith(starts)}


def weighed(facts, lightest, loaded):
    """With totals in place of the list of masses."""
    masses = {f"{MO}.mass_kg": lightest, f"{LA}.mass_kg": loaded, "iso.loaded_mass_kg": loaded}
    return without(facts, "iso.masses") | masses


def with_cells(facts, key, number, **cells):
    rows = [dict(row) for row in facts[key]]
    rows[number - 1] = {k: v for k, v in (rows[number - 1] | cells).items() if v is not None}
    return facts | {key: rows}


def option(facts, category, id):
    return route(assess(facts, ISO, category), f"option-{id}")


def checked(facts, category, id, title):
    return next(c for c in option(facts, category, id).checks if c.title.startswith(title))


def figures(facts, category):
    return assess(facts, ISO, category).figures


SMALL_COCKPIT = {"name": "Cockpit", "length_m": 2, "breadth_m": 1.2} | {
    f"freeboard_{side}_m": 1 for side in ("aft", "side", "forward")
}
# At 10,000 kg, 6.5.2 asks for 80° where 6.5.1 asks for 95°.
FORM_STABLE = (
    FIXED
    | REPORT
    | both({"mass_kg": 10_000, "avs_deg": 88, "gz90_m": None})
    | both({"waterline_length_m": 14, "gz_area_m_deg": 90})
    | declared("6.5.2", "6.3.1")
    | {
        "iso.hull_length_m": 15,
        "iso.loaded_mass_kg": 10_200,
        "iso.buoyancy": [{"name": "Core", "material": "structural_foam", "mass_kg": 1100}],
        "iso.flotation": [],
        "iso.recesses": [SMALL_COCKPIT],
        "iso.standard_sail_area_m2": 80,
        "iso.standard_sail_centre_height_m": 7.05,
        f"{MO}.transverse_moment_knm": 96,
    }
)
BEACH_CAT = SKIFF | {"hull": "catamaran", "iso.hull_beam_m": 2.6, "iso.multihull.centres_beam_m": 2}
ENCLOSED_DAYBOAT = (
    DAYBOAT
    | declared("6.3.1")
    | {"iso.fully_enclosed": True, "iso.recesses": [SMALL_COCKPIT | {"breadth_m": 1.4}]}
)

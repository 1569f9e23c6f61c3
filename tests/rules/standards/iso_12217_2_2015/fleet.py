"""Random dayboats, multihulls and boats with lists, near enough to the limits to go either way."""

import rules
from rules.document.keys import FACTS, place_of, spec_of
from tests.rules.boats import LA, MO, document
from tests.rules.standards.iso_12217_2_2015 import boats
from tests.rules.standards.iso_12217_2_2015.boats import SMALL_COCKPIT, STIFFNESS, declared

LISTS = {key.rpartition(".")[2] for key, spec in FACTS.items() if spec.kind == "rows"}
HIGHER_IS_BETTER = {
    *("flooded_gz90_m", "gz_masthead_m", "gz_horizontal_m", "held_s", "load_kg", "pull_kg"),
    *("lever_m", "downflooding_deg", "afloat_capsized_min", "afloat_level_min", "boarder_mass_kg"),
    *("transverse_moment_knm", "longitudinal_moment_knm", "longitudinal_area_knm_rad", "gm_m"),
    *("gm_bow_down_m", "gm_stern_down_m", "sidehull_volume_m3", "stem_freeboard_m"),
    *("waterplane_inertia_m4", "trial_wind_kn", "rig_limit_kn", "hull_hatch_height_m"),
    *("openings:height_m", "openings:from_edge_m", "buoyancy:volume_m3", "buoyancy:mass_kg"),
    *("flotation:volume_m3", "flotation:test_pressure_kpa", "escapes:upright_height_m"),
    *("recesses:freeboard_side_m", "recesses:swamped_moment_nm", "recesses:drainage_area_m2"),
}
LOWER_IS_BETTER = {
    *("righting_time_min", "submerged_percent", "vcg_m", "engine_power_kw"),
    *("standard_sail_centre_height_m", "openings:area_mm2", "openings:off_centre_m"),
    *("recesses:inertia_m4", "recesses:length_m", "flotation:pressure_drop_kpa"),
    *("flotation:absorption_percent", "windage:area_m2", "windage:height_m", "escapes:swim_m"),
}
# Yes is no better than no: each only changes what is asked.
NEITHER = {"fully_enclosed", "habitable", "has_cabin"}

_BOATS = (
    *((boats.CRUISER, "AB"), (boats.TRAILER, "CD"), (boats.FORM_STABLE, "BBC")),
    *((boats.KEELBOAT, "CD"), (boats.SCHOOL, "CD"), (boats.LUGGER, "CD"), (boats.DAYBOAT, "CD")),
    *((boats.ENCLOSED_DAYBOAT, "CD"), (boats.SKIFF, "CD"), (boats.BEACH_CAT, "CD")),
    *((boats.CAT, "ABCD"), (boats.TRI, "BCCD")),
)
_VENT = {"name": "Vent", "kind": "other", "height_m": 0.4, "area_mm2": 1500, "from_bow_m": 5.2}
_HATCH = {"name": "Hatch", "kind": "main_hatch", "height_m": 0.8, "area_mm2": 400_000}
_PLACED = {"from_edge_m": 0.3, "recess": "none", "off_centre_m": 0.4}
_DIRECT = {"least_freeboard_m": 0.8, "swamped_fill_percent": 50, "swamped_moment_nm": 25_000}
_DRAINED = {"volume_m3": 1, "drainage_area_m2": 0.1, "drainage_level": "lowest_quarter"}
_BASIC_TEST = {"as_required": True, "test_pressure_kpa": 1.3, "pressure_drop_kpa": 0.6}
_TWISTS = (
    {"iso.category": "C"},
    {"iso.openings": [_VENT, _HATCH], "iso.downflooding_height_m": None},
    {"iso.openings": [_VENT | _PLACED, _HATCH | _PLACED | {"from_bow_m": 4}], "iso.freeboard_m": 1},
    {"iso.recesses": [SMALL_COCKPIT | _DIRECT | {"from_bow_m": 3.5}, SMALL_COCKPIT]},
    {"iso.recesses": [SMALL_COCKPIT | _DRAINED | {"breadth_m": 2.2, "drains_from_sole": True}]},
    {"iso.recesses": [SMALL_COCKPIT | {"inertia_m4": 0.25}], f"{LA}.waterplane_inertia_m4": 3},
    {"iso.flotation": [{"kind": "air_tank", "volume_m3": 0.45} | _BASIC_TEST] * 3}
    | {"iso.engine_power_kw": 3, "iso.chambers_opened": 1},
    {"iso.flooding_test.stayed_afloat": True, "iso.flooding_test.mass_kg": 1100} | declared("6.9"),
    {f"{MO}.flooded_gz90_m": 0.1, f"{LA}.flooded_gz90_m": 0.1},
    {"iso.trial_wind_kn": 30, "iso.trials": [{"name": "Storm jib", "wind_kn": 60}]},
    {"iso.rig_limit_kn": 22, "iso.mass_tolerance_percent": 5, "iso.hull_hatch_height_m": 0.21},
    {f"{STIFFNESS}.reefed_area_m2": 11.5, f"{STIFFNESS}.reefed_centre_height_m": 2.8},
    {"iso.habitable": False},
    {"ballast": "variable"} | declared("6.1.4"),
    {"iso.multihull.centres_beam_m": 1.2},
)


def random_boat(random):
    """A valid boat, and a category that it is near."""
    facts, categories = random.choice(_BOATS)
    for twist in _TWISTS:
        if random.random() < 0.08:
            facts = facts | twist
    unknown_share, spread = random.choice((0, 0, 0.02, 0.1)), random.choice((0, 0.02, 0.1))

    def varied(cells, spec_for):
        return {
            key: _varied(value, spec_for(key), random, spread, varied)
            for key, value in cells.items()
            if value is not None and random.random() >= unknown_share
        }

    return valid(varied(facts, spec_of)), random.choice(categories)


def _varied(value, spec, random, spread, varied):
    if spec.kind == "rows":
        return [varied(row, spec.columns.get) for row in value]
    if spec.kind == "flag":
        return value != (random.random() < spread / 5)
    if spec.kind == "number" and not spec.whole:
        return value * random.uniform(1 - spread, 1 + spread)
    return value


def forget(facts, key, random):
    """Take away a fact, or one cell of a list."""
    rows = facts[key] if spec_of(key).kind == "rows" else None
    if rows and (row := random.choice(rows)) and random.random() < 0.8:
        lost = random.choice(list(row))
        facts[key] = [{c: v for c, v in r.items() if r is not row or c != lost} for r in rows]
    else:
        del facts[key]


def valid(facts):
    """Without whatever the document refuses."""
    while True:
        try:
            rules.clean_document(document(facts))
            return facts
        except rules.DocumentError as error:
            for problem in error.problems:
                if place := place_of(problem.key):
                    rows = facts[place.key] = [dict(row) for row in facts[place.key]]
                    rows[place.row - 1].pop(place.column, None)
                else:
                    facts.pop(problem.key, None)

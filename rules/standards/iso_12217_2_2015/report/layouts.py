"""What each of the sixteen worksheets of Annex J shows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..attempts import Attempt
from . import tables
from .groups import ARRIVAL, LIGHTEST, SAIL_PLAN, named
from .subject import Table
from .tables import Curve


@dataclass(frozen=True)
class Layout:
    title: str
    clause: str
    # The ids of its requirements.
    parts: str
    # The keys that it shows, or their sections.
    keys: tuple[str, ...] = ()
    # Each figure's name after `iso.`, its label and its unit.
    figures: tuple[tuple[str, str, str], ...] = ()
    tables: Callable[[Attempt], Iterable[Table]] = lambda _: ()
    curves: Callable[[Attempt], Iterable[Curve]] = lambda _: ()


def _both(names: str) -> tuple[str, ...]:
    return named(names, LIGHTEST) + named(names, ARRIVAL)


_SIZE, _MO = named("hull_length_m hull_beam_m"), "minimum_operating"
_MASS_FIGURES = (
    ("empty_craft.mass_kg", "Empty craft (mEC)", "kg"),
    ("light_craft.mass_kg", "Light craft (mLC)", "kg"),
    ("maximum_load_kg", "Maximum load (mL)", "kg"),
    ("maximum_load.mass_kg", "Maximum load condition (mLDC)", "kg"),
    ("loaded_arrival.mass_kg", "Loaded arrival (mLA)", "kg"),
    ("minimum_operating.mass_kg", "Minimum operating (mMO)", "kg"),
)
_MOMENTS = (
    (f"{_MO}.transverse_moment_knm", "Limiting moment in heel (LMT)", "kN·m"),
    (f"{_MO}.limiting_trim_deg", "Limiting trim (θL)", "°"),
    (f"{_MO}.longitudinal_moment_knm", "Limiting moment in pitch (LML)", "kN·m"),
)
_BPF = (("bare_poles_speed_kn", "Bare poles speed", "kn"), ("bare_poles_factor", "BPF", ""))
_RIGHTING = named(
    "waterline_length_m waterline_beam_m canoe_draught_m vcg_m stem_immersion_deg stem_freeboard_m "
    "bow_rake_m buoyancy_to_bow_m transverse_moment_knm longitudinal_moment_knm",
    LIGHTEST,
)
_PARTICULARS = (*_SIZE, *named("crew_limit sail_area_m2 loaded_mass_kg"), *_both("mass_kg"))
LAYOUTS = {
    1: Layout(
        "Size and masses",
        "3.5, 5.2",
        "masses boat",
        (*_PARTICULARS, "iso.mass_tolerance_percent"),
        _MASS_FIGURES,
        tables.mass_table,
    ),
    2: Layout(
        "Choice of option",
        "6.1, 7.1",
        "deck hull",
        ("hull", "ballast", *named("fully_enclosed hull_length_m multihull.centres_beam_m")),
        tables=tables.option_table,
    ),
    3: Layout(
        "Downflooding",
        "6.2",
        "openings angle height",
        (*named("downflooding_height_m openings"), *_both("downflooding_deg")),
        (
            ("downflooding_height_required_m", "Height required by length", "m"),
            ("downflooding_area_cm2", "Area of openings that defines φDA", "cm²"),
        ),
    ),
    4: Layout(
        "Downflooding height by the full method",
        "Annex A",
        "",
        (*_SIZE, *named("freeboard_m openings")),
    ),
    5: Layout(
        "Recess size",
        "6.3",
        "recesses",
        (*_SIZE, "iso.recesses", *named("gm_m waterplane_inertia_m4", ARRIVAL)),
    ),
    6: Layout(
        "Righting energy and vanishing angle",
        "6.4, 6.5",
        "energy vanishing",
        _both("mass_kg gz avs_deg gz_area_m_deg"),
        ((f"{_MO}.gz_area_m_deg", "Area under the GZ curve (AGZ)", "m·deg"),),
        curves=tables.gz_curves,
    ),
    7: Layout(
        "Stability index",
        "6.6",
        "stix declared",
        (
            *_SIZE,
            *named("sail_area_m2 cockpit_quick_draining cockpit_flooding_allowed_for"),
            *_both(
                "mass_kg waterline_length_m waterline_beam_m sail_centre_height_m "
                "lateral_centre_depth_m gz90_m gz_downflooding_m downflooding_deg flooded_gz90_m"
            ),
        ),
        tables=lambda made: (*tables.factor_table(made), *tables.credit_table(made)),
    ),
    8: Layout("Knockdown recovery", "6.7", "knockdown", named("crew_limit knockdown")),
    9: Layout(
        "Wind stiffness",
        "6.8",
        "stiffness",
        ("iso.hull_beam_m", *SAIL_PLAN, "iso.wind_stiffness"),
        (("wind_stiffness_m_s", "Wind at which to reef the standard sails", "m/s"),),
        curves=tables.stiffness_curves,
    ),
    10: Layout(
        "Flotation",
        "6.9, Annexes D and E",
        "flotation buoyancy",
        named("buoyancy flotation engine_power_kw flooding_test chambers_opened"),
        (("buoyant_volume_m3", "Buoyant volume (VB)", "m³"),),
    ),
    11: Layout(
        "Capsize recovery",
        "6.10",
        "capsize",
        named("crew_limit capsize flotation engine_power_kw chambers_opened"),
    ),
    12: Layout(
        "Bare poles factor",
        "7.7",
        "bare_poles",
        _RIGHTING,
        (*_MOMENTS, *_BPF),
        tables.windage_tables,
    ),
    13: Layout(
        "Wind speed limits",
        "7.5, Annex G",
        "wind",
        (*SAIL_PLAN, *named("sails trial_wind_kn trials rig_limit_kn")),
        _MOMENTS,
        tables.speed_table,
    ),
    14: Layout(
        "Multihull stability and inversion",
        "7.8 to 7.13",
        "waves inversion",
        (
            *named("habitable multihull escapes"),
            *named("gm_bow_down_m gm_stern_down_m longitudinal_area_knm_rad", LIGHTEST),
        ),
        _BPF,
        tables.inversion_table,
    ),
    15: Layout("Finding and removing water", "6.11", "water"),
    16: Layout("Summary", "9.1", "", ("name", "design", *_PARTICULARS), _MASS_FIGURES),
}

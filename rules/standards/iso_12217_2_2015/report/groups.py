"""The keys that each requirement asks for, in the order in which a form shows them."""

from dataclasses import dataclass

from rules.document.keys import FACTS
from ..dayboats import capsize, knockdown, stiffness
from ..declared import PREFIX

LIGHTEST, ARRIVAL = "iso.conditions.minimum_operating", "iso.conditions.loaded_arrival"
LOADED = "iso.conditions.maximum_load"


@dataclass(frozen=True)
class Step:
    id: str
    title: str
    clause: str
    intro: str
    keys: tuple[str, ...]
    # Another way to the same end, a credit or a refinement. A form folds these away.
    more: tuple[str, ...] = ()
    more_title: str = ""
    # The keys and cells of this step that the assessment still misses.
    missing: tuple[str, ...] = ()


def named(names: str, section: str = "iso") -> tuple[str, ...]:
    return tuple(f"{section}.{name}" for name in names.split())


def under(section: str) -> tuple[str, ...]:
    return tuple(key for key in FACTS if key.startswith(f"{section}."))


def declared(clauses: str) -> tuple[str, ...]:
    return tuple(PREFIX + clause for clause in clauses.split())


def _curve(section: str) -> Step:
    return Step(
        section.rpartition(".")[2],
        FACTS[f"{section}.gz"].section,
        "6.1.3",
        "The GZ curve and the figures that go with it, from the designer or from a hull file.",
        named(
            "waterline_length_m waterline_beam_m sail_centre_height_m lateral_centre_depth_m gz "
            "downflooding_deg.any downflooding_deg.area downflooding_deg.hatch",
            section,
        ),
        named(
            "downflooding_deg.cockpit avs_deg gz_area_m_deg gz90_m gz_downflooding_m "
            "flooded_gz90_m",
            section,
        ),
        "A slow cockpit, summary figures in place of a curve, or the credit for buoyancy",
    )


_BY_FORMULA = (
    "waterline_length_m waterline_beam_m canoe_draught_m vcg_m stem_freeboard_m bow_rake_m "
    "buoyancy_to_bow_m"
)
_FROM_HULL = "transverse_moment_knm longitudinal_moment_knm"
BY_FORMULA = named(_BY_FORMULA, LIGHTEST)
FROM_HULL = named(f"{_FROM_HULL} longitudinal_area_knm_rad", LIGHTEST)
SAIL_PLAN = (*stiffness.STANDARD, stiffness.DEPTH)
BUOYANCY = named("buoyancy flotation engine_power_kw")

_STEPS = (
    Step(
        "boat",
        "The boat",
        "5.2",
        "Its size and kind settle which options are open to it.",
        ("hull", "ballast", *named("hull_length_m hull_beam_m sail_area_m2 fully_enclosed")),
        named("freeboard_m beyond_part_3 cockpit_quick_draining habitable"),
        "Freeboard, or a hull under 6 m",
    ),
    Step(
        "masses",
        "Masses",
        "3.5",
        "List the boat and all that it carries. Each loading condition is built from the list.",
        (*named("crew_limit masses"), *declared("5.1")),
        (
            "iso.loaded_mass_kg",
            f"{LIGHTEST}.mass_kg",
            f"{ARRIVAL}.mass_kg",
            "iso.mass_tolerance_percent",
        ),
        "The totals in place of a list, and the builder's tolerance",
    ),
    Step(
        "openings",
        "Keeping water out",
        "6.2.1",
        "Look over every hatch, window, seacock and vent.",
        (),
        (*declared("6.2.1"), "iso.hull_hatch_height_m"),
        "Declare the whole clause at once, or record a hatch's height",
    ),
    Step(
        "height",
        "Downflooding height",
        "6.2.2",
        "At maximum load, measure from the water to where it would first get in.",
        ("iso.downflooding_height_m",),
        named("openings freeboard_m"),
        "List each opening, for Annex A, the allowances or estimated angles",
    ),
    Step(
        "cockpit",
        "The cockpit",
        "3.4.10",
        "A cockpit that drains slowly can end the boat's stability early.",
        ("iso.cockpit_quick_draining",),
        named("cockpit_flooding_allowed_for recesses openings stix avs_deg")
        + BUOYANCY
        + declared("6.9.2"),
        "A slow cockpit, a certificate's figures, or buoyancy for the credit of 6.6.8",
    ),
    _curve(LIGHTEST),
    _curve(ARRIVAL),
    Step(
        "knockdown",
        "Knockdown recovery",
        "6.7",
        "Hold the mast down with the crew's weight aboard, let go, and record what happens.",
        (*knockdown.TEST, "iso.crew_limit", *declared("6.7.2 6.7.6")),
        (*knockdown.LEVERS.values(), *declared("6.7.5")),
        "A calculation in place of the test",
    ),
    Step(
        "stiffness",
        "Wind stiffness",
        "6.8",
        "Heel the boat between two parallel lines, and record the pull and the angle.",
        (*SAIL_PLAN, *stiffness.TEST, *declared("6.8.2.1 6.8.4.3 6.8.4.4")),
        (*named("gz mass_kg downflooding_deg", stiffness.KEY), *stiffness.REEFED),
        "A calculation in place of the test, or a reefed sail plan",
    ),
    Step(
        "capsize",
        "Capsize recovery",
        "6.10",
        "Capsize the boat under sail, have its smallest crew right it, and record each stage.",
        (
            *under(capsize.KEY),
            *named("crew_limit has_cabin flotation engine_power_kw"),
            *declared(" ".join(capsize.DECLARED)),
        ),
        ("iso.chambers_opened",),
        "Air chambers that had to be left open",
    ),
    Step(
        "righting",
        "Righting moments",
        "G.2",
        "In the minimum operating condition. A catamaran's can be estimated from its dimensions.",
        FROM_HULL,
        (f"{LIGHTEST}.gz", f"{LIGHTEST}.stem_immersion_deg", *under(LOADED)),
        "Other figures, and those for a second column at maximum load",
    ),
    Step(
        "wind",
        "When to shorten sail",
        "7.5",
        "The windage and the sails give the wind that each combination can stand.",
        (*SAIL_PLAN, "iso.sails"),
        (*named("windage trial_wind_kn trials rig_limit_kn"), FROM_HULL[0]),
        "Sailing trials, and the strength of the rig",
    ),
    Step(
        "recesses",
        "Cockpits and other recesses",
        "6.3",
        "A recess full of water must not take away too much stability.",
        ("iso.recesses", *declared("6.3.1")),
        named("gm_m waterplane_inertia_m4 avs_deg gz downflooding_deg.cockpit", ARRIVAL)
        + named("downflooding_deg.cockpit", LIGHTEST)
        + named("cockpit_quick_draining cockpit_flooding_allowed_for"),
        "Figures for the closer estimates, or a vanishing angle that exempts them",
    ),
    Step(
        "buoyancy",
        "Staying afloat",
        "Annex D",
        "List what the boat is made of, and whatever is fitted to keep it afloat.",
        BUOYANCY,
        declared("6.9.2"),
        "Watertight compartments",
    ),
    Step(
        "flotation",
        "Staying afloat",
        "6.9",
        "List what the boat is made of, and whatever is fitted to keep it afloat.",
        BUOYANCY,
        (*under("iso.flooding_test"), "iso.chambers_opened", *declared("6.9.2")),
        "A test in place of the calculation, or watertight compartments",
    ),
    Step(
        "inversion",
        "Upside down",
        "7.12",
        "A habitable multihull that may invert has to float, and its crew has to get out.",
        (*BUOYANCY, "iso.escapes", *declared("7.12.2 7.13.1 7.13.4 7.13.5 7.13.6 7.13.7 7.13.9")),
        declared("7.12.3 7.12.4 7.13.10"),
        "Watertight compartments, or break-out panels",
    ),
    Step(
        "water",
        "Getting water out",
        "6.11",
        "Check the limber holes and the pumps.",
        declared("6.11.1 6.11.2"),
        declared("6.11"),
        "Declare the whole clause at once",
    ),
    Step(
        "manual",
        "Signs and the owner's manual",
        "Annex F",
        "These complete the printed pages, and have no part in the category.",
        (),
        ("iso.sign_viewing_distance_m", *under("iso.manual")),
        "Sign size, and notes for the manual",
    ),
)
STEPS = {step.id: step for step in _STEPS}

"""The formulas of clause 7 and Annexes G and H. Each name gives its unit: kN·m is not N·m."""

from math import prod

from rules.core.text.arithmetic import (
    at_least,
    at_most,
    atan2_deg,
    atan_deg,
    cos_deg,
    kept_within,
    power,
    sin_deg,
    sqrt,
    stated,
)
from rules.core.text.working import printed
from ..loading.formulas import displaced_volume_m3

NM_PER_KNM = 1000
KNOT_M_S = 1852 / 3600
SAFE_BARE_POLES_KN = 70


@printed("Limit", "m")
def slender_length_m(centres_beam_m: float, length_per_beam: float) -> float:
    """The hull length beyond which a multihull is assessed as a monohull, clause 7.1.1."""
    return length_per_beam * centres_beam_m


@printed("wind", "kn")
def tried_wind_kn(trial_kn: float, share: float) -> float:
    """Clause 7.5 b), from the wind that brought the boat to its limit in trials."""
    return share * trial_kn


@printed("BPF")
def bare_poles_factor(speed_kn: float) -> float:
    """BPF, formulas 23 and 24."""
    return power(at_most(speed_kn / SAFE_BARE_POLES_KN, 1), 0.4)


@printed("Required")
def required_reserve(bare_poles: float, base: float, *margin: float) -> float:
    """Tables 8 and 9, with the margin of clause 7.11 where that applies."""
    return prod((*margin, base)) / bare_poles


@printed("Required", "N·m")
def required_diagonal_moment_nm(mass_kg: float, per_kg: float, least_nm: float) -> float:
    """Clause 7.10."""
    return at_least(per_kg * mass_kg, least_nm)


@printed("Required", "m³")
def required_sidehull_m3(loaded_mass_kg: float, share: float) -> float:
    """Clause 7.11.3."""
    return share * displaced_volume_m3(loaded_mass_kg)


@printed(unit="m³")
def surface_moment_m3(area_m2: float, lever_m: float) -> float:
    """One term of the sums in formulas G.1 and G.2."""
    return stated(area_m2, "m²") * stated(lever_m, "m")


@printed("wind", "kn")
def limiting_wind_kn(moment_nm: float, bluff_m3: float, sails_m3: float) -> float:
    """Formulas G.1 and G.2. Each sum is of areas times their levers. A wing mast is a sail."""
    return 1.85 * sqrt(moment_nm / (0.8 * bluff_m3 + sails_m3))


@printed("wind", "kn")
def form_stable_wind_kn(moment_nm: float, bluff_m3: float, sails_m3: float) -> float:
    """Clause 6.5.2 f): formula 22 upright, at twice the mean pressure, equals the moment."""
    return sqrt(moment_nm / (2 * 0.75 * (0.8 * bluff_m3 + sails_m3))) / KNOT_M_S


def rigging_area_m2(mast_area_m2: float) -> float:
    """Clause G.1.2, note 1."""
    return 0.16 * mast_area_m2


def furled_sail_area_m2(luff_m: float, perpendicular_m: float) -> float:
    """Clause G.1.2, note 2."""
    return luff_m * (0.025 + perpendicular_m / 60)


def boom_sail_area_m2(sail_area_m2: float) -> float:
    """Clause G.1.2, note 3."""
    return sail_area_m2 / 25


@printed("φGZmax", "°")
def peak_heel_deg(
    mass_kg: float, waterline_length_m: float, waterline_beam_m: float, centres_beam_m: float
) -> float:
    """Formula G.4."""
    return atan_deg(mass_kg / (254 * waterline_length_m * waterline_beam_m * centres_beam_m))


@printed("LMT", "N·m")
def transverse_moment_nm(
    mass_kg: float, centres_beam_m: float, vcg_m: float, heel_deg: float
) -> float:
    """LMT of a catamaran, formula G.3."""
    return 9.4 * mass_kg * (0.5 * centres_beam_m * cos_deg(heel_deg) - vcg_m * sin_deg(heel_deg))


def stem_immersion_deg(freeboard_m: float, rake_m: float, buoyancy_to_bow_m: float) -> float:
    """Clause H.2."""
    return 1.4 * atan2_deg(freeboard_m, rake_m + buoyancy_to_bow_m)


@printed("θL", "°")
def limiting_trim_deg(stem_deg: float, most_deg: float) -> float:
    """Annex H."""
    return kept_within(stem_deg, 0, most_deg)


@printed("LML", "kN·m")
def longitudinal_moment_knm(
    trim_deg: float, waterline_beam_m: float, hull_length_m: float, waterline_length_m: float
) -> float:
    """LML of a catamaran, formula H.1."""
    return trim_deg * waterline_beam_m * (hull_length_m + waterline_length_m) ** 3 / 3000


@printed("Area", "kN·m·rad")
def longitudinal_area_knm_rad(
    trim_deg: float, waterline_beam_m: float, hull_length_m: float, waterline_length_m: float
) -> float:
    """The longitudinal righting area of a catamaran, formula H.2."""
    return trim_deg**2 * waterline_beam_m * (hull_length_m + waterline_length_m) ** 3 / 300_000


@printed(unit="N·m")
def one_degree_moment_nm(trimmed_gm_m: float, mass_kg: float) -> float:
    """Clause H.3.2 c)."""
    return 0.1711 * mass_kg * trimmed_gm_m

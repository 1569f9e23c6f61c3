"""The formulas of clause 7 and Annexes G and H. Each name gives its unit: kN·m is not N·m."""

from math import atan, atan2, cos, degrees, radians, sin, sqrt

NM_PER_KNM = 1000
KNOT_M_S = 1852 / 3600
SAFE_BARE_POLES_KN = 70


def bare_poles_factor(speed_kn: float) -> float:
    """BPF, formulas 23 and 24."""
    return float(min(speed_kn / SAFE_BARE_POLES_KN, 1) ** 0.4)


def limiting_wind_kn(moment_nm: float, bluff_m3: float, sails_m3: float) -> float:
    """Formulas G.1 and G.2. Each sum is of areas times their levers. A wing mast is a sail."""
    return 1.85 * sqrt(moment_nm / (0.8 * bluff_m3 + sails_m3))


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


def peak_heel_deg(
    mass_kg: float, waterline_length_m: float, waterline_beam_m: float, centres_beam_m: float
) -> float:
    """Formula G.4."""
    return degrees(atan(mass_kg / (254 * waterline_length_m * waterline_beam_m * centres_beam_m)))


def transverse_moment_nm(
    mass_kg: float, centres_beam_m: float, vcg_m: float, heel_deg: float
) -> float:
    """LMT of a catamaran, formula G.3."""
    heel = radians(heel_deg)
    return 9.4 * mass_kg * (0.5 * centres_beam_m * cos(heel) - vcg_m * sin(heel))


def stem_immersion_deg(freeboard_m: float, rake_m: float, buoyancy_to_bow_m: float) -> float:
    """Clause H.2."""
    return 1.4 * degrees(atan2(freeboard_m, rake_m + buoyancy_to_bow_m))


def longitudinal_moment_knm(
    trim_deg: float, waterline_beam_m: float, hull_length_m: float, waterline_length_m: float
) -> float:
    """LML of a catamaran, formula H.1."""
    return trim_deg * waterline_beam_m * (hull_length_m + waterline_length_m) ** 3 / 3000


def longitudinal_area_knm_rad(
    trim_deg: float, waterline_beam_m: float, hull_length_m: float, waterline_length_m: float
) -> float:
    """Of a catamaran, formula H.2."""
    return trim_deg**2 * waterline_beam_m * (hull_length_m + waterline_length_m) ** 3 / 300_000


def one_degree_moment_nm(trimmed_gm_m: float, mass_kg: float) -> float:
    """Clause H.3.2 c)."""
    return 0.1711 * mass_kg * trimmed_gm_m

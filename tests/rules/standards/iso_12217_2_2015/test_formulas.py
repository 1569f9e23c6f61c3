"""Each expected value is worked from the clause, with inputs chosen to keep the sums short."""

import pytest

from rules.standards.iso_12217_2_2015.dayboats import formulas as dayboats
from rules.standards.iso_12217_2_2015.flooding import formulas as flooding
from rules.standards.iso_12217_2_2015.flotation import buoyancy, elements
from rules.standards.iso_12217_2_2015.loading import formulas as loading
from rules.standards.iso_12217_2_2015.multihulls import formulas as multihulls

# cos(60°)^1.3 = 2^−1.3
COS_60 = 0.4061262

WORKED = {
    "sum of masses": (loading.total_mass_kg, (1450, 30, 75), 1555),
    "least reefed area": (dayboats.least_reefed_area_m2, (18, 2, 3), 12),
    "height by length": (flooding.basic_height_m, (8.5, 17), 0.5),
    "height of a casing": (flooding.reduced_height_m, (0.6, 0.5), 0.3),
    "large opening": (flooding.large_opening_mm2, (10,), 90_000),
    "exempt depth": (flooding.exempt_depth_m, (2, 0.03), 0.06),
    "exempt drainage": (flooding.exempt_drainage_m2, (0.09, 2), 0.18),
    "swamped moment": (flooding.swamped_moment_nm, (4000, 2.5), 10_000),
    "slender length": (multihulls.slender_length_m, (1.2, 5), 6),
    "wind from trials": (multihulls.tried_wind_kn, (24, 0.7), 16.8),
    "reserve": (multihulls.required_reserve, (0.8, 2), 2.5),
    "reserve with a margin": (multihulls.required_reserve, (0.8, 2, 1.2), 3),
    "diagonal moment": (multihulls.required_diagonal_moment_nm, (8000, 0.5, 1500), 4000),
    "least diagonal moment": (multihulls.required_diagonal_moment_nm, (2000, 0.5, 1500), 1500),
    "sidehull": (multihulls.required_sidehull_m3, (2050, 1.3), 2.6),
    "a surface's moment": (multihulls.surface_moment_m3, (20, 4.5), 90),
    "limiting trim": (multihulls.limiting_trim_deg, (24, 20), 20),
    "crew, 8 m": (loading.minimum_crew_kg, (8,), 75),
    "crew, over 8 m": (loading.minimum_crew_kg, (8.01,), 150),
    "crew, 16 m": (loading.minimum_crew_kg, (16,), 150),
    "crew, over 16 m": (loading.minimum_crew_kg, (16.01,), 225),
    "crew limit": (loading.crew_kg, (6,), 450),
    "sailing boat": (loading.least_sail_area_m2, (8000,), 28),
    "VD": (loading.displaced_volume_m3, (4100,), 4),
    "RM": (loading.righting_moment_nm, (0.5, 2000), 9806),
    "GZ": (loading.righting_lever_m, (9806, 2000), 0.5),
    "equipment guide": (loading.usual_equipment_kg, (10,), 69.62233),
    "liferaft guide": (loading.usual_liferaft_kg, (6,), 24),
    "slow recesses": (flooding.small_recess_volume_m3, (10, 3, 1.2), 0.9),
    "area of φDA, in cm²": (flooding.flooding_area_cm2, (10, 3, 1), 36),
    "small openings, in mm²": (flooding.small_openings_area_mm2, (10,), 5000),
    "A.1": (flooding.full_method_height_m, (12, 0.9, 0.5, 1.2, 1, 0.8), 0.3456),
    "F1 by the side": (flooding.position_factor, (4, 0.6, 10, 3), 0.8),
    "F1 by the bow": (flooding.position_factor, (1, 1.5, 10, 3), 0.9),
    "F1 by the stern": (flooding.position_factor, (8.5, 1.5, 10, 3), 0.85),
    "F2": (flooding.size_factor, (22_500, 5, 10), 0.9),
    "F2, large": (flooding.size_factor, (160_000, 5, 10), 1),
    "F3": (flooding.slow_recess_factor, (2.7, 10, 3, 1), 1.0),
    "F4": (flooding.displacement_factor, (4.608, 10, 3), 0.8),
    "B.1 on the centreline": (flooding.approximate_flooding_deg, (1, 0), 90),
    "FR": (flooding.recess_freeboard_m, (0.6, 1, 1.2), 0.95),
    "allowed loss": (flooding.allowed_loss_percent, (550, 0.8, 10), 44),
    "rectangle": (flooding.rectangle_inertia_m4, (3, 2), 2),
    "formula 1": (flooding.loss_by_gm_percent, (0.5, 4100, 1.25), 10),
    "formula 2": (flooding.loss_by_waterplane_percent, (0.5, 12.25), 10),
    # (1 / 40)^0.7 = 0.0756063
    "formula 3": (flooding.loss_by_size_percent, (2, 1.5, 10, 3), 20.4137),
    "formula 4": (flooding.swamped_fill_percent, (1, 12), 40),
    "formula 4, high coaming": (flooding.swamped_fill_percent, (2, 6), 0),
    "formula 21": (dayboats.tested_wind_m_s, (5, 60, 2, 13, 3.6, 60), (100 / COS_60) ** 0.5),
    "6.8.3.2": (dayboats.stiffness_nm, (0.5, 1000, 2, 60), 4903 + 294),
    "formula 22": (dayboats.wind_moment_nm, (10, 20, 4, 60), 6000 * COS_60),
    "formula 22 for the wind": (dayboats.balanced_wind_m_s, (6000 * COS_60, 20, 4, 60), 10),
    "D.1": (buoyancy.material_volume_m3, (300, 1500), 0.2),
    "D.2": (buoyancy.required_volume_m3, (1700,), 2),
    **{
        f"Table E.3, {chambers}": (elements.ineffective_count, (chambers,), lost)
        for chambers, lost in ((4, 1), (5, 2), (8, 2), (9, 3))
    },
    "BPF": (multihulls.bare_poles_factor, (70 / 32,), 0.25),
    "BPF, at most 1": (multihulls.bare_poles_factor, (90,), 1),
    "G.1 and G.2, from N·m": (multihulls.limiting_wind_kn, (40_000, 50, 360), 18.5),
    "6.5.2 f), 10 m/s": (multihulls.form_stable_wind_kn, (60_000, 50, 360), 19.43844),
    "rigging": (multihulls.rigging_area_m2, (2.5,), 0.4),
    "furled sail": (multihulls.furled_sail_area_m2, (12, 4.5), 1.2),
    "sail on a boom": (multihulls.boom_sail_area_m2, (50,), 2),
    # The tangent is 0.2.
    "G.4": (multihulls.peak_heel_deg, (5080, 10, 2, 5), 11.309932),
    "G.3, in N·m": (multihulls.transverse_moment_nm, (5000, 5, 2, 30), 47_000 * 1.1650635),
    "stem immersion": (multihulls.stem_immersion_deg, (1.2, 0.5, 5.5), 1.4 * 11.309932),
    "H.1, in kN·m": (multihulls.longitudinal_moment_knm, (15, 2, 10.5, 9.5), 80),
    "H.2, in kN·m·rad": (multihulls.longitudinal_area_knm_rad, (15, 2, 10.5, 9.5), 12),
    "H.3.2, in N·m": (multihulls.one_degree_moment_nm, (10, 5000), 8555),
}
TABLE_B_1 = {
    0.10: 5.7, 0.15: 8.5, 0.20: 11.3, 0.25: 14.0, 0.30: 16.7, 0.35: 19.3, 0.40: 21.8,
    0.45: 24.2, 0.50: 26.6, 0.55: 28.8, 0.60: 31.0, 0.65: 33.0, 0.70: 35.0, 0.75: 36.9,
    0.80: 38.7, 0.85: 40.4, 0.90: 42.0, 0.95: 43.5, 1.00: 45.0, 1.05: 46.4, 1.10: 47.7,
    1.15: 49.0, 1.20: 50.2, 1.30: 52.4, 1.40: 54.5, 1.50: 56.3, 1.60: 58.0, 1.70: 59.5,
}  # fmt: skip


@pytest.mark.parametrize(("formula", "inputs", "expected"), WORKED.values(), ids=WORKED)
def test_formula_gives_the_worked_value(formula, inputs, expected):
    assert formula(*inputs) == pytest.approx(expected, rel=2e-6)


def test_every_formula_has_a_worked_value():
    modules = (dayboats, flooding, loading, multihulls)
    own = {
        f for m in modules for f in vars(m).values() if getattr(f, "__module__", "") == m.__name__
    }
    assert own <= {formula for formula, _, _ in WORKED.values()}


def test_table_b_1_is_reproduced():
    angles = {ratio: flooding.approximate_flooding_deg(ratio * 1.3, 1.3) for ratio in TABLE_B_1}
    assert {ratio: round(angle, 1) for ratio, angle in angles.items()} == TABLE_B_1

"""Each expected value is worked from the clause, with inputs chosen to keep the sums short."""

import pytest

from rules.standards.ims_2004 import formulas as ims
from rules.standards.iso_12217_2_2015 import formulas as iso
from rules.standards.ya_2005 import formulas as ya

FOOT, POUND = 0.3048, 0.45359237

WORKED = {
    "W": (ya.storm_mass_kg, (10, 3, 10, 1), 854.08 / 10.5),
    "tonnes round half up": (ya.displacement_tonnes, (1505,), 1.51),
    "tonnes round down": (ya.displacement_tonnes, (1504.9,), 1.50),
    "SV": (ya.screening_value, (10, 2), 14.15),
    "HSF hull term": (ya.hull_test_mass_kg, (8, 2.5, 7), 34),
    "HSF mast term": (ya.flooded_mast_mass_kg, (10,), 20),
    # 64 000 lb gives 1000^0.3333 = 9.997698 ft.
    "CI": (ims.capsize_increment, (19 * FOOT, 64_000 * POUND), 1.866797),
    "CI, narrow": (ims.capsize_increment, (10 * FOOT, 64_000 * POUND), 5),
    "CI, wide": (ims.capsize_increment, (30 * FOOT, 64_000 * POUND), -5),
    "SI": (ims.size_increment, (64_000 * POUND, 45 * FOOT), 8.330264),
    "SI, capped": (ims.size_increment, (64_000 * POUND, 80 * FOOT), 10),
    "SI, no floor": (ims.size_increment, (64 * POUND, 6 * FOOT), -8),
    "BLRI": (ims.ballast_leeward_recovery_index, (0.8, 9000, 100, 9), 1.832),
    "least BLRI": (ims.minimum_blri, (0.75, 15), 0.82),
    "AVS by mass": (iso.required_avs_deg, (5000, 130, 0.002, 100), 120),
    "AVS floor": (iso.required_avs_deg, (20_000, 130, 0.002, 100), 100),
    "FDS": (iso.dynamic_stability_factor, (94.86, 16), 1.5),
    "FIR": (iso.inversion_recovery_factor, (132, 8000), 1.1),
    "FIR, heavy": (iso.inversion_recovery_factor, (110, 80_000), 1.1),
    "FR": (iso.recovery_ratio, (0.5, 6000, 50, 6), 5),
    "FKR, weak": (iso.knockdown_recovery_factor, (1,), 0.833),
    "FKR, at the join": (iso.knockdown_recovery_factor, (1.5,), 0.99995),
    "FKR, strong": (iso.knockdown_recovery_factor, (2,), 1.0416),
    "LBS": (iso.length_base_size_m, (10, 13), 11),
    "FDL": (iso.displacement_length_factor, (8000, 11), 0.983865),
    "FB": (iso.beam_ratio, (2, 900), 2.2),
    "FBD, wide": (iso.beam_displacement_factor, (2.5, 3.2, 4), 0.825513),
    "FBD, usual": (iso.beam_displacement_factor, (2, 3.24, 4), 1.0062),
    "FBD, narrow": (iso.beam_displacement_factor, (1.4, 3.2, 4), 0.965517),
    "FWM": (iso.wind_moment_factor, (5000, 0.5, 60, 8, 60), 0.759524),
    "FWM, already capsized": (iso.wind_moment_factor, (5000, -0.1, 60, 8, 60), 0),
    "FDF": (iso.downflooding_factor, (108,), 1.2),
    "STIX": (iso.stability_index, (12, [1.44, 1, 1, 1, 1, 1, 1]), 40.8),
}


@pytest.mark.parametrize(("formula", "inputs", "expected"), WORKED.values(), ids=WORKED)
def test_formula_gives_the_worked_value(formula, inputs, expected):
    assert formula(*inputs) == pytest.approx(expected, rel=2e-6)

"""The formulas of Appendix D. Lengths are in metres and masses in kilograms.

D.7.2.2 takes FKR from ISO 12217-2, whose package has that formula.
"""

from decimal import ROUND_HALF_UP, Decimal

from rules.core.text.arithmetic import stated
from rules.core.text.working import printed


@printed("W", "kg")
def storm_mass_kg(loa_m: float, beam_m: float, foretriangle_m: float, freeboard_m: float) -> float:
    """The storm mass W of D.5.1, in kilograms, read as a moment over a lever."""
    moment = 2.79 * loa_m * beam_m**2 + 0.05 * foretriangle_m**3 + 20.13 * loa_m * freeboard_m
    return 1.7 * moment / (foretriangle_m + 0.5 * freeboard_m)


@printed("TM / W")
def righting_moment_index(test_kg: float, storm_kg: float) -> float:
    """The Righting Moment Index of D.5.1, which has no unit."""
    return test_kg / storm_kg


def displacement_tonnes(displacement_kg: float) -> float:
    """The displacement in tonnes, to two decimal places as D.5.2 orders."""
    tonnes = Decimal(str(displacement_kg)) / 1000
    return float(tonnes.quantize(Decimal("0.01"), ROUND_HALF_UP))


@printed("SV")
def screening_value(loa_m: float, tonnes: float) -> float:
    """The screening value of D.5.2, from metres and tonnes."""
    return 2.83 * loa_m / stated(tonnes, "t")


@printed("Required", "kg")
def hull_test_mass_kg(loa_m: float, beam_m: float, sheer_to_hounds_m: float) -> float:
    """The first term of D.6: the test mass in kilograms for a sealed and buoyant mast."""
    return (3.0 * loa_m * beam_m**2 + 11.0 * loa_m) / sheer_to_hounds_m


def flooded_mast_mass_kg(mast_length_m: float) -> float:
    """The last term of D.6, in kilograms, which a sealed and buoyant mast leaves out."""
    return 0.2 * mast_length_m**2


@printed("Required", "kg")
def full_test_mass_kg(
    loa_m: float, beam_m: float, sheer_to_hounds_m: float, mast_length_m: float
) -> float:
    """The test mass of D.6 in kilograms, for a mast that can flood."""
    return hull_test_mass_kg(loa_m, beam_m, sheer_to_hounds_m) + flooded_mast_mass_kg(mast_length_m)


@printed()
def raised_requirement(base: float, multiplier: float) -> float:
    """A requirement multiplied by D.7.3.2, D.7.4.2, or a notice of race's share of D.6."""
    return base * multiplier

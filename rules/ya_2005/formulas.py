"""The formulas of Appendix D. Lengths are in metres and masses in kilograms."""

from decimal import ROUND_HALF_UP, Decimal


def storm_mass_kg(loa_m: float, beam_m: float, foretriangle_m: float, freeboard_m: float) -> float:
    """W, D.5.1, read as a moment over a lever."""
    moment = 2.79 * loa_m * beam_m**2 + 0.05 * foretriangle_m**3 + 20.13 * loa_m * freeboard_m
    return 1.7 * moment / (foretriangle_m + 0.5 * freeboard_m)


def displacement_tonnes(displacement_kg: float) -> float:
    """To two decimal places, as D.5.2 orders."""
    tonnes = Decimal(str(displacement_kg)) / 1000
    return float(tonnes.quantize(Decimal("0.01"), ROUND_HALF_UP))


def screening_value(loa_m: float, tonnes: float) -> float:
    """SV, D.5.2."""
    return 2.83 * loa_m / tonnes


def hull_test_mass_kg(loa_m: float, beam_m: float, sheer_to_hounds_m: float) -> float:
    """The first term of D.6."""
    return (3.0 * loa_m * beam_m**2 + 11.0 * loa_m) / sheer_to_hounds_m


def flooded_mast_mass_kg(mast_length_m: float) -> float:
    """The last term of D.6, which a sealed and buoyant mast leaves out."""
    return 0.2 * mast_length_m**2

"""The formulas of clauses 3 and 5."""

from rules.core.text.arithmetic import power
from rules.core.text.working import printed
from ..edition import LIMITS

GRAVITY_M_S2 = 9.806
SEA_WATER_KG_M3 = 1025


def minimum_crew_kg(hull_length_m: float) -> float:
    """Clause 3.5.3 a)."""
    return float(next(kg for longest, kg in LIMITS["crew"]["minimum"] if hull_length_m <= longest))


@printed("Crew", "kg")
def crew_kg(persons: float) -> float:
    """Clause 3.5.4."""
    return float(LIMITS["crew"]["person_kg"]) * persons


@printed("Mass", "kg")
def total_mass_kg(*parts_kg: float) -> float:
    """Clause 3.5."""
    return sum(parts_kg)


@printed("Least area", "m²")
def least_sail_area_m2(loaded_mass_kg: float) -> float:
    """Clause 5.2."""
    return float(LIMITS["sail_area_ratio"]["least"]) * power(loaded_mass_kg, 2 / 3)


def displaced_volume_m3(mass_kg: float) -> float:
    """VD, clause 3.5.7."""
    return mass_kg / SEA_WATER_KG_M3


@printed("Moment", "N·m")
def righting_moment_nm(lever_m: float, mass_kg: float) -> float:
    """Clause C.3.5."""
    return lever_m * mass_kg * GRAVITY_M_S2


@printed("GZ", "m")
def righting_lever_m(moment_nm: float, mass_kg: float) -> float:
    """Clause 3.6.8."""
    return moment_nm / (mass_kg * GRAVITY_M_S2)


def usual_equipment_kg(hull_length_m: float) -> float:
    """The guides of 3.6.5 and 3.6.12: safety gear without a liferaft, and ground tackle."""
    return float(3 * hull_length_m + 0.25 * hull_length_m**2.2)


def usual_liferaft_kg(persons: float) -> float:
    """The lighter end of the guide in 3.6.5."""
    return 12 + 2 * persons

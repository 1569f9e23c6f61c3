"""Where a change is made. The document holds no draught or rig weight, so these are assumed."""

from dataclasses import dataclass

from rules.core.sheet import Sheet
from rules.document.keys import Facts, first
from rules.document.trait_index import declared, keys_with
from rules.document.traits import ClassLength, Role
from rules.standards.iso_12217_2_2015.loading.masses import mass_of

CONDITIONS = ("iso.conditions.minimum_operating", "iso.conditions.loaded_arrival")
CANTING = ("moveable", "moveable_and_variable")
_LENGTHS = ("iso.hull_length_m", "loa_m", *keys_with(Role.LENGTH), "ims.lsm0_m", "ims.lsm1_m")
_MASSES = ("displacement_kg", *keys_with(Role.BOAT_MASS), "iso.wind_stiffness.mass_kg")
_SAIL_CENTRES = (f"{CONDITIONS[0]}.sail_centre_height_m", "ims.sail_centre_height_m")
_SPARS = ("hsf.mast_length_m", "rmi.foretriangle_height_m", "hsf.sheer_to_hounds_m")

BULB_DEPTH_PER_LENGTH = 0.15
RIG_HEIGHT_PER_LENGTH = 0.55
USUAL_CANT_DEG = 40.0


def length_of(facts: Facts) -> float | None:
    of_class = (each.length_m for key, each in declared(ClassLength).items() if key in facts)
    return first(facts, *_LENGTHS) or next(of_class, None)


def given_cant_deg(facts: Facts) -> float | None:
    return first(facts, *keys_with(Role.KEEL_CANT))


def condition_mass(facts: Facts, condition: str) -> float | None:
    return mass_of(Sheet(facts), condition.rpartition(".")[2]).exact


def boat_mass(facts: Facts) -> float | None:
    return first(facts, *_MASSES) or condition_mass(facts, CONDITIONS[0])


@dataclass(frozen=True)
class Layout:
    """Where the bulb and rig are, from the centre of gravity. None asks for the default."""

    bulb_depth_m: float | None = None
    aloft_height_m: float | None = None
    cant_deg: float | None = None

    def filled(self, facts: Facts) -> "Layout":
        length, spar = length_of(facts), first(facts, *_SPARS)
        depth = length and BULB_DEPTH_PER_LENGTH * length
        height = first(facts, *_SAIL_CENTRES) or (spar and spar / 2)
        height = height or (length and RIG_HEIGHT_PER_LENGTH * length)
        cant = given_cant_deg(facts)
        return Layout(
            self.bulb_depth_m or (depth and round(depth, 2)),
            self.aloft_height_m or (height and round(height, 1)),
            (self.cant_deg or USUAL_CANT_DEG) if cant is None else cant,
        )

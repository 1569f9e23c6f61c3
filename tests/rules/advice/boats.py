"""Boats whose curves have closed forms."""

from math import cos, radians, sin

from rules.advice import Case, advise
from rules.core.terms import Terms
from rules.document.keys import nest
from tests.rules.boats import FIXED, HSF_RIG, WITHOUT_SUMMARY, both


def curve(weight_m, form_m, offset_m=0):
    """GZ = a sin φ + b sin 2φ + y cos φ. With no offset it vanishes where cos φ = −a / 2b."""
    heels = ((heel, radians(heel)) for heel in range(-180 if offset_m else 0, 181, 2))
    return [
        [heel, round(weight_m * sin(r) + form_m * sin(2 * r) + offset_m * cos(r), 6)]
        for heel, r in heels
    ]


def yacht(weight_m, form_m=0.6):
    return FIXED | WITHOUT_SUMMARY | both({"gz": curve(weight_m, form_m)})


# D.6 asks (3 × 8 × 2.5² + 88) / 7 + 0.2 × 10² = 54 kg of this rig, or 34 kg if the mast floats.
TRAILER = FIXED | HSF_RIG | {"displacement_kg": 1200, "hsf.mast_buoyant": False}
TRAILER |= {"hsf.test_mass_kg": 48}
IMOCA = {
    **{"hull": "monohull", "ballast": "moveable", "moveable_ballast.centred.mass_kg": 9000},
    **{"imoca.watertight_compartments": 6, "imoca.watertight_bulkheads": 5},
    **{f"imoca.{name}": True for name in ("gravity_measured", "rerighting_test_passed", "buoyant")},
    **{f"imoca.{name}": True for name in ("crash_box", "transom_hatch", "batteries_fixed")},
    "imoca.mast_fixed": True,
    "moveable_ballast.centred.gz": curve(1.4, 1),
    "moveable_ballast.deployed.gz": curve(1.2, 1, 0.7),
}


def case(facts, rulebook, category, **terms):
    known = {key: value for key, value in facts.items() if value is not None}
    return Case.of(nest(known), rulebook, category, terms=Terms(**terms))


def advice(facts, rulebook, category, **terms):
    return advise(case(facts, rulebook, category, **terms))


def amount(items, name):
    return next(item.amounts[name] for item in items if list(item.amounts) == [name])

"""A GZ curve that was given as righting moments.

The table stays beside the curve as `moments`, and `gz` is worked out from it at every reading.
Correcting the mass therefore changes the levers, and leaves the moments as they were given.
"""

from typing import Any

from rules.core.calculated.provenance import fingerprint
from rules.core.curves.gz import GzCurve
from rules.core.errors import CurveError, DocumentError, Problem
from rules.core.units import KILOGRAM_METRES
from rules.document.keys import FACTS, MOMENTS, Facts, moments_key


def mass_key(curve_key: str) -> str:
    """The mass that turns this curve's moments into levers."""
    section = curve_key.removesuffix("gz")
    return next(key for name in ("mass_kg", "displacement_kg") if (key := section + name) in FACTS)


def lever_m(moment: float, unit: str, mass_kg: float) -> float:
    return round(moment * KILOGRAM_METRES[unit] / mass_kg, 9) + 0.0


def with_levers(facts: Facts) -> dict[str, Any]:
    """The facts, with the levers of each table of moments. Raises DocumentError."""
    found = dict(facts)
    for key, curve_key in MOMENTS.items():
        if key not in facts:
            continue
        table, given = facts[key], facts.get(curve_key)
        is_derived = "gz_fingerprint" in table
        if is_derived and fingerprint(given) != table["gz_fingerprint"]:
            # The curve has since been replaced or removed, so its moments no longer describe it.
            del found[key]
            continue
        levers = _levers(facts, curve_key)
        if given and not is_derived and given != levers:
            cause = "These moments do not give the levers in “gz”. Leave out one of the two."
            raise DocumentError([Problem(key, cause)])
        found[curve_key] = levers
        found[key] = table | {"gz_fingerprint": fingerprint(levers)}
    return found


def _levers(facts: Facts, curve_key: str) -> list[list[float]]:
    table, mass = facts[moments_key(curve_key)], mass_key(curve_key)
    if mass not in facts:
        cause = f"The table gives righting moment ({table['unit']}), so the mass is needed too."
        raise DocumentError([Problem(mass, cause)])
    levers = [(a, lever_m(moment, table["unit"], facts[mass])) for a, moment in table["points"]]
    try:
        return [list(point) for point in GzCurve(levers).points]
    except CurveError as error:
        cause = f"From the moments and a mass of {FACTS[mass].show(facts[mass])}: {error}"
        raise DocumentError([Problem(curve_key, cause)]) from None


def following_mass(before: Facts, after: Facts) -> set[str]:
    """The keys of the tables of moments that are the same in both, and of their curves."""
    return {
        each
        for key, curve_key in MOMENTS.items()
        if key in before
        and key in after
        and all(before[key][part] == after[key][part] for part in ("unit", "points"))
        for each in (key, curve_key)
    }

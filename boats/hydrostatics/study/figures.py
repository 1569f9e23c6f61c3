"""What the rules read from a set of curves: recovery from a knockdown, and the worst of each."""

from collections.abc import Iterable, Mapping
from typing import Any

from boats.hydrostatics.study.inputs import RatedRig
from rules.core.bounds import clamp
from rules.core.curves.gz import GzCurve
from rules.standards.ims_2004.formulas import ballast_leeward_recovery_index
from rules.standards.iso_12217_2_2015.formulas import knockdown_recovery_factor, recovery_ratio
from rules.standards.iso_12217_2_2015.stix import EDITION, LEAST_FKR

Figures = Mapping[str, Any]

FLOODING_ANGLES = ("any", "area", "hatch", "cockpit")


def least_known(values: Iterable[float | None]) -> float | None:
    return min((value for value in values if value is not None), default=None)


def side_figures(
    side: Figures, mass_kg: float, sail_area_m2: float | None, sail_height_m: float | None
) -> dict[str, float | None]:
    """Return FKR (ISO 6.6.4) and the areas to 90° (IMS appendix 10) for heel to one side."""
    fkr = None
    if sail_area_m2 and sail_height_m:
        ratio = recovery_ratio(side["gz90_m"], mass_kg, sail_area_m2, sail_height_m)
        fkr = clamp(knockdown_recovery_factor(ratio), *EDITION.limits["stix_factors"]["fkr"])
        fkr = fkr if side["avs_at_least_deg"] >= 90 else LEAST_FKR
    area = side["gz_area_to_90_m_deg"]
    return {
        "avs_deg": side["avs_at_least_deg"],
        "gz90_m": side["gz90_m"],
        "fkr": fkr,
        "area_to_90_m_deg": area,
        "moment_area_to_90_kg_m_deg": area * mass_kg,
    }


def blri_figures(curves: Iterable[Figures], rig: RatedRig | None) -> dict[str, float | None]:
    """Work out BLRI (IMS 205.3) from the curves that have all the ballast to one side."""
    curve = min(curves, key=lambda each: each["leeward"]["gz90_m"])
    lever_m, mass_kg = curve["leeward"]["gz90_m"], curve["mass_kg"]
    sails = (rig.sail_area_m2, rig.centre_height_m) if rig else None
    return {
        "ra90_m": lever_m,
        "displacement_kg": mass_kg,
        "sail_area_m2": rig.sail_area_m2 if rig else None,
        "sail_centre_height_m": rig.centre_height_m if rig else None,
        "index": ballast_leeward_recovery_index(lever_m, mass_kg, *sails) if sails else None,
    }


def worst_of(curves: Iterable[Figures], flooding_deg: Figures | None = None) -> dict[str, Any]:
    """Each figure's least value, over both sides of every curve (ISO 6.1.4).

    The lever at downflooding is read at the curves' own least angles, unless others are given.
    """
    curves = list(curves)
    flooding_deg = flooding_deg or {
        name: least_known(curve["downflooding_deg"][name] for curve in curves)
        for name in FLOODING_ANGLES
    }
    wind_deg = least_known([flooding_deg["hatch"], flooding_deg["cockpit"]])
    whole = [GzCurve(curve["gz"]) for curve in curves]
    sides = [side for each in whole for side in (each.positive_side, each.negative_side) if side]
    return {
        "avs_deg": min(side.vanishing_deg.low for side in sides),
        "gz_area_m_deg": min(side.area_to(side.vanishing_deg).low for side in sides),
        "gz90_m": least_known(side.lever_at(90) for side in sides),
        "gz_downflooding_m": least_known(side.lever_at(wind_deg) for side in sides)
        if wind_deg is not None and wind_deg < 90
        else None,
        "fkr": least_known(c[side]["fkr"] for c in curves for side in ("windward", "leeward")),
        "downflooding_deg": flooding_deg,
    }

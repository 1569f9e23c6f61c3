"""The checks of an added route. Each figure is obtained as the built-in rulebooks obtain it."""

from collections.abc import Callable
from dataclasses import replace
from math import inf

from rules.club.rows import Requirement
from rules.core.alternatives import failed
from rules.core.bounds import Bounds, least
from rules.core.checks import Check, Comparison, compare
from rules.core.contradictions.routes import unless_disproved
from rules.core.limits import NOTICE_OF_RACE
from rules.core.sheet import Sheet
from rules.standards.ims_2004.checks import INDEX_EVIDENCE, blri_against, index_checks
from rules.standards.iso_12217_2_2015.ceilings import most_avs
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS, Condition
from rules.standards.iso_12217_2_2015.formulas import required_avs_deg
from rules.standards.iso_12217_2_2015.stability import (
    computed_stix,
    energy_against,
    least_stix,
    required_avs_line,
)
from rules.standards.ya_2005 import iso_route
from rules.standards.ya_2005.ballast import fkr_against
from rules.standards.ya_2005.pull_down import rmi_against

_Checks = Callable[[Sheet, Requirement], list[Check]]
_AVS = "Angle of vanishing stability"
_OWN_ANGLES = tuple(
    f"iso.conditions.{name}.{key}" for name in CONDITIONS for key in ("gz", "avs_deg")
)


def why_not_given(sheet: Sheet, figures: list[str]) -> str:
    """Why the standard behind one of these figures does not give it to this boat, if so."""
    return iso_route.outside_iso(sheet) if {"iso_category", "stix"}.intersection(figures) else ""


def _comparison(row: Requirement) -> Comparison:
    return ">" if row.strict else ">="


def _as_given(key: str, title: str, unit: str = "") -> _Checks:
    def checks(sheet: Sheet, row: Requirement) -> list[Check]:
        actual, minimum = sheet.number(key), float(row.minimum)
        return [compare(NOTICE_OF_RACE, title, actual, _comparison(row), minimum, unit=unit)]

    return checks


def _index(sheet: Sheet, row: Requirement) -> list[Check]:
    return index_checks(sheet, NOTICE_OF_RACE, float(row.minimum), _comparison(row))


def _category(sheet: Sheet, row: Requirement) -> list[Check]:
    return iso_route.category_checks(sheet, NOTICE_OF_RACE, str(row.minimum))


def _stix(sheet: Sheet, row: Requirement) -> list[Check]:
    stix = least_stix(sheet, both_conditions=True)
    check = compare(NOTICE_OF_RACE, "STIX", stix, _comparison(row), float(row.minimum))
    checks = [iso_route.within_ceiling(sheet, check)]
    # Unless its inputs bear it out, a declared STIX may be that of the ballast on the centreline.
    if sheet.has("iso.stix") and computed_stix(sheet, both_conditions=True).low < stix.low:
        checks += iso_route.adverse_ballast_checks(sheet)
    return checks + iso_route.long_boat_checks(sheet, "iso.stix")


def _avs_check(title: str, avs: Bounds, mass: Bounds, row: Requirement) -> Check:
    start = float(row.minimum)
    required, formula = Bounds.exactly(start), ""
    if row.per_kg is not None and row.floor is not None:
        rule = {"start": start, "per_kg": row.per_kg, "floor": row.floor}
        # With no mass the boat can fail on the floor, but cannot pass.
        required = Bounds(row.floor, inf, mass.missing)
        if mass.exact is not None:
            required = Bounds.exactly(required_avs_deg(mass.exact, **rule))
        formula = required_avs_line(mass, rule, required)
    return compare(
        NOTICE_OF_RACE, title, avs, _comparison(row), required, unit="°", formula=formula
    )


def _avs(sheet: Sheet, row: Requirement) -> list[Check]:
    """Check each condition's AVS at its own mass, or else the declared AVS at the lighter."""
    conditions = [Condition(sheet, name) for name in CONDITIONS]
    masses = [c.number("mass_kg") if row.per_kg else Bounds() for c in conditions]
    own = []
    for condition, mass in zip(conditions, masses, strict=True):
        avs = least(*(heel.avs_deg for heel in condition.heels()))
        sheet.record(f"iso.{condition.name}.avs_deg", avs)
        own.append(_avs_check(f"{_AVS}, {condition.label}", avs, mass, row))
    declared = sheet.number("iso.avs_deg")
    given = [mass for mass in masses if mass.exact is not None]
    if declared.exact is None and (sheet.measured_only or sheet.has(*_OWN_ANGLES)):
        return own
    if sheet.measured_only or all(check.status == "pass" for check in own):
        # The declared angle can now only disprove, and may belong to the heavier condition.
        heavier = max(given, key=lambda mass: mass.low, default=masses[0])
        return own + failed([_avs_check("Declared AVS", declared, heavier, row)])
    check = _avs_check(_AVS, declared, least(*given) if masses[0] in given else masses[0], row)
    if row.per_kg:
        check = replace(check, note="A declared angle is held to the minimum operating mass.")
    if not failed(own):
        proven = least(*(heel.avs_deg for c in conditions for heel in c.heels())).low
        check = unless_disproved(sheet, check, "iso.avs_deg", most_avs(sheet), proven=proven)
    return [check, *failed(own), *iso_route.adverse_ballast_checks(sheet)]


def _energy(sheet: Sheet, row: Requirement) -> list[Check]:
    condition, minimum = Condition(sheet, "minimum_operating"), float(row.minimum)
    return [energy_against(condition, condition.heels(), NOTICE_OF_RACE, minimum, _comparison(row))]


def _one(against: Callable[[Sheet, str, float, Comparison], Check]) -> _Checks:
    return lambda sheet, row: [against(sheet, NOTICE_OF_RACE, float(row.minimum), _comparison(row))]


CHECKS: dict[str, _Checks] = {
    "stability_index": _index,
    "lps_deg": _as_given("ims.lps_deg", "Limit of positive stability", "°"),
    "iso_category": _category,
    "stix": _stix,
    "avs_deg": _avs,
    "avs_by_mass_deg": _avs,
    "righting_energy_kg_m_deg": _energy,
    "sss": _as_given("irc.sss", "SSS numeral"),
    "rmi": _one(rmi_against),
    "fkr": _one(fkr_against),
    "blri": _one(blri_against),
}

_ANGLES = ("iso.avs_deg", *_OWN_ANGLES)
# The keys that show an owner to be trying for a figure. FKR is no route's own evidence.
EVIDENCE: dict[str, tuple[str, ...]] = {
    "stability_index": INDEX_EVIDENCE,
    "lps_deg": ("ims.lps_deg",),
    "iso_category": tuple(iso_route.EVIDENCE),
    "stix": ("iso.stix", *iso_route.REPORT),
    "avs_deg": _ANGLES,
    "avs_by_mass_deg": _ANGLES,
    "righting_energy_kg_m_deg": (
        "iso.conditions.minimum_operating.gz",
        "iso.conditions.minimum_operating.gz_area_m_deg",
    ),
    "sss": ("irc.sss",),
    "rmi": ("rmi.test_mass_kg", "rmi.foretriangle_height_m", "rmi.freeboard_mid_m"),
    "fkr": (),
    "blri": ("ims.blri", "ims.ra90_m"),
}

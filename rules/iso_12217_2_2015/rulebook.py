from rules.bounds import Bounds, least
from rules.checks import Check, compare
from rules.iso_12217_2_2015.conditions import CONDITIONS, Condition
from rules.iso_12217_2_2015.options import (
    LIMITS,
    least_stix,
    option_checks,
    required_avs,
    scope_checks,
)
from rules.iso_12217_2_2015.stix import EDITION
from rules.results import Route
from rules.rulebook import Rulebook, Terms
from rules.sheet import Sheet


def _routes(sheet: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = sheet.for_route()
    option = LIMITS["option"][category]
    checks = [
        *option_checks(sheet, category),
        *_declared_figures(sheet, category),
        sheet.ballast_check("ISO 6.1.4"),
        sheet.monohull_check("ISO 5.3"),
    ]
    if sheet.has_section("iso"):
        # Its own checks are above; this puts the lesser STIX among the figures.
        least_stix(sheet)
    return [
        sheet.route(
            f"option-{option}",
            f"ISO 12217-2 option {option}",
            checks,
            has_evidence=bool(sheet.keys_in("iso") - {"iso.fkr_windward", "iso.fkr_leeward"}),
            note="" if option == 1 else "Options 3 to 7 are not assessed.",
        )
    ]


def _declared_figures(sheet: Sheet, category: str) -> list[Check]:
    """A STIX or AVS from a certificate cannot prove the category here, but can disprove it."""
    stix, avs = sheet.limit(LIMITS["stix"]), sheet.limit(LIMITS["avs_deg"])
    checks = []
    if sheet.has("iso.stix"):
        declared = sheet.number("iso.stix")
        checks.append(compare(stix.clause, "Declared STIX", declared, ">", stix[category]))
    if sheet.has("iso.avs_deg"):
        masses = (Condition(sheet, name).number("mass_kg") for name in CONDITIONS)
        # We are not told its loading condition, so it is held to the lesser requirement.
        required: Bounds = least(*(required_avs(mass, avs[category]) for mass in masses))
        declared = sheet.number("iso.avs_deg")
        checks.append(compare(avs.clause, "Declared AVS", declared, ">", required, unit="°"))
    return checks


def _out_of_scope(sheet: Sheet, category: str) -> str:
    if sheet.is_multihull():
        return "Keelmark assesses monohulls only under ISO 12217-2; clause 7 is not covered."
    for check in scope_checks(sheet) if sheet.has_section("iso") else ():
        if check.status == "fail":
            return (
                f"ISO 12217-2 does not cover this boat. {check.title}: {check.actual_text}, "
                f"needs {check.required_text} ({check.clause})."
            )
    return ""


RULEBOOK = Rulebook(**vars(EDITION), routes=_routes, out_of_scope=_out_of_scope)

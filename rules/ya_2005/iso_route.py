"""D.4: the ISO category, from a certificate, from the boat's own figures, or both."""

from dataclasses import replace

from rules.bounds import Bounds, least
from rules.checks import Check, compare, confirm
from rules.iso_12217_2_2015.conditions import CONDITIONS, Condition
from rules.iso_12217_2_2015.options import LIMITS, option_checks, required_avs
from rules.limits import NOTICE_OF_RACE
from rules.sheet import Sheet

# Mass, sail plan and GZ at 90° are left out: they may be there only to give FKR.
_OWN_FIGURES = ("gz", "avs_deg", "gz_area_m_deg", "waterline_length_m", "downflooding_deg.any")
REPORT = tuple(f"iso.conditions.{name}.{figure}" for name in CONDITIONS for figure in _OWN_FIGURES)
EVIDENCE = ("iso.category", "iso.stix", "iso.avs_deg", *REPORT)
# What holds under every option of Table 2, and not only under the two that we assess.
_EVERY_OPTION = ("ISO 6.11", LIMITS["sail_area_ratio"].clause)


def outside_iso(sheet: Sheet) -> str:
    lengths = LIMITS["hull_length_m"]
    hull = sheet.number("iso.hull_length_m")
    longest = hull.high if hull.exact is not None else sheet.number("loa_m").high
    if hull.low > lengths["most"] or longest < lengths["least"]:
        return f"ISO 12217-2 covers hulls of {lengths['least']} m to {lengths['most']} m."
    return ""


def category_checks(sheet: Sheet, clause: str, required: str) -> list[Check]:
    """The checks that show a design category of `required` or higher."""
    declared = sheet.text("iso.category")
    on_paper = _category(clause, declared, required)
    if sheet.measured_only or (declared is None and sheet.has(*REPORT)):
        checks = option_checks(sheet, required) + _contradictions(sheet, required, computed=True)
        if clause == NOTICE_OF_RACE:
            asked = f"The notice of race asks for ISO category {required}."
            checks[0] = replace(checks[0], note=f"{asked} {checks[0].note}".strip())
        return _failed([on_paper]) + checks
    if declared is None:
        return [on_paper]
    failures = _failed(option_checks(sheet, required)) if _has_own_figures(sheet) else []
    # Categories C and D are open to boats that are not enclosed, by options we do not assess.
    if declared in "CD" and sheet.flag("iso.fully_enclosed") is False:
        failures = [check for check in failures if check.clause in _EVERY_OPTION]
    else:
        failures += _contradictions(sheet, required, computed=False)
    return [on_paper, *long_boat_checks(sheet), *failures, *_failed(adverse_ballast_checks(sheet))]


def _has_own_figures(sheet: Sheet) -> bool:
    return bool(sheet.keys_in("iso") - {"iso.category", "iso.stix", "iso.avs_deg"})


def _failed(checks: list[Check]) -> list[Check]:
    return [check for check in checks if check.status == "fail"]


def _category(clause: str, declared: str | None, required: str) -> Check:
    wanted = required if required == "A" else f"{required} or higher"
    return confirm(
        clause,
        "ISO design category",
        None if declared is None else declared <= required,
        key="iso.category",
        actual=declared,
        required=wanted,
        passes_if=f"the ISO design category is {wanted}",
    )


def long_boat_checks(sheet: Sheet) -> list[Check]:
    """A boat over 24 m overall has to show that its hull is not."""
    limit = LIMITS["hull_length_m"]
    if sheet.number("loa_m").low <= limit["most"]:
        return []
    length = sheet.number("iso.hull_length_m")
    return [compare(limit.clause, "Hull length", length, "<=", limit["most"], unit="m", places=2)]


def adverse_ballast_checks(sheet: Sheet) -> list[Check]:
    """Whether declared figures are for the worst position of any ballast that moves."""
    if not sheet.ballast_moves():
        return []
    key = "iso.declarations.6.1.4"
    title = "Figures are for the most adverse ballast"
    passes_if = "the figures are for the most adverse ballast"
    return [confirm("ISO 6.1.4", title, sheet.declared(key), key=key, passes_if=passes_if)]


def _contradictions(sheet: Sheet, required: str, *, computed: bool) -> list[Check]:
    """A declared STIX or AVS that this boat cannot have in the required category.

    Certificates round these, so a figure on the limit is let stand.
    """
    checks = []
    if sheet.has("iso.stix"):
        stix, declared = LIMITS["stix"], sheet.number("iso.stix")
        checks.append(compare(stix.clause, "Declared STIX", declared, ">=", stix[required]))
    if sheet.has("iso.avs_deg"):
        alternative = LIMITS["alternative_avs_deg"]
        limit = alternative if required in alternative and not computed else LIMITS["avs_deg"]
        masses = [Condition(sheet, name).number("mass_kg") for name in CONDITIONS]
        given = [mass for mass in masses if mass.exact is not None] or [Bounds()]
        # We are not told its loading condition, so it is held to the lesser requirement.
        lesser = least(*(required_avs(mass, limit[required]) for mass in given)).low
        declared = sheet.number("iso.avs_deg")
        checks.append(compare(limit.clause, "Declared AVS", declared, ">=", lesser, unit="°"))
    return _failed(checks)

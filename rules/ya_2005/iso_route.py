"""D.4: the ISO category, from a certificate, from the boat's own figures, or both."""

from rules.checks import Check, compare, confirm
from rules.iso_12217_2_2015.conditions import CONDITIONS
from rules.iso_12217_2_2015.options import LIMITS as ISO_LIMITS
from rules.iso_12217_2_2015.options import least_stix, option_checks
from rules.sheet import Sheet
from rules.ya_2005.ballast import EDITION

LIMITS = EDITION.limits
# Mass, sail plan and GZ at 90° are left out: they may be there only to give FKR.
_OWN_FIGURES = ("gz", "avs_deg", "gz_area_m_deg", "waterline_length_m", "downflooding_deg.any")
_REPORT = tuple(f"iso.conditions.{name}.{figure}" for name in CONDITIONS for figure in _OWN_FIGURES)
EVIDENCE = ("iso.category", "iso.stix", "iso.avs_deg", *_REPORT)


def outside_iso(sheet: Sheet) -> str:
    lengths = ISO_LIMITS["hull_length_m"]
    hull = sheet.number("iso.hull_length_m")
    longest = hull.high if hull.exact is not None else sheet.number("loa_m").high
    if hull.low > lengths["most"] or longest < lengths["least"]:
        return f"ISO 12217-2 covers hulls of {lengths['least']} m to {lengths['most']} m (D.4)."
    return ""


def iso_checks(sheet: Sheet, category: str) -> list[Check]:
    required = LIMITS["iso_category"][category]
    declared = sheet.text("iso.category")
    checks = []
    if category in LIMITS["stix"]:
        limit = LIMITS["stix"]
        checks.append(compare(limit.clause, "STIX", least_stix(sheet), ">=", limit[category]))
    elif sheet.has(*EVIDENCE):
        least_stix(sheet)
    if declared is None and sheet.has(*_REPORT):
        return [*checks, *option_checks(sheet, required), *_contradictions(sheet, required, True)]
    checks.insert(0, _category(declared, required))
    if declared is not None:
        checks += _long_boat(sheet) + _contradictions(sheet, required, False)
        # Categories C and D are open to boats that are not enclosed, by options we do not assess.
        if declared in "AB" or sheet.flag("iso.fully_enclosed") is not False:
            checks += [check for check in option_checks(sheet, required) if check.status == "fail"]
    return checks


def _category(declared: str | None, required: str) -> Check:
    wanted = required if required == "A" else f"{required} or higher"
    return confirm(
        LIMITS["iso_category"].clause,
        "ISO design category",
        None if declared is None else declared <= required,
        key="iso.category",
        actual=declared,
        required=wanted,
        passes_if=f"the ISO design category is {wanted}",
    )


def _long_boat(sheet: Sheet) -> list[Check]:
    """A boat over 24 m overall has to show that its hull is not."""
    most = ISO_LIMITS["hull_length_m"]["most"]
    if sheet.number("loa_m").low <= most:
        return []
    length = sheet.number("iso.hull_length_m")
    return [compare("D.4", "Hull length", length, "<=", most, unit="m", places=2)]


def _contradictions(sheet: Sheet, required: str, computed: bool) -> list[Check]:
    """A declared STIX or AVS that no boat of the required category can have.

    Certificates round these, so a figure on the limit is let stand.
    """
    if ISO_LIMITS["option"][required] != 1 and not computed:
        return []
    stix, normal = ISO_LIMITS["stix"], ISO_LIMITS["avs_deg"]
    alternative = ISO_LIMITS["alternative_avs_deg"]
    avs = alternative if required in alternative and not computed else normal
    checks = [
        compare(stix.clause, "Declared STIX", sheet.number("iso.stix"), ">=", stix[required]),
        compare(
            avs.clause,
            "Declared AVS",
            sheet.number("iso.avs_deg"),
            ">=",
            avs[required]["floor"],
            unit="°",
        ),
    ]
    return [check for check in checks if check.status == "fail"]

"""Certification measurement: sections D to H."""

from dataclasses import replace
from math import inf

from rules.core.alternatives import failed
from rules.core.bounds import Bounds
from rules.core.checks import Check, compare, confirm
from rules.core.sheet import Sheet
from rules.document.keys import FACTS
from rules.document.model import BALLASTS
from . import checklist as items
from . import dimensions, sails
from .dimensions import LIMITS, checklist, known, limit_checks
from .rating import CERTIFIED, Rating, length_mm
from .room import room


def rating_check(clause: str, title: str, rating: Rating, most: Bounds | float) -> Check:
    if rating.value.low == inf:
        return confirm(
            "H.4.2",
            title,
            False,
            key="",
            actual="none, since the boat is so light that ∛D counts as 0",
            required="a heavier boat",
        )
    return compare(
        clause,
        title,
        rating.value,
        "<=",
        most,
        unit="mm",
        formula=rating.formula,
        working=rating.working,
    )


def waterline_check(sheet: Sheet, section: str) -> Check:
    key = f"{section}.mlwl_mm"
    mlwl, flwl = length_mm(sheet, key), length_mm(sheet, f"{section}.flwl_mm")
    check = compare("H.5.18", FACTS[key].label, mlwl, ">=", flwl, unit="mm")
    # The two are usually equal, which is no narrow margin.
    return replace(check, margin=None, margin_text="", note="It cannot be shorter than the FLWL.")


def _ballast_checks(sheet: Sheet) -> list[Check]:
    """Fail a boat whose ballast is not fixed. Otherwise the checklist covers the matter."""
    ballast = sheet.text("ballast")
    if ballast in (None, "fixed"):
        return []
    clause = "C.4.2(a)" if ballast == "variable" else "C.6.3"
    actual = BALLASTS[str(ballast)]
    return [confirm(clause, "Ballast", False, key="", actual=actual, required="fixed")]


def certificate_checks(sheet: Sheet, rating: Rating) -> list[Check]:
    """The figures that a certificate records."""
    limit = sheet.limit(LIMITS["rating"])
    rating.record(sheet, CERTIFIED)
    k = length_mm(sheet, "a_class.k_mm")
    return [
        rating_check(limit.clause, "Rating", rating, limit["most"]),
        waterline_check(sheet, CERTIFIED),
        dimensions.qbl_difference_check(sheet, CERTIFIED, "Difference between the two QBLs"),
        *limit_checks(sheet, "a_class.h_mm"),
        *limit_checks(sheet, "a_class.i_mm"),
        confirm(
            "F.2.2",
            "Mast position (K)",
            None if k.exact is None else True,
            key="a_class.k_mm",
            passes_if="the mast position is recorded",
            actual=None if k.exact is None else f"{k.exact} mm",
            required="recorded",
        ),
        sheet.monohull_check("D.2.3(a)"),
        *_ballast_checks(sheet),
    ]


def measurement_checks(sheet: Sheet) -> list[Check]:
    """All that the measurer checks besides the figures that a certificate records."""
    return [
        *dimensions.hull_checks(sheet),
        *dimensions.spar_checks(sheet, CERTIFIED),
        *sails.width_checks(sheet, CERTIFIED),
        *sails.mainsail_detail_checks(sheet, CERTIFIED),
        *sails.headsail_checks(sheet, CERTIFIED),
        *known(limit_checks(sheet, "a_class.mainsail.luff_mm")),
        *checklist(sheet, items.CERTIFICATION, CERTIFIED),
    ]


def certification_checks(sheet: Sheet) -> list[Check]:
    rating = Rating.read(sheet)
    checks = certificate_checks(sheet, rating) + measurement_checks(sheet)
    for name, spare in room(rating, sheet.limit(LIMITS["rating"])["most"]).items():
        sheet.record(f"a_class.spare_{name}", Bounds.exactly(spare))
    # Section C is for racing, and is not checked for a certificate. A known breach still fails.
    aside = sheet.for_route()
    racing = checklist(aside, items.AT_AN_EVENT | items.AFLOAT, CERTIFIED)
    return checks + failed(dimensions.marking_checks(aside) + racing)

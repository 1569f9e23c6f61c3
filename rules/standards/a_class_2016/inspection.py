"""C.10.1: inspection at an event, against the certificate."""

from dataclasses import replace

from rules.core.alternatives import failed
from rules.core.bounds import Bounds, compute, scaled
from rules.core.checks import Check, Comparison, compare
from rules.core.sheet import Sheet
from rules.core.text.working import work
from . import checklist as items
from . import dimensions, formulas, sails
from .certification import certificate_checks, measurement_checks, rating_check, waterline_check
from .dimensions import LIMITS, checklist, known, limit_checks
from .rating import AT_EVENT, CERTIFIED, FREEBOARDS, Rating, length_mm, mean_mm, weight_kg


def _within(
    sheet: Sheet, tolerance: str, title: str, found: Bounds, certified: Bounds, unit: str = "mm"
) -> Check:
    limit = sheet.limit(LIMITS[tolerance])
    if "either_way" in limit:
        gap = compute(lambda a, b: round(formulas.difference(a, b), 6), found, certified)
        change = work(formulas.difference, found, certified, gives=gap, unit=unit)
        title, most = f"{title}, change from the certificate", limit["either_way"]
        return compare(limit.clause, title, change, "<=", most, unit=unit, places=2)
    way: Comparison = "<=" if "above" in limit else ">="
    allowance = limit["above"] if "above" in limit else -limit["below"]
    bar = work(formulas.inspection_limit, certified, allowance, by=scaled, unit=unit)
    return compare(limit.clause, title, found, way, bar, unit=unit)


def _same_length(sheet: Sheet, tolerance: str, name: str, title: str) -> Check:
    found, certified = (length_mm(sheet, f"{place}.{name}_mm") for place in (AT_EVENT, CERTIFIED))
    return _within(sheet, tolerance, title, found, certified)


def _ashore_checks(sheet: Sheet, certified: Rating) -> list[Check]:
    """C.10.1(a)."""
    weight = weight_kg(sheet, AT_EVENT)
    draught = length_mm(sheet, f"{AT_EVENT}.draught_to_marks_mm")
    freeboard = mean_mm(sheet, *(f"{AT_EVENT}.freeboard_{at}_to_marks_mm" for at in FREEBOARDS))
    return [
        _within(sheet, "weight_tolerance_kg", "Weight", weight, certified.weight_kg, "kg"),
        _same_length(sheet, "waterline_tolerance", "flwl", "FLWL"),
        _same_length(sheet, "waterline_tolerance", "mlwl", "MLWL"),
        *failed([waterline_check(sheet, AT_EVENT)]),
        _within(
            sheet, "draught_to_marks_tolerance", "Draught to the marks", draught, certified.draught
        ),
        _within(
            sheet,
            "freeboard_to_marks_tolerance",
            "Mean freeboard to the marks",
            freeboard,
            certified.freeboard,
        ),
        _same_length(sheet, "mast_position_tolerance", "k", "Mast position (K)"),
        *(
            _same_length(sheet, "rig_tolerance", name, f"Rig dimension {name.upper()}")
            for name in "haij"
        ),
        *sails.width_checks(sheet, AT_EVENT),
        *sails.headsail_checks(sheet, AT_EVENT),
        *limit_checks(sheet, f"{AT_EVENT}.mainsail.luff_mm"),
        *limit_checks(sheet, f"{AT_EVENT}.mast_offset_mm"),
        *known(sails.mainsail_detail_checks(sheet, AT_EVENT)),
        *known(dimensions.spar_checks(sheet, AT_EVENT)),
    ]


def _afloat_checks(sheet: Sheet, certified: Rating) -> list[Check]:
    """C.10.1(b)."""
    found, limit = Rating.read(sheet, AT_EVENT), sheet.limit(LIMITS["rating_tolerance"])
    found.record(sheet, AT_EVENT)
    most = certified.value.rising(lambda rating: rating + limit["above"])
    rating = rating_check(limit.clause, "Rating from the new measurements", found, most)
    return [
        replace(rating, note=f"It may be {limit['above']} mm above the certificate's rating."),
        _within(
            sheet, "qbl_excess_tolerance", "QBL excess", found.qbl_excess, certified.qbl_excess
        ),
        _within(sheet, "draught_tolerance", "Draught afloat", found.draught, certified.draught),
        _within(
            sheet,
            "freeboard_tolerance",
            "Mean freeboard afloat",
            found.freeboard,
            certified.freeboard,
        ),
        dimensions.qbl_difference_check(
            sheet, AT_EVENT, "Difference between the QBLs at the event"
        ),
        *checklist(sheet, items.AFLOAT, AT_EVENT),
    ]


def inspection_checks(sheet: Sheet, *, full: bool) -> list[Check]:
    certified, aside = Rating.read(sheet), sheet.for_route()
    sheet.text(f"{AT_EVENT}.inspected_on")
    checks = [
        *_ashore_checks(sheet, certified),
        *(_afloat_checks(sheet, certified) if full else ()),
        *certificate_checks(sheet, certified),
        *dimensions.marking_checks(sheet),
        *checklist(sheet, ["C.6.3", *items.AT_AN_EVENT], AT_EVENT),
    ]
    # These need not be measured again, but what is known to be wrong still fails.
    others = measurement_checks(aside) + ([] if full else _afloat_checks(aside, certified))
    return list(dict.fromkeys(checks + failed(others)))

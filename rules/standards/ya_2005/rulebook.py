"""D.2: the five routes, any one of which is enough."""

from collections.abc import Callable
from dataclasses import dataclass

from rules.core.checks import Check, compare
from rules.core.concessions import Screening
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms, monohulls_only
from rules.core.sheet import Sheet
from rules.standards.ims_2004.checks import INDEX_EVIDENCE, index_checks
from rules.standards.iso_12217_2_2015.stability import least_stix
from . import ballast, iso_route
from .ballast import EDITION, knockdown_checks
from .pull_down import hsf_check, rmi_check, screening_checks, screening_figures

LIMITS = EDITION.limits
SCREENING = Screening(
    division_help="Appendix D, D.5.2: a fixed-keel or centreboard boat that the screening would "
    "not send for a test then passes the RMI route without one.",
    rulebook_help="A fixed-keel or centreboard boat that D.5.2 would not send for a test passes "
    "the RMI route without one.",
    description="A boat that the screening value (D.5.2) sends for no test passes the RMI route.",
    wrong_base=f"The screening value belongs to Appendix D, so this needs the base {EDITION.id}.",
    advice_title="Ask the race committee to accept the screening value",
    advice="D.5.2 would not send this boat for a test, so it passes at an event that accepts "
    "the screening value. That is the committee's choice.",
)


@dataclass(frozen=True)
class _Findings:
    """A route's own checks. With none, the note says why it is closed."""

    checks: list[Check]
    has_evidence: bool = False
    note: str = ""


def _ims(sheet: Sheet, category: str, terms: Terms) -> _Findings:
    limit = sheet.limit(LIMITS["stability_index"])
    checks = index_checks(sheet, limit.clause, limit[category])
    return _Findings(checks + knockdown_checks(sheet, category, terms), sheet.has(*INDEX_EVIDENCE))


def _iso(sheet: Sheet, category: str, terms: Terms) -> _Findings:
    if reason := iso_route.outside_iso(sheet):
        return _Findings([], note=reason)
    limit, stix = sheet.limit(LIMITS["iso_category"]), sheet.limit(LIMITS["stix"])
    checks = iso_route.category_checks(sheet, limit.clause, limit[category])
    if category in stix:
        checks.insert(1, iso_route.stix_check(sheet, stix.clause, stix[category]))
    elif sheet.has_any(iso_route.EVIDENCE):
        # It decides nothing here, but belongs among the figures.
        least_stix(sheet)
    checks += knockdown_checks(sheet, category, terms)
    return _Findings(checks, sheet.has_any(iso_route.EVIDENCE))


def _sss(sheet: Sheet, category: str, terms: Terms) -> _Findings:
    if sheet.ballast_moves():
        return _Findings([], note="D.7 has no provision for SSS with moveable or variable ballast.")
    limit = sheet.limit(LIMITS["sss"])
    check = compare(limit.clause, "SSS numeral", sheet.number("irc.sss"), ">=", limit[category])
    return _Findings([check], sheet.has("irc.sss"))


def _rmi(sheet: Sheet, category: str, terms: Terms) -> _Findings:
    note = ""
    if not sheet.has("rmi.test_mass_kg") and not sheet.ballast_moves():
        screening = screening_checks(sheet)
        if all(check.status == "pass" for check in screening):
            if terms.grants(SCREENING.id):
                return _Findings(screening, True, "This event accepts the screening value (D.5.2).")
            note = "D.5.2 would not ask this boat for a test, if the event accepts its screening."
        elif failed := [check for check in screening if check.status == "fail"]:
            note = (
                f"D.5.2 asks for a test or calculation. {failed[0].title}: "
                f"{failed[0].actual_text}, where screening needs {failed[0].required_text}."
            )
        elif terms.grants(SCREENING.id):
            note = (
                "This event accepts the screening value, which needs the length, the displacement "
                "and the share of internal ballast."
            )
    return _Findings([rmi_check(sheet, category)], sheet.has_section("rmi"), note)


def _hsf(sheet: Sheet, category: str, terms: Terms) -> _Findings:
    return _Findings([hsf_check(sheet, category)], sheet.has_section("hsf"))


# Id, title, the limit that lists the categories it is open to, and its checks.
_ROUTES: tuple[tuple[str, str, str, Callable[[Sheet, str, Terms], _Findings]], ...] = (
    ("ims", "IMS Stability Index", "stability_index", _ims),
    ("iso", "ISO category", "iso_category", _iso),
    ("sss", "IRC SSS numeral", "sss", _sss),
    ("rmi", "Righting Moment Index", "rmi", _rmi),
    ("hsf", "Horizontal Stability Factor", "hsf", _hsf),
)


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    # The screening value is a guide in every category, so it is always among the figures.
    if boat.has("displacement_kg"):
        screening_figures(boat)
    routes = []
    for id, title, limit, find in _ROUTES:
        if category not in LIMITS[limit]:
            note = f"Not open to {EDITION.categories[category].lower()} entries (D.2)."
            routes.append(Route(id, title, note=note))
            continue
        sheet = boat.for_route()
        found = find(sheet, category, terms)
        shared = [sheet.ballast_check("D.3.1"), sheet.monohull_check("D.1")] if found.checks else []
        routes.append(
            sheet.route(
                id, title, found.checks + shared, has_evidence=found.has_evidence, note=found.note
            )
        )
    return routes


RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=monohulls_only("Appendix D covers monohulls only."),
    entry_declarations=ballast.entry_declarations,
    dispensation=ballast.DISPENSATION,
    screening=SCREENING,
    rating_certificates={"ims": "ims", "sss": "irc"},
)

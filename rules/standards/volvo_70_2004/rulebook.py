from rules.core.checks import Check, compare
from rules.core.curves.self_righting import SUMMARY, curve_chart, vanishing_check
from rules.core.curves.sides import sides_of
from rules.core.exhibits import Exhibits
from rules.core.limits import Edition
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms, monohulls_only
from rules.core.sheet import Sheet
from rules.document import moveable_ballast as ballast
from rules.document.papers import Group, Paper, keys_of

EDITION = Edition.of_package("rules.standards.volvo_70_2004")
LIMITS = EDITION.limits
_CURVE = f"{ballast.DEPLOYED}.gz"


def _mass_check(sheet: Sheet, part: str, title: str) -> Check:
    limit, mass = sheet.limit(LIMITS["mass_kg"]), sheet.number(f"volvo.{part}_mass_kg")
    return compare(limit.clause, title, mass, ">=", limit[part], unit="kg")


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = boat.for_route()
    limit, cant = sheet.limit(LIMITS["keel_cant_deg"]), sheet.number("volvo.keel_cant_deg")
    canted = sides_of(sheet, _CURVE, may_be_symmetric=cant.exact == 0 and not sheet.ballast_moves())
    avs = sheet.limit(LIMITS["avs_deg"])
    checks = [
        compare(limit.clause, "Keel cant", cant, "<=", limit["most"], unit="°"),
        vanishing_check(sheet, "AVS, keel fully canted", canted, "volvo.avs_canted_deg", avs),
        _mass_check(sheet, "empty", "Mass of the empty boat"),
        _mass_check(sheet, "bulb", "Mass of the bulb"),
        sheet.ballast_check("Volvo item 2"),
        sheet.monohull_check("Volvo"),
    ]
    has_evidence = sheet.has_section("volvo") or sheet.has(_CURVE)
    return [sheet.route("volvo", EDITION.title, checks, has_evidence=has_evidence, note=SUMMARY)]


def _exhibits(sheet: Sheet, category: str) -> Exhibits:
    if curve := sheet.curve(_CURVE):
        least = LIMITS["avs_deg"]["least"]
        return Exhibits((curve_chart("deployed", "Keel fully canted", curve, least),))
    return Exhibits()


_PAPER = Paper(
    "Volvo Open 70 measurement certificate",
    "For the screen drawn from a 2004 summary of the class rules.",
    (
        Group(
            "Volvo Open 70",
            keys_of("volvo", "keel_cant_deg empty_mass_kg bulb_mass_kg avs_canted_deg"),
            intro="Give the AVS, or the curve below.",
        ),
        ballast.DEPLOYED_GROUP,
    ),
)

RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=monohulls_only("A Volvo 70 is a monohull."),
    concerns=lambda sheet, _: sheet.has_section("volvo"),
    papers={**ballast.PAPERS, "volvo": _PAPER},
    exhibits=_exhibits,
    caveat=SUMMARY,
    moving_ballast_designs=(r"(?:volvo(?: open| ocean)?|vor?) ?(?:60|65|70)",),
    certificate_titles={"stability": "Certificate of screening"},
)

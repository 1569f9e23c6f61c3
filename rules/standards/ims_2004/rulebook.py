from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms, monohulls_only
from rules.core.sheet import Sheet
from .checks import EDITION, INDEX_EVIDENCE, blri_check, index_checks


def _routes(sheet: Sheet, category: str, terms: Terms) -> list[Route]:
    sheet = sheet.for_route()
    limit = sheet.limit(EDITION.limits["stability_index"])
    checks = index_checks(sheet, limit.clause, limit[category])
    if sheet.ballast_moves():
        checks.append(blri_check(sheet, category))
    checks += [sheet.ballast_check("IMS 205.3"), sheet.monohull_check("IMS 205")]
    has_evidence = sheet.has(*INDEX_EVIDENCE, "ims.blri", "ims.ra90_m")
    return [sheet.route("ims", "IMS Stability Index", checks, has_evidence=has_evidence)]


RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=monohulls_only("IMS 205 covers monohulls only."),
    rating_certificates={"ims": "ims"},
)

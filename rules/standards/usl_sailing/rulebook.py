from rules.core.exhibits import Exhibits
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from .catamarans import CLAUSES, catamaran_route, scope_checks
from .exhibits import catamaran_exhibits, large_exhibits
from .large import EDITION, large_route
from .papers import PAPERS


def _route(sheet: Sheet, category: str) -> Route:
    return (catamaran_route if category in CLAUSES else large_route)(sheet.for_route(), category)


def _routes(sheet: Sheet, category: str, terms: Terms) -> list[Route]:
    return [_route(sheet, category)]


def _out_of_scope(sheet: Sheet, category: str) -> str:
    if category not in CLAUSES:
        reason = "USL C.12.8 is for monohulls. Catamarans come under C.14."
        return reason if sheet.is_multihull() else ""
    hull, length = scope_checks(sheet, category)
    if hull.status == "fail":
        return f"{hull.clause} covers catamarans only."
    if length.status == "fail":
        return (
            f"{length.clause} covers a measured length {length.required_text}, "
            f"and this boat's is {length.actual_text}."
        )
    return ""


def _concerns(sheet: Sheet, category: str) -> bool:
    if not sheet.has_section("usl"):
        return False
    # Where the facts given point to some catamaran classes, the others are left out.
    tried = [each for each in CLAUSES if _route(sheet, each).has_evidence]
    return category not in CLAUSES or category in tried or not tried


def _exhibits(sheet: Sheet, category: str) -> Exhibits:
    return (catamaran_exhibits if category in CLAUSES else large_exhibits)(sheet, category)


_GLOSSARY = {
    "HZ": "Heeling arm: the wind’s heeling moment divided by the boat’s weight, to set against "
    "the righting lever.",
}
RULEBOOK = Rulebook(
    **vars(EDITION),
    routes=_routes,
    out_of_scope=_out_of_scope,
    concerns=_concerns,
    papers=PAPERS,
    glossary=_GLOSSARY,
    exhibits=_exhibits,
    worst_curve="usl.gz",
    # C.12.8 weighs moments against the wind. C.14 sets limits on the lever itself.
    weighs_moments=lambda facts: facts.get("hull") == "monohull",
)

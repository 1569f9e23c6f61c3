from functools import cache

from rules.core.alternatives import failed
from rules.core.checks import confirm
from rules.core.results import Route
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from .attempts import BY_CURVES, attempt, for_hull, is_open, with_evidence
from .dayboats.capsize import ATTEMPTS
from .edition import EDITION, LIMITS
from .grading import grade
from .options import FORM_STABLE, OPTIONS, Option
from .scope import scope_checks
from .stability import least_stix


def _routes(boat: Sheet, category: str, terms: Terms) -> list[Route]:
    options = for_hull(boat, category)
    tried = with_evidence(boat, options, category)
    routes, passes = [], []
    for option in options:
        if option is FORM_STABLE and option not in tried and boat.has("hull"):
            # Few boats could use it, and a failing vanishing angle says when this one could.
            continue
        if note := _closed(boat, option, category):
            routes.append(Route(option.id, option.title, note=note))
        elif option not in tried:
            routes.append(_untried(option, option.lacks(boat)))
        else:
            made, sheet = attempt(boat, option, category), boat.for_route()
            if option in BY_CURVES:
                # Its own checks are made; this puts the lesser STIX among the figures.
                least_stix(made.sheet)
            made.warn_of_tolerance()
            sheet.adopt(made.sheet)
            routes.append(sheet.route(option.id, option.title, made.checks, has_evidence=True))
            passes += [made.sheet.figures] * (made.status == "pass")
    # Where two options work out the same figure, that of the deciding one is kept.
    boat.figures.update(passes[0] if passes else {})
    return routes


def _closed(sheet: Sheet, option: Option, category: str) -> str:
    if not is_open(sheet, option, category):
        which = "are" if option.enclosed[category] else "are not"
        return f"This option is for boats that {which} fully enclosed (Table 2)."
    if option is FORM_STABLE and sheet.scratch().limit(LIMITS["avs_deg"]).note:
        return "The notice of race sets its own vanishing angle, which this would get round."
    return ""


@cache
def _untried(option: Option, key: str) -> Route:
    check = confirm("ISO 5.3", "Evidence for this option", None, key=key)
    return Route(option.id, option.title, (check,), note=option.summary)


def _out_of_scope(sheet: Sheet, category: str) -> str:
    for check in failed(scope_checks(sheet)) if sheet.has_section("iso") else ():
        return f"ISO 12217-2 does not cover this boat. {check.shortfall[:-1]} ({check.clause})."
    return ""


RULEBOOK = Rulebook(
    **vars(EDITION),
    counts=(ATTEMPTS,),
    routes=_routes,
    out_of_scope=_out_of_scope,
    grading=grade,
    bypasses=lambda route, limit: not OPTIONS[route].holds_to(limit),
)

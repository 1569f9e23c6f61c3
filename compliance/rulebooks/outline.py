"""Rules laid out for reading, with no boat in hand."""

from dataclasses import dataclass

from compliance.events.models import Division
from rules import Terms, assess
from rules.core.checks import Check
from rules.core.results import Assessment, Route
from rules.core.text.display import plain, with_unit

_WORDS = {">=": "at least", ">": "more than", "<=": "at most"}


@dataclass(frozen=True)
class Need:
    title: str
    clause: str
    # Empty where the limit is worked out from the boat's own figures.
    limit: str


@dataclass(frozen=True)
class Way:
    title: str
    note: str
    needs: list[Need]
    # What differs where the ballast moves. None if the route is then closed.
    moveable_needs: list[Need] | None


@dataclass(frozen=True)
class Outline:
    ways: list[Way]
    closed: list[str]
    # Each text, and the kind of ballast that it is asked of. Empty for every boat.
    declarations: dict[str, str]
    hull: str


def outline(division: Division) -> Outline:
    """What the division asks of a boat of which nothing is known yet.

    It comes from the engine, so that the page cannot show one limit while entries meet another.
    """
    hull = "catamaran" if _assessed(division, "monohull", "fixed").out_of_scope else "monohull"
    fixed, moveable, variable = (
        _assessed(division, hull, ballast) for ballast in ("fixed", "moveable", "variable")
    )
    moving = {route.id: route for route in moveable.routes}
    declarations: dict[str, str] = {}
    for ballast, assessment in {"": fixed, "moveable": moveable, "variable": variable}.items():
        for each in assessment.entry_declarations:
            declarations.setdefault(each.text, ballast)
    return Outline(
        ways=[_way(route, moving[route.id]) for route in fixed.routes if route.checks],
        closed=[route.title for route in fixed.routes if not route.checks],
        declarations=declarations,
        hull=hull,
    )


def _assessed(division: Division, hull: str, ballast: str) -> Assessment:
    terms = Terms(
        accept_screening_value=division.accept_screening_value,
        event_date=division.event.starts_on,
        event_ends_on=division.event.ends_on,
    )
    boat = {"hull": hull, "ballast": ballast}
    return assess(boat, division.rulebook, division.category, terms=terms)


def _way(fixed: Route, moveable: Route) -> Way:
    needs = _needs(fixed)
    more = [need for need in _needs(moveable) if need not in needs] if moveable.checks else None
    if any(check.status == "fail" and check not in fixed.checks for check in moveable.checks):
        more = None
    return Way(fixed.title, fixed.note, needs, more)


def _needs(route: Route) -> list[Need]:
    # Those that already pass only repeat the hull and ballast that were assumed.
    return [Need(c.title, c.clause, _limit(c)) for c in route.checks if c.status != "pass"]


def _limit(check: Check) -> str:
    if check.comparison in _WORDS and isinstance(check.required, int | float):
        # The check's own text is rounded, which suits a boat's figure but not a stated limit.
        return f"{_WORDS[check.comparison]} {with_unit(plain(check.required, 9), check.unit)}"
    return check.required_text

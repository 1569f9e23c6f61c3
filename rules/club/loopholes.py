"""The routes of a base that would let a boat past a limit that the club has tightened."""

from rules.club.changes import changed_values
from rules.club.choices import limit_choices, route_choices
from rules.club.model import ClubRulebook
from rules.engine import get_rulebook


def loopholes(book: ClubRulebook, category: str) -> dict[str, str]:
    """By route id, the label of a tightened limit that the route does not test."""
    found: dict[str, str] = {}
    for name, new in changed_values(book.base, book.limits, category).items():
        base, choice = get_rulebook(str(book.base)), limit_choices(book.base)[name]
        for route in route_choices(book.base).values():
            if category in route.categories and base.bypasses(route.id, name.partition(".")[0]):
                is_raised = float(new) > float(choice.values[category] or 0)
                if is_raised != choice.is_allowance:
                    found.setdefault(route.id, choice.label)
    return found

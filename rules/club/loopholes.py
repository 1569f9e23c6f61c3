"""The options of ISO 12217-2 that would let a boat past a limit that the club has tightened.

Appendix D and IMS need none of this: there a limit belongs to the route that bears its name.
"""

from rules.club.changes import changed_values
from rules.club.choices import limit_choices, route_choices
from rules.club.model import ClubRulebook
from rules.standards.iso_12217_2_2015.edition import EDITION
from rules.standards.iso_12217_2_2015.options import OPTIONS

# Every other limit is tightened by raising it.
_ALLOWANCES = {"avs_deg.per_kg"}


def loopholes(book: ClubRulebook, category: str) -> dict[str, str]:
    """By route id, the label of a tightened limit that the route does not test."""
    if book.base != EDITION.id:
        return {}
    choices, found = limit_choices(book.base), dict[str, str]()
    for name, new in changed_values(book.base, book.limits, category).items():
        raised = float(new) > float(choices[name].values[category] or 0)
        if raised == (name in _ALLOWANCES):
            continue
        for route in route_choices(book.base).values():
            tested = OPTIONS[route.id].holds_to(name.partition(".")[0])
            if category in route.categories and not tested:
                found.setdefault(route.id, choices[name].label)
    return found

"""What it means for a route to rest on calculated figures."""

from dataclasses import replace

from rules.core.calculated.provenance import SOURCE, calculated_keys
from rules.core.checks import confirm
from rules.core.limits import NOTICE_OF_RACE
from rules.core.results import Route
from rules.document.keys import Facts

NOTE = (
    "This rests on figures that Keelmark calculated from a hull file and the owner's inputs. They "
    "are not a rating office's or a designer's."
)


def with_source(route: Route, facts: Facts) -> Route:
    """Note that a route rests on calculated figures, and add their source to what is verified."""
    if calculated_keys(facts).isdisjoint(route.facts):
        return route
    source = (key for key in SOURCE if key in facts)
    return replace(route, facts=(*route.facts, *source), note=f"{route.note} {NOTE}".strip())


def only_if_measured(route: Route, calculated: set[str]) -> Route:
    """Fail a route that reads a calculated figure, where a notice of race requires measurement."""
    if not route.checks or not (read := [key for key in route.facts if key in calculated]):
        return route
    check = confirm(
        NOTICE_OF_RACE,
        "Figures rest on a measurement",
        False,
        key=read[0],
        actual="calculated by Keelmark",
        required="measured",
    )
    return replace(route, checks=(check, *route.checks))

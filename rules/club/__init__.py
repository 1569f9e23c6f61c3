"""A notice of race's own rules, as data. Nothing in such a rulebook is executed.

Read one with `parse_rulebook` (a file's text) or `read_rulebook` (a form's values), and pass
`build(book)` to `rules.assess`. `FIGURES`, `limit_choices`, `route_choices` and
`category_choices` give an editor its menus.
"""

from .assemble import build
from .choices import (
    FIGURES,
    Figure,
    LimitChoice,
    RouteChoice,
    category_choices,
    limit_choices,
    route_choices,
)
from .files import dump_rulebook, parse_rulebook, read_rulebook
from .model import ClubRulebook
from .problems import RulebookError, RulebookProblem
from .rows import (
    HULLS,
    AddedCategory,
    AddedRoute,
    ClosedRoute,
    Declaration,
    LimitChange,
    Requirement,
)
from .sentences import describe
from .starting import starting_points

__all__ = [
    "FIGURES",
    "HULLS",
    "AddedCategory",
    "AddedRoute",
    "ClosedRoute",
    "ClubRulebook",
    "Declaration",
    "Figure",
    "LimitChange",
    "LimitChoice",
    "Requirement",
    "RouteChoice",
    "RulebookError",
    "RulebookProblem",
    "build",
    "category_choices",
    "describe",
    "dump_rulebook",
    "limit_choices",
    "parse_rulebook",
    "read_rulebook",
    "route_choices",
    "starting_points",
]

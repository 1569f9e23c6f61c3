"""A notice of race's own rules, as data. Nothing in such a rulebook is executed.

Read one with `parse_rulebook` (a file's text) or `read_rulebook` (a form's values), and pass
`build(book)` to `rules.assess`. `FIGURES`, `limit_choices`, `route_choices` and
`category_choices` give an editor its menus.
"""

from rules.club.assemble import build
from rules.club.choices import (
    FIGURES,
    Figure,
    LimitChoice,
    RouteChoice,
    category_choices,
    limit_choices,
    route_choices,
)
from rules.club.files import dump_rulebook, parse_rulebook, read_rulebook
from rules.club.model import ClubRulebook
from rules.club.problems import RulebookError, RulebookProblem
from rules.club.rows import (
    HULLS,
    AddedCategory,
    AddedRoute,
    ClosedRoute,
    Declaration,
    LimitChange,
    Requirement,
)
from rules.club.sentences import describe
from rules.club.starting import starting_points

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

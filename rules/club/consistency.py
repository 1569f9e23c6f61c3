"""Whether the rows of a club's rulebook make sense together.

A row that would do nothing is refused: its author believes that it protects someone.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator
from typing import TYPE_CHECKING

from rules.club.changes import changed_values
from rules.club.choices import FIGURES, category_choices, limit_choices, route_choices, screening_of
from rules.club.problems import Path, RulebookProblem
from rules.club.rows import AddedRoute, Requirement
from rules.core.errors import did_you_mean
from rules.document.types import with_parents
from rules.engine import RULEBOOKS
from rules.standards.iso_12217_2_2015.document.clauses import CLAUSES as ISO_CLAUSES
from rules.standards.ya_2005.section import DECLARATIONS

if TYPE_CHECKING:
    from rules.club.model import ClubRulebook

Problems = Iterator[RulebookProblem]
_DOCUMENT_CLAUSES = with_parents([*DECLARATIONS, *ISO_CLAUSES])


def inconsistencies(book: "ClubRulebook") -> Problems:
    if book.base and book.base not in RULEBOOKS:
        yield from _among(("base",), book.base, RULEBOOKS, "built-in rulebook")
        return
    if book.accept_screening_value and not screening_of(book.base):
        message = " ".join(each.wrong_base for each in filter(None, map(screening_of, RULEBOOKS)))
        yield RulebookProblem(("accept_screening_value",), message)
    inherited = [id.lower() for id in category_choices(book.base)]
    yield from _repeats("categories", "id", [row.id.lower() for row in book.categories], inherited)
    yield from list(_limits(book)) or _height_range(book)
    yield from _closed_routes(book)
    yield from _routes(book)
    yield from _requirements(book)
    yield from _declarations(book)


def _among(path: Path, name: str, known: Collection[str], what: str) -> Problems:
    if name not in known:
        choices = f"Choose from {', '.join(known)}." if known else "There are none to choose from."
        yield RulebookProblem(
            path, f"“{name}” is not a {what}.{did_you_mean(name, known)} {choices}"
        )


def _category(path: Path, category: str, known: Collection[str], of: str) -> Problems:
    if category:
        yield from _among((*path, "category"), category, known, f"category of {of}")


def _repeats(
    rows: str, field: str, keys: Iterable[Hashable], inherited: Collection[str] = ()
) -> Problems:
    first_rows: dict[Hashable, int] = {}
    for index, key in enumerate(keys):
        if key in inherited:
            yield RulebookProblem((rows, index, field), "The base already uses this name.")
        elif first_rows.setdefault(key, index) != index:
            yield RulebookProblem((rows, index, field), f"This repeats row {first_rows[key] + 1}.")


def _limits(book: "ClubRulebook") -> Problems:
    choices = limit_choices(book.base)
    for index, row in enumerate(book.limits):
        path = ("limits", index)
        yield from _among((*path, "name"), row.name, choices, "limit of the base")
        if choice := choices.get(row.name):
            yield from _category(path, row.category, choice.values, "this limit")
            if fault := choice.fault(row.value):
                yield RulebookProblem((*path, "value"), fault)
    yield from _repeats("limits", "name", [(row.name, row.category) for row in book.limits])


def _height_range(book: "ClubRulebook") -> Problems:
    names = ("downflooding_height_m.least", "downflooding_height_m.most")
    choices = limit_choices(book.base)
    for category in choices[names[0]].values if names[0] in choices else ():
        changed = changed_values(book.base, book.limits, category)
        floor, cap = (float(changed.get(n) or choices[n].values[category] or 0) for n in names)
        if floor > cap:
            message = f"In category {category}, the downflooding height's floor is above its cap."
            yield RulebookProblem(("limits",), message)


def _closed_routes(book: "ClubRulebook") -> Problems:
    choices = route_choices(book.base)
    for index, row in enumerate(book.closed_routes):
        path = ("closed_routes", index)
        yield from _among((*path, "route"), row.route, choices, "route of the base")
        if row.route in choices:
            yield from _category(path, row.category, choices[row.route].categories, "this route")
    yield from _repeats("closed_routes", "route", book.closed_routes)


def _routes(book: "ClubRulebook") -> Problems:
    categories = category_choices(book.base, book.categories)
    ids = [route.id.lower() for route in book.routes]
    yield from _repeats("routes", "id", ids, route_choices(book.base))
    for index, route in enumerate(book.routes):
        path = ("routes", index, "categories")
        for category in route.categories:
            yield from _among(path, category, categories, "category of this rulebook")
            figures = [FIGURES.get(row.figure) for row in book.requirements_of(route.id, category)]
            if category in categories and all(f and f.moveable_only for f in figures):
                besides = " other than FKR and BLRI" if figures else ""
                yield RulebookProblem(
                    path,
                    f"Any fixed-keel boat would pass in category {category}. "
                    f"Give the route a requirement there{besides}.",
                )


def _requirements(book: "ClubRulebook") -> Problems:
    routes = {route.id: route for route in book.routes}
    for index, row in enumerate(book.requirements):
        path = ("requirements", index)
        yield from _among((*path, "route"), row.route, routes, "route that this rulebook adds")
        yield from _among((*path, "figure"), row.figure, FIGURES, "known figure")
        if row.route in routes and row.figure in FIGURES:
            yield from _requirement(path, row, routes[row.route])
    keys = [(row.route, row.category, row.figure) for row in book.requirements]
    yield from _repeats("requirements", "figure", keys)


def _requirement(path: Path, row: Requirement, route: AddedRoute) -> Problems:
    figure = FIGURES[row.figure]
    yield from _category(path, row.category, route.categories, "this route")
    if fault := figure.fault(row.minimum):
        yield RulebookProblem((*path, "minimum"), fault)
    elif figure.by_mass and row.floor is not None and row.floor > float(row.minimum):
        yield RulebookProblem((*path, "floor"), "The floor cannot be above the minimum.")
    for name, value in (("per_kg", row.per_kg), ("floor", row.floor)):
        if figure.by_mass and value is None:
            yield RulebookProblem((*path, name), "A limit by mass needs this.")
        elif not figure.by_mass and value is not None:
            yield RulebookProblem((*path, name), "Only the figure avs_by_mass_deg takes this.")
    if figure.letters and row.strict:
        yield RulebookProblem((*path, "strict"), "Name the lowest category that passes instead.")
    if route.is_for(multihull=True) and row.figure != "iso_category":
        yield RulebookProblem(
            (*path, "figure"),
            f"{figure.label} is a figure for monohulls. A route that is open to multihulls can "
            "require only an ISO design category.",
        )
    if figure.moveable_only and not route.moveable_ballast:
        yield RulebookProblem(
            (*path, "figure"),
            f"{figure.label} is asked only of boats with moveable or variable ballast, and this "
            "route is closed to them.",
        )


def _declarations(book: "ClubRulebook") -> Problems:
    categories = category_choices(book.base, book.categories)
    for index, row in enumerate(book.declarations):
        path = ("declarations", index)
        yield from _category(path, row.category, categories, "this rulebook")
        if row.id in _DOCUMENT_CLAUSES:
            message = f"{row.id} is a clause of a standard. Use another name, such as NoR-{row.id}."
            yield RulebookProblem((*path, "id"), message)
    yield from _repeats("declarations", "id", [row.id.lower() for row in book.declarations])

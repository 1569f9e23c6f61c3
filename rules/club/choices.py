"""What a club's rulebook can name, with labels and units for an editor's menus.

Each `least` and `most` here only catches a slip of the keyboard, and decides no verdict.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from types import MappingProxyType

from rules.club.rows import ISO_CATEGORIES, AddedCategory
from rules.core.concessions import Screening
from rules.core.rulebook import Rulebook, Terms
from rules.core.sheet import Sheet
from rules.core.text.display import plain, with_unit
from rules.engine import RULEBOOKS, get_rulebook


@dataclass(frozen=True)
class Quantity:
    label: str
    least: float = 0
    most: float = 0
    unit: str = ""
    # The values to choose from, where it is not a number.
    letters: tuple[str, ...] = ()

    def show(self, value: float | str) -> str:
        return value if isinstance(value, str) else with_unit(plain(value, 9), self.unit)

    def fault(self, value: float | str) -> str:
        if self.letters:
            return "" if value in self.letters else f"Enter one of {', '.join(self.letters)}."
        if isinstance(value, str) or not self.least <= value <= self.most:
            return f"Enter a number from {self.show(self.least)} to {self.show(self.most)}."
        return ""


@dataclass(frozen=True)
class Figure(Quantity):
    """A figure of a boat that an added route can require."""

    # A figure by mass takes `per_kg` and `floor` as well as `minimum`.
    by_mass: bool = False
    # Some figures are asked only of boats with moveable or variable ballast.
    moveable_only: bool = False
    # The section of the boat document whose certificate gives it, if a rating certificate does.
    certificate: str = ""


FIGURES: Mapping[str, Figure] = {
    "stability_index": Figure("Stability Index", 50, 250, certificate="ims"),
    "lps_deg": Figure("Limit of positive stability", 50, 180, "°", certificate="ims"),
    "iso_category": Figure("ISO design category", letters=ISO_CATEGORIES),
    "stix": Figure("STIX", 1, 250),
    "avs_deg": Figure("Angle of vanishing stability", 50, 180, "°"),
    "avs_by_mass_deg": Figure("Angle of vanishing stability by mass", 50, 180, "°", by_mass=True),
    "righting_energy_kg_m_deg": Figure("Righting energy", 1000, 100_000_000, "kg·m·deg"),
    "sss": Figure("SSS numeral", 1, 999, certificate="irc"),
    "rmi": Figure("Righting Moment Index", 0.1, 10),
    "fkr": Figure("FKR", 0.5, 1.5, moveable_only=True),
    "blri": Figure("BLRI", 0.5, 5, moveable_only=True, certificate="ims"),
}


@dataclass(frozen=True)
class LimitChoice(Quantity):
    """A limit of a built-in rulebook that a notice of race can change."""

    # The limit's name in `limits.toml`, then a dot and the part where it has several.
    name: str = ""
    clause: str = ""
    # The base's value in each category where it can be changed. None where the base sets none.
    values: Mapping[str, float | str | None] = field(default_factory=dict)
    # Another limit, in whose categories this one can be changed, if it does not list them itself.
    serves: str = ""
    # An allowance is tightened by lowering it. This matters only if a route bypasses the limit.
    is_allowance: bool = False


@dataclass(frozen=True)
class RouteChoice:
    """A route of a built-in rulebook, and the categories that it is open to."""

    id: str
    title: str
    categories: tuple[str, ...]


def _limit_choice(base: Rulebook, name: str) -> LimitChoice:
    """One row of the base's `changeable`, with the limit's clause and its present values."""
    choice = LimitChoice(**base.changeable[name], name=name)
    table, _, part = name.partition(".")
    limit, listing = base.limits[table], base.limits[choice.serves or table]
    values = {}
    for category in [known for known in base.categories if known in listing] or base.categories:
        holder = limit.values.get(category, limit.values)
        values[category] = holder[part] if part else limit.values.get(category)
    letters = tuple(choice.letters)
    return replace(choice, letters=letters, clause=limit.clause, values=MappingProxyType(values))


@cache
def limit_choices(base: str | None) -> Mapping[str, LimitChoice]:
    """The limits that can be changed, by name. With no base there are none."""
    if not base:
        return MappingProxyType({})
    book = get_rulebook(base)
    return MappingProxyType({name: _limit_choice(book, name) for name in book.changeable})


@cache
def route_choices(base: str | None) -> Mapping[str, RouteChoice]:
    """The routes that can be closed, by id."""
    found: dict[str, RouteChoice] = {}
    for category in get_rulebook(base).categories if base else ():
        # A boat of which nothing is known is shown every route that is open to the category.
        for route in RULEBOOKS[str(base)].routes(Sheet({}), category, Terms()):
            choice = found.setdefault(route.id, RouteChoice(route.id, route.title, ()))
            if route.status != "not_applicable":
                found[route.id] = replace(choice, categories=(*choice.categories, category))
    return MappingProxyType(found)


def category_choices(base: str | None, added: Iterable[AddedCategory] = ()) -> dict[str, str]:
    """The categories' titles by id: the base's categories, then the club's own."""
    inherited = get_rulebook(base).categories if base else {}
    return {**inherited, **{category.id: category.title for category in added}}


def screening_of(base: str | None) -> Screening | None:
    """The screening value that a rulebook on this base can accept, if the base offers one."""
    return get_rulebook(base).screening if base else None

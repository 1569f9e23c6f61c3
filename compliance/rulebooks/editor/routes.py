"""The routes that a club adds, each with the figures that it requires."""

from dataclasses import dataclass

from django import forms
from django.http import QueryDict

from compliance.rulebooks.editor.categories import Categories, reference_to
from compliance.rulebooks.editor.fields import (
    Fields,
    Row,
    name_rows,
    next_prefix,
    one_line,
    row_prefixes,
    stem_of,
    write_row,
)
from rules.club import FIGURES, HULLS, ClubRulebook, Figure, route_choices

_FIGURE_MENU = {"": "Choose a figure…", **{id: figure.label for id, figure in FIGURES.items()}}


@dataclass(frozen=True)
class Need:
    prefix: str
    figure: Figure
    fields: dict[str, forms.BoundField]


@dataclass(frozen=True)
class RouteCard:
    prefix: str
    fields: dict[str, forms.BoundField]
    needs: list[Need]
    next_figure: forms.BoundField


def add_chosen_figures(typed: QueryDict) -> str:
    """Turn each figure chosen from a route's menu into a row. Gives the last one's field.

    Saving does this too, so that a figure chosen but never added is asked for and not dropped.
    """
    newest = ""
    for route in row_prefixes(typed, "routes"):
        if (figure := typed.get(f"{route}-next", "")) in FIGURES:
            prefix = next_prefix(typed, f"{route}-needs")
            typed[f"{prefix}-figure"], typed[f"{route}-next"] = figure, ""
            newest = f"{prefix}-minimum"
    return newest


class Routes:
    def __init__(self, fields: Fields, base: str | None, categories: Categories) -> None:
        self._fields, self._base, self._categories = fields, base, categories
        self.cards = [self._card(prefix) for prefix in row_prefixes(fields.typed, "routes")]

    def _card(self, prefix: str) -> RouteCard:
        fields = self._fields
        own = {
            "id": fields.hidden(f"{prefix}-id"),
            "title": fields.text(f"{prefix}-title", "Route’s name"),
            "categories": self._categories.ticks(f"{prefix}-categories", "Open to"),
            "moveable_ballast": fields.tick(
                f"{prefix}-moveable_ballast",
                "Open to boats with moveable or variable ballast",
                "No knockdown limit comes with this. Add the FKR or BLRI that your race needs.",
            ),
            "hulls": fields.menu(f"{prefix}-hulls", "Hulls", HULLS),
        }
        fields.row_names[prefix] = (own["title"].data or "").strip() or "New route"
        needs = [self._need(each) for each in row_prefixes(fields.typed, f"{prefix}-needs")]
        menu = fields.menu(f"{prefix}-next", "Figure to add", _FIGURE_MENU)
        return RouteCard(prefix, own, needs, menu)

    def _need(self, prefix: str) -> Need:
        fields = self._fields
        name = fields.hidden(f"{prefix}-figure")
        # The rulebook's own validation refuses a figure that it does not know.
        figure = FIGURES.get(name.data) or Figure("Unknown figure")
        fields.row_names[prefix] = figure.label
        label = "Starts from" if figure.by_mass else "At least"
        own = {
            "figure": name,
            "minimum": fields.quantity(f"{prefix}-minimum", label, figure, required=True),
            "category": self._categories.menu(f"{prefix}-category"),
        }
        if figure.by_mass:
            for key, label in (("per_kg", "Less, for each kg"), ("floor", "Never below")):
                field = fields.number(f"{prefix}-{key}", label, "°", thousands=False, required=True)
                own[key] = field
        if not figure.letters:
            own["strict"] = fields.tick(f"{prefix}-strict", "Exactly on the limit fails")
        return Need(prefix, figure, own)

    @staticmethod
    def write(book: ClubRulebook, typed: QueryDict) -> None:
        for number, route in enumerate(book.routes):
            prefix, title = f"routes-{number}", one_line(route.title)
            access = route.model_dump(include={"moveable_ballast", "hulls"})
            write_row(typed, prefix, id=route.id, title=title, **access)
            ticked = {reference_to(book, category) for category in route.categories}
            typed.setlist(f"{prefix}-categories", sorted(ticked))
            for index, need in enumerate(row for row in book.requirements if row.route == route.id):
                values = need.model_dump(exclude={"route"})
                values["category"] = reference_to(book, need.category)
                write_row(typed, f"{prefix}-needs-{index}", **values)

    def check(self) -> None:
        """Refuse stray and repeated figures in plainer words than the rulebook's own check uses."""
        fields = self._fields
        for card in self.cards:
            ticked, seen = fields.cleaned(card.fields["categories"]), set()
            for need in card.needs:
                menu = need.fields["category"]
                category = fields.cleaned(menu)
                if category and ticked and category not in ticked:
                    title = self._categories.choices[category]
                    fields.add_error(menu.name, f"The route is not open to {title}.")
                elif category is not None and (need.figure, category) in seen:
                    fields.add_error(menu.name, "The route already has this figure there.")
                seen.add((need.figure, category))

    def read(self) -> tuple[list[Row], list[Row]]:
        """The routes, and their requirements."""
        routes = [self._route(card) for card in self.cards]
        stems = (stem_of(row.values["title"], "route") for row in routes)
        name_rows(routes, stems, route_choices(self._base))
        return routes, [
            self._requirement(need, route.values["id"])
            for card, route in zip(self.cards, routes, strict=True)
            for need in card.needs
        ]

    def _route(self, card: RouteCard) -> Row:
        ticked = self._fields.cleaned(card.fields["categories"]) or ()
        ids = [self._categories.id_of(each) for each in self._categories.choices if each in ticked]
        hulls = self._fields.cleaned(card.fields["hulls"]) or "monohulls"
        row = self._fields.row(card.fields, categories=ids, hulls=hulls)
        return Row(row.values, card.fields | {"id": card.fields["title"]})

    def _requirement(self, need: Need, route: str) -> Row:
        menu = need.fields["category"]
        # As chosen, even if refused: read as empty, it would seem to repeat a row for all.
        row = self._fields.row(need.fields, route=route, category=self._categories.id_of(menu.data))
        # The figure's own field is hidden, and a repeat is already shown at the menu.
        return Row(
            row.values, need.fields | {"figure": menu if menu.errors else need.fields["minimum"]}
        )

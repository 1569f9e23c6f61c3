"""A club's rulebook in plain sentences, for owners and for the certificate."""

from collections.abc import Iterable, Iterator

from rules.club.changes import change_text, changed_values
from rules.club.choices import FIGURES, category_choices, limit_choices, route_choices, screening_of
from rules.club.loopholes import loopholes
from rules.club.model import ClubRulebook
from rules.club.rows import HULLS, Requirement
from rules.core.text.display import in_a_list, mid_sentence, plain
from rules.engine import get_rulebook


def describe(book: ClubRulebook) -> list[str]:
    """What the rulebook changes or states. The organiser's `notice` is not among these."""
    stated = [
        *_added_categories(book),
        *_limits(book),
        *_closed_routes(book),
        *_loopholes(book),
        *_added_routes(book),
        *_settings(book),
        *_declarations(book),
        *_dead_ends(book),
    ]
    if book.base is None:
        return stated or ["It has no categories or routes yet."]
    base = get_rulebook(book.base)
    how = "with these changes" if stated else "unchanged"
    return [f"{base.title} ({base.edition}) applies, {how}.", *stated]


def _where(book: ClubRulebook, categories: Iterable[str]) -> str:
    titles = category_choices(book.base, book.categories)
    names = [titles[category] for category in categories]
    if len(names) > 1 and all(name.startswith("Category ") for name in names):
        return f"Categories {in_a_list(name.removeprefix('Category ') for name in names)}"
    return in_a_list(names)


def _grouped(book: ClubRulebook, texts: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Make one sentence for all the categories that share a text."""
    categories: dict[str, list[str]] = {}
    for category, text in texts:
        categories.setdefault(text, []).append(category)
    return (f"{_where(book, group)}: {text}" for text, group in categories.items())


def _added_categories(book: ClubRulebook) -> Iterator[str]:
    if book.categories:
        verb = "Adds" if book.base else "Covers"
        yield f"{verb} {_where(book, (category.id for category in book.categories))}."


def _limits(book: ClubRulebook) -> Iterator[str]:
    choices = limit_choices(book.base)
    return _grouped(
        book,
        (
            (category, f"“{choices[name].label}” is {change_text(choices[name], category, new)}.")
            for category in category_choices(book.base)
            for name, new in changed_values(book.base, book.limits, category).items()
        ),
    )


def _closed_routes(book: ClubRulebook) -> Iterator[str]:
    return _grouped(
        book,
        (
            (category, f"the route “{route.title}” is closed.")
            for route in route_choices(book.base).values()
            for category in route.categories
            if book.closes(route.id, category)
        ),
    )


def _loopholes(book: ClubRulebook) -> Iterator[str]:
    routes, texts = route_choices(book.base), []
    for category in category_choices(book.base):
        titles: dict[str, list[str]] = {}
        for id, label in loopholes(book, category).items():
            if not book.closes(id, category):
                titles.setdefault(label, []).append(f"“{routes[id].title}”")
        texts += [
            (category, f"a route that does not test “{label}” is closed: {in_a_list(closed)}.")
            for label, closed in titles.items()
        ]
    return _grouped(book, texts)


def _added_routes(book: ClubRulebook) -> Iterator[str]:
    texts = []
    for route in book.routes:
        access = "open" if route.moveable_ballast else "closed"
        for category in dict.fromkeys(route.categories):
            needs = "; ".join(map(_requirement, book.requirements_of(route.id, category)))
            hulls = "" if route.hulls == "monohulls" else f", for {HULLS[route.hulls].lower()},"
            text = f"the route “{route.title}”{hulls} needs {needs}."
            texts.append((category, f"{text} It is {access} to moveable and variable ballast."))
    return _grouped(book, texts)


def _requirement(row: Requirement) -> str:
    figure = FIGURES[row.figure]
    label = mid_sentence(figure.label)
    minimum = figure.show(row.minimum)
    if figure.letters:
        return f"{label} {minimum}" + ("" if minimum == "A" else " or higher")
    if row.per_kg is not None and row.floor is not None:
        minimum += (
            f" − {plain(row.per_kg, 9)}° a kilogram, with a floor of {figure.show(row.floor)}"
        )
    only = " where the ballast moves" if figure.moveable_only else ""
    return f"{label} {'more than' if row.strict else 'at least'} {minimum}{only}"


def _settings(book: ClubRulebook) -> Iterator[str]:
    if book.accept_screening_value and (screening := screening_of(book.base)):
        yield screening.description
    if book.require_measured:
        yield (
            "Measured data is required: an ORC or IMS certificate must rest on a full "
            "measurement, and ISO figures must be computed from the boat's stability data. "
            "SSS, RMI and HSF are not affected."
        )
    if book.max_certificate_age_days is not None:
        yield (
            f"An ORC, IMS or IRC certificate must be at most {book.max_certificate_age_days} "
            "days old on the event's date."
        )
    if book.require_current_certificate:
        yield (
            "An ORC, IMS or IRC certificate must be in date on the event's last day, and its "
            "expiry date must be given. This covers ISO figures from an IRC certificate too."
        )


def _declarations(book: ClubRulebook) -> Iterator[str]:
    for row in book.declarations:
        who = f"{_where(book, [row.category])}: the owner" if row.category else "The owner"
        yield f"{who} must declare “{row.text}” ({row.id})."


def _dead_ends(book: ClubRulebook) -> Iterator[str]:
    reachable = {category for route in book.routes for category in route.categories}
    for route in route_choices(book.base).values():
        left = [c for c in route.categories if not book.closes(route.id, c)]
        reachable.update(c for c in left if route.id not in loopholes(book, c))
    dead = [c for c in category_choices(book.base, book.categories) if c not in reachable]
    return _grouped(book, ((c, "no route is open, so no boat is eligible.") for c in dead))

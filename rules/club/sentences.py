"""A club's rulebook in plain sentences, for owners and for the certificate."""

from collections.abc import Iterable, Iterator

from rules.club.changes import change_text, changed_values
from rules.club.choices import FIGURES, category_choices, limit_choices, route_choices, screening_of
from rules.club.loopholes import loopholes
from rules.club.model import ClubRulebook
from rules.club.rows import HULLS, Requirement
from rules.core.text.display import in_a_list, mid_sentence, plain, split_categories
from rules.engine import get_rulebook

# Where a sentence applies, or else "", and the rest of it.
Headed = tuple[str, str]


def describe(book: ClubRulebook) -> list[str]:
    """What the rulebook changes or states. The organiser's `notice` is not among these."""
    return [f"{head}: {text}" if head else text for head, text in headed_sentences(book)]


def headed_sentences(book: ClubRulebook) -> list[Headed]:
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
        return stated or [("", "It has no categories or routes yet.")]
    base = get_rulebook(book.base)
    how = "with these changes" if stated else "unchanged"
    return [("", f"{base.title} ({base.edition}) applies, {how}."), *stated]


def _where(book: ClubRulebook, categories: Iterable[str]) -> str:
    titles = category_choices(book.base, book.categories)
    names = [titles[category] for category in categories]
    numbered, others = split_categories(names)
    return in_a_list(names if others else numbered)


def _grouped(book: ClubRulebook, texts: Iterable[tuple[str, str]]) -> Iterator[Headed]:
    """Make one sentence for all the categories that share a text."""
    categories: dict[str, list[str]] = {}
    for category, text in texts:
        categories.setdefault(text, []).append(category)
    return ((_where(book, group), text) for text, group in categories.items())


def _added_categories(book: ClubRulebook) -> Iterator[Headed]:
    if book.categories:
        verb = "Adds" if book.base else "Covers"
        yield "", f"{verb} {_where(book, (category.id for category in book.categories))}."


def _limits(book: ClubRulebook) -> Iterator[Headed]:
    choices = limit_choices(book.base)
    texts = (
        (category, f"“{choices[name].label}” is {change_text(choices[name], category, new)}.")
        for category in category_choices(book.base)
        for name, new in changed_values(book.base, book.limits, category).items()
    )
    return _grouped(book, texts)


def _closed_routes(book: ClubRulebook) -> Iterator[Headed]:
    texts = (
        (category, f"the route “{route.title}” is closed.")
        for route in route_choices(book.base).values()
        for category in route.categories
        if book.closes(route.id, category)
    )
    return _grouped(book, texts)


def _loopholes(book: ClubRulebook) -> Iterator[Headed]:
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


def _added_routes(book: ClubRulebook) -> Iterator[Headed]:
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


def _settings(book: ClubRulebook) -> Iterator[Headed]:
    if book.accept_screening_value and (screening := screening_of(book.base)):
        yield "", screening.description
    if book.require_measured:
        text = (
            "an ORC or IMS certificate must rest on a full measurement, and ISO figures must be "
            "computed from the boat's stability data. SSS, RMI and HSF are not affected."
        )
        yield "Measured data is required", text
    must = "An ORC, IMS or IRC certificate must be"
    if (days := book.max_certificate_age_days) is not None:
        yield "", f"{must} at most {days} days old on the event's date."
    if book.require_current_certificate:
        text = (
            f"{must} in date on the event's last day, and its expiry date must be given. This "
            "covers ISO figures from an IRC certificate too."
        )
        yield "", text


def _declarations(book: ClubRulebook) -> Iterator[Headed]:
    for row in book.declarations:
        head = _where(book, [row.category]) if row.category else ""
        yield head, f"{'the' if head else 'The'} owner must declare “{row.text}” ({row.id})."


def _dead_ends(book: ClubRulebook) -> Iterator[Headed]:
    reachable = {category for route in book.routes for category in route.categories}
    for route in route_choices(book.base).values():
        left = [c for c in route.categories if not book.closes(route.id, c)]
        reachable.update(c for c in left if route.id not in loopholes(book, c))
    dead = [c for c in category_choices(book.base, book.categories) if c not in reachable]
    return _grouped(book, ((c, "no route is open, so no boat is eligible.") for c in dead))

"""Numbers as people read them."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from math import ceil, floor, isclose

from rules.core.bounds import Bounds

MAX_PLACES = 12
Rounding = Callable[[float, int], float]


@lru_cache(maxsize=4096)
def plain(value: float, places: int | None = None) -> str:
    """A number without an exponent or trailing zeros, by default to about five digits."""
    if places is None:
        places = 7 if abs(value) < 0.01 else max(0, 5 - len(f"{abs(value):.0f}".lstrip("0")))
    text = f"{value:.{places}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def filled(template: str, **figures: Bounds | float) -> str:
    """A sentence with its figures in place. Arithmetic is printed by `working` instead."""
    return template.format_map({name: figure_text(value) for name, value in figures.items()})


def figure_text(figure: Bounds | float, unit: str = "") -> str:
    """A figure with its unit. A question mark stands for one that is unknown."""
    if not isinstance(figure, Bounds):
        return with_unit(plain(figure), unit)
    if figure.low == figure.high:
        return with_unit(plain(figure.low), unit)
    return (
        f"{with_unit(plain(figure.low), unit)} or more" if figure.low > 0 else with_unit("?", unit)
    )


def with_unit(text: str, unit: str) -> str:
    if not unit:
        return text
    return f"{text}{unit}" if unit in ("°", "%") else f"{text} {unit}"


def mid_sentence(title: str) -> str:
    """A title without its opening capital, unless it begins with initials or is a proper name."""
    first, *rest = title.split()
    is_name = first[1:2].isupper() or (bool(rest) and rest[0].istitle())
    return title if is_name else title[0].lower() + title[1:]


def in_a_list(words: Iterable[str], last_joint: str = "and") -> str:
    """One or more words as a sentence lists them: "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} {last_joint} {last}" if others else last


def split_categories(labels: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the numbered categories, as "Categories 1", "2" and "3", and then the other labels.

    A club types its own labels, so the label is all that shows whether it can be shortened.
    """
    numbered = [label for label in labels if label.startswith("Category ")]
    short = [label.removeprefix("Category ") for label in numbered]
    others = [label for label in labels if label not in numbered]
    return [f"Categories {short[0]}", *short[1:]] if short[1:] else numbered, others


def honest_places(
    actual: float, required: float, meets: Callable[[float, float], bool], places: int
) -> int:
    """The fewest decimal places at which the rounded pair tells the same story as the true one."""
    truth = meets(actual, required)
    while places < MAX_PLACES and meets(round(actual, places), round(required, places)) != truth:
        places += 1
    return places


def is_same(first: float, second: float) -> bool:
    # 0.812 × 1.2 is not 0.9744 in binary. The tolerance forgives that and nothing measurable.
    return isclose(first, second, rel_tol=1e-12)


def round_down(value: float, places: int) -> float:
    nearest, scale = round(value, places), float(10**places)
    return nearest if is_same(value, nearest) else floor(value * scale) / scale


def round_up(value: float, places: int) -> float:
    nearest, scale = round(value, places), float(10**places)
    return nearest if is_same(value, nearest) else ceil(value * scale) / scale


def places_apart(
    value: float, places: int, limit: float | None = None, rounding: Rounding = round
) -> int:
    """The fewest places, from `places`, at which a figure stays on its own side of a limit.

    Limits are round figures, so where the limit is not known, the nearest round figure stands in.
    """
    if limit is None:
        limit = round(rounding(value, places), places - 1) if places else value
    if isclose(value, limit, rel_tol=1e-12, abs_tol=1e-9):
        return places
    side = 1 if value > limit else -1
    while places < MAX_PLACES and side * (rounding(value, places) - round(limit, places)) <= 0:
        places += 1
    return places


def plain_apart(
    value: float, places: int, limit: float | None = None, rounding: Rounding = round
) -> str:
    """A figure printed so that it differs from its limit: 115.04 never prints as 115."""
    places = places_apart(value, places, limit, rounding)
    return plain(rounding(value, places), places)

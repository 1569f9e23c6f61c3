"""Numbers as people read them."""

from collections.abc import Callable
from functools import lru_cache

from rules.bounds import Bounds

MAX_PLACES = 12


@lru_cache(maxsize=4096)
def plain(value: float, places: int | None = None) -> str:
    """Without an exponent or trailing zeros, and by default to about five digits."""
    if places is None:
        places = 7 if abs(value) < 0.01 else max(0, 5 - len(f"{abs(value):.0f}".lstrip("0")))
    text = f"{value:.{places}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def filled(template: str, **figures: Bounds | float) -> str:
    """A formula with its numbers in place, and a question mark for each that is unknown."""
    return template.format_map({name: _figure_text(value) for name, value in figures.items()})


def _figure_text(figure: Bounds | float) -> str:
    if not isinstance(figure, Bounds):
        return plain(figure)
    if figure.low == figure.high:
        return plain(figure.low)
    return f"{plain(figure.low)} or more" if figure.low > 0 else "?"


def with_unit(text: str, unit: str) -> str:
    if not unit:
        return text
    return f"{text}{unit}" if unit in ("°", "%") else f"{text} {unit}"


def mid_sentence(title: str) -> str:
    """Without its opening capital, unless it begins with initials or is a proper name."""
    first, *rest = title.split()
    is_name = first[1:2].isupper() or (bool(rest) and rest[0].istitle())
    return title if is_name else title[0].lower() + title[1:]


def honest_places(
    actual: float, required: float, meets: Callable[[float, float], bool], places: int
) -> int:
    """The fewest decimal places at which the rounded pair tells the same story as the true one."""
    truth = meets(actual, required)
    while places < MAX_PLACES and meets(round(actual, places), round(required, places)) != truth:
        places += 1
    return places

"""Numbers as people read them."""

from collections.abc import Callable

from rules.bounds import Bounds

MAX_PLACES = 12


def plain(value: float, places: int | None = None) -> str:
    """Without an exponent or trailing zeros, and by default to five significant figures."""
    if places is None:
        places = max(0, 5 - len(f"{abs(value):.0f}".lstrip("0")))
    text = f"{value:.{places}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def filled(template: str, **figures: Bounds | float) -> str:
    """A formula with its numbers in place, and a question mark for each that is unknown."""
    return template.format_map({name: _figure_text(value) for name, value in figures.items()})


def _figure_text(figure: Bounds | float) -> str:
    value = figure.exact if isinstance(figure, Bounds) else figure
    if value is not None:
        return plain(value)
    assert isinstance(figure, Bounds)
    return f"{plain(figure.low)} or more" if figure.low > 0 else "?"


def with_unit(text: str, unit: str) -> str:
    if not unit:
        return text
    return f"{text}{unit}" if unit in ("°", "%") else f"{text} {unit}"


def honest_places(
    actual: float, required: float, meets: Callable[[float, float], bool], places: int
) -> int:
    """The fewest decimal places at which the rounded pair tells the same story as the true one."""
    truth = meets(actual, required)
    while places < MAX_PLACES and meets(round(actual, places), round(required, places)) != truth:
        places += 1
    return places

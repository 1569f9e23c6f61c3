"""One requirement, its outcome and its working."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import isfinite
from typing import Any, Literal

from rules.core.bounds import Bounds, missing_from
from rules.core.text.display import (
    MAX_PLACES,
    Rounding,
    honest_places,
    is_same,
    mid_sentence,
    places_apart,
    plain,
    round_down,
    round_up,
    with_unit,
)
from rules.core.text.working import Working

Status = Literal["pass", "fail", "unknown"]
Comparison = Literal[">=", ">", "<=", "<"]
# What a check requires when any answer will do.
STATED = "stated"

_MEETS: dict[Comparison, Callable[[float, float], bool]] = {
    ">=": lambda actual, required: actual > required or is_same(actual, required),
    ">": lambda actual, required: actual > required and not is_same(actual, required),
    "<=": lambda actual, required: actual < required or is_same(actual, required),
    "<": lambda actual, required: actual < required and not is_same(actual, required),
}
_WORDS: dict[Comparison, str] = {
    ">=": "at least",
    ">": "more than",
    "<=": "at most",
    "<": "less than",
}


@dataclass(frozen=True)
class Check:
    clause: str
    title: str
    status: Status
    formula: str = ""
    actual: float | str | bool | None = None
    comparison: str = "is"
    required: float | str | bool | None = None
    unit: str = ""
    margin: float | None = None
    actual_text: str = ""
    required_text: str = ""
    margin_text: str = ""
    working: tuple[str, ...] = ()
    note: str = ""
    missing: tuple[str, ...] = ()
    # This completes "Passes if ...", when the check is all that stands in the way.
    passes_if: str = ""

    @property
    def shortfall(self) -> str:
        """A sentence that says how far the check is from passing."""
        needs = f", needs {self.required_text}" if self.required_text else ""
        return f"{self.title}: {self.actual_text or 'unknown'}{needs}."

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"working": list(self.working), "missing": list(self.missing)}


@dataclass(frozen=True)
class ContradictedCheck(Check):
    """A check that does not pass because its facts disagree. Its note names them."""

    contradicting: tuple[str, ...] = ()

    @property
    def shortfall(self) -> str:
        return self.note if self.status == "unknown" else f"{super().shortfall} {self.note}"

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"contradicting": list(self.contradicting)}


def compare(
    clause: str,
    title: str,
    actual: Bounds | Working,
    comparison: Comparison,
    required: Bounds | Working | float,
    *,
    unit: str = "",
    places: int = 1,
    formula: str = "",
    working: Iterable[str] = (),
    note: str = "",
) -> Check:
    """Pass or fail only if that holds wherever in their bounds the two figures lie.

    A figure that is given as a `Working` shows its line as the formula, unless there is one.
    """
    if isinstance(actual, Working):
        formula, actual = formula or actual.line(), actual.value
    if isinstance(required, Working):
        formula, required = formula or required.line(), required.value
    limit = required if isinstance(required, Bounds) else Bounds.exactly(required)
    meets = _MEETS[comparison]
    worst, best = (actual.low, limit.high), (actual.high, limit.low)
    is_ceiling = comparison[0] == "<"
    if is_ceiling:
        worst, best = best, worst
    status: Status = "pass" if meets(*worst) else "unknown" if meets(*best) else "fail"
    value, bar = best if status == "fail" else worst
    has_value = isfinite(value) and (status != "unknown" or actual.exact is not None)
    has_bar = isfinite(bar) and (status != "unknown" or limit.exact is not None)

    margin = None
    if has_value and has_bar:
        margin = 0.0 if is_same(value, bar) else bar - value if is_ceiling else value - bar
    # A bound is rounded outwards, so that "or more" and "or less" stay true.
    rounding: Rounding = round
    bound = ""
    if actual.exact is None:
        rounding, bound = (
            (round_down, " or more") if value == actual.low else (round_up, " or less")
        )
    shown, shown_bar, places = _as_shown(
        value if has_value else None, bar if has_bar else None, places, rounding, is_ceiling
    )
    actual_text = with_unit(shown, unit) + bound if has_value else ""
    required_text = f"{_WORDS[comparison]} {with_unit(shown_bar, unit)}" if has_bar else ""
    if formula and margin and plain(value) == plain(bar):
        # The formula's own rounding would put the figure on its limit.
        formula += f"; more exactly, {actual_text} where it needs {required_text}"
    return Check(
        clause,
        title,
        status,
        formula=formula
        or f"{title} {actual_text or 'unknown'}; needs {required_text or 'a limit not yet known'}",
        actual=value if has_value else None,
        comparison=comparison,
        required=bar if has_bar else None,
        unit=unit,
        margin=margin,
        actual_text=actual_text,
        required_text=required_text,
        margin_text="" if margin is None else _margin_text(margin, places, unit),
        working=tuple(working),
        note=note,
        missing=missing_from((actual, limit)) if status == "unknown" else (),
        passes_if=f"the {mid_sentence(title)} is {required_text}" if has_bar else "",
    )


@lru_cache(maxsize=4096)
def _as_shown(
    value: float | None, bar: float | None, places: int, rounding: Rounding, is_ceiling: bool
) -> tuple[str, str, int]:
    """A figure and its limit, to the fewest places at which they compare as the true ones do."""
    if bar is None:
        own = 0 if value is None else places_apart(value, places, None, rounding)
        return "" if value is None else plain(rounding(value, own), own), "", places
    # A limit that was stated is shown whole. One that was worked out is never shown as easier.
    is_stated = is_same(bar, round(bar, places + 2))
    stricter = round_down if is_ceiling else round_up
    while True:
        bar_places = places + 2 if is_stated else places
        shown_bar = stricter(bar, bar_places)
        bar_text = plain(shown_bar, bar_places)
        if value is None or is_same(value, bar):
            return "" if value is None else bar_text, bar_text, places
        own = places_apart(value, places, None, rounding)
        shown = rounding(value, own)
        if (shown - shown_bar) * (value - bar) > 0 or places >= MAX_PLACES:
            return plain(shown, own), bar_text, max(own, places)
        places += 1


def _margin_text(margin: float, places: int, unit: str) -> str:
    places = honest_places(abs(margin), 0, _MEETS[">"], places)
    return with_unit(("+" if margin > 0 else "") + plain(margin, places), unit)


# A fleet gives the same few answers over and over, and a check never changes.
@lru_cache(maxsize=512)
def confirm(
    clause: str,
    title: str,
    holds: bool | None,
    *,
    key: str,
    passes_if: str = "",
    actual: str | None = None,
    required: str | None = None,
    note: str = "",
) -> Check:
    """Check a requirement that is met or not, with no margin. `key` is the fact that says."""
    actual_text = "" if holds is None else actual or ("yes" if holds else "no")
    return Check(
        clause,
        title,
        "unknown" if holds is None else "pass" if holds else "fail",
        formula=f"{title}: {actual_text or 'unknown'}; needs {required or 'yes'}",
        actual=holds if actual is None else actual,
        required=required or True,
        actual_text=actual_text,
        required_text=required or "yes",
        note=note,
        missing=(key,) if holds is None else (),
        passes_if=passes_if,
    )

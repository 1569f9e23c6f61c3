"""One requirement, its outcome and its working."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import isclose, isfinite
from typing import Any, Literal

from rules.bounds import Bounds, missing_from
from rules.display import honest_places, mid_sentence, plain, with_unit

Status = Literal["pass", "fail", "unknown"]
Comparison = Literal[">=", ">", "<=", "<"]


def _same(first: float, second: float) -> bool:
    # 0.812 × 1.2 is not 0.9744 in binary. This forgives that and nothing measurable.
    return isclose(first, second, rel_tol=1e-12)


_MEETS: dict[Comparison, Callable[[float, float], bool]] = {
    ">=": lambda actual, required: actual > required or _same(actual, required),
    ">": lambda actual, required: actual > required and not _same(actual, required),
    "<=": lambda actual, required: actual < required or _same(actual, required),
    "<": lambda actual, required: actual < required and not _same(actual, required),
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
    # Completes "Passes if ...", when this is all that stands in the way.
    passes_if: str = ""

    @property
    def shortfall(self) -> str:
        """A sentence for a check that does not pass."""
        needs = f", needs {self.required_text}" if self.required_text else ""
        return f"{self.title}: {self.actual_text or 'unknown'}{needs}."

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"working": list(self.working), "missing": list(self.missing)}


def compare(
    clause: str,
    title: str,
    actual: Bounds,
    comparison: Comparison,
    required: Bounds | float,
    *,
    unit: str = "",
    places: int = 1,
    formula: str = "",
    working: Iterable[str] = (),
    note: str = "",
) -> Check:
    """Pass or fail only if that holds wherever in their bounds the two figures lie."""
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
        margin = 0.0 if _same(value, bar) else bar - value if is_ceiling else value - bar
        places = honest_places(value, bar, meets, places)
    actual_text = with_unit(plain(value, places), unit) if has_value else ""
    if actual_text and actual.exact is None:
        actual_text += " or more" if value == actual.low else " or less"
    required_text = f"{_WORDS[comparison]} {with_unit(plain(bar, places), unit)}" if has_bar else ""
    if formula and status == "fail" and margin and plain(value) == plain(bar):
        # The formula's own rounding would make this fail look like a pass.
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
    passes_if: str,
    actual: str | None = None,
    required: str | None = None,
    note: str = "",
) -> Check:
    """A requirement that is met or not, with no margin."""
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

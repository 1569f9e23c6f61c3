"""Results in an owner's own units. Only their words change: figures and working stay metric."""

import re
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from rules.core.bounds import Bounds
from rules.core.checks import Check, compare
from rules.core.results import Assessment, Grading
from rules.core.text.display import plain, round_down, round_up, with_unit
from rules.core.units import METRIC, unit_in

_PLACES = {"lb": 1, "ft²": 1, "ft·deg": 1}
_TEXTS = ("actual_text", "required_text", "margin_text")


def amount_in(units: str, value: float, unit: str, *, is_least: bool | None = None) -> str:
    """An amount in these units, rounded up if it is a minimum and down if it is a maximum."""
    shown, size = unit_in(units, unit)
    if shown == unit:
        return with_unit(plain(value), unit)
    rounding = round if is_least is None else round_up if is_least else round_down
    return with_unit(plain(rounding(round(value / size, 7), _PLACES.get(shown, 3))), shown)


def check_in(units: str, check: Check) -> Check:
    shown, size = unit_in(units, check.unit)
    if shown == check.unit or check.comparison not in (">=", ">", "<=", "<"):
        return check
    again = compare(
        check.clause,
        check.title,
        _bounds(check.actual, size, check.margin),
        check.comparison,  # type: ignore[arg-type]
        _bounds(check.required, size, check.margin),
        unit=shown,
        places=_PLACES.get(shown, 2),
    )
    texts: dict[str, Any] = {}
    for name in _TEXTS:
        # The words around the figure, such as "or more", are the rule's own and are kept.
        figure = _figure(shown).search(getattr(again, name))
        own = getattr(check, name)
        texts[name] = _figure(check.unit).sub(figure[0], own, count=1) if figure else own
    passes_if = check.passes_if.replace(check.required_text, texts["required_text"])
    return replace(check, passes_if=passes_if, **texts)


def _figure(unit: str) -> re.Pattern[str]:
    return re.compile(rf"[+−]?[\d.]+ {re.escape(unit)}")


def _bounds(value: Any, size: float, margin: float | None) -> Bounds:
    if not isinstance(value, int | float):
        return Bounds()
    # 70 lb is stored to nine places of a kilogram, and has to come back as 70.
    figure = round(value / size, 7) if margin is None or abs(margin) > 1e-6 else value / size
    return Bounds.exactly(figure)


def grading_in(units: str, grading: Grading) -> Grading:
    return replace(grading, stopped_by=tuple(check_in(units, each) for each in grading.stopped_by))


def assessment_in(units: str, result: Assessment) -> Assessment:
    if units == METRIC:
        return result
    routes = (
        replace(route, checks=tuple(check_in(units, check) for check in route.checks))
        for route in result.routes
    )
    grading = result.grading and grading_in(units, result.grading)
    return replace(result, routes=tuple(routes), grading=grading)


def stored_in(units: str, result: Mapping[str, Any]) -> Mapping[str, Any]:
    """A stored assessment, as `to_dict` gave it, with its words in these units."""
    if units == METRIC:
        return result
    summary, routes = result["summary"], []
    for route in result["routes"]:
        checks = []
        for stored in route["checks"]:
            check = Check(**{each.name: stored[each.name] for each in fields(Check)})
            shown = check_in(units, check)
            summary = summary.replace(check.shortfall, shown.shortfall)
            summary = summary.replace(check.passes_if, shown.passes_if)
            checks.append(stored | shown.to_dict())
        routes.append(route | {"checks": checks})
    return {**result, "summary": summary, "routes": routes}

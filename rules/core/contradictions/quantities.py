"""The quantities of `relations.toml` that are read off a curve or a list, and are not one fact."""

from collections import ChainMap
from collections.abc import Callable
from functools import cache, partial
from math import inf
from typing import NamedTuple

from rules.core.bounds import Bounds, greatest, least
from rules.core.curves.gz import GzCurve, Side
from rules.core.curves.sides import list_deg
from rules.core.discovery import offered
from rules.core.sheet import Sheet
from rules.document.keys import CURVES


class Source(NamedTuple):
    """The facts that give a quantity if any of them is known, and how."""

    keys: tuple[str, ...]
    read: Callable[[Sheet], Bounds]


def _of_sides(curve: GzCurve, figure: Callable[[Side], Bounds]) -> list[Bounds]:
    sides = (curve.positive_side, curve.negative_side)
    return [figure(side) if side else Bounds() for side in sides]


def _peak_m(side: Side) -> Bounds:
    heel, lever = side.maximum
    return Bounds(lever, inf) if heel == side.points[-1][0] < 180 else Bounds.exactly(lever)


_OF_CURVES: dict[str, Callable[[GzCurve], Bounds]] = {
    "gz.vanishing_deg": lambda curve: curve.vanishing_deg,
    "gz.later_vanishing_deg": lambda c: greatest(*_of_sides(c, lambda side: side.vanishing_deg)),
    "gz.peak_m": lambda curve: least(*_of_sides(curve, _peak_m)),
    "gz.list_deg": lambda curve: Bounds.exactly(0) if curve.symmetric else list_deg(curve),
    # Where the document has these as figures too, the less favourable of the two counts.
    "avs_deg": lambda curve: curve.vanishing_deg,
    "gz90_m": lambda curve: least(*_of_sides(curve, lambda side: Bounds.of(side.lever_at(90)))),
}


def _of_curve(key: str, figure: Callable[[GzCurve], Bounds], sheet: Sheet) -> Bounds:
    curve = sheet.curve(key)
    return figure(curve) if curve else Bounds()


def _launch_year(sheet: Sheet) -> Bounds:
    return Bounds.exactly(int(str(sheet.text("age_date"))[:4]))


@cache
def sources() -> dict[str, Source]:
    """The source of each quantity by its name, with the `SOURCES` of each standard."""
    found = {"age_date.year": Source(("age_date",), _launch_year)}
    for key in CURVES:
        for name, figure in _OF_CURVES.items():
            found[key.removesuffix("gz") + name] = Source((key,), partial(_of_curve, key, figure))
    return dict(ChainMap(found, *offered("quantities", "SOURCES").values()))

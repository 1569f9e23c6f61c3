"""Telling a listed figure that is printed with fewer decimals from one that has changed."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from rules.document.keys import spec_of

# The fewest decimals that a listing prints, by unit. A stored number has lost its trailing zeros,
# so without this 3.70 m would pass for a rounding of 3.74 m.
_FEWEST_DECIMALS = {"m": 2, "kg": 0, "°": 1, "": 1}
# A later listing that leaves one of these out may have withdrawn it.
_RATINGS = {"ims.stability_index", "irc.sss", "iso.stix", "iso.avs_deg", "iso.category"}


def is_rounding(key: str, short: Any, exact: Any) -> bool:
    """Whether `short` is `exact` with fewer decimals. A tie may have been rounded either way."""
    if short == exact or not all(type(value) in (int, float) for value in (short, exact)):
        return False
    if (fewest := _FEWEST_DECIMALS.get(spec_of(key).unit)) is None:
        return False
    printed, full = Decimal(str(short)), Decimal(str(exact))
    places = max(_decimals(printed), fewest)
    return places < _decimals(full) and abs(printed - full) <= Decimal(5).scaleb(-places - 1)


def _decimals(number: Decimal) -> int:
    return -int(number.normalize().as_tuple().exponent)


def same_figure(key: str, one: Any, other: Any) -> bool:
    """Whether the two values are equal, or either is a rounding of the other."""
    return one == other or is_rounding(key, one, other) or is_rounding(key, other, one)


def same_figures(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    return one.keys() == other.keys() and all(same_figure(key, one[key], other[key]) for key in one)


def only_drops_decimals(new: Mapping[str, Any], old: Mapping[str, Any]) -> bool:
    """Whether `new` says what `old` does less exactly. It may lack a column that rates nothing."""
    rounded = {key for key in new if is_rounding(key, new[key], old.get(key))}
    return (
        bool(rounded)
        and _RATINGS.isdisjoint(old.keys() - new.keys())
        and all(new[key] == old.get(key) for key in new.keys() - rounded)
    )

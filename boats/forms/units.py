"""Feet and pounds, for owners whose papers use them."""

from rules.core.text.display import plain
from rules.core.units import FOOT_M as FOOT_M
from rules.core.units import IMPERIAL as IMPERIAL
from rules.core.units import POUND_KG as POUND_KG
from rules.core.units import UNIT_SYSTEMS as UNIT_SYSTEMS
from rules.core.units import unit_in


def to_metric(value: float, unit: str, system: str) -> float:
    shown, size = unit_in(system, unit)
    # Drops binary noise only: 40 ft is 12.192 m.
    return value if shown == unit else round(value * size, 9)


def as_text(value: float, unit: str, system: str) -> str:
    shown, size = unit_in(system, unit)
    return (plain(value, 9) if shown == unit else plain(value / size)).replace("−", "-")

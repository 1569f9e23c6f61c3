"""Feet and pounds, for owners whose papers use them."""

from rules.display import plain

UNIT_SYSTEMS = {"metric": "Metres and kilograms", "imperial": "Feet and pounds"}
FOOT_M = 0.3048
POUND_KG = 0.45359237

# The imperial unit for each metric one, and its size.
IMPERIAL = {
    "m": ("ft", FOOT_M),
    "m²": ("ft²", FOOT_M**2),
    "m³": ("ft³", FOOT_M**3),
    "m·deg": ("ft·deg", FOOT_M),
    "kg": ("lb", POUND_KG),
}


def to_metric(value: float, unit: str, system: str) -> float:
    if system == "imperial" and unit in IMPERIAL:
        # Drops binary noise only: 40 ft is 12.192 m.
        return round(value * IMPERIAL[unit][1], 9)
    return value


def as_text(value: float, unit: str, system: str) -> str:
    if system == "imperial" and unit in IMPERIAL:
        return plain(value / IMPERIAL[unit][1]).replace("−", "-")
    return plain(value, 9).replace("−", "-")

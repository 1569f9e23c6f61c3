"""The units that figures come in. Every stored figure and every formula is metric."""

FOOT_M = 0.3048
INCH_M = 0.0254
POUND_KG = 0.45359237
GRAVITY = 9.80665

# The size of each unit of righting moment.
KILOGRAM_METRES = {
    "kg.m": 1.0,
    "t.m": 1000.0,
    "N.m": 1 / GRAVITY,
    "kN.m": 1000 / GRAVITY,
    "lb.ft": POUND_KG * FOOT_M,
}

METRIC, IMPERIAL_UNITS = "metric", "imperial"
UNIT_SYSTEMS = {METRIC: "Metres and kilograms", IMPERIAL_UNITS: "Feet and pounds"}
# The imperial unit for each metric one, and its size.
IMPERIAL = {
    "m": ("ft", FOOT_M),
    "m²": ("ft²", FOOT_M**2),
    "m³": ("ft³", FOOT_M**3),
    "m·deg": ("ft·deg", FOOT_M),
    "kg": ("lb", POUND_KG),
}


def unit_in(system: str, unit: str) -> tuple[str, float]:
    """The unit that stands for a metric one in this system, and its size in the metric one."""
    return IMPERIAL[unit] if system == IMPERIAL_UNITS and unit in IMPERIAL else (unit, 1.0)

"""What is told to the owner about a hull that was accepted."""

from dataclasses import dataclass, field

from boats.hydrostatics.geometry.mesh import Floats


@dataclass
class Notes:
    repairs: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {plural or noun + 's'}"


def place(point: Floats) -> str:
    x, y, z = point.round(2) + 0.0
    return f"x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m"


def figure(value: float) -> str:
    """Show a number to three significant digits or whole, with no exponent if of any size."""
    return f"{value:,.0f}" if 100 <= abs(value) < 1e12 else f"{value:.3g}"

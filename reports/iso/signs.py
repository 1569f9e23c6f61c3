"""The sizes at which to set each sign, so that it prints no smaller than Table 10 asks."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from rules.standards.iso_12217_2_2015.report.signs import Sign

# The heights of "H" and "x" in Source Sans Pro Semibold, as shares of the font's size.
CAPITAL, LOWER_CASE = 0.654, 0.491
# The drawing of the warning triangle is this much wider than it is high.
TRIANGLE_WIDTH = 1.14


@dataclass(frozen=True)
class Plate:
    sign: Sign

    @property
    def font_mm(self) -> float:
        size = self.sign.size
        return ceil(100 * max(size.capitals_mm / CAPITAL, size.lower_case_mm / LOWER_CASE)) / 100

    @property
    def symbol_width_mm(self) -> float:
        return round(self.sign.size.symbol_mm * TRIANGLE_WIDTH, 2)


def plates(signs: Iterable[Sign]) -> list[Plate]:
    """Size each of the boat's signs. One whose wording is not yet known is left out."""
    return [Plate(sign) for sign in signs if sign.text]

"""Clause 5.4: whether a boat at either end of the builder's tolerance would still pass."""

from collections.abc import Callable
from typing import Any

from rules.core.checks import Check
from rules.core.sheet import Sheet
from rules.core.text.display import plain
from .masses import GIVEN, MASSES, of_kinds

TOLERANCE = "iso.mass_tolerance_percent"


def warn_of_tolerance(sheet: Sheet, title: str, checks_of: Callable[[Sheet], list[Check]]) -> None:
    """Warn if the mass tolerance fails a check. Curves, heights and test results stay as given."""
    if not sheet.has(TOLERANCE):
        return
    aside = sheet.scratch()
    percent = aside.number(TOLERANCE).low
    for sign, word in ((-1, "lighter"), (1, "heavier")):
        varied = sheet.scratch(_varied(aside, sign * percent / 100))
        if lost := [check for check in checks_of(varied) if check.status != "pass"]:
            sheet.warn(
                f"Built {plain(percent)}% {word}, within the builder's tolerance (ISO 5.4), the "
                f"boat would not pass {title}. {lost[0].shortfall}"
            )


def _varied(sheet: Sheet, share: float) -> dict[str, Any]:
    given = {key: sheet.number(key).low for key in GIVEN.values() if sheet.has(key)}
    # Without a list, the lightest mass given stands in. The empty boat is no heavier.
    empty = of_kinds(sheet, "empty_craft").exact or min(given.values(), default=0)
    varied: dict[str, Any] = {key: max(mass + share * empty, 1) for key, mass in given.items()}
    if rows := sheet.rows(MASSES):
        varied[MASSES] = [
            {**row.cells, "mass_kg": row.number("mass_kg").low * (1 + share)}
            if row.text("kind") == "empty_craft" and row.has("mass_kg")
            else row.cells
            for row in rows
        ]
    return varied

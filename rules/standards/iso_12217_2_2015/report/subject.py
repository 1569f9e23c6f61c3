"""The option and category that a report is about, and the plain shapes that make up a report."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rules.core.bounds import Bounds
from rules.core.errors import RulesError, did_you_mean
from rules.core.sheet import Sheet
from rules.core.text.display import plain
from rules.document.parse import read_facts
from ..attempts import CATEGORIES, Attempt, attempt, attempts, first_open, nearest
from ..grading import climb
from ..options import OPTIONS
from ..rulebook import RULEBOOK

Boat = Mapping[str, Any]


@dataclass(frozen=True)
class Line:
    label: str
    # With its unit, or "unknown".
    text: str


@dataclass(frozen=True)
class Table:
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    # The rows that are set in bold, counted from 0.
    leading: tuple[int, ...] = ()


def shown(figure: Bounds | float | None, places: int | None = None) -> str:
    value = figure.exact if isinstance(figure, Bounds) else figure
    return "unknown" if value is None else plain(value, places)


def subject(boat: Boat, category: str | None, option: str | None) -> tuple[Attempt, dict[str, Any]]:
    """The attempt, and the boat's facts. What is not named is the best that the boat has.

    Raises RulesError.
    """
    facts = read_facts(boat)
    sheet = Sheet(facts)
    category = category and RULEBOOK.category_id(category)
    if option:
        if option not in OPTIONS:
            raise RulesError(f"There is no option {option}.{did_you_mean(option, OPTIONS)}")
        chosen = OPTIONS[option]
        if category and category not in chosen.enclosed:
            raise RulesError(f"{chosen.title} does not give category {category}.")
        categories = [category] if category else chosen.enclosed
        tried = [attempt(sheet, chosen, each) for each in categories]
        return next((one for one in tried if one.status == "pass"), tried[-1]), facts
    if category:
        found = nearest(list(attempts(sheet, category)))
    else:
        best, _, lowest = climb(sheet)
        found, category = best or lowest, CATEGORIES[-1]
    return found or attempt(sheet, first_open(sheet, category), category), facts

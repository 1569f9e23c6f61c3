"""Annex J: the content of its sixteen worksheets, as data, in our own layout."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from rules.core.alternatives import outcome
from rules.core.checks import Check, Status
from rules.core.text.display import with_unit
from rules.document.keys import Facts, spec_of
from ..attempts import Attempt
from ..flooding.height import FullMethodCheck
from .layouts import LAYOUTS, Layout
from .subject import Boat, Line, Table, shown, subject
from .tables import Curve

_SUMMARY = 16


@dataclass(frozen=True)
class Worksheet:
    number: int
    title: str
    clause: str
    # None if the option does not use this worksheet, which is then empty.
    status: Status | None = None
    given: tuple[Line, ...] = ()
    figures: tuple[Line, ...] = ()
    tables: tuple[Table, ...] = ()
    curves: tuple[Curve, ...] = ()
    checks: tuple[Check, ...] = ()


@dataclass(frozen=True)
class Workbook:
    category: str
    option: str
    option_title: str
    status: Status
    warnings: tuple[str, ...]
    sheets: tuple[Worksheet, ...]


def worksheets(boat: Boat, category: str | None = None, option: str | None = None) -> Workbook:
    """The worksheets, for the best category and option unless named. Raises RulesError."""
    made, facts = subject(boat, category, option)
    made.warn_of_tolerance()
    checks: dict[int, list[Check]] = {number: [] for number in LAYOUTS}
    for part, found in made.parts.items():
        for check in found:
            checks[_sheet_of(part, check)].append(check)
    sheets = [_filled(number, made, facts, found) for number, found in checks.items()]
    return Workbook(
        made.category,
        made.option.id,
        made.option.title,
        made.status,
        tuple(made.sheet.warnings),
        (*sheets[:-1], _summary(made, facts, sheets[:-1])),
    )


def _sheet_of(part: str, check: Check) -> int:
    if isinstance(check, FullMethodCheck):
        return 4
    if part == "inversion" and check.clause.startswith(("ISO 7.12", "ISO E.", "ISO Annex E")):
        return 10
    return next(number for number, layout in LAYOUTS.items() if part in layout.parts.split())


def _given(layout: Layout, facts: Facts) -> Iterator[tuple[str, Any]]:
    for start in layout.keys:
        yield from ((key, fact) for key, fact in facts.items() if f"{key}.".startswith(f"{start}."))


def _lines(layout: Layout, facts: Facts) -> Iterator[Line]:
    for key, value in _given(layout, facts):
        spec = spec_of(key)
        label = f"{spec.label}, {spec.section.lower()}" if ".conditions." in key else spec.label
        if spec.kind != "rows" or not value:
            yield Line(label, spec.show(value))


def _lists(layout: Layout, facts: Facts) -> Iterator[Table]:
    for key, value in _given(layout, facts):
        if (spec := spec_of(key)).kind == "rows" and value:
            headings, *rows = map(tuple, spec.table(value))
            yield Table(spec.label, headings, tuple(rows))


def _figures(layout: Layout, made: Attempt) -> Iterator[Line]:
    for name, label, unit in layout.figures:
        if (value := made.sheet.figures.get(f"iso.{name}")) is not None:
            yield Line(label, with_unit(shown(value), unit))


def _filled(number: int, made: Attempt, facts: Facts, checks: list[Check]) -> Worksheet:
    layout = LAYOUTS[number]
    if not checks:
        return Worksheet(number, layout.title, layout.clause)
    return Worksheet(
        number,
        layout.title,
        layout.clause,
        outcome(checks),
        tuple(_lines(layout, facts)),
        tuple(_figures(layout, made)),
        (*_lists(layout, facts), *layout.tables(made)),
        tuple(layout.curves(made)),
        tuple(checks),
    )


def _summary(made: Attempt, facts: Facts, sheets: list[Worksheet]) -> Worksheet:
    layout, rows = LAYOUTS[_SUMMARY], []
    for sheet in (sheet for sheet in sheets if sheet.status):
        rows.append((str(sheet.number), sheet.title, "", "", str(sheet.status)))
        rows += [
            ("", check.title, check.actual_text or "unknown", check.required_text, check.status)
            for check in sheet.checks
            if check.comparison != "is" or check.status != "pass"
        ]
    title = f"Category {made.category} by {made.option.name}"
    headings = "Sheet", "Requirement", "Actual", "Required", "Result"
    table = Table(title, headings, tuple(rows), tuple(n for n, row in enumerate(rows) if row[0]))
    lines, figures = tuple(_lines(layout, facts)), tuple(_figures(layout, made))
    return Worksheet(_SUMMARY, layout.title, layout.clause, made.status, lines, figures, (table,))

"""A boat as it is, beside the same boat with a change."""

from dataclasses import dataclass, replace
from functools import cached_property

from reports.charts.comparison import comparison_chart
from reports.charts.gz import GzChart
from rules import Assessment
from rules.advice import Case, Layout
from rules.advice.adjustments import Adjustment, altered
from rules.advice.alteration import Alteration
from rules.advice.items import named
from rules.core.checks import Check
from rules.core.results import Route
from rules.core.text.display import plain, plain_apart
from rules.document.keys import CURVES, FACTS
from rules.standards.iso_12217_2_2015.conditions import CONDITIONS

_NEAREST_TO_PASSING = ("pass", "incomplete", "fail")
_FACTORS = {
    "fds": "Dynamic stability (FDS)",
    "fir": "Inversion recovery (FIR)",
    "fkr": "Knockdown recovery (FKR)",
    "fdl": "Displacement and length (FDL)",
    "fbd": "Beam and displacement (FBD)",
    "fwm": "Wind moment (FWM)",
    "fdf": "Downflooding (FDF)",
    "stix": "Stability index (STIX)",
}


@dataclass(frozen=True)
class Row:
    label: str
    before: str
    after: str


class WhatIf:
    def __init__(
        self, case: Case, adjustments: list[Adjustment], change: Alteration, layout: Layout
    ) -> None:
        self.case, self.draft = case, altered(case.facts, change, layout)
        self.moved = [each for each in adjustments if getattr(change, each.name)]
        # None if no boat could have these figures.
        self.after = case.tried(self.draft.changes)

    @property
    def verdicts(self) -> list[Row]:
        rows = []
        for category, label in self.case.rulebook.categories.items():
            is_chosen = category == self.case.category
            case = self.case if is_chosen else replace(self.case, category=category)
            after = self.after if is_chosen else case.tried(self.draft.changes)
            if after and after.verdict != "out_of_scope":
                rows.append(Row(label, case.assessment.verdict, after.verdict))
        return rows

    @cached_property
    def route(self) -> Route | None:
        """The changed boat's route that is nearest to passing."""
        routes = self.after.routes if self.after else ()
        begun = [route for route in routes if route.status in _NEAREST_TO_PASSING]
        return min(begun, key=lambda r: _NEAREST_TO_PASSING.index(r.status), default=None)

    @property
    def checks(self) -> list[tuple[str, Check]]:
        """Each check with a margin, and what its figure is now."""
        route, now = self.route, self.case.assessment.routes
        if route is None:
            return []
        before = {c.title: c.actual_text for r in now if r.id == route.id for c in r.checks}
        return [(before.get(c.title, ""), c) for c in route.checks if c.margin is not None]

    @property
    def factors(self) -> dict[str, list[Row]]:
        def shown(result: Assessment | None, key: str) -> str:
            value = result.figures.get(key) if result else None
            if value is None:
                return ""
            return plain_apart(value, 1) if key.endswith("stix") else plain(value, 3)

        tables = {}
        for name, condition in CONDITIONS.items():
            keys = {label: f"iso.{name}.{factor}" for factor, label in _FACTORS.items()}
            rows = [
                Row(label, shown(self.case.assessment, key), shown(self.after, key))
                for label, key in keys.items()
            ]
            if rows := [row for row in rows if row.after]:
                tables[condition] = rows
        return tables

    @property
    def charts(self) -> list[tuple[str, GzChart]]:
        facts, changes = self.case.facts, self.draft.changes
        return [
            (FACTS[key].section or FACTS[key].label, comparison_chart(facts[key], after))
            for key in CURVES
            if self.after and (after := changes.get(key, facts.get(key)))
        ]

    @property
    def set_aside(self) -> str:
        read = {key for route in self.case.assessment.routes for key in route.facts}
        outdated = [key for key in self.draft.withdrawn if key in read]
        return named(outdated) if outdated else ""

    @property
    def assumptions(self) -> list[str]:
        of_adjustments = (note for adjustment in self.moved for note in adjustment.assumptions)
        return list(dict.fromkeys((*of_adjustments, *self.draft.assumed.values())))

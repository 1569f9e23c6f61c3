"""Solve a change by running the hull study again. This runs in its own process, without Django."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from functools import cache
from typing import Any

from boats.hydrostatics.geometry import HullError, read_hull
from boats.hydrostatics.study import parse_study, run_study
from boats.hydrostatics.study.altering import altered_inputs, layout_of
from boats.hydrostatics.study.document_changes import changes_for
from rules import Terms
from rules.advice import Advice, Case, Layout, adjustments
from rules.advice.alteration import Alteration, Draft
from rules.advice.plans import adjustment_plan
from rules.advice.solutions import solve
from rules.club import build
from rules.club.files import read_rulebook
from rules.core.text.display import plain
from rules.document.keys import nest

Figures = Mapping[str, Any]
Progress = Callable[[int, int], None]

_RERUN = "The hull study was run again with this change."


def search(
    load: Callable[[], bytes],
    name: str,
    reading: Figures,
    inputs: Figures,
    result: Figures,
    question: Figures,
    progress: Progress,
) -> list[dict[str, Any]]:
    book = question["rulebook"]
    case = Case.of(
        nest(question["facts"]),
        book if isinstance(book, str) else build(read_rulebook(book)),
        question["category"],
        terms=Terms.from_dict(question["terms"]),
    )
    case = replace(case, units=question.get("units", case.units))
    hull = read_hull(load(), name, **reading)
    layout = layout_of(inputs, result, Layout(**question["layout"]))
    # Less sail leaves the hull's curves as they are.
    offered = adjustments.adjustments_for(case.facts, layout, case.units)
    offered = [each for each in offered if each.name != "less_sail_percent"]
    layout = layout.filled(case.facts)

    def rerun(change: Alteration) -> Draft:
        try:
            study = parse_study(altered_inputs(inputs, result, change, layout))
            studied = changes_for(run_study(hull, study, lambda *_: None), case.facts)
        except (HullError, ValueError):
            # A boat that sinks, or whose keel cannot be so, does not pass.
            return Draft(case.facts)
        draft = adjustments.altered(case.facts, change, layout)
        draft.withdraw(*studied.superseded)
        draft.changes |= studied.stated | studied.calculated
        draft.assumed = {
            k: note for k, note in draft.assumed.items() if k not in studied.calculated
        }
        return draft

    found = []
    for done, adjustment in enumerate(offered):
        progress(done, len(offered))
        if item := _solved(case, adjustment, layout, rerun, inputs):
            found.append(asdict(item))
    return found


def _solved(
    case: Case,
    adjustment: adjustments.Adjustment,
    layout: Layout,
    rerun: Callable[[Alteration], Draft],
    inputs: Figures,
) -> Advice | None:
    """Solve one adjustment on the hull, starting from the estimate that the curves alone give."""
    quick = adjustment_plan(case.facts, adjustment, layout)
    estimate = solve(case, quick)
    name, step = adjustment.name, adjustment.step
    guess = round(estimate.amounts[name] / step) if estimate else adjustment.steps
    known = [adjustments.SAME_FORM, adjustments.CANT_NOW.format(plain(layout.cant_deg or 0))]
    if inputs.get("canting_keel", {}).get("body"):
        known.append(adjustments.KEEL_BUOYANCY)
    assumptions = [note for note in adjustment.assumptions if note not in known]
    if name == "bulb_kg":
        assumptions.append("The added lead's own buoyancy is left out.")
    plan = replace(
        quick,
        draft=cache(lambda steps: rerun(Alteration(**quick.amounts(steps)))),
        assumptions=tuple(assumptions),
        remark=_RERUN,
        guess=guess,
    )
    return solve(case, plan)

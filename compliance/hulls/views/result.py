"""What the page of a finished study shows."""

from collections.abc import Mapping
from typing import Any

from boats.hydrostatics.export import gz_plot
from boats.models import CALCULATION
from compliance.hulls import plots, provenance, tables
from compliance.hulls.drawings import Heeling
from compliance.hulls.models import Study
from compliance.hulls.proposed_revision import ProposedRevision

FIRST_HEEL_DEG = 30


def result_context(study: Study, asked: Mapping[str, Any]) -> dict[str, Any]:
    result, proposal = study.result, ProposedRevision(study)
    of_figures = [] if proposal.refusal else proposal.overview.warnings
    return {
        "result": result,
        "proposal": proposal,
        "has_sheet": proposal.current.evidence.filter(kind=CALCULATION).exists(),
        "warnings": [*result["warnings"], *of_figures],
        "reading": provenance.reading_in_words(study.hull, study.reading),
        "plots": plots.plots_of(result),
        **tables.tables_of(result),
        **_heeled(result, asked),
    }


def _heeled(result: Mapping[str, Any], asked: Mapping[str, Any]) -> dict[str, Any]:
    """The curve and heel that were asked for. Without scripts, the slider is sent as a form."""
    drawn = {
        f"{name}/{id}": (name, condition, condition["curves"][id])
        for name, condition in result["conditions"].items()
        for id in (condition["main_curve"], *condition["curves"])
        if condition["curves"][id]["positions"]
    }
    chosen = asked["curve"] if asked.get("curve") in drawn else next(iter(drawn))
    _, condition, curve = drawn[chosen]
    both = plots.is_lopsided(curve)
    heeling = Heeling(result["outlines"][curve["outline"]], curve, both)
    try:
        frame = heeling.nearest(float(asked.get("heel", "")))
    except ValueError:
        frame = heeling.nearest(FIRST_HEEL_DEG)
    points = [point for point in curve["gz"] if both or point[0] >= 0]
    return {
        "curves": {id: plots.curve_label(*each) for id, each in drawn.items()},
        "chosen": chosen,
        "curve": curve,
        "avs": tables.vanishing(curve),
        "both_sides": both,
        "gz": gz_plot("Righting lever", {condition["label"]: points}),
        "heeling": heeling,
        "frame": frame,
    }

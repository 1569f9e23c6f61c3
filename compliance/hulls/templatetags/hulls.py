"""Drawings and charts, and the card on a boat's page."""

from collections.abc import Mapping
from typing import Any

from django import template

from boats.hydrostatics.export import Plot
from boats.models import Boat
from compliance.hulls import drawings, tables
from compliance.hulls.forms.layout import place_in_words
from compliance.hulls.models import Study, Work
from compliance.hulls.plots import Chart
from compliance.hulls.proposed_revision import alike
from rules.core.calculated.provenance import calculated_keys
from rules.core.text.display import split_categories
from rules.document.radio_yachts import has_radio_facts

register = template.Library()
register.filter(alike)
register.filter(place_in_words)

STUDIES_SHOWN = 3
_STATES = {
    "queued": ("info", "Waiting"),
    "running": ("info", "In hand"),
    "done": ("neutral", "Done"),
    "failed": ("fail", "Failed"),
    "cancelled": ("neutral", "Cancelled"),
}


@register.filter
def categories(labels: list[str]) -> str:
    numbered, others = split_categories(labels)
    return "; ".join(labels) if others else ", ".join(numbered)


@register.simple_tag
def figure(value: float, unit: str, places: int) -> str:
    return tables.shown(value, unit, places)


@register.inclusion_tag("boats/parts/badge.html")
def work_badge(work: Work) -> dict[str, str]:
    return dict(zip(("status", "word"), _STATES[work.status], strict=True))


@register.inclusion_tag("hulls/parts/view.html")
def hull_view(
    preview: Mapping[str, Any], name: str, width: int, water_z_m: float | None = None
) -> dict[str, Any]:
    return {"view": drawings.view_of(preview, name, width, water_z_m), "name": name}


@register.inclusion_tag("hulls/parts/chart.html")
def plot_chart(
    plot: Plot, width: int, height: int, frame: drawings.Frame | None = None
) -> dict[str, Any]:
    """Draw a plot. With a `frame`, the chart has a cursor for the heel slider to move."""
    chart = Chart(plot, width, height)
    cursor = chart.placed([(frame.heel_deg, frame.gz_m)])[0] if frame else None
    return {"chart": chart, "cursor": cursor}


@register.inclusion_tag("hulls/parts/card.html")
def hulls_of(boat: Boat) -> dict[str, Any]:
    facts = boat.current.facts
    studies = Study.objects.filter(hull__boat=boat).select_related("job", "revision")
    return {
        "boat": boat,
        "is_offered": not has_radio_facts(facts),
        "source": boat.current.document.get("calculated"),
        "calculated_count": len(calculated_keys(facts)),
        "hulls": boat.hulls.select_related("job").defer("result_json"),
        "studies": studies.defer("result_json")[:STUDIES_SHOWN],
    }

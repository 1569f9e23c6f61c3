"""Inline SVG with presentation attributes only, for both the pages and the PDFs."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.template.loader import render_to_string

from reports.charts.exhibit import drawing_of
from reports.charts.gz import gz_chart_of
from reports.charts.margin import margin_bar_of
from rules.core.exhibits import Chart

register = template.Library()


@register.simple_tag
def gz_chart(document: Mapping[str, Any] | None, width: int = 480, plot_height: int = 220) -> str:
    """Draw GZ curves to fill their container. `width` is in units of which text is 14 high."""
    chart = gz_chart_of(document or {}, width, plot_height)
    return render_to_string("reports/charts/gz.html", {"chart": chart}) if chart else ""


@register.simple_tag
def exhibit_chart(chart: Chart, width: int = 480, plot_height: int = 220) -> str:
    drawing = drawing_of(chart, width, plot_height)
    return render_to_string("reports/charts/exhibit.html", {"drawing": drawing})


@register.simple_tag
def margin_bar(check: Mapping[str, Any] | None) -> str:
    bar = margin_bar_of(check or {})
    return render_to_string("reports/charts/margin.html", {"bar": bar}) if bar else ""

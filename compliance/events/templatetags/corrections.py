"""Notices of the results that a corrected rule has changed."""

from typing import Any

from django import template

from compliance.events.corrections import open_corrections
from compliance.events.models import Entry, Event

register = template.Library()


@register.inclusion_tag("events/parts/corrected_entries.html")
def corrected_entries(event: Event) -> dict[str, Any]:
    lines = open_corrections(event).select_related("entry").only("entry__name").order_by("pk")
    return {"lines": [] if event.is_over else list({line.entry: line for line in lines}.values())}


@register.inclusion_tag("events/parts/correction.html")
def correction_of(entry: Entry) -> dict[str, Any]:
    return {"line": open_corrections(entry.event).filter(entry=entry).first()}

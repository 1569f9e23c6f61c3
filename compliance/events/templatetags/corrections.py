"""Notices of the results that a corrected rule has changed."""

from typing import Any

from django import template

from compliance.events.entries.corrections import open_corrections
from compliance.events.models import Entry, Event

register = template.Library()


@register.inclusion_tag("events/parts/corrected_entries.html")
def corrected_entries(event: Event) -> dict[str, Any]:
    lines = open_corrections(event).select_related("entry").only("entry__name").order_by("pk")
    return {"lines": [] if event.is_over else list({line.entry: line for line in lines}.values())}


@register.inclusion_tag("events/parts/correction.html")
def correction_of(entry: Entry) -> dict[str, Any]:
    """Nothing where the correction revoked a certificate, whose own notice gives the reason."""
    line = open_corrections(entry.event).filter(entry=entry).first()
    revocations = entry.history.filter(action__in=("revoked", "lapsed"))
    return {"line": None if line and revocations.filter(pk__gt=line.pk).exists() else line}

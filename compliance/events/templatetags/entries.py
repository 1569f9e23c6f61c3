"""What the boat pages show of a boat's entries."""

from typing import Any

from django import template
from django.utils import timezone

from boats.models import Boat
from boats.templatetags.assessment import badge
from compliance.events.models import Entry, Stage, Status
from compliance.events.roles import flags_shown
from reports.models import Certificate

register = template.Library()
register.filter(flags_shown)

# An owner needs to know only whose move it is.
_FOR_OWNERS = {
    Stage.CHASE: "Needs something from you",
    **dict.fromkeys((Stage.MATCH, Stage.VERIFY, Stage.READY), "With the committee"),
}


@register.inclusion_tag("boats/parts/badge.html")
def stage_badge(entry: Entry) -> dict[str, str]:
    return {"status": entry.stage, "word": entry.get_stage_display()}


@register.inclusion_tag("boats/parts/badge.html")
def certificate_badge(certificate: Certificate) -> dict[str, str]:
    return {"status": certificate.status, "word": certificate.status_label}


@register.inclusion_tag("boats/parts/badge.html")
def owner_badge(entry: Entry) -> dict[str, str]:
    latest = entry.issued.first() if entry.status == Status.ACCEPTED else None
    if latest and not (held := latest.certificate).is_valid:
        return {"status": held.status, "word": f"Certificate {held.status_label.lower()}"}
    if entry.status == Status.OPEN and entry.verdict in ("ineligible", "out_of_scope"):
        return badge(entry.verdict)
    status = Stage.VERIFY if entry.stage == Stage.READY else entry.stage
    return {
        "status": status,
        "word": _FOR_OWNERS.get(Stage(entry.stage), entry.get_stage_display()),
    }


@register.inclusion_tag("events/parts/entries_of.html")
def entries_of(boat: Boat) -> dict[str, Any]:
    return {"entries": boat.entries.select_related("event").order_by("-event__starts_on")}


@register.inclusion_tag("events/parts/reopening_notice.html")
def reopening_notice(boat: Boat) -> dict[str, Any]:
    accepted = boat.entries.filter(status=Status.ACCEPTED, event__ends_on__gte=timezone.localdate())
    entries = list(accepted.select_related("event", "division__own_rules"))
    return {
        "events": [entry.event for entry in entries],
        "may_be_inspected": any(entry.division.rulebook.inspection for entry in entries),
    }

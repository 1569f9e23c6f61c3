"""The badges and notices that pages show about entries."""

from typing import Any

from django import template
from django.utils import timezone

from boats.models import Boat
from boats.templatetags.assessment import badge
from compliance.events.actions.inspecting import Visit
from compliance.events.entries.corrections import open_corrections
from compliance.events.entries.flags import find_entry_expiries
from compliance.events.entries.readiness import Readiness
from compliance.events.models import Entry, Event, Stage, Status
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


@register.inclusion_tag("events/parts/corrected_entries.html")
def corrected_entries(event: Event) -> dict[str, Any]:
    lines = open_corrections(event).select_related("entry").only("entry__name").order_by("pk")
    return {"lines": [] if event.is_over else list({line.entry: line for line in lines}.values())}


@register.inclusion_tag("events/parts/correction.html")
def correction_of(entry: Entry) -> dict[str, Any]:
    """Show the entry's correction, unless it revoked a certificate, whose notice says why."""
    line = open_corrections(entry.event).filter(entry=entry).first()
    revocations = entry.history.filter(action__in=("revoked", "lapsed"))
    return {"line": None if line and revocations.filter(pk__gt=line.pk).exists() else line}


@register.inclusion_tag("events/parts/expiry_notice.html")
def expiry_notice(readiness: Readiness) -> dict[str, Any]:
    """Tell the owner of a rating certificate that is out of date."""
    entry = readiness.entry
    rules = entry.division.own_rules
    return {
        "entry": entry,
        "expiries": find_entry_expiries(readiness) if entry.is_live else [],
        "is_required": bool(rules and rules.book.require_current_certificate),
    }


@register.inclusion_tag("events/parts/inspection.html")
def inspection_of(entry: Entry, may_record: bool = False) -> dict[str, Any]:
    return {"visit": Visit.of(entry), "may_record": may_record}

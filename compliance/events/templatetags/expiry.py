"""What an entry's page tells its owner of a rating certificate that is out of date."""

from typing import Any

from django import template

from compliance.events.entries.flags import find_entry_expiries
from compliance.events.entries.readiness import Readiness

register = template.Library()


@register.inclusion_tag("events/parts/expiry_notice.html")
def expiry_notice(readiness: Readiness) -> dict[str, Any]:
    entry = readiness.entry
    rules = entry.division.own_rules
    return {
        "entry": entry,
        "expiries": find_entry_expiries(readiness) if entry.is_live else [],
        "is_required": bool(rules and rules.book.require_current_certificate),
    }
